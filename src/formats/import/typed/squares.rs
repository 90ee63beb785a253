//! Finds the grids in a table with no damaged row. It may have names for its rows, empty margins,
//! and bars that show the boxes.

use std::mem;
use std::ops::Range;

use super::cut::Cut;
use super::separators::separated_rows;
use super::table::{Row, Table};
use crate::common::error::Result;
use crate::formats::import::grid::ReadGrid;
use crate::formats::import::lines::Input;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::token::{Token, WrittenCell, count_upwards, is_bar};
use crate::puzzle::{BoxShape, MAX_SIZE, MIN_SIZE};

const UNCLEAR_MARGINS: &str = "this table has empty rows or columns, which may or may not belong \
                               to a grid; remove those that do not, or write 0 for a blank";

/// Each has the right shape, but may have a cell that is no value.
type Grids = Vec<Result<ReadGrid>>;

impl Table {
    /// `None` if it holds no whole grids. Otherwise it loses any rows that separate them.
    pub fn grids(&mut self, input: &Input, settings: &ReadSettings) -> Option<Grids> {
        // Columns can be counted in any frame, and only a square of them is no accident.
        let is_accident =
            matches!(self.cut, Cut::Columns(_)) && !self.rows.len().is_multiple_of(self.width);
        if is_accident || self.damaged_rows().next().is_some() {
            return None;
        }
        let mut grids = self.grids_from_column(0, settings).or_else(|| {
            let size = self.width - 1;
            let are_named = |rows: &[Row]| {
                count_upwards(rows.iter().map(|row| row.cells[0].token)) == Some(size)
            };
            let has_names = self.rows.chunks(size).all(are_named);
            has_names.then(|| self.grids_from_column(1, settings))?
        })?;
        let shape = match self.drawn_shape(input) {
            Err(error) if !settings.rules_come_from_puzzle => return Some(vec![Err(error)]),
            shape => shape.ok().flatten(),
        };
        for grid in grids.iter_mut().flatten() {
            grid.shown_shape = shape.filter(|shape| shape.size() == grid.size);
        }
        Some(grids)
    }

    fn grids_from_column(&mut self, first: usize, settings: &ReadSettings) -> Option<Grids> {
        let (all_rows, all_columns) = (0..self.rows.len(), first..self.width);
        let has_cell =
            |row: usize, column: usize| self.rows[row].cells[column].token != Token::Empty;
        let is_empty = |row| !all_columns.clone().any(|each| has_cell(row, each));
        let are_empty = Vec::from_iter(all_rows.clone().map(is_empty));
        let rows = Extent::of(&all_rows, |row| !are_empty[row]);
        let columns = Extent::of(&all_columns, |column| {
            all_rows.clone().any(|each| has_cell(each, column))
        });
        let mut sizes = Vec::from_iter(MIN_SIZE..=all_columns.len().min(MAX_SIZE));
        sizes.retain(|&size| !columns.starts(size).is_empty());
        let is_one_grid = sizes.iter().any(|&size| !rows.starts(size).is_empty());
        sizes.retain(|&size| !is_one_grid || !rows.starts(size).is_empty());
        narrow_down(&mut sizes, settings);
        let &size = sizes.last()?;
        let (tops, lefts) = (rows.starts(size), columns.starts(size));
        let mut is_sure = sizes.len() == 1 && lefts.len() == 1;
        let is_stack = all_rows.len().is_multiple_of(size);
        let used = match separated_rows(&are_empty, size, self.is_long()) {
            _ if is_one_grid && !is_stack => {
                is_sure &= tops.len() == 1;
                Vec::from_iter(tops.start..tops.start + size)
            }
            Some(blocks) if !is_one_grid => {
                is_sure &= blocks.are_sure;
                blocks.rows
            }
            _ if is_stack => all_rows.collect(),
            _ => return None,
        };
        if !is_sure {
            let location = self.rows[0].cells[0].location();
            return Some(vec![Err(location.error(UNCLEAR_MARGINS))]);
        }
        if let Some(&last) = used.last().filter(|&&last| last + 1 < rows.filled.end) {
            self.length = self.rows[last].index + 1;
        }
        let mut all = mem::take(&mut self.rows).into_iter().enumerate();
        let take = |wanted| Some(all.find(|&(row, _)| row == wanted)?.1);
        self.rows = used.into_iter().filter_map(take).collect();
        let grid_of = |rows: &[Row]| {
            let cells = rows
                .iter()
                .flat_map(|row| &row.cells[lefts.start..][..size]);
            ReadGrid::of_cells(&Vec::from_iter(cells.copied()), settings)
        };
        Some(self.rows.chunks(size).map(grid_of).collect())
    }

