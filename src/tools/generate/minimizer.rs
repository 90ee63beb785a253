//! Takes givens out of a puzzle that has one solution, a symmetric *set* at a time.
//!
//! A given goes only if the others force its cell, so the solution stays unique after every step.
//! A given that is needed stays needed when others go, so each set is put to the solver only once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::block_solver::{BlockSolver, Necessity};
use super::budget::Budget;
use super::givens::Givens;
use super::swaps::swap_gives_second_solution;
use crate::common::error::Result;
use crate::puzzle::lower::Houses;
use crate::puzzle::{Grid, Puzzle};

pub struct Minimizer<'a> {
    givens: Givens<'a>,
    empty_board: Puzzle,
    min_givens: usize,
    undecided_givens: usize,
}

pub struct Minimized {
    pub givens: Vec<u16>,
    pub undecided_givens: usize,
}

impl<'a> Minimizer<'a> {
    /// `solution` must be the puzzle's only one.
    pub fn new(puzzle: &Puzzle, houses: &'a Houses, solution: &'a Grid, min_givens: usize) -> Self {
        let mut empty_board = puzzle.clone();
        empty_board.givens.fill(0);
        Self {
            givens: Givens::new(puzzle.givens(), houses, solution.values()),
            empty_board,
            min_givens,
            undecided_givens: 0,
        }
    }

    /// `sets` are the givens that may go, in a random order. With no budget, only singles go.
    pub fn run(mut self, sets: &[Vec<usize>], budget: Option<Budget>) -> Result<Minimized> {
        match budget {
            Some(budget) => {
                let remaining = self.remove_singles_weakest_first(sets);
                self.remove_with_solver(remaining, budget)?;
            }
            None => self.remove_only_singles(sets),
        }
        Ok(Minimized {
            givens: self.givens.values().to_vec(),
            undecided_givens: self.undecided_givens,
        })
    }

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
            let mut solver = BlockSolver::new(&block.concat(), &self.givens, &self.empty_board)?;
            for set in block {
                // Other givens have gone since the block was chosen, so this may have changed.
                if self.must_stay(set) {
                    solver.keep(set);
                    continue;
                }
                match self.remove_if_redundant(set, &mut solver, &mut budget)? {
                    Necessity::Redundant => {}
                    Necessity::Needed => solver.keep(set),
                    Necessity::Undecided => {
                        solver.keep(set);
                        self.undecided_givens += set.len();
                    }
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
        !self.may_remove(set) || swap_gives_second_solution(set, &self.givens, &self.empty_board)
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
