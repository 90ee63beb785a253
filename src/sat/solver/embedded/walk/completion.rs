//! Makes a cover into a model, by finding values for the variables that are in no item.

use batsat::SolverOpts;

use crate::common::error::Result;
use crate::sat::dimacs::{Formula, Model, Sink, VariableMap};
use crate::sat::solver::embedded::cdcl::Cdcl;
use crate::sat::solver::limits::Limits;
use crate::sat::solver::question::{Question, Reply};

/// Helpers that are defined before they are used take one pass, and one more to confirm it.
const MAX_PASSES: usize = 4;
const MAX_CONFLICTS: u64 = 10_000;

/// `None` is a helper that has no value yet.
pub type Values = VariableMap<Option<bool>>;

enum Pass {
    /// Every clause holds, if the helpers that have no value are false.
    AllHold,
    SetHelpers,
    NeedsChoices,
    Failed,
}

/// Gives up if the values cannot be completed, or not quickly.
pub fn complete(mut values: Values, question: Question, limits: &Limits) -> Result<Reply> {
    for _ in 0..MAX_PASSES {
        match set_forced_helpers(&mut values, question) {
            Pass::AllHold => return Ok(Reply::Model(model_of(&values))),
            Pass::Failed => return Ok(Reply::GAVE_UP),
            Pass::SetHelpers => {}
            Pass::NeedsChoices => break,
        }
    }
    let rest = open_clauses(&values, question);
    let mut solver = Cdcl::new(SolverOpts::default(), false);
    let helpers = match solver.ask(Question::about(&rest), limits, MAX_CONFLICTS)? {
        Reply::Model(helpers) => helpers,
        Reply::Refuted(_) => return Ok(Reply::GAVE_UP),
        stopped => return Ok(stopped),
    };
    for &helper in helpers.true_variables() {
        values.set(helper, Some(true));
    }
    Ok(Reply::Model(model_of(&values)))
}

fn clauses_of<'a>(question: Question<'a>) -> impl Iterator<Item = &'a [i32]> {
    let extra = question.extra_clauses.iter().map(Vec::as_slice);
    question.formula.clauses().chain(extra)
}

/// Makes a helper true where it is the only unset variable of a clause that is otherwise false.
/// This needs no watch lists, which would take longer to build than the whole search.
fn set_forced_helpers(values: &mut Values, question: Question) -> Pass {
    let mut outcome = Pass::AllHold;
    for clause in clauses_of(question) {
        let holds =
            |&literal: &i32| (values.get(literal.unsigned_abs()) == Some(true)) == (literal > 0);
        if clause.iter().any(holds) {
            continue;
        }
        let mut helpers = clause
            .iter()
            .map(|literal| literal.unsigned_abs())
            .filter(|&variable| values.get(variable).is_none());
        match (helpers.next(), helpers.next()) {
            (None, _) => return Pass::Failed,
            (Some(only), None) => {
                values.set(only, Some(true));
                outcome = Pass::SetHelpers;
            }
            _ if matches!(outcome, Pass::AllHold) => outcome = Pass::NeedsChoices,
            _ => {}
        }
    }
    outcome
}

/// What is left of the clauses, which is about helpers alone.
fn open_clauses(values: &Values, question: Question) -> Formula {
    let value_of = |literal: i32| values.get(literal.unsigned_abs());
    let mut formula = Formula::default();
    let mut open = Vec::new();
    for clause in clauses_of(question) {
        let holds = |&literal: &i32| value_of(literal) == Some(literal > 0);
        let is_open = |&&literal: &&i32| value_of(literal).is_none();
        if !clause.iter().any(holds) {
            open.clear();
            open.extend(clause.iter().filter(is_open));
            formula.clause(&open);
        }
    }
    formula
}

fn model_of(values: &Values) -> Model {
    let true_ones = values.iter().filter(|&(_, value)| value == Some(true));
    Model::of_true_variables(true_ones.map(|(variable, _)| variable).collect())
}
