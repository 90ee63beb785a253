//! Finds valid grids, with a formula of our own that has exactly those as its models.

use super::groups::{Groups, pairs_of};
use crate::common::error::Result;
use crate::puzzle::Grid;
use crate::sat::dimacs::{Formula, Sink};
use crate::sat::solver::{Decision, Deduction, IncrementalSolver};

const MAX_CLAUSES: usize = 20_000_000;
/// The conflicts for one question, and for all of them.
const BUDGET: u64 = 50_000;
const MAX_TOTAL_CONFLICTS: u64 = 300_000;

pub enum GridSearch {
    Found(Grid),
    Impossible,
    Unknown,
}

pub struct ValidGrids<'a> {
    units: &'a [i32],
    groups: &'a Groups,
    /// Loaded at the first question, since most right formulas raise none. The inner `None` means
    /// that the board is too large.
    solvers: Option<Option<(Deduction, IncrementalSolver)>>,
    pub budget: u64,
}

impl<'a> ValidGrids<'a> {
    /// Those in which these literals hold.
    pub fn keeping(units: &'a [i32], groups: &'a Groups) -> Self {
        Self {
            units,
            groups,
            solvers: None,
            budget: BUDGET,
        }
    }

    /// One in which the assumptions hold.
    pub fn find(&mut self, assumptions: &[i32]) -> Result<GridSearch> {
        let solvers = self.solvers.get_or_insert_with(|| {
            let formula = formula_of_grids(self.units, self.groups)?;
            Some((Deduction::new(&formula), IncrementalSolver::new(formula)))
        });
        let Some((deduction, solver)) = solvers else {
            return Ok(GridSearch::Unknown);
        };
        if deduction.refutes(assumptions) {
            return Ok(GridSearch::Impossible);
        }
        if solver.conflicts() > MAX_TOTAL_CONFLICTS {
            return Ok(GridSearch::Unknown);
        }
        Ok(match solver.solve(assumptions, self.budget)? {
            Decision::Model(model) => GridSearch::Found(self.groups.variables.grid_of(&model)),
            Decision::Unsatisfiable => GridSearch::Impossible,
            Decision::Unknown => GridSearch::Unknown,
        })
    }
}

fn formula_of_grids(units: &[i32], groups: &Groups) -> Option<Formula> {
    let mut formula = Formula::default();
    let is_ruled_out = groups.ruled_out_by(units);
    for (candidate, _) in (0..).zip(&is_ruled_out).filter(|&(_, &is_out)| is_out) {
        formula.clause(&[-candidate]);
    }
    for (group, members) in groups.members.iter().enumerate() {
        let mut live = members.clone();
        live.retain(|&member| !is_ruled_out[member as usize]);
        if group < groups.exact_count {
            formula.clause(&live);
        }
        pairs_of(&live).for_each(|(a, b)| formula.clause(&[-a, -b]));
        if formula.clauses().len() > MAX_CLAUSES {
            return None;
        }
    }
    Some(formula)
}
