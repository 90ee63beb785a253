//! Dillon's triads: a helper for "this value is in this segment", where a segment is what a box shares with a line.
//!
//! Lines and boxes then choose among segments instead of cells, so unit propagation finds locked candidates, and
//! every group has about √N members.

use super::at_most_one::Constraints;
use super::clauses::{Board, ByValue};
use crate::dimacs::Sink;

#[derive(Clone, Copy, PartialEq)]
enum Segment {
    Holds,
    Lacks,
    Open(i32),
}

pub fn emit(board: &Board, out: &mut Constraints<impl Sink>) {
    let (Some(shape), size) = (board.puzzle.rules.shape(), board.puzzle.size()) else { return };
    let mut by_value = ByValue::new(size);
    let (mut band, mut literals) = (Vec::new(), Vec::new());
    // The rows are the first N houses and the columns the next. A band is the lines that cross the same boxes.
    for (first_house, lines_per_band, length) in [(0, shape.rows, shape.columns), (size, shape.columns, shape.rows)] {
        let per_line = size / length;
        for first_line in (first_house..first_house + size).step_by(lines_per_band) {
            if out.sink.has_stopped() {
                return;
            }
            out.sink.group("a segment holds a value exactly if one of its cells does");
            band.clear();
            let lines = (first_line..first_line + lines_per_band).map(|line| board.puzzle.rules.houses.cells(line));
            for cells in lines.flat_map(|cells| cells.chunks(length)) {
                by_value.gather(board, cells.iter().map(|&cell| cell as usize));
                band.extend((1..=size).map(|value| define(by_value.of(value), &mut literals, out)));
            }
            let segment = |line: usize, along: usize, value: usize| band[(line * per_line + along) * size + value];
            out.sink.group("each line holds each value in exactly one segment");
            for (line, value) in (0..lines_per_band).flat_map(|line| (0..size).map(move |value| (line, value))) {
                choose_one((0..per_line).map(|along| segment(line, along, value)), &mut literals, out);
            }
            out.sink.group("each box holds each value in exactly one segment of each direction");
            for (along, value) in (0..per_line).flat_map(|along| (0..size).map(move |value| (along, value))) {
                choose_one((0..lines_per_band).map(|line| segment(line, along, value)), &mut literals, out);
            }
        }
    }
}

/// A segment with one candidate needs no helper.
fn define(cells: Option<&[i32]>, literals: &mut Vec<i32>, out: &mut Constraints<impl Sink>) -> Segment {
    match cells {
        None => Segment::Holds,
        Some([]) => Segment::Lacks,
        Some(&[only]) => Segment::Open(only),
        Some(cells) => {
            let helper = out.helper();
            literals.clear();
            literals.push(-helper);
            literals.extend_from_slice(cells);
            out.exactly_one(literals);
            Segment::Open(helper)
        }
    }
}

fn choose_one(segments: impl Iterator<Item = Segment>, literals: &mut Vec<i32>, out: &mut Constraints<impl Sink>) {
    literals.clear();
    for segment in segments {
        match segment {
            Segment::Holds => return,
            Segment::Lacks => {}
            Segment::Open(literal) => literals.push(literal),
        }
    }
    out.exactly_one(literals);
}
