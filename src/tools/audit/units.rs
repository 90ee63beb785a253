//! Judges the unit clauses of a formula that is sound. They must reject no solution of the puzzle,
//! and each of the formula's grids must keep the puzzle's givens.

use super::groups::Groups;
use super::subject::Subject;
use super::valid_grids::{GridSearch, ValidGrids};
use crate::common::error::Result;
use crate::puzzle::Grid;
use crate::sat::solver::{Decision, IncrementalSolver};

/// In conflicts, for one question.
const BUDGET: u64 = 50_000;

pub enum UnitFinding {
    Right,
    Wrong {
        explanation: String,
        /// One that is wrongly accepted or rejected.
        grid: Grid,
    },
    Unknown,
}

impl UnitFinding {
    /// `givens` are the puzzle's, in ascending order.
    pub fn against(givens: &[i32], subject: &Subject, groups: &Groups) -> Result<Self> {
        let variables = subject.variables();
        let mut finding = Self::Right;

        let is_ruled_out = groups.ruled_out_by(givens);
        let is_evident = |unit: i32| match unit {
            ..0 => is_ruled_out[-unit as usize],
            _ => givens.binary_search(&unit).is_ok(),
        };
        let mut solutions = ValidGrids::keeping(givens, groups);
        for &(unit, line) in subject.units.iter().filter(|&&(unit, _)| !is_evident(unit)) {
            match solutions.find(&[-unit])? {
                GridSearch::Found(grid) => {
                    let source = match line {
                        Some(line) => format!("the unit clause on line {line}"),
                        None => "a gap in the numbering".to_owned(),
                    };
                    let claim = variables.claim(unit);
                    let explanation =
                        format!("{source} says that {claim}, which rejects a solution");
                    return Ok(Self::Wrong { explanation, grid });
                }
                GridSearch::Impossible => {}
                GridSearch::Unknown => finding = Self::Unknown,
            }
        }

        let is_unstated = |given: &&i32| subject.givens.binary_search(given).is_err();
        let mut solver = IncrementalSolver::new(subject.rules.clone());
        for unit in subject.unit_literals() {
            solver.add_clause(vec![unit]);
        }
        for &given in givens.iter().filter(is_unstated) {
            match solver.solve(&[-given], BUDGET)? {
                Decision::Model(model) => {
                    let claim = variables.claim(given);
                    let explanation = format!(
                        "no clause says that {claim}, which lets in a grid that is no solution"
                    );
                    let grid = variables.grid_of(&model);
                    return Ok(Self::Wrong { explanation, grid });
                }
                Decision::Unsatisfiable => {}
                Decision::Unknown => return Ok(Self::Unknown),
            }
        }
        Ok(finding)
    }
}