    /// The boxes that the bars mark off, if any. Bars that wander show regions, or cells that have
    /// shifted, and neither may be passed over.
    fn drawn_shape(&self, input: &Input) -> Result<Option<BoxShape>> {
        let width = self.width;
        let first = self.bars_in(&self.rows[0], input);
        let differs = |row: &&Row| self.bars_in(row, input) != first;
        if let Some(row) = self.rows.iter().find(differs) {
            return Err(input.at(row.index).location().error(
                "the bars of this row are not where the first row has them; line them up, or for a \
                 jigsaw write `regions:` and N rows of region names after the grid",
            ));
        }
        let (bars, _) = first;
        // Thin bars may separate the cells, and thick ones the boxes.
        let shape_of = |&(kind, columns): &(char, usize)| {
            let of_kind = bars.iter().filter(|&&(bar, _)| bar == kind);
            let places = of_kind.map(|&(_, before)| before);
            let is_regular =
                places.eq((columns..width).step_by(columns)) && width.is_multiple_of(columns);
            BoxShape::new(width / columns, columns).filter(|_| is_regular)
        };
        let shape = bars.iter().find_map(shape_of);
        Ok(shape.or_else(|| self.shape_of_bands()))
    }

    /// Each inner bar, with the number of cells before it. Where a space is the blank, a lost one
    /// moves the last bar, so its column is given too.
    fn bars_in(&self, row: &Row, input: &Input) -> (Vec<(char, usize)>, usize) {
        let (mut bars, mut last_column) = (Vec::new(), 0);
        let characters = input.at(row.index).cells().chars().zip(1..);
        for (bar, column) in characters.filter(|&(character, _)| is_bar(character)) {
            let is_before = |cell: &WrittenCell| cell.location().column <= column;
            let before = row.cells.partition_point(is_before);
            if (1..self.width).contains(&before) {
                bars.push((bar, before));
            }
            if matches!(self.cut, Cut::Columns(_)) {
                last_column = column;
            }
        }
        (bars, last_column)
    }

    /// Bands can only say which way round the usual boxes lie. Any other gap may be a page break.
    fn shape_of_bands(&self) -> Option<BoxShape> {
        let usual = BoxShape::squarest(self.width)?;
        let mut bands = self.rows.chunk_by(|a, b| a.index + 1 == b.index);
        let are_tall = bands.all(|band| band.len() == usual.columns);
        BoxShape::new(usual.columns, usual.rows).filter(|_| are_tall)
    }
}

/// The rows or the columns of a table, and those between its empty margins.
struct Extent {
    all: Range<usize>,
    filled: Range<usize>,
}

impl Extent {
    fn of(all: &Range<usize>, is_filled: impl Fn(usize) -> bool) -> Self {
        let start = all.clone().find(|&index| is_filled(index));
        let last = all.clone().rfind(|&index| is_filled(index));
        let filled = start.unwrap_or(all.end)..last.map_or(all.end, |last| last + 1);
        let all = all.clone();
        Self { all, filled }
    }

    /// Each place where a grid of this size could start.
    fn starts(&self, size: usize) -> Range<usize> {
        let earliest = self.filled.end.saturating_sub(size).max(self.all.start);
        let too_late = (self.all.end + 1).saturating_sub(size);
        earliest..too_late.min(self.filled.start + 1)
    }
}

/// Empty margins allow several sizes. The options may name one. Otherwise a board has boxes, and
/// a 9×9 with a margin is no 10×10 without its tens.
fn narrow_down(sizes: &mut Vec<usize>, settings: &ReadSettings) {
    let rank = |&size: &usize| {
        let is_square = size > MIN_SIZE && size.isqrt().pow(2) == size;
        let has_boxes = BoxShape::squarest(size).is_some();
        (settings.size == Some(size), is_square, has_boxes)
    };
    let best = sizes.iter().map(rank).max();
    sizes.retain(|size| Some(rank(size)) == best);
}
