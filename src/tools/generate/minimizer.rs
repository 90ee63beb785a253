//! Takes givens out of a puzzle that has one solution, a symmetric *set* at a time.
//!
//! A given goes only if the others force its cell, so the solution stays unique after every step.
//! A given that is needed stays needed when others go, so each set is put to the solver only once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::block_solver::{BlockSolver, Necessity};
use super::budget::Budget;
use super::givens::Givens;
use crate::common::error::Result;
use crate::puzzle::lower::Houses;
use crate::puzzle::{Grid, Puzzle};

/// `solution` must be the puzzle's only one. `sets` are the givens that may go, in a random order.
/// Returns the number of givens that stayed undecided.
pub fn remove_givens(
    puzzle: &mut Puzzle,
    houses: &Houses,
    solution: &Grid,
    sets: &[Vec<usize>],
    min_givens: usize,
) -> Result<usize> {
    let givens = Givens::new(puzzle.givens(), houses, solution.values());
    puzzle.givens.fill(0);
    let mut minimizer = Minimizer {
        givens,
        empty_board: puzzle,
        min_givens,
        undecided_givens: 0,
    };
    match Budget::for_size(puzzle.size()) {
        Some(budget) => {
            let remaining = minimizer.remove_singles_weakest_first(sets);
            minimizer.remove_with_solver(remaining, budget)?;
        }
        None => minimizer.remove_only_singles(sets),
    }
    let givens = minimizer.givens.values().to_vec();
    let undecided = minimizer.undecided_givens;
    puzzle.givens = givens;
    Ok(undecided)
}

struct Minimizer<'a> {
    givens: Givens<'a>,
    empty_board: &'a Puzzle,
    min_givens: usize,
    undecided_givens: usize,
}

impl Minimizer<'_> {
    /// Whether the set is still given, and there are enough givens without it.
    fn may_remove(&self, set: &[usize]) -> bool {
        let is_given = set.iter().all(|&cell| self.givens.has(cell));
        is_given && self.givens.count() - set.len() >= self.min_givens
    }

    fn remove_only_singles(&mut self, sets: &[Vec<usize>]) {
        for set in sets {
            self.remove_if_singles(set);
        }
        let undecided = sets.iter().filter(|set| self.may_remove(set));
        self.undecided_givens = undecided.map(Vec::len).sum();
    }

    /// The givens that exclude the fewest candidates go first, since the strong ones that remain
    /// let more go later. Returns the sets that stay, also with the weakest first.
    fn remove_singles_weakest_first<'set>(
        &mut self,
        sets: &'set [Vec<usize>],
    ) -> Vec<&'set [usize]> {
        let mut remaining = Vec::new();
        // A set's strength only grows, so an old figure is a lower bound, and is brought up to date
        // when the set comes to the front.
        let mut queue: BinaryHeap<_> = (0..sets.len()).map(|index| Reverse((0, index))).collect();
        while let Some(Reverse((old_strength, index))) = queue.pop() {
            let set = sets[index].as_slice();
            let strength = self.strength_of(set);
            if strength > old_strength {
                queue.push(Reverse((strength, index)));
                continue;
            }
            self.remove_if_singles(set);
            if self.may_remove(set) {
                remaining.push(set);
            }
        }
        remaining
    }

    fn strength_of(&self, set: &[usize]) -> usize {
        let excluded = |&cell: &usize| self.givens.candidates_excluded_by(cell);
        set.iter().map(excluded).sum()
    }

    fn remove_if_singles(&mut self, set: &[usize]) {
        if !self.may_remove(set) {
            return;
        }
        for &cell in set {
            if !self.givens.is_single(cell) {
                self.givens.restore(set);
                return;
            }
            self.givens.remove(cell);
        }
    }

    fn remove_with_solver(&mut self, sets: Vec<&[usize]>, mut budget: Budget) -> Result<()> {
        let mut untested = sets.into_iter();
        loop {
            let block = self.next_block(&mut untested);
            if block.is_empty() {
                return Ok(());
            }
            let mut solver = BlockSolver::new(&block.concat(), &self.givens, self.empty_board)?;
            for set in block {
                // Other givens have gone since the block was chosen, so this may have changed.
                if self.must_stay(set) {
                    solver.keep(set);
                    continue;
                }
                let necessity = self.remove_if_redundant(set, &mut solver, &mut budget)?;
                if necessity != Necessity::Redundant {
                    solver.keep(set);
                }
                if necessity == Necessity::Undecided {
                    self.undecided_givens += set.len();
                }
            }
        }
    }

    /// A block has about N givens. Larger ones leave more cells open, which costs more than the
    /// fewer formulas save.
    fn next_block<'set>(
        &self,
        untested: &mut impl Iterator<Item = &'set [usize]>,
    ) -> Vec<&'set [usize]> {
        let mut block = Vec::new();
        let mut givens_in_block = 0;
        for set in untested.filter(|set| !self.must_stay(set)) {
            block.push(set);
            givens_in_block += set.len();
            if givens_in_block >= self.givens.size() {
                break;
            }
        }
        block
    }

    /// What can be told without the solver.
    fn must_stay(&self, set: &[usize]) -> bool {
        !self.may_remove(set) || self.givens.allow_a_swap_without(set, self.empty_board)
    }

    fn remove_if_redundant(
        &mut self,
        set: &[usize],
        solver: &mut BlockSolver,
        budget: &mut Budget,
    ) -> Result<Necessity> {
        for &cell in set {
            let necessity = solver.ask(cell, &self.givens, budget)?;
            if necessity != Necessity::Redundant {
                self.givens.restore(set);
                return Ok(necessity);
            }
            self.givens.remove(cell);
        }
        Ok(Necessity::Redundant)
    }
}
