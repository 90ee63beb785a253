//! Finds valid grids, with a formula of our own that has exactly those as its models.

use super::groups::Groups;
use super::lookup::pairs_of;
use super::subject::{Subject, Variables};
use crate::common::error::Result;
use crate::dimacs::{Formula, Sink};
use crate::puzzle::Grid;
use crate::solver::{Decision, Deduction, IncrementalSolver};

const MAX_CLAUSES: usize = 20_000_000;
const MAX_TOTAL_CONFLICTS: u64 = 300_000;

pub enum GridSearch {
    Found(Grid),
    Impossible,
    Unknown,
}

pub struct ValidGrids {
    variables: Variables,
    deduction: Deduction,
    solver: IncrementalSolver,
}

impl ValidGrids {
    /// Those in which these literals hold. `None` if the board is too large.
    pub fn keeping(units: &[i32], subject: &Subject, groups: &Groups) -> Option<Self> {
        let variables = subject.variables();
        let mut formula = Formula::default();
        let mut is_excluded = vec![false; variables.count() + 1];
        for &unit in units {
            formula.clause(&[unit]);
        }
        for &given in units.iter().filter(|&&unit| unit > 0) {
            for &rival in groups
                .containing(given)
                .flat_map(|group| &groups.members[group])
            {
                if rival != given && !is_excluded[rival as usize] {
                    is_excluded[rival as usize] = true;
                    formula.clause(&[-rival]);
                }
            }
        }
        for (group, members) in groups.members.iter().enumerate() {
            let mut live = members.clone();
            live.retain(|&member| !is_excluded[member as usize]);
            if group < groups.exact_count {
                formula.clause(&live);
            }
            pairs_of(&live).for_each(|(a, b)| formula.clause(&[-a, -b]));
            if formula.clauses().len() > MAX_CLAUSES {
                return None;
            }
        }
        Some(Self {
            variables,
            deduction: Deduction::new(&formula),
            solver: IncrementalSolver::new(formula),
        })
    }

    /// One in which the assumptions hold.
    pub fn find(&mut self, assumptions: &[i32], max_conflicts: u64) -> Result<GridSearch> {
        if self.deduction.refutes(assumptions) {
            return Ok(GridSearch::Impossible);
        }
        if self.solver.conflicts() > MAX_TOTAL_CONFLICTS {
            return Ok(GridSearch::Unknown);
        }
        Ok(match self.solver.solve(assumptions, max_conflicts)? {
            Decision::Model(model) => {
                let true_variables = model.true_variables().iter();
                let values = true_variables.map(|&variable| self.variables.value(variable as i32));
                GridSearch::Found(Grid {
                    size: self.variables.size,
                    values: values.collect(),
                })
            }
            Decision::Unsatisfiable => GridSearch::Impossible,
            Decision::Unknown => GridSearch::Unknown,
        })
    }

    /// It will not be found again.
    pub fn exclude(&mut self, grid: &Grid) {
        let true_variables = self.variables.true_in(grid);
        self.solver
            .add_clause(true_variables.iter().map(|variable| -variable).collect());
    }
}
