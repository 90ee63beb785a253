//! The thick lines of a board: where a box or a region meets another one, or the edge.

use super::cell::Cell;
use super::data::Puzzle;

const BOLD: &str = "\x1b[1m";
const NOT_BOLD: &str = "\x1b[0m";

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
}

/// Rows and columns run up to N here, so that the far edges can be asked for too.
#[derive(Clone, Copy)]
pub struct Walls<'a>(pub &'a Puzzle);

impl Walls<'_> {
    /// `None` off the board. Row or column −1 is passed as `usize::MAX`, which is off it too.
    fn area(self, row: usize, column: usize) -> Option<usize> {
        let cell = Cell::new(row, column);
        cell.is_on_board(self.0.size())
            .then(|| self.0.area_of(cell))
    }

    pub fn is_left_of(self, row: usize, column: usize) -> bool {
        self.area(row, column) != self.area(row, column.wrapping_sub(1))
    }

    pub fn is_above(self, row: usize, column: usize) -> bool {
        self.area(row, column) != self.area(row.wrapping_sub(1), column)
    }

    /// Whether a horizontal and a vertical wall touch the cell's top left corner.
    pub fn at_corner(self, row: usize, column: usize) -> (bool, bool) {
        let horizontal = self.is_above(row, column) || self.is_above(row, column.wrapping_sub(1));
        let vertical = self.is_left_of(row, column) || self.is_left_of(row.wrapping_sub(1), column);
        (horizontal, vertical)
    }

    /// The lines of an ASCII frame with a text in each cell. A column is as wide as its longest.
    pub fn draw(self, texts: &[String], align: Align, bold_givens: bool) -> Vec<String> {
        let size = self.0.size();
        // Each column's width, and whether any row has a wall before it. All leave room for that.
        let columns = Vec::from_iter((0..size).map(|column| {
            let widths = (0..size).map(|row| texts[row * size + column].chars().count());
            let has_gap = (0..size).any(|row| self.is_left_of(row, column));
            (widths.max().unwrap_or_default(), has_gap)
        }));
        let mut lines = Vec::new();
        for row in 0..size {
            lines.extend(self.draw_above(row, &columns));
            let mut line = String::new();
            for (column, &(width, has_gap)) in columns.iter().enumerate() {
                line += match (has_gap, self.is_left_of(row, column)) {
                    (false, _) => "",
                    (true, true) => "| ",
                    (true, false) => "  ",
                };
                let cell = row * size + column;
                let (before, after) = match bold_givens && self.0.givens[cell] != 0 {
                    true => (BOLD, NOT_BOLD),
                    false => ("", ""),
                };
                line += &match align {
                    Align::Left => format!("{before}{:<width$}{after} ", texts[cell]),
                    Align::Right => format!("{before}{:>width$}{after} ", texts[cell]),
                };
            }
            lines.push(line + "|");
        }
        lines.extend(self.draw_above(size, &columns));
        lines
    }

    /// `None` if there is no wall above this row.
    fn draw_above(self, row: usize, columns: &[(usize, bool)]) -> Option<String> {
        (0..columns.len()).find(|&column| self.is_above(row, column))?;
        let corner = |column| match self.at_corner(row, column) {
            (true, true) => '+',
            (true, false) => '-',
            (false, true) => '|',
            (false, false) => ' ',
        };
        let mut line = String::new();
        for (column, &(width, has_gap)) in columns.iter().enumerate() {
            let fill = if self.is_above(row, column) { '-' } else { ' ' };
            if has_gap {
                line.extend([corner(column), fill]);
            }
            line.extend(std::iter::repeat_n(fill, width + 1));
        }
        line.push(corner(columns.len()));
        Some(line)
    }
}
