//! A grid in an ASCII frame that follows its boxes or regions.

use std::iter;

use super::view::View;
use super::walls::Walls;
use crate::common::text::{end_line, join};
use crate::decode::TrueCandidates;

const BOLD: &str = "\x1b[1m";
const NOT_BOLD: &str = "\x1b[0m";

pub fn write_boxed(view: View, bold_givens: bool, out: &mut Vec<u8>) {
    let width = view.symbols.width(view.size());
    let text_of = |cell: usize| format!("{:>width$}", view.symbols.spell(view.values[cell]));
    write_frame(view, &text_of, vec![width; view.size()], bold_givens, out);
}

/// Each cell lists its values, and each column is as wide as its longest list.
pub fn write_boxed_candidates(
    view: View,
    found: &TrueCandidates,
    bold_givens: bool,
    out: &mut Vec<u8>,
) {
    let size = view.size();
    let separator = if view.symbols.width(size) > 1 {
        ","
    } else {
        ""
    };
    let text_of = |cell: usize| {
        let values = found.values[cell].iter();
        join(values.map(|&value| view.symbols.spell(value)), separator)
    };
    let mut column_widths = vec![0; size];
    for cell in 0..size * size {
        let width = &mut column_widths[cell % size];
        *width = text_of(cell).chars().count().max(*width);
    }
    write_frame(view, &text_of, column_widths, bold_givens, out);
}

fn write_frame(
    view: View,
    text_of: &dyn Fn(usize) -> String,
    column_widths: Vec<usize>,
    bold_givens: bool,
    out: &mut Vec<u8>,
) {
    let size = view.size();
    let walls = Walls(view.puzzle);
    let has_any_wall = |column| (0..size).any(|row| walls.is_left_of(row, column));
    let frame = Frame {
        view,
        walls,
        text_of,
        column_widths,
        has_gap_before: (0..=size).map(has_any_wall).collect(),
        bold_givens,
    };
    for row in 0..size {
        frame.write_walls_above(row, out);
        frame.write_row(row, out);
    }
    frame.write_walls_above(size, out);
}

struct Frame<'a> {
    view: View<'a>,
    walls: Walls<'a>,
    /// What stands in each cell.
    text_of: &'a dyn Fn(usize) -> String,
    column_widths: Vec<usize>,
    /// For each column, whether any row has a wall before it. All rows leave room for that wall.
    has_gap_before: Vec<bool>,
    bold_givens: bool,
}

impl Frame<'_> {
    /// Writes nothing if there is no wall above this row.
    fn write_walls_above(&self, row: usize, out: &mut Vec<u8>) {
        if !(0..self.view.size()).any(|column| self.walls.is_above(row, column)) {
            return;
        }
        for (column, &has_gap) in self.has_gap_before.iter().enumerate() {
            let fill = if self.walls.is_above(row, column) {
                b'-'
            } else {
                b' '
            };
            if has_gap {
                let corner = match self.walls.at_corner(row, column) {
                    (true, true) => b'+',
                    (true, false) => b'-',
                    (false, true) => b'|',
                    (false, false) => b' ',
                };
                out.extend([corner, fill]);
            }
            if let Some(width) = self.column_widths.get(column) {
                out.extend(iter::repeat_n(fill, width + 1));
            }
        }
        end_line(out);
    }

    fn write_row(&self, row: usize, out: &mut Vec<u8>) {
        let size = self.view.size();
        for (column, &width) in self.column_widths.iter().enumerate() {
            if self.walls.is_left_of(row, column) {
                out.extend_from_slice(b"| ");
            } else if self.has_gap_before[column] {
                out.extend_from_slice(b"  ");
            }
            let cell = row * size + column;
            let value = (self.text_of)(cell);
            let text = if self.bold_givens && self.view.puzzle.givens[cell] != 0 {
                format!("{BOLD}{value:width$}{NOT_BOLD} ")
            } else {
                format!("{value:width$} ")
            };
            out.extend_from_slice(text.as_bytes());
        }
        out.extend_from_slice(b"|\n");
    }
}
