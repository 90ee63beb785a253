//! Singles and locked candidates for sixteen small puzzles at once.
//!
//! On a 9×9 the general propagator spends most of its time on branches that cannot be predicted. A
//! *sweep* has none: it applies each rule to every house, whether or not anything has changed. Each
//! puzzle has one *lane* of an array, and the compiler turns the loops over lanes into vector
//! instructions. A lane that is done takes the next puzzle, without waiting for the others. A sweep
//! is only a head start: the propagator reaches the same result without it.
//!
//! A cell's values are the bits of a `u16`. In place of `if`, a condition becomes a *mask* that is
//! all ones where it holds and 0 where it does not, and is combined with `&` and `|`.

use std::array;
use std::ops::{BitAnd, BitOr, BitXor, Not};

use crate::lower::Houses;

const LANES: usize = 16;
/// Singles do most of the work, so they get several passes for each of locked candidates.
const SINGLES_PER_ROUND: usize = 3;
pub const MAX_SWEPT_SIZE: usize = u16::BITS as usize;

/// What a sweep left of one puzzle.
#[derive(Clone, Default)]
pub struct Swept {
    /// Each cell's values, as bits.
    pub values: Vec<u16>,
    /// Each cell has one value, and each house has them all.
    pub is_solved: bool,
}

impl Swept {
    /// The value, from 1, of each cell that has exactly one. The other cells get 0.
    pub fn settled(&self) -> Vec<u16> {
        let value_of = |bits: &u16| {
            if bits.is_power_of_two() {
                bits.trailing_zeros() as u16 + 1
            } else {
                0
            }
        };
        self.values.iter().map(value_of).collect()
    }
}

/// The cells that two houses share, and those that each of them has alone.
struct OverlapCells {
    shared: Vec<u32>,
    only_first: Vec<u32>,
    only_second: Vec<u32>,
}

impl OverlapCells {
    fn between(first: &[u32], second: &[u32]) -> Option<Self> {
        let (shared, only_first): (Vec<u32>, Vec<u32>) =
            first.iter().partition(|cell| second.contains(cell));
        if shared.len() < 2 {
            return None;
        }
        let only_second = second
            .iter()
            .copied()
            .filter(|cell| !shared.contains(cell))
            .collect();
        Some(Self {
            shared,
            only_first,
            only_second,
        })
    }
}

pub struct Sweeper {
    overlaps: Vec<OverlapCells>,
    cells: Vec<Lanes>,
}

impl Sweeper {
    pub fn new(houses: &Houses) -> Self {
        let mut overlaps = Vec::new();
        for (index, second) in houses.iter().enumerate() {
            for first in houses.iter().take(index) {
                overlaps.extend(OverlapCells::between(first, second));
            }
        }
        Self {
            overlaps,
            cells: Vec::new(),
        }
    }

    /// Takes the givens of puzzles that have these houses.
    pub fn sweep(&mut self, houses: &Houses, puzzles: &[&[u16]]) -> Vec<Swept> {
        let size = houses.size();
        let all_values = u16::MAX >> (MAX_SWEPT_SIZE - size);
        self.cells.resize(size * size, Lanes::ZERO);
        let mut results = vec![Swept::default(); puzzles.len()];
        let mut waiting = 0..puzzles.len();
        let mut puzzle_in: [Option<usize>; LANES] = [None; LANES];
        loop {
            for (lane, puzzle) in puzzle_in.iter_mut().enumerate() {
                if puzzle.is_none()
                    && let Some(next) = waiting.next()
                {
                    self.load(lane, puzzles[next], all_values);
                    *puzzle = Some(next);
                }
            }
            if puzzle_in.iter().all(Option::is_none) {
                return results;
            }
            let changed = self.run_round(houses);
            let unsolved = self.unsolved_lanes(houses, all_values);
            for (lane, puzzle) in puzzle_in.iter_mut().enumerate() {
                let is_solved = unsolved.0[lane] == 0;
                if let Some(done) = puzzle.take_if(|_| is_solved || changed.0[lane] == 0) {
                    let values = self.cells.iter().map(|cell| cell.0[lane]).collect();
                    results[done] = Swept { values, is_solved };
                }
            }
        }
    }

