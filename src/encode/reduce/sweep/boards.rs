//! A board for each lane, and the rules that are applied to all of them together.
//!
//! A cell's values are the bits of a `u16`. In place of `if`, a condition becomes a *mask* that is
//! all ones where it holds and 0 where it does not, and is combined with `&` and `|`.

use std::array;

use fearless_simd::{Level, dispatch};

use super::lanes::{LANES, Lanes};
use crate::puzzle::lower::Houses;

pub const MAX_SWEPT_SIZE: usize = u16::BITS as usize;
/// Singles do most of the work, so they get several passes for each of locked candidates.
const SINGLES_PER_ROUND: usize = 3;

/// Any `u8` is an index into this, so the rules need no bounds checks.
type Cells = [Lanes; MAX_SWEPT_SIZE * MAX_SWEPT_SIZE];

/// Where a board stands after a round.
#[derive(Clone, Copy, PartialEq)]
pub enum BoardState {
    /// A further round may strike more.
    Changing,
    Stuck,
    Solved,
    Contradictory,
}

/// The cells that two houses share, and those that each of them has alone.
struct OverlapCells {
    shared: Vec<u8>,
    only_first: Vec<u8>,
    only_second: Vec<u8>,
}

impl OverlapCells {
    fn between(first: &[u8], second: &[u8]) -> Option<Self> {
        let (shared, only_first): (Vec<u8>, Vec<u8>) =
            first.iter().partition(|cell| second.contains(cell));
        if shared.len() < 2 {
            return None;
        }
        let mut only_second = second.to_vec();
        only_second.retain(|cell| !shared.contains(cell));
        Some(Self {
            shared,
            only_first,
            only_second,
        })
    }
}

pub struct Boards {
    cell_count: usize,
    all_values: u16,
    houses: Vec<Vec<u8>>,
    overlaps: Vec<OverlapCells>,
    cells: Box<Cells>,
}

impl Boards {
    /// The size must be at most [`MAX_SWEPT_SIZE`].
    pub fn new(houses: &Houses) -> Self {
        let size = houses.size();
        let as_bytes = |house: &[u32]| house.iter().map(|&cell| cell as u8).collect();
        let houses: Vec<Vec<u8>> = houses.iter().map(as_bytes).collect();
        let mut overlaps = Vec::new();
        for (index, second) in houses.iter().enumerate() {
            for first in &houses[..index] {
                overlaps.extend(OverlapCells::between(first, second));
            }
        }
        Self {
            cell_count: size * size,
            all_values: u16::MAX >> (MAX_SWEPT_SIZE - size),
            houses,
            overlaps,
            cells: Box::new(array::from_fn(|_| Lanes::ZERO)),
        }
    }

    pub fn set_givens(&mut self, lane: usize, givens: &[u16]) {
        // A table, since a branch on whether a cell is given could not be predicted.
        let values_for: [u16; MAX_SWEPT_SIZE + 1] = array::from_fn(|given| match given {
            0 => self.all_values,
            _ => 1 << (given - 1),
        });
        for (cell, &given) in self.cells.iter_mut().zip(givens) {
            cell.0[lane] = values_for[usize::from(given)];
        }
    }

    pub fn set_values(&mut self, lane: usize, values: &[u16]) {
        for (cell, &values) in self.cells.iter_mut().zip(values) {
            cell.0[lane] = values;
        }
    }

    pub fn values(&self, lane: usize) -> Vec<u16> {
        let cells = &self.cells[..self.cell_count];
        cells.iter().map(|cell| cell.0[lane]).collect()
    }

    /// Applies singles in every lane, and locked candidates in those that are not `probing`.
    pub fn run_round(&mut self, probing: [bool; LANES]) -> [BoardState; LANES] {
        let may_lock = Lanes(probing.map(u16::from)).mask_of_zeros();
        // This compiles the round once for each width of vectors, and runs the widest that it can.
        dispatch!(Level::new(), _ => self.apply_rules(may_lock))
    }

