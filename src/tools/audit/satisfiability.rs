//! Whether the rules have a model, and whether the whole formula has one.

use super::completeness::Completeness;
use super::groups::Groups;
use super::soundness::Soundness;
use super::subject::{Subject, Variables};
use super::valid_grids::{GridSearch, ValidGrids};
use crate::common::error::Result;
use crate::puzzle::Puzzle;
use crate::sat::dimacs::Formula;
use crate::sat::solver::{Decision, IncrementalSolver};

/// The conflicts for one question, times the board's candidates. A conflict on a large board is
/// slow, and no verdict on the rules depends on the answer.
const WORK: usize = 40_000_000;

fn budget_for(variables: Variables) -> u64 {
    (WORK / variables.count()) as u64
}

/// Whether the formula has no model though the puzzle has a solution. No numbering can excuse that.
pub fn rejects_all_solutions(formula: &Formula, puzzle: &Puzzle) -> Result<bool> {
    let groups = Groups::of(puzzle)?;
    let budget = budget_for(groups.variables);
    let decision = IncrementalSolver::new(formula.clone()).solve(&[], budget)?;
    if !matches!(decision, Decision::Unsatisfiable) {
        return Ok(false);
    }
    let givens = groups.variables.true_in(puzzle.givens());
    let solution = ValidGrids::keeping(&givens, &groups).find(&[])?;
    Ok(matches!(solution, GridSearch::Found(_)))
}

/// Each is `None` if the search reached its limit.
pub struct Satisfiability {
    pub of_rules: Option<bool>,
    /// With the unit clauses.
    pub of_whole: Option<bool>,
}

impl Satisfiability {
    pub fn of(
        subject: &Subject,
        groups: &Groups,
        soundness: &Soundness,
        completeness: &Completeness,
        is_pruned: bool,
    ) -> Result<Self> {
        let budget = budget_for(subject.variables());
        let units = subject.unit_literals();
        let has_right_rules =
            soundness.verdict() == Some(true) && completeness.verdict() == Some(true);
        let board = &subject.board;
        let is_classic = board.constraints().len() == 1 && board.box_shape().is_some();
        if has_right_rules && is_classic && units.is_empty() {
            return Self::asking(&units, is_pruned, |_| Ok(Some(true)));
        }
        // Our own formula then has the same grids, and may be far easier to solve.
        if has_right_rules {
            return Self::asking(&units, is_pruned, |units| {
                let mut grids = ValidGrids::keeping(units, groups);
                grids.budget = budget;
                Ok(match grids.find(&[])? {
                    GridSearch::Found(_) => Some(true),
                    GridSearch::Impossible => Some(false),
                    GridSearch::Unknown => None,
                })
            });
        }
        let mut solver = IncrementalSolver::new(subject.rules.clone());
        Self::asking(&units, is_pruned, |units| {
            Ok(match solver.solve(units, budget)? {
                Decision::Model(_) => Some(true),
                Decision::Unsatisfiable => Some(false),
                Decision::Unknown => None,
            })
        })
    }

    fn asking(
        units: &[i32],
        is_pruned: bool,
        mut has_model: impl FnMut(&[i32]) -> Result<Option<bool>>,
    ) -> Result<Self> {
        let of_whole = has_model(units)?;
        let is_same_question = units.is_empty() || is_pruned;
        let of_rules = if is_same_question || of_whole == Some(true) {
            of_whole
        } else {
            has_model(&[])?
        };
        Ok(Self { of_rules, of_whole })
    }
}
