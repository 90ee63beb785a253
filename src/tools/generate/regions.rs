//! One attempt at the regions of a jigsaw. They grow from single cells, and take cells from each
//! other. On a large board, the boxes trade cells instead.

use std::collections::HashMap;

use fastrand::Rng;

use super::budget::Grader;
use super::options::Symmetry;
use super::solution::random_solution;
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::puzzle::verify::clash_warning;
use crate::puzzle::{BoxShape, Cell, Constraint, Grid, Puzzle, Rule, decides_areas};

/// Up to this size a solver soon tells whether any shapes have a solution. On a larger board, boxes
/// trade cells that have the same value in one solution, so that this stays a solution. Too few such
/// trades keep a symmetry, so symmetric regions are grown at any size.
const MAX_SIZE_FOR_ANY_SHAPES: usize = 9;
/// Most tries fail, since they would cut a region in two, or find no cell with the right value.
const TRIES_TO_GROW_PER_CELL: usize = 20;
const TRIES_TO_TRADE_PER_CELL: usize = 200;
/// This takes a few seconds at most, and ends the trades early from about 200×200 up.
const MAX_CELLS_LOOKED_AT: usize = 200_000_000;

/// The draft with new regions, and a solution of that. `None` if these regions are no good.
pub fn invent_regions(
    draft: &Puzzle,
    symmetry: Symmetry,
    grader: &mut Grader,
    random: &mut Rng,
) -> Result<Option<(Puzzle, Grid)>> {
    check_draft(draft, symmetry).map_err(|error| error.at_if_known(draft.location))?;
    let size = draft.size();
    let boxes = draft.box_shape().map(|it| Regions::of_boxes(it, size));
    let (regions, solution) = match &boxes {
        Some(boxes) if size > MAX_SIZE_FOR_ANY_SHAPES && symmetry == Symmetry::None => {
            let solution = random_solution(draft, random)?;
            (boxes.clone().traded(&solution, random), Some(solution))
        }
        _ => (Regions::grown(size, symmetry, random), None),
    };
    let numbers = regions.numbered_in_order();
    let are_boxes = boxes.is_some_and(|boxes| boxes.numbered_in_order() == numbers);
    if are_boxes || regions.of_cell.contains(&size) || regions.have_a_line() {
        return Ok(None);
    }

    let jigsaw = draft.to_builder().with_regions(numbers).build()?;
    let solution = match solution {
        Some(solution) => solution,
        None if grader.has_solution(&jigsaw, None)? != Some(true) => return Ok(None),
        None => random_solution(&jigsaw, random)?,
    };
    Ok(Some((jigsaw, solution)))
}

fn check_draft(draft: &Puzzle, symmetry: Symmetry) -> Result<()> {
    let mut constraints = draft.constraints().iter();
    if let Some(rule) = constraints.find_map(Constraint::rule_about_regions) {
        let message = format!("{rule} depends on the regions, so they cannot be invented");
        return Err(Error::input(message));
    }
    // There, any symmetric regions are the boxes, or include a row or a column.
    let (size, name) = (draft.size(), symmetry.name());
    if let (Symmetry::Diagonal, ..=6) | (Symmetry::Mirror, 5) = (symmetry, size) {
        let message = format!("a {size}x{size} board has no jigsaw regions with {name} symmetry");
        return Err(Error::input(message));
    }
    // Other regions cannot mend a clash in a row, a column or a clue.
    let without_regions = draft.to_builder().without(decides_areas);
    let latin = without_regions.constraint(Constraint::Rule(Rule::Latin));
    let clash = latin.build().ok().as_ref().and_then(clash_warning);
    clash.map_or(Ok(()), Err)
}

#[derive(Clone)]
struct Regions {
    size: usize,
    /// `size` for a cell that is in no region yet.
    of_cell: Vec<usize>,
    members: Vec<Vec<usize>>,
    cells_looked_at: usize,
}

impl Regions {
    fn empty(size: usize) -> Self {
        Self {
            size,
            of_cell: vec![size; size * size],
            members: vec![Vec::new(); size],
            cells_looked_at: 0,
        }
    }

    fn of_boxes(shape: BoxShape, size: usize) -> Self {
        let mut regions = Self::empty(size);
        for cell in 0..size * size {
            regions.put(cell, shape.box_of(Cell::from_index(cell, size)));
        }
        regions
    }

