//! Finds the lines that belong together as rows: one grid, or several with nothing between them.

use std::mem;

use super::cut::Cut;
use crate::formats::import::line::{Kind, Line, is_stroke};
use crate::formats::import::lines::Input;
use crate::formats::import::token::{Token, WrittenCell, is_delimiter};
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

/// A longer run of grids is taken in parts, so that the memory stays bounded.
const MAX_CELLS_IN_RUN: usize = 400_000;
const MAX_LINES_BETWEEN_ROWS: usize = 12;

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
    // The height of each band before the one under way.
    let mut bands = Vec::new();
    let (mut height, mut gap, mut first_gap) = (0, 0, None);
    for index in start.. {
        let has_whole_grids = rows.len().is_multiple_of(width);
        let is_long_enough = has_whole_grids && rows.len() * width >= MAX_CELLS_IN_RUN;
        let is_far_from_a_row = index > rows.last().unwrap_or(&start) + MAX_LINES_BETWEEN_ROWS;
        let ends_at_gap = is_far_from_a_row || (gap > 0 && 2 * height > width + 1);
        let Some(line) = input
            .peek(index)
            .filter(|_| !is_long_enough && !ends_at_gap)
        else {
            break;
        };
        match part_of(line, rows.len()) {
            Part::End => break,
            Part::Frame => {}
            Part::Gap => gap += 1,
            Part::Row => {
                if gap > 0 && height > 0 {
                    let may_be_title = line.kind == Kind::Either && has_whole_grids;
                    if gap > *first_gap.get_or_insert(gap) || may_be_title {
                        break;
                    }
                    bands.push(mem::take(&mut height));
                }
                rows.push(index);
                (height, gap) = (height + 1, 0);
            }
        }
    }
    // A whole grid in one piece is no band of the grid before it.
    if bands.is_empty() || height < width {
        bands.push(height);
    }
    rows.truncate(height_of_even_bands(&bands, width));
    rows
}

/// A band of another height is damaged. This stops before its grid, or after it if that is the first.
fn height_of_even_bands(bands: &[usize], width: usize) -> usize {
    let divides_a_grid = |&&height: &&usize| height > 1 && width.is_multiple_of(height);
    let usual = bands.iter().find(divides_a_grid).copied().unwrap_or(width);
    let count = match bands.iter().position(|&height| height != usual) {
        Some(damaged) if usual < width => (damaged / (width / usual)).max(1) * (width / usual),
        _ => bands.len(),
    };
    bands.iter().take(count).sum()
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
