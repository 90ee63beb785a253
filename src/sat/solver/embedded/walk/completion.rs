//! Makes a cover into a model, by finding values for the variables that are in no item.

use batsat::SolverOpts;

use crate::sat::dimacs::{Formula, Model, Sink, VariableMap};
use crate::sat::solver::embedded::cdcl::Cdcl;
use crate::sat::solver::limits::{Attempt, Limits};
use crate::sat::solver::question::{Question, Reply};

/// Helpers that are defined before they are used take one pass, and one more to confirm it.
const MAX_PASSES: usize = 4;
const MAX_CONFLICTS: u64 = 10_000;

/// `None` is a helper that has no value yet.
type Values = VariableMap<Option<bool>>;

/// `None` if the values cannot be completed, or not quickly.
pub fn complete(mut values: Values, question: Question, limits: &Limits) -> Attempt<Option<Model>> {
    let mut true_variables = Vec::new();
    let mut all_hold = false;
    for _ in 0..MAX_PASSES {
        let Some(all_held) = set_forced_helpers(&mut values, question) else {
            return Ok(None);
        };
        all_hold = all_held;
        if all_hold {
            break;
        }
    }
    if !all_hold {
        let rest = open_clauses(&values, question);
        let mut solver = Cdcl::new(SolverOpts::default(), false);
        match solver.ask(Question::about(&rest), limits, MAX_CONFLICTS)? {
            Some(Reply::Model(helpers)) => true_variables = helpers.true_variables,
            _ => return Ok(None),
        }
    }
    let true_ones = values.iter().filter(|&(_, value)| value == Some(true));
    true_variables.extend(true_ones.map(|(variable, _)| variable));
    Ok(Some(Model::of_true_variables(true_variables)))
}

/// Makes a helper true where it is the only unset variable of a clause that is otherwise false.
/// This needs no watch lists, which would take longer to build than the whole search. Returns
/// whether every clause held already, with the unset helpers false, or `None` if one never can.
fn set_forced_helpers(values: &mut Values, question: Question) -> Option<bool> {
    let mut all_held = true;
    for clause in question.formula.clauses().chain(question.added_clauses()) {
        let holds = |&each: &i32| (values.get(each.unsigned_abs()) == Some(true)) == (each > 0);
        if clause.iter().any(holds) {
            continue;
        }
        all_held = false;
        let variables = clause.iter().map(|literal| literal.unsigned_abs());
        let mut unset = variables.filter(|&variable| values.get(variable).is_none());
        let first = unset.next()?;
        if unset.next().is_none() {
            values.set(first, Some(true));
        }
    }
    Some(all_held)
}

/// What is left of the clauses, which is about helpers alone.
fn open_clauses(values: &Values, question: Question) -> Formula {
    let value_of = |literal: i32| values.get(literal.unsigned_abs());
    let holds = |&literal: &i32| value_of(literal) == Some(literal > 0);
    let mut formula = Formula::default();
    let mut open = Vec::new();
    for clause in question
        .clauses()
        .filter(|clause| !clause.iter().any(holds))
    {
        open.clear();
        open.extend(clause.iter().filter(|&&each| value_of(each).is_none()));
        formula.clause(&open);
    }
    formula
}