    #[inline(always)]
    fn apply_rules(&mut self, may_lock: Lanes) -> [BoardState; LANES] {
        for _ in 1..SINGLES_PER_ROUND {
            self.apply_singles();
        }
        // If neither of the last two passes strikes, then no further one would.
        let before = self.totals();
        self.apply_singles();
        for overlap in &self.overlaps {
            apply_locked_candidates(&mut self.cells, overlap, may_lock);
        }
        self.states(before ^ self.totals())
    }

    #[inline(always)]
    fn apply_singles(&mut self) {
        for house in &self.houses {
            apply_singles_in(house, &mut self.cells);
        }
    }

    /// Bits are only ever cleared, so these sums show whether any was. Above 9×9 a sum may wrap
    /// round to the same value, which only ends that lane's sweep early.
    #[inline(always)]
    fn totals(&self) -> Lanes {
        let mut totals = Lanes::ZERO;
        for &cell in &self.cells[..self.cell_count] {
            totals = totals.combine(cell, u16::wrapping_add);
        }
        totals
    }

    /// `changed` is 0 in each lane where nothing was struck.
    #[inline(always)]
    fn states(&self, changed: Lanes) -> [BoardState; LANES] {
        let (mut has_open_cell, mut lacks_a_value) = (Lanes::ZERO, Lanes::ZERO);
        for &cell in &self.cells[..self.cell_count] {
            has_open_cell = has_open_cell | !cell.mask_of_singles();
            lacks_a_value = lacks_a_value | cell.mask_of_zeros();
        }
        let all_values = Lanes([self.all_values; LANES]);
        for house in &self.houses {
            lacks_a_value = lacks_a_value | (union(&self.cells, house) ^ all_values);
        }
        array::from_fn(|lane| {
            if lacks_a_value.0[lane] != 0 {
                BoardState::Contradictory
            } else if has_open_cell.0[lane] == 0 {
                BoardState::Solved
            } else if changed.0[lane] == 0 {
                BoardState::Stuck
            } else {
                BoardState::Changing
            }
        })
    }
}

#[inline(always)]
fn union(cells: &Cells, indices: &[u8]) -> Lanes {
    let mut union = Lanes::ZERO;
    for &index in indices {
        union = union | cells[usize::from(index)];
    }
    union
}

#[inline(always)]
fn apply_singles_in(house: &[u8], cells: &mut Cells) {
    let mut seen = Lanes::ZERO;
    let mut seen_twice = Lanes::ZERO;
    let mut placed = Lanes::ZERO;
    for &cell in house {
        let values = cells[usize::from(cell)];
        seen_twice = seen_twice | (seen & values);
        seen = seen | values;
        placed = placed | (values & values.mask_of_singles());
    }
    for &cell in house {
        let values = cells[usize::from(cell)];
        // Naked singles: a cell loses the placed values, unless it is itself down to one.
        let values = values & (!placed | values.mask_of_singles());
        // Hidden singles: a cell that has values with no other place keeps only those.
        let only_here = values & !seen_twice;
        cells[usize::from(cell)] = only_here | (values & only_here.mask_of_zeros());
    }
}

#[inline(always)]
fn apply_locked_candidates(cells: &mut Cells, overlap: &OverlapCells, may_lock: Lanes) {
    let in_overlap = union(cells, &overlap.shared) & may_lock;
    let locked_in_first = in_overlap & !union(cells, &overlap.only_first);
    let locked_in_second = in_overlap & !union(cells, &overlap.only_second);
    strike(cells, &overlap.only_second, locked_in_first);
    strike(cells, &overlap.only_first, locked_in_second);
}

#[inline(always)]
fn strike(cells: &mut Cells, indices: &[u8], values: Lanes) {
    for &index in indices {
        let cell = &mut cells[usize::from(index)];
        *cell = *cell & !values;
    }
}
