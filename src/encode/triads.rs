//! Dillon's triads. A *segment* is the cells that a box shares with a row or a column, and a helper
//! variable says that a segment holds a value.
//!
//! Lines and boxes then choose among segments instead of cells. Every set has about √N members,
//! and unit propagation finds locked candidates.
//!
//! The clauses go value by value. A solver's first decisions follow the order of the variables, and
//! placing one value everywhere before the next fills a sparse board with hardly a conflict.

use super::at_most_one::ClauseBuilder;
use super::folding::{FALSE, TRUE};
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
    let mut writer = TriadWriter {
        out,
        size,
        segments: Vec::new(),
        set: Vec::new(),
    };
    // Each cell's open values ascend, so one pass over them serves all the values.
    let mut unused_literals: Vec<_> = (0..size * size)
        .map(|cell| literals.of(cell).peekable())
        .collect();
    // Whether each cell holds the value under way: a literal or a constant.
    let mut cells = Vec::new();

    for value in 1..=size as u16 {
        if writer.out.sink.has_stopped() {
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
        let rows = houses.iter().take(size);
        let columns = houses.iter().skip(size).take(size);
        writer.emit_direction(rows, shape.columns, &cells);
        writer.emit_direction(columns, shape.rows, &cells);
    }
}

struct TriadWriter<'a, 'sink, S> {
    out: &'a mut ClauseBuilder<'sink, S>,
    size: usize,
    /// The segments of one direction, line by line.
    segments: Vec<i32>,
    /// The literals of the set under way.
    set: Vec<i32>,
}

impl<S: Sink> TriadWriter<'_, '_, S> {
    /// Writes one value's clauses for all the rows, or for all the columns.
    fn emit_direction<'l>(
        &mut self,
        lines: impl Iterator<Item = &'l [u32]>,
        segment_length: usize,
        cells: &[i32],
    ) {
        let Self {
            out, segments, set, ..
        } = self;
        let per_line = self.size / segment_length;

        out.sink
            .begin_group("a segment holds a value exactly if one of its cells does");
        segments.clear();
        for segment in lines.flat_map(|line| line.chunks(segment_length)) {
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
            choose_one(line.iter().copied(), set, out);
        }

        out.sink
            .begin_group("each box holds each value in exactly one segment of each direction");
        // A band is the lines that cross the same boxes. It has as many as a line has segments.
        for band in segments.chunks(per_line * per_line) {
            for first in 0..per_line {
                choose_one(band[first..].iter().step_by(per_line).copied(), set, out);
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

fn choose_one(
    segments: impl Iterator<Item = i32>,
    buffer: &mut Vec<i32>,
    out: &mut ClauseBuilder<impl Sink>,
) {
    if let Some(set) = open_literals(segments, buffer) {
        out.exactly_one(set);
    }
}
