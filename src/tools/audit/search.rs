//! The questions that the audit puts to the solver, within budgets of conflicts.

use super::groups::Groups;
use crate::common::error::Result;
use crate::sat::dimacs::{Formula, Model, Sink};
use crate::sat::solver::{Decision, Deduction, IncrementalSolver};

const MAX_CLAUSES: usize = 20_000_000;
/// The conflicts for one question, and for all those about one formula.
pub const BUDGET: u64 = 50_000;
pub const MAX_TOTAL_CONFLICTS: u64 = 300_000;

/// A grid that is wrongly accepted or rejected.
pub struct Witness {
    /// The values that are true in each cell.
    pub cells: Vec<Vec<u16>>,
    pub explanation: String,
    /// That of a clause which it fails by itself.
    pub line: Option<u64>,
}

/// How the check of a claim has ended.
pub enum Check {
    Proved,
    Refuted(Witness),
    Unknown,
}

impl Check {
    pub fn witness(&self) -> Option<&Witness> {
        match self {
            Self::Refuted(witness) => Some(witness),
            Self::Proved | Self::Unknown => None,
        }
    }

    pub fn verdict(&self) -> Option<bool> {
        match self {
            Self::Proved => Some(true),
            Self::Refuted(_) => Some(false),
            Self::Unknown => None,
        }
    }
}

pub fn solve(formula: &Formula, assumptions: &[i32], budget: u64) -> Result<Decision> {
    IncrementalSolver::new(formula.clone()).solve(assumptions, budget)
}

/// Whether each model of the formula satisfies each clause. `explain` gets the first claim that
/// fails, and a model that fails it. The formula is built only if there is a claim, since most
/// right encoders raise none, and is `None` if it is too large.
pub fn prove<Claim>(
    formula: impl FnOnce() -> Option<Formula>,
    claims: &[(&[i32], Claim)],
    explain: impl FnOnce(&[i32], &Claim, Model) -> Result<Witness>,
) -> Result<Check> {
    if claims.is_empty() {
        return Ok(Check::Proved);
    }
    let Some(formula) = formula() else {
        return Ok(Check::Unknown);
    };
    let mut deduction = Deduction::new(&formula);
    let mut solver = IncrementalSolver::new(formula);
    let mut check = Check::Proved;
    for (clause, claim) in claims {
        let all_false = Vec::from_iter(clause.iter().map(|literal| -literal));
        if deduction.refutes(&all_false) {
            continue;
        } else if solver.conflicts() > MAX_TOTAL_CONFLICTS {
            return Ok(Check::Unknown);
        }
        match solver.solve(&all_false, BUDGET)? {
            Decision::Model(model) => return explain(clause, claim, model).map(Check::Refuted),
            Decision::Unsatisfiable => {}
            Decision::Unknown => check = Check::Unknown,
        }
    }
    Ok(check)
}

impl Groups {
    /// A formula whose models are the valid grids in which these literals hold. `None` if it would
    /// be too large.
    pub fn valid_grids(&self, units: &[i32]) -> Option<Formula> {
        let mut formula = Formula::default();
        let is_ruled_out = self.ruled_out_by(units);
        for (candidate, _) in (0..).zip(&is_ruled_out).filter(|&(_, &is_out)| is_out) {
            formula.clause(&[-candidate]);
        }
        for (group, members) in self.members.iter().enumerate() {
            let mut live = members.clone();
            live.retain(|&member| !is_ruled_out[member as usize]);
            if group < self.exact_count {
                formula.clause(&live);
            }
            formula.forbid_pairs(&live);
            if formula.clauses().len() > MAX_CLAUSES {
                return None;
            }
        }
        Some(formula)
    }

    pub fn find_valid_grid(&self, units: &[i32], budget: u64) -> Result<Decision> {
        let solver = self.valid_grids(units).map(IncrementalSolver::new);
        solver.map_or(Ok(Decision::Unknown), |mut each| each.solve(&[], budget))
    }

    /// For a question on which no verdict about the rules depends. A conflict on a large board is
    /// slow, so it falls with the number of candidates.
    pub fn budget_for_a_model(&self) -> u64 {
        const WORK: usize = 40_000_000;
        (WORK / self.variables.count()) as u64
    }
}
