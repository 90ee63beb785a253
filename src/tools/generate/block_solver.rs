//! One solver that stays loaded while a *block* of givens is tested.
//!
//! Its formula is the puzzle without the block, reduced. The block's givens come back as
//! assumptions, so what the solver learns holds whichever of them go. The givens outside the block
//! stay in the formula, since that keeps it small: with all of them as assumptions, a 25×25 takes
//! ten times as long.

use super::budget::Budget;
use super::givens::Givens;
use crate::common::error::{Error, ErrorKind, Result};
use crate::encode::manifest::Numbering;
use crate::encode::reduce::Reduction;
use crate::encode::{EncodeOptions, encode};
use crate::puzzle::Puzzle;
use crate::sat::solver::{Decision, IncrementalSolver};

/// What the other givens say about a given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Necessity {
    /// They force its cell, so it can go.
    Redundant,
    Needed,
    /// The budget was spent.
    Undecided,
}

pub struct BlockSolver {
    solver: IncrementalSolver,
    /// Each cell of the block that reduction left open, with the literal of its value in the
    /// solution.
    literals: Vec<(usize, i32)>,
}

impl BlockSolver {
    pub fn new(block: &[usize], givens: &Givens, empty_board: &Puzzle) -> Result<Self> {
        let mut puzzle = empty_board.clone();
        puzzle.givens = givens.values().to_vec();
        for &cell in block {
            puzzle.givens[cell] = 0;
        }
        let options = EncodeOptions {
            reduction: Some(Reduction::Full),
            numbering: Some(Numbering::Compact),
            for_speed: true,
            ..EncodeOptions::default()
        };
        let encoded = encode(&puzzle, &options)?;

        let lost_solution = || Error::new(ErrorKind::Check, "reduction has lost a solution");
        let candidates = encoded.manifest().candidates.as_ref();
        let candidates = candidates.ok_or_else(lost_solution)?;
        let mut literals = Vec::new();
        for &cell in block.iter().filter(|&&cell| candidates.settled[cell] == 0) {
            let mut variables = candidates.compact_variables(cell);
            let (_, variable) = variables
                .find(|&(value, _)| value == givens.solution[cell])
                .ok_or_else(lost_solution)?;
            literals.push((cell, variable as i32));
        }
        Ok(Self {
            solver: IncrementalSolver::new(encoded.to_formula()),
            literals,
        })
    }

    /// Looks for a solution in which the cell has another value, and the other givens hold.
    pub fn ask(&mut self, cell: usize, givens: &Givens, budget: &mut Budget) -> Result<Necessity> {
        let Some(own_literal) = self.literal_of(cell) else {
            // Reduction settled the cell without any given of the block.
            return Ok(Necessity::Redundant);
        };
        let still_given = |&&(other, _): &&(usize, i32)| other != cell && givens.has(other);
        let others = self.literals.iter().filter(still_given);
        let mut assumptions: Vec<i32> = others.map(|&(_, literal)| literal).collect();
        assumptions.push(-own_literal);

        Ok(match budget.solve(&mut self.solver, &assumptions)? {
            Decision::Unsatisfiable => Necessity::Redundant,
            Decision::Model(_) => Necessity::Needed,
            Decision::Unknown => Necessity::Undecided,
        })
    }

    /// These givens stay for good, so the solver may simplify its formula with them.
    pub fn keep(&mut self, cells: &[usize]) {
        for &cell in cells {
            if let Some(literal) = self.literal_of(cell) {
                self.solver.add_clause(vec![literal]);
            }
        }
    }

    fn literal_of(&self, cell: usize) -> Option<i32> {
        let entry = self.literals.iter().find(|&&(other, _)| other == cell);
        entry.map(|&(_, literal)| literal)
    }
}
