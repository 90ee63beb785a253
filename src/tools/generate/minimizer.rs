//! Takes givens out of a puzzle that has one solution, a symmetric *set* at a time.
//!
//! A given goes only if the others force its cell, so the solution stays unique after every step.
//! A given that is needed stays needed when others go, so each set is put to the solver only once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::budget::Budget;
use super::givens::{Givens, Set};
use crate::common::error::{Error, ErrorKind, Result};
use crate::encode::manifest::Numbering;
use crate::encode::reduce::Reduction;
use crate::encode::{EncodeOptions, encode};
use crate::sat::solver::IncrementalSolver;

/// The givens must have only their solution. `sets` are those that may go, in a random order.
/// Returns the number of givens that stayed undecided.
pub fn remove_givens(givens: &mut Givens, sets: &[Set]) -> Result<usize> {
    let Some(mut budget) = Budget::for_size(givens.size) else {
        for set in sets {
            givens.remove_if_singles(set);
        }
        let undecided = sets.iter().filter(|set| givens.may_remove(set));
        return Ok(undecided.map(Vec::len).sum());
    };
    let mut untested = remove_singles_weakest_first(givens, sets).into_iter();
    let mut undecided = 0;
    loop {
        // Larger blocks leave more cells open, which costs more than the fewer formulas save.
        let (mut block, mut cells) = (Vec::new(), Vec::new());
        while cells.len() < givens.size
            && let Some(set) = untested.find(|set| !must_stay(givens, set))
        {
            block.push(set);
            cells.extend(set);
        }
        if block.is_empty() {
            return Ok(undecided);
        }
        let mut solver = BlockSolver::new(&cells, givens)?;
        for set in block {
            // Other givens have gone since the block was chosen, so this may have changed.
            if !must_stay(givens, set) {
                undecided += solver.remove_if_forced(set, givens, &mut budget)?;
            }
            // What stays now stays for good, so the solver may simplify its formula with it.
            for cell in set.iter().filter(|&&cell| givens.has(cell)) {
                if let Some(literal) = solver.literal_of(*cell) {
                    solver.solver.add_clause(vec![literal]);
                }
            }
        }
    }
}

/// What can be told without the solver.
fn must_stay(givens: &Givens, set: &[usize]) -> bool {
    !givens.may_remove(set) || givens.allow_a_swap_without(set)
}

/// The givens that exclude the fewest candidates go first, since the strong ones that remain let
/// more go later. Returns the sets that stay, also with the weakest first.
fn remove_singles_weakest_first<'set>(givens: &mut Givens, sets: &'set [Set]) -> Vec<&'set Set> {
    let mut remaining = Vec::new();
    // A set's strength only grows, so an old figure is a lower bound, and is brought up to date
    // when the set comes to the front.
    let mut queue = BinaryHeap::from_iter((0..sets.len()).map(|index| Reverse((0, index))));
    while let Some(Reverse((old_strength, index))) = queue.pop() {
        let set = &sets[index];
        let excluded = set.iter().map(|&cell| givens.candidates_excluded_by(cell));
        let strength: usize = excluded.sum();
        if strength > old_strength {
            queue.push(Reverse((strength, index)));
        } else if !givens.remove_if_singles(set) {
            remaining.push(set);
        }
    }
    remaining
}

/// One solver that stays loaded while a *block* of about N givens is tested.
///
/// Its formula is the puzzle without the block, reduced. The block's givens come back as
/// assumptions, so what the solver learns holds whichever of them go. The givens outside the block
/// stay in the formula, since that keeps it small: with all of them as assumptions, a 25×25 takes
/// ten times as long.
struct BlockSolver {
    solver: IncrementalSolver,
    /// Each cell of the block that reduction left open, with the literal of its value in the
    /// solution.
    literals: Vec<(usize, i32)>,
}

impl BlockSolver {
    fn new(block: &[usize], givens: &mut Givens) -> Result<Self> {
        let options = EncodeOptions {
            reduction: Some(Reduction::Full),
            numbering: Some(Numbering::Compact),
            ..EncodeOptions::fastest()
        };
        givens.remove(block);
        let encoded = encode(&givens.to_puzzle(), &options)?;
        givens.restore(block);

        let lost_solution = || Error::new(ErrorKind::Check, "reduction has lost a solution");
        let candidates = encoded.manifest().candidates.as_ref();
        let candidates = candidates.ok_or_else(lost_solution)?;
        let mut literals = Vec::new();
        for &cell in block.iter().filter(|&&cell| candidates.settled[cell] == 0) {
            let mut variables = candidates.compact_variables(cell);
            let own = variables.find(|&(value, _)| value == givens.solution[cell]);
            literals.push((cell, own.ok_or_else(lost_solution)?.1 as i32));
        }
        let solver = IncrementalSolver::new(encoded.to_formula());
        Ok(Self { solver, literals })
    }

    /// Looks for a solution in which a cell of the set has another value. If there is none, the set
    /// goes. Returns the number of givens that stay undecided.
    fn remove_if_forced(
        &mut self,
        set: &[usize],
        givens: &mut Givens,
        budget: &mut Budget,
    ) -> Result<usize> {
        for &cell in set {
            givens.remove(&[cell]);
            // Reduction may have settled the cell without any given of the block.
            let Some(own_literal) = self.literal_of(cell) else {
                continue;
            };
            let in_block = self.literals.iter();
            let still_given = in_block.filter(|&&(other, _)| givens.has(other));
            let mut assumptions = Vec::from_iter(still_given.map(|&(_, literal)| literal));
            assumptions.push(-own_literal);
            let has_other = budget.has_model(&mut self.solver, &assumptions)?;
            if has_other != Some(false) {
                givens.restore(set);
                return Ok(if has_other.is_none() { set.len() } else { 0 });
            }
        }
        Ok(0)
    }

    fn literal_of(&self, cell: usize) -> Option<i32> {
        let entry = self.literals.iter().find(|&&(other, _)| other == cell);
        entry.map(|&(_, literal)| literal)
    }
}
