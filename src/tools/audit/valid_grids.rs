//! Searches for valid grids, and for models of the formula under audit.

use super::groups::{Groups, pairs_of};
use super::subject::{Subject, Variables};
use crate::common::error::Result;
use crate::puzzle::Puzzle;
use crate::sat::dimacs::{Formula, Sink};
use crate::sat::solver::{Decision, Deduction, IncrementalSolver};

const MAX_CLAUSES: usize = 20_000_000;
/// The conflicts for one question, and for all of them.
pub const BUDGET: u64 = 50_000;
const MAX_TOTAL_CONFLICTS: u64 = 300_000;

/// Finds valid grids, with a formula of our own that has exactly those as its models.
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

    /// The model of one in which the assumptions hold.
    pub fn find(&mut self, assumptions: &[i32]) -> Result<Decision> {
        let solvers = self.solvers.get_or_insert_with(|| {
            let formula = formula_of_grids(self.units, self.groups)?;
            Some((Deduction::new(&formula), IncrementalSolver::new(formula)))
        });
        let Some((deduction, solver)) = solvers else {
            return Ok(Decision::Unknown);
        };
        if deduction.refutes(assumptions) {
            return Ok(Decision::Unsatisfiable);
        }
        if solver.conflicts() > MAX_TOTAL_CONFLICTS {
            return Ok(Decision::Unknown);
        }
        solver.solve(assumptions, self.budget)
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
    Ok(matches!(solution, Decision::Model(_)))
}

/// Each is `None` if the search reached its limit.
pub struct Satisfiability {
    pub of_rules: Option<bool>,
    /// With the unit clauses.
    pub of_whole: Option<bool>,
}

impl Satisfiability {
    /// The rules are right if they are proved to be sound and complete.
    pub fn of(
        subject: &Subject,
        groups: &Groups,
        has_right_rules: bool,
        is_pruned: bool,
    ) -> Result<Self> {
        let budget = budget_for(subject.variables());
        let units = subject.unit_literals();
        let board = &subject.board;
        let is_classic = board.constraints().len() == 1 && board.box_shape().is_some();
        let mut solver = (!has_right_rules).then(|| IncrementalSolver::new(subject.rules.clone()));
        let mut has_model = |literals: &[i32]| -> Result<Option<bool>> {
            let decision = match &mut solver {
                Some(solver) => solver.solve(literals, budget)?,
                None if is_classic && units.is_empty() => return Ok(Some(true)),
                // Our own formula has the same grids as right rules, and may be far easier to solve.
                None => {
                    let mut grids = ValidGrids::keeping(literals, groups);
                    grids.budget = budget;
                    grids.find(&[])?
                }
            };
            Ok(match decision {
                Decision::Model(_) => Some(true),
                Decision::Unsatisfiable => Some(false),
                Decision::Unknown => None,
            })
        };
        let of_whole = has_model(&units)?;
        let is_same_question = units.is_empty() || is_pruned;
        let of_rules = if is_same_question || of_whole == Some(true) {
            of_whole
        } else {
            has_model(&[])?
        };
        Ok(Self { of_rules, of_whole })
    }
}
