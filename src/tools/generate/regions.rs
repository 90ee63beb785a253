//! One attempt at the regions of a jigsaw. Neighbouring regions trade cells, again and again, in
//! such a way that both stay connected.

use fastrand::Rng;

use super::budget::Grader;
use super::solution::random_solution;
use crate::common::error::{Error, Result};
use crate::puzzle::verify::clash_warning;
use crate::puzzle::{Cell, Constraint, Grid, Puzzle, Rule};
use crate::sat::solver::Decision;

/// Up to this size a solver soon tells whether any shapes have a solution. On a larger board only
/// cells with the same value in one solution are traded, so that this stays a solution.
const MAX_SIZE_FOR_FREE_TRADES: usize = 9;
/// Most trades fail, since they would cut a region in two.
const TRIES_PER_CELL: usize = 20;
/// Few cells have the right value, so far more are tried.
const TRIES_PER_CELL_FOR_SAME_VALUES: usize = 200;
/// This takes a few seconds at most, and ends the trades early from about 200×200 up.
const MAX_CELLS_LOOKED_AT: usize = 200_000_000;

/// The draft with new regions, and a solution of that. `None` if these regions are no good.
pub fn invent_regions(
    draft: &Puzzle,
    grader: &mut Grader,
    random: &mut Rng,
) -> Result<Option<(Puzzle, Grid)>> {
    if let Some(rule) = draft
        .constraints()
        .iter()
        .find_map(Constraint::rule_about_regions)
    {
        let message = format!("{rule} depends on the regions, so they cannot be invented");
        return Err(Error::input(message).at_if_known(draft.location));
    }
    // Other regions cannot mend a clash in a row, a column or a clue.
    let without_regions = draft
        .to_builder()
        .without(|each| matches!(each, Constraint::Boxes { .. } | Constraint::Regions(_)))
        .constraint(Constraint::Rule(Rule::Latin));
    if let Some(clash) = without_regions
        .build()
        .ok()
        .as_ref()
        .and_then(clash_warning)
    {
        return Err(clash.at_if_known(draft.location));
    }
    let size = draft.size();
    let keeps_solution = size > MAX_SIZE_FOR_FREE_TRADES && draft.box_shape().is_some();
    let solution = keeps_solution
        .then(|| random_solution(draft, random))
        .transpose()?;
    let mut regions = Regions::of(draft);
    let tries = if keeps_solution {
        TRIES_PER_CELL_FOR_SAME_VALUES
    } else {
        TRIES_PER_CELL
    };
    for _ in 0..tries * size * size {
        if regions.cells_looked_at > MAX_CELLS_LOOKED_AT {
            break;
        }
        regions.try_trade(solution.as_ref(), random);
    }
    if regions.have_a_line() || regions.of_cell == Regions::of(draft).of_cell {
        return Ok(None);
    }

    let jigsaw = draft
        .to_builder()
        .with_regions(regions.numbered_in_order())
        .build()?;
    let solution = match solution {
        Some(solution) => solution,
        None => match grader.find_solution(&jigsaw, None)? {
            Decision::Model(_) => random_solution(&jigsaw, random)?,
            Decision::Unsatisfiable | Decision::Unknown => return Ok(None),
        },
    };
    Ok(Some((jigsaw, solution)))
}

/// Counts the cells down the columns of a band of rows, and takes the bands from left and right in
/// turn. Any N cells in that order include a whole column of a band, and so they are connected.
fn place_along_bands(Cell { row, column }: Cell, size: usize) -> usize {
    let full_height = size.isqrt();
    let band = row / full_height;
    let top = band * full_height;
    let columns_before = if band.is_multiple_of(2) {
        column
    } else {
        size - 1 - column
    };
    top * size + columns_before * full_height.min(size - top) + row - top
}

struct Regions {
    size: usize,
    of_cell: Vec<usize>,
    members: Vec<Vec<usize>>,
    cells_looked_at: usize,
}

impl Regions {
    /// The boxes, or with none, pieces that are nearly as square.
    fn of(draft: &Puzzle) -> Self {
        let size = draft.size();
        let cells = (0..size * size).map(|index| Cell::from_index(index, size));
        let of_cell = Vec::from_iter(cells.map(|cell| match draft.box_shape() {
            Some(shape) => shape.box_of(cell),
            None => place_along_bands(cell, size) / size,
        }));
        let mut members = vec![Vec::new(); size];
        for (cell, &region) in of_cell.iter().enumerate() {
            members[region].push(cell);
        }
        Self {
            size,
            of_cell,
            members,
            cells_looked_at: 0,
        }
    }

    fn touches(&self, cell: usize, region: usize) -> bool {
        Cell::neighbours_of(cell, self.size).any(|other| self.of_cell[other] == region)
    }

    fn try_trade(&mut self, solution: Option<&Grid>, random: &mut Rng) {
        let first = random.usize(..self.of_cell.len());
        let beside = Vec::from_iter(Cell::neighbours_of(first, self.size));
        let own = self.of_cell[first];
        let other = self.of_cell[beside[random.usize(..beside.len())]];
        if own == other {
            return;
        }
        self.cells_looked_at += self.size;
        let may_come_over = |&cell: &usize| {
            let keeps_solution =
                solution.is_none_or(|grid| grid.values[cell] == grid.values[first]);
            keeps_solution && self.touches(cell, own)
        };
        let offers = Vec::from_iter(self.members[other].iter().copied().filter(may_come_over));
        if offers.is_empty() {
            return;
        }
        let second = offers[random.usize(..offers.len())];
        self.swap(first, second);
        if !self.is_connected(own) || !self.is_connected(other) {
            self.swap(first, second);
        }
    }

    fn swap(&mut self, a: usize, b: usize) {
        for (leaving, coming) in [(a, b), (b, a)] {
            let members = &mut self.members[self.of_cell[leaving]];
            members.retain(|&cell| cell != leaving);
            members.push(coming);
        }
        self.of_cell.swap(a, b);
    }

    fn is_connected(&mut self, region: usize) -> bool {
        // A cell that has been reached is in no region until the search ends.
        let mut reached = Vec::with_capacity(self.size);
        let mut waiting = vec![self.members[region][0]];
        while let Some(cell) = waiting.pop() {
            if self.of_cell[cell] == region {
                self.of_cell[cell] = usize::MAX;
                reached.push(cell);
                waiting.extend(Cell::neighbours_of(cell, self.size));
            }
        }
        for &cell in &reached {
            self.of_cell[cell] = region;
        }
        self.cells_looked_at += reached.len();
        reached.len() == self.size
    }

    /// A region that is a row or a column would say nothing.
    fn have_a_line(&self) -> bool {
        let size = self.size;
        self.members.iter().any(|cells| {
            cells.iter().all(|cell| cell / size == cells[0] / size)
                || cells.iter().all(|cell| cell % size == cells[0] % size)
        })
    }

    /// As they first appear, which is how the plain form reads them back.
    fn numbered_in_order(&self) -> Vec<u16> {
        let mut numbers = vec![None; self.size];
        let mut unused = 0..;
        let number_of = |&region: &usize| {
            numbers[region] = numbers[region].or_else(|| unused.next());
            numbers[region]
        };
        self.of_cell.iter().filter_map(number_of).collect()
    }
}
