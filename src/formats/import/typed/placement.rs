//! Finds where the grids lie in a table. An empty field may be a blank, or part of a margin or of
//! a row between two grids, and a wrong choice shifts cells.

use std::ops::Range;

use super::separators::separated_rows;
use super::table::{Row, Table};
use crate::formats::import::grid::is_square;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::token::{Token, count_upwards};
use crate::puzzle::{BoxShape, MAX_SIZE, MIN_SIZE};

pub struct Placement {
    /// As many as a grid has.
    pub columns: Range<usize>,
    /// Those of each grid in turn.
    pub rows: Vec<usize>,
    pub certainty: Certainty,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Certainty {
    /// Names, written blanks or the table's own edges show it.
    Shown,
    /// Of the usual layouts only this one fits, but the table may have an unusual one.
    Inferred,
    Ambiguous,
}

impl Placement {
    /// `None` unless they make whole grids.
    fn shown(columns: Range<usize>, rows: &[usize]) -> Option<Self> {
        let size = columns.len();
        let are_whole = (MIN_SIZE..=MAX_SIZE).contains(&size) && rows.len().is_multiple_of(size);
        are_whole.then(|| Self {
            columns,
            rows: rows.to_vec(),
            certainty: Certainty::Shown,
        })
    }
}

impl Table {
    /// `None` if it holds no whole grids.
    pub fn placement(&self, settings: &ReadSettings) -> Option<Placement> {
        let has_cell = |column| self.rows.iter().any(|row| row.has_cell(column));
        let columns = Extent::of(self.width, has_cell);
        let is_empty = |row: &Row| !columns.filled.clone().any(|column| row.has_cell(column));
        let are_empty = Vec::from_iter(self.rows.iter().map(is_empty));
        let filled_rows = Vec::from_iter((0..are_empty.len()).filter(|&row| !are_empty[row]));
        let cells_of = |&row: &usize| &self.rows[row].cells[columns.filled.clone()];
        let mut tokens = filled_rows.iter().flat_map(cells_of).map(|cell| cell.token);
        let has_no_empty_field = tokens.clone().all(|token| token != Token::Empty);
        // Where blanks are written as 0 or a mark, an empty row or column is no part of a grid.
        let writes_its_blanks = has_no_empty_field && tokens.any(Token::is_likely_blank);
        // A 9×9 whose first column happens to count from 1 to 8 is no 8×8 with names.
        let is_a_usual_board = self.rows.len() == self.width && is_usual_size(self.width);
        if writes_its_blanks || !is_a_usual_board {
            let shown = |columns| Placement::shown(columns, &filled_rows);
            let named = shown(columns.filled.start + 1..self.width).filter(|it| self.has_names(it));
            let written_out = || has_no_empty_field.then(|| shown(columns.filled.clone()))?;
            let placement = named.or_else(written_out);
            if placement.is_some() || writes_its_blanks {
                return placement;
            }
        }
        self.within_margins(&columns, &are_empty, settings)
    }

    /// Whether the column before the grids numbers or letters their rows.
    fn has_names(&self, Placement { columns, rows, .. }: &Placement) -> bool {
        let name_of = |&row: &usize| {
            self.rows[row].cells[columns.start - 1]
                .token
                .without_prefix()
        };
        let are_named = |rows: &[usize]| count_upwards(rows.iter().map(name_of)).is_some();
        are_named(rows) || rows.chunks(columns.len()).all(are_named)
    }

    fn within_margins(
        &self,
        columns: &Extent,
        are_empty: &[bool],
        settings: &ReadSettings,
    ) -> Option<Placement> {
        let height = self.rows.len();
        let rows = Extent::of(height, |row| !are_empty[row]);
        let sizes = self.likeliest_sizes(columns, &rows, settings);
        let &size = sizes.last()?;
        let lefts = columns.starts(size);
        let (used, has_no_rival) = match separated_rows(are_empty, size, self.is_long()) {
            Some(blocks) => (blocks.rows, blocks.are_sure),
            None => ((0..height).collect(), true),
        };
        if !used.len().is_multiple_of(size) || (rows.filled.is_empty() && height > size) {
            return None;
        }
        let may_be_numbered = self.may_be_number_of_grid(rows.filled.start, size, columns);
        let has_no_margins = size == self.width && (size == height || !are_empty.contains(&true));
        let certainty = if !has_no_rival || sizes.len() > 1 || lefts.len() > 1 || may_be_numbered {
            Certainty::Ambiguous
        } else if has_no_margins {
            Certainty::Shown
        } else {
            Certainty::Inferred
        };
        Some(Placement {
            columns: lefts.start..lefts.start + size,
            rows: used,
            certainty,
        })
    }

    /// A puzzle's number, in a row of its own, looks like a row with one given. Below its grid comes
    /// the next number, an empty row or the end.
    fn may_be_number_of_grid(&self, row: usize, size: usize, columns: &Extent) -> bool {
        let has_no_other_cell = |row: &Row| {
            let mut others = columns.filled.clone().skip(1);
            !others.any(|column| row.has_cell(column))
        };
        row + size < self.rows.len()
            && has_no_other_cell(&self.rows[row])
            && self.rows.get(row + size + 1).is_none_or(has_no_other_cell)
    }

    /// Empty margins allow several sizes. The options may name one. Otherwise a board has boxes, and
    /// a 9×9 with a margin is no 10×10 without its tens.
    fn likeliest_sizes(
        &self,
        columns: &Extent,
        rows: &Extent,
        settings: &ReadSettings,
    ) -> Vec<usize> {
        let cells = self.rows.iter().flat_map(|row| &row.cells);
        let largest = cells.map(|cell| cell.token.least_size()).max();
        let rank = |&size: &usize| {
            let is_asked_for = settings.size == Some(size);
            let has_every_value = largest <= Some(size);
            let has_boxes = BoxShape::squarest(size).is_some();
            let is_one_grid = !rows.starts(size).is_empty();
            let usualness = (is_usual_size(size), has_boxes, is_one_grid);
            (is_asked_for, has_every_value, usualness)
        };
        let mut sizes = Vec::from_iter(MIN_SIZE..=rows.count.min(MAX_SIZE));
        sizes.retain(|&size| !columns.starts(size).is_empty());
        let best = sizes.iter().map(rank).max();
        sizes.retain(|size| Some(rank(size)) == best);
        sizes
    }
}

/// Such as 9 or 16. Any table has room for a 4×4, so that does not count.
fn is_usual_size(size: usize) -> bool {
    size > MIN_SIZE && is_square(size)
}

/// The rows or the columns of a table.
struct Extent {
    count: usize,
    /// Those between its empty margins.
    filled: Range<usize>,
}

impl Extent {
    fn of(count: usize, is_filled: impl Fn(usize) -> bool) -> Self {
        let start = (0..count).find(|&index| is_filled(index));
        let last = (0..count).rfind(|&index| is_filled(index));
        let filled = start.unwrap_or(count)..last.map_or(count, |last| last + 1);
        Self { count, filled }
    }

    /// Each place where a grid of this size could start.
    fn starts(&self, size: usize) -> Range<usize> {
        let too_late = (self.count + 1).saturating_sub(size);
        self.filled.end.saturating_sub(size)..too_late.min(self.filled.start + 1)
    }
}
