//! Dillon's triads. A *segment* is the cells that a box shares with a row or a column, and a helper
//! variable says that a segment holds a value.
//!
//! Lines and boxes then choose among segments instead of cells. Every set has about √N members,
//! and unit propagation finds locked candidates.
//!
//! The clauses go value by value. A solver's first decisions follow the order of the variables, and
//! placing one value everywhere before the next fills a sparse board with hardly a conflict.

use super::at_most_one::{ClauseBuilder, FALSE, TRUE};
use super::literals::Literals;
use crate::puzzle::lower::Primitives;
use crate::sat::dimacs::Sink;

/// Triads take the place of the first families of houses: the rows, the columns and the boxes.
pub const FAMILIES_COVERED: usize = 3;

pub fn emit(primitives: &Primitives, literals: Literals, out: &mut ClauseBuilder<impl Sink>) {
    let Some(shape) = primitives.box_shape else {
        return;
    };
    let size = literals.size;
    let houses = &primitives.houses;
    // Each cell's open values ascend, so one pass over them serves all the values.
    let mut unused_literals: Vec<_> = (0..size * size)
        .map(|cell| literals.of(cell).peekable())
        .collect();
    // Whether each cell holds the value under way: a literal or a constant.
    let mut cells = Vec::new();

    for value in 1..=size as u16 {
        if out.sink.has_stopped() {
            return;
        }
        cells.clear();
        for (cell, unused) in unused_literals.iter_mut().enumerate() {
            cells.push(match unused.next_if(|&(next, _)| next == value) {
                Some((_, literal)) => literal,
                None if literals.settled(cell) == value => TRUE,
                None => FALSE,
            });
        }
        // The rows are the first N houses, and the columns the next.
        for (first, segment_length) in [(0, shape.columns), (size, shape.rows)] {
            let lines = houses.iter().skip(first).take(size);
            let segments = lines.flat_map(|line| line.chunks(segment_length));
            emit_direction(segments, size / segment_length, &cells, out);
        }
    }
}

/// Writes one value's clauses for the segments of all the rows, or of all the columns.
fn emit_direction<'a>(
    cells_of_segments: impl Iterator<Item = &'a [u32]>,
    per_line: usize,
    cells: &[i32],
    out: &mut ClauseBuilder<impl Sink>,
) {
    let (mut segments, set) = (Vec::with_capacity(cells.len()), &mut Vec::new());
    out.sink
        .begin_group("a segment holds a value exactly if one of its cells does");
    for segment in cells_of_segments {
        let members = segment.iter().map(|&cell| cells[cell as usize]);
        segments.push(match open_literals(members, set) {
            None => TRUE,
            Some(set) if set.is_empty() => FALSE,
            Some(set) => out.define_one_of(set),
        });
    }

    out.sink
        .begin_group("each line holds each value in exactly one segment");
    for line in segments.chunks(per_line) {
        if let Some(set) = open_literals(line.iter().copied(), set) {
            out.exactly_one(set);
        }
    }

    out.sink
        .begin_group("each box holds each value in exactly one segment of each direction");
    // A band is the lines that cross the same boxes. It has as many as a line has segments.
    for band in segments.chunks(per_line * per_line) {
        for in_box in (0..per_line).map(|first| band[first..].iter().step_by(per_line)) {
            if let Some(set) = open_literals(in_box.copied(), set) {
                out.exactly_one(set);
            }
        }
    }
}

/// The literals of the open members, or `None` if a member is known to hold the value.
fn open_literals(
    members: impl Iterator<Item = i32>,
    buffer: &mut Vec<i32>,
) -> Option<&mut Vec<i32>> {
    buffer.clear();
    for member in members {
        match member {
            TRUE => return None,
            FALSE => {}
            literal => buffer.push(literal),
        }
    }
    Some(buffer)
}
