//! Finds the lines that belong together as rows: one grid, or several with nothing between them.

use super::cut::Cut;
use crate::import::line::{Kind, Line, is_stroke};
use crate::import::lines::Input;
use crate::import::token::{Token, WrittenCell, is_delimiter};
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

/// A longer run of grids is taken in parts, so that the memory stays bounded.
const MAX_CELLS_IN_RUN: usize = 400_000;

/// What a line is to the rows around it.
pub enum Part {
    Row,
    Frame,
    Gap,
    End,
}

/// The indices of the rows, among the lines from `start` on.
///
/// A gap ends them, unless they come in bands of at most half a grid with equal gaps between. So a
/// grid that lacks a row borrows none from the next.
pub fn find_rows(
    input: &mut Input,
    start: usize,
    width: usize,
    mut part_of: impl FnMut(&Line, usize) -> Part,
) -> Vec<usize> {
    let mut rows = Vec::new();
    let mut first_gap = None;
    let (mut band_start, mut gap) = (0, 0);
    for index in start.. {
        let is_long_enough =
            rows.len().is_multiple_of(width) && rows.len() * width >= MAX_CELLS_IN_RUN;
        let Some(line) = input.peek(index).filter(|_| !is_long_enough) else {
            break;
        };
        let has_open_grid = !rows.len().is_multiple_of(width);
        if gap > 0 && 2 * (rows.len() - band_start) > width + 1 {
            break;
        }
        match part_of(line, rows.len()) {
            Part::End => break,
            Part::Frame => {}
            Part::Gap => gap += 1,
            Part::Row if gap == 0 || rows.is_empty() => rows.push(index),
            Part::Row => {
                if gap > *first_gap.get_or_insert(gap)
                    || (line.kind == Kind::Either && !has_open_grid)
                {
                    break;
                }
                band_start = rows.len();
                rows.push(index);
            }
        }
        if rows.last() == Some(&index) {
            gap = 0;
        }
    }
    // What follows a damaged grid in bands may be a whole grid in one piece.
    if band_start > 0 && rows.len() - band_start >= width {
        rows.truncate(band_start);
    }
    rows
}

/// Rows of one width.
pub struct Table {
    pub width: usize,
    pub cells: Vec<WrittenCell>,
    /// The index of each row's line.
    pub rows: Vec<usize>,
}

impl Table {
    /// The rows from `start` on, for as long as this cut gives each as many cells as the first.
    /// `empty_rows_are_gaps` is for a spreadsheet with an empty row between its grids.
    pub fn at(
        input: &mut Input,
        start: usize,
        cut: Cut,
        empty_rows_are_gaps: bool,
    ) -> Option<Self> {
        let width = cut.cells(input.peek(start)?)?.len();
        if !(MIN_SIZE..=2 * MAX_SIZE).contains(&width) {
            return None;
        }
        let strokes = strokes_used_as_blanks(input, start, width);
        let mut cells = Vec::new();
        let mut has_letters = false;
        let rows = find_rows(input, start, width, |line, height| {
            let is_padding = line.cells().chars().all(|c| is_delimiter(c) || c == ' ');
            let row = match line.kind {
                Kind::Text | Kind::Own(_) | Kind::Comment => None,
                _ if is_padding && empty_rows_are_gaps => None,
                _ => cut.cells(line).filter(|row| row.len() == width),
            };
            let is_letters = || line.cells().contains(char::is_alphabetic);
            // A word below a whole grid of digits is a title, even if it has the length of a row.
            let is_title = line.kind == Kind::Either
                && height > 0
                && height.is_multiple_of(width)
                && !has_letters
                && is_letters();
            match row {
                Some(row) if line.kind == Kind::Marks && !is_blank_row(&row, &strokes) => {
                    Part::Frame
                }
                Some(row) if !is_title => {
                    has_letters = has_letters || is_letters();
                    cells.truncate(height * width);
                    cells.extend(row);
                    Part::Row
                }
                _ if is_padding => Part::Gap,
                _ if line.kind == Kind::Marks => Part::Frame,
                _ => Part::End,
            }
        });
        cells.truncate(rows.len() * width);
        (rows.first() == Some(&start)).then_some(Self { width, cells, rows })
    }

    /// Without the rows from the line `end` on.
    pub fn before(mut self, end: Option<usize>) -> Self {
        self.rows.retain(|&index| end.is_none_or(|end| index < end));
        self.cells.truncate(self.rows.len() * self.width);
        self
    }
}

/// A line of dashes is a row only in a grid whose blank is the dash.
fn strokes_used_as_blanks(input: &mut Input, start: usize, width: usize) -> Vec<char> {
    let mut strokes = vec!['_'];
    for index in start..start + 2 * width {
        match input.peek(index) {
            Some(line) if line.may_be_row() => {
                strokes.extend(
                    "-=+*~"
                        .chars()
                        .filter(|&stroke| line.cells().contains(stroke)),
                );
            }
            Some(line) if line.kind != Kind::Text => {}
            _ => break,
        }
    }
    strokes
}

fn is_blank_row(row: &[WrittenCell], strokes: &[char]) -> bool {
    let is_blank = match row[0].token {
        Token::Char(mark) => !is_stroke(mark) || strokes.contains(&mark),
        token => token == Token::Empty,
    };
    let is_like_first =
        |cell: &WrittenCell| cell.token == row[0].token || cell.token == Token::Empty;
    is_blank && row.iter().all(is_like_first)
}
