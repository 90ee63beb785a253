//! Reads the grids of a table with no damaged row, and the boxes that its bars or bands show.

use std::mem;

use super::cut::Cut;
use super::placement::{Certainty, Placement};
use super::table::{Row, Table, UNCLEAR_MARGINS};
use crate::common::error::Result;
use crate::formats::import::grid::ReadGrid;
use crate::formats::import::lines::Input;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::token::{WrittenCell, is_bar};
use crate::puzzle::BoxShape;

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
        let placement = self.placement(settings)?;
        let mut grids = self.grids_in(&placement.rows, &placement, settings);
        if !self.is_sure_of(&grids, &placement, settings) {
            let location = self.rows[0].cells[0].location();
            return Some(vec![Err(location.error(UNCLEAR_MARGINS))]);
        }
        self.keep_rows(&placement.rows);
        let shape = match self.drawn_shape(input) {
            Err(error) if !settings.rules_come_from_puzzle => return Some(vec![Err(error)]),
            shape => shape.ok().flatten(),
        };
        for grid in grids.iter_mut().flatten() {
            grid.shown_shape = shape.filter(|shape| shape.size() == grid.size);
        }
        Some(grids)
    }

    fn grids_in(&self, rows: &[usize], placement: &Placement, settings: &ReadSettings) -> Grids {
        let cells_of = |&row: &usize| &self.rows[row].cells[placement.columns.clone()];
        let grid_of = |rows: &[usize]| {
            let cells = Vec::from_iter(rows.iter().flat_map(cells_of).copied());
            ReadGrid::of_cells(&cells, settings)
        };
        rows.chunks(placement.columns.len()).map(grid_of).collect()
    }

    /// Cells that have shifted tend to clash. So an inferred reading must have no clash, but for a
    /// typo in a long list with separators, and taking every row for a grid's must give one.
    fn is_sure_of(&self, grids: &Grids, placement: &Placement, settings: &ReadSettings) -> bool {
        const MIN_GRIDS_PER_TYPO: usize = 5;
        if placement.certainty != Certainty::Inferred {
            return placement.certainty == Certainty::Shown;
        }
        let all = Vec::from_iter(0..self.rows.len());
        if all == placement.rows {
            return count_clashing(grids) == 0;
        }
        let has_a_rival = all.len().is_multiple_of(placement.columns.len())
            && count_clashing(&self.grids_in(&all, placement, settings)) == 0;
        count_clashing(grids) <= grids.len() / MIN_GRIDS_PER_TYPO && !has_a_rival
    }

    /// Any cells below them are left for the next table.
    fn keep_rows(&mut self, kept: &[usize]) {
        let is_filled = |row: &Row| (0..self.width).any(|column| row.has_cell(column));
        if let Some(&last) = kept.last()
            && self.rows[last + 1..].iter().any(is_filled)
        {
            self.length = self.rows[last].index + 1;
        }
        let mut all = mem::take(&mut self.rows).into_iter().enumerate();
        let take = |&wanted| Some(all.find(|&(row, _)| row == wanted)?.1);
        self.rows = kept.iter().filter_map(take).collect();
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

/// A single grid may be a jigsaw, so its boxes say nothing.
fn count_clashing(grids: &Grids) -> usize {
    let clashes = |grid: &&ReadGrid| {
        grid.clashes_in_lines() || (grids.len() > 1 && grid.clashes_in_any_boxes())
    };
    grids.iter().flatten().filter(clashes).count()
}