    fn traded(mut self, solution: &Grid, random: &mut Rng) -> Self {
        for _ in 0..TRIES_TO_TRADE_PER_CELL * self.of_cell.len() {
            if self.cells_looked_at > MAX_CELLS_LOOKED_AT {
                break;
            }
            self.try_trade(solution, random);
        }
        self
    }

    /// Some cells may be left over. A region is its own image if it starts on the axis of the
    /// symmetry. The others come in pairs.
    fn grown(size: usize, symmetry: Symmetry, random: &mut Rng) -> Self {
        let mut sets = Vec::from_iter(symmetry.sets(size));
        random.shuffle(&mut sets);
        let (on_axis, off_axis): (Vec<_>, Vec<_>) = sets.into_iter().partition(|set| {
            set.len() == 1 || Cell::neighbours_of(set[0], size).any(|cell| cell == set[1])
        });
        // A round region covers about √N cells of the axis.
        let along_axis = random.usize(..=size.isqrt() + 2).min(on_axis.len());
        let pairs = off_axis.len().min((size - along_axis) / 2);
        let seeds = off_axis[..pairs].iter().chain(&on_axis);
        // The regions 0 and 1 are a pair, then 2 and 3, and so on.
        let image = |region: usize| region ^ usize::from(region < 2 * pairs);
        let mut regions = Self::empty(size);
        let put = |regions: &mut Self, cell, region| {
            regions.put(cell, region);
            regions.put(symmetry.partner(cell, size), image(region));
        };
        for (region, set) in (0..size).filter(|&each| each <= image(each)).zip(seeds) {
            put(&mut regions, set[0], region);
        }
        for _ in 0..TRIES_TO_GROW_PER_CELL * size * size {
            let too_small = (0..size).filter(|&region| regions.members[region].len() < size);
            let Some(region) = random.choice(Vec::from_iter(too_small)) else {
                break;
            };
            let member = regions.members[region][random.usize(..regions.members[region].len())];
            let cell = regions.random_neighbour(member, random);
            let owner = regions.of_cell[cell];
            put(&mut regions, cell, region);
            let is_sound = regions.of_cell[cell] == region
                && regions.members[region].len() <= size
                && regions.is_connected(region)
                && (owner == size || regions.is_connected(owner));
            if !is_sound {
                put(&mut regions, cell, owner);
            }
        }
        regions
    }

    fn put(&mut self, cell: usize, region: usize) {
        if let Some(members) = self.members.get_mut(self.of_cell[cell]) {
            members.retain(|&member| member != cell);
        }
        if let Some(members) = self.members.get_mut(region) {
            members.push(cell);
        }
        self.of_cell[cell] = region;
    }

    fn random_neighbour(&self, cell: usize, random: &mut Rng) -> usize {
        let beside = Vec::from_iter(Cell::neighbours_of(cell, self.size));
        beside[random.usize(..beside.len())]
    }

    fn touches(&self, cell: usize, region: usize) -> bool {
        Cell::neighbours_of(cell, self.size).any(|other| self.of_cell[other] == region)
    }

    fn try_trade(&mut self, solution: &Grid, random: &mut Rng) {
        let first = random.usize(..self.of_cell.len());
        let own = self.of_cell[first];
        let other = self.of_cell[self.random_neighbour(first, random)];
        if own == other {
            return;
        }
        self.cells_looked_at += self.size;
        let may_come_over = |&cell: &usize| {
            solution.values[cell] == solution.values[first] && self.touches(cell, own)
        };
        let offers = Vec::from_iter(self.members[other].iter().copied().filter(may_come_over));
        let Some(second) = random.choice(offers) else {
            return;
        };
        self.swap(first, second);
        if !self.is_connected(own) || !self.is_connected(other) {
            self.swap(first, second);
        }
    }

    fn swap(&mut self, a: usize, b: usize) {
        let (of_a, of_b) = (self.of_cell[a], self.of_cell[b]);
        self.put(a, of_b);
        self.put(b, of_a);
    }

    fn is_connected(&mut self, region: usize) -> bool {
        // A cell that has been reached is in no region until the search ends.
        let mut reached = Vec::with_capacity(self.size);
        let mut waiting = Vec::from_iter(self.members[region].first().copied());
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
        !reached.is_empty() && reached.len() == self.members[region].len()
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
        let mut numbers = HashMap::new();
        let number_of = |&region: &usize| {
            let unused = numbers.len() as u16;
            *numbers.entry(region).or_insert(unused)
        };
        self.of_cell.iter().map(number_of).collect()
    }
}