    fn load(&mut self, lane: usize, givens: &[u16], all_values: u16) {
        // A table, since a branch on whether a cell is given could not be predicted.
        let values_for: [u16; MAX_SWEPT_SIZE + 1] = array::from_fn(|given| match given {
            0 => all_values,
            _ => 1 << (given - 1),
        });
        for (cell, &given) in self.cells.iter_mut().zip(givens) {
            cell.0[lane] = values_for[usize::from(given)];
        }
    }

    /// The result is 0 in each lane where nothing was struck.
    fn run_round(&mut self, houses: &Houses) -> Lanes {
        let before = self.totals();
        for _ in 0..SINGLES_PER_ROUND {
            for house in houses.iter() {
                apply_singles(&mut self.cells, house);
            }
        }
        for overlap in &self.overlaps {
            apply_locked_candidates(&mut self.cells, overlap);
        }
        before ^ self.totals()
    }

    /// Bits are only ever cleared, so these sums show whether any was. Above 9×9 a sum may wrap
    /// round to the same value, which only ends that lane's sweep early.
    fn totals(&self) -> Lanes {
        let add = |sum: Lanes, &cell| sum.combine(cell, u16::wrapping_add);
        self.cells.iter().fold(Lanes::ZERO, add)
    }

    /// Not 0 in each lane where a cell has several values, or a house lacks one.
    fn unsolved_lanes(&self, houses: &Houses, all_values: u16) -> Lanes {
        let mut unsolved = Lanes::ZERO;
        for &cell in &self.cells {
            unsolved = unsolved | !cell.mask_of_singles();
        }
        for house in houses.iter() {
            let lacking = union(&self.cells, house) ^ Lanes([all_values; LANES]);
            unsolved = unsolved | lacking;
        }
        unsolved
    }
}

#[inline(always)]
fn union(cells: &[Lanes], indices: &[u32]) -> Lanes {
    indices
        .iter()
        .fold(Lanes::ZERO, |union, &index| union | cells[index as usize])
}

fn apply_singles(cells: &mut [Lanes], house: &[u32]) {
    let mut seen = Lanes::ZERO;
    let mut seen_twice = Lanes::ZERO;
    let mut placed = Lanes::ZERO;
    for &cell in house {
        let values = cells[cell as usize];
        seen_twice = seen_twice | (seen & values);
        seen = seen | values;
        placed = placed | (values & values.mask_of_singles());
    }
    for &cell in house {
        let values = cells[cell as usize];
        // Naked singles: a cell loses the placed values, unless it is itself down to one.
        let values = values & (!placed | values.mask_of_singles());
        // Hidden singles: a cell that has values with no other place keeps only those.
        let only_here = values & !seen_twice;
        cells[cell as usize] = only_here | (values & only_here.mask_of_zeros());
    }
}

fn apply_locked_candidates(cells: &mut [Lanes], overlap: &OverlapCells) {
    let OverlapCells {
        shared,
        only_first,
        only_second,
    } = overlap;
    let in_overlap = union(cells, shared);
    for (one_house, other_house) in [(only_first, only_second), (only_second, only_first)] {
        let locked = in_overlap & !union(cells, one_house);
        for &cell in other_house {
            cells[cell as usize] = cells[cell as usize] & !locked;
        }
    }
}

/// One `u16` for each puzzle. The operators work lane by lane.
#[derive(Clone, Copy)]
struct Lanes([u16; LANES]);

impl Lanes {
    const ZERO: Self = Self([0; LANES]);

    #[inline(always)]
    fn map(self, change: impl Fn(u16) -> u16) -> Self {
        Self(array::from_fn(|lane| change(self.0[lane])))
    }

    #[inline(always)]
    fn combine(self, other: Self, combine: impl Fn(u16, u16) -> u16) -> Self {
        Self(array::from_fn(|lane| combine(self.0[lane], other.0[lane])))
    }

    /// All ones in each lane that is 0. Negating `true as u16` gives all ones.
    #[inline(always)]
    fn mask_of_zeros(self) -> Self {
        self.map(|bits| u16::from(bits == 0).wrapping_neg())
    }

    /// All ones in each lane that has at most one bit. `x & (x − 1)` clears the lowest bit of x.
    #[inline(always)]
    fn mask_of_singles(self) -> Self {
        self.map(|bits| bits & bits.wrapping_sub(1)).mask_of_zeros()
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        self.combine(other, u16::bitand)
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        self.combine(other, u16::bitor)
    }
}

impl BitXor for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        self.combine(other, u16::bitxor)
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self.map(u16::not)
    }
}
