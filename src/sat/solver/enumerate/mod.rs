//! Lists the models that differ on the shown variables.
//!
//! The first few come from the solver, which is given a clause against each. Those clauses would
//! slow it down and fill the memory, so the rest come from a `backtracker`, which needs none. It
//! asks the solver only where its own plain search gets nowhere.

mod backtracker;
mod projection;

use std::ops::ControlFlow;
use std::time::Duration;

use super::check::ChangeChecker;
use super::embedded::HAS_BUILTIN;
use super::engines::Engines;
use super::limits::{Attempt, Halt, StopReason};
use super::question::{Question, Refutation, Reply};
use super::refutation::check_refutation;
use crate::common::error::{Error, ErrorKind, Result};
use crate::sat::dimacs::{Formula, Model, Sink};
use backtracker::{Backtracker, Progress};

pub use projection::Projection;

/// On a hard formula, one call for each model is the least work. Up to this many models, the
/// clauses against them cost little.
const MAX_BLOCKING_CLAUSES: usize = 256;

/// The check of an enumeration's end takes a clause against each model, and its time grows with
/// the square of their number.
pub const MAX_CHECKED_MODELS: usize = 100_000;

/// Takes the models.
pub trait Listener {
    /// Says whether to look for another.
    fn take_model(&mut self, model: Model) -> Result<ControlFlow<()>>;

    /// Comes before a call of the solver, which may take long.
    fn expect_delay(&mut self) -> Result<()> {
        Ok(())
    }

    /// How long it has waited for others since it was last asked. That does not count towards the
    /// time limit.
    fn take_waiting_time(&mut self) -> Duration {
        Duration::ZERO
    }
}

impl<F: FnMut(Model) -> ControlFlow<()>> Listener for F {
    fn take_model(&mut self, model: Model) -> Result<ControlFlow<()>> {
        Ok(self(model))
    }
}

/// Call this before work that may take long.
pub fn prepare_for_delay(listener: &mut dyn Listener, engines: &mut Engines) -> Result<()> {
    listener.expect_delay()?;
    make_up_for_waiting(listener, engines);
    Ok(())
}

fn make_up_for_waiting(listener: &mut dyn Listener, engines: &mut Engines) {
    let waited = listener.take_waiting_time();
    let deadline = engines.limits.deadline;
    engines.limits.deadline = deadline.and_then(|deadline| deadline.checked_add(waited));
}

/// Hands over `model` and those after it, up to `limit` in all. Returns whether it has shown that
/// there are no others.
pub fn enumerate_models(
    engines: &mut Engines,
    formula: &Formula,
    mut model: Model,
    limit: u64,
    listener: &mut dyn Listener,
) -> Attempt<bool> {
    let mut enumeration = Enumeration {
        engines,
        formula,
        listener,
        projection: Projection::new(formula),
        blocking_clauses: Vec::new(),
        models_left: limit,
    };
    while enumeration.hand_over(&model)?.is_continue() {
        let clause = enumeration.projection.blocking_clause(formula, &model);
        if clause.is_empty() {
            return Ok(true);
        }
        enumeration.blocking_clauses.push(clause);
        if enumeration.blocking_clauses.len() == MAX_BLOCKING_CLAUSES {
            return enumeration.backtrack();
        }
        match enumeration.ask(&[])? {
            Reply::Model(next) => model = next,
            Reply::Refuted(_) => return Ok(true),
        }
    }
    Ok(false)
}

struct Enumeration<'a, 'plan> {
    engines: &'a mut Engines<'plan>,
    formula: &'a Formula,
    listener: &'a mut dyn Listener,
    projection: Projection,
    blocking_clauses: Vec<Vec<i32>>,
    models_left: u64,
}

impl Enumeration<'_, '_> {
    fn backtrack(&mut self) -> Attempt<bool> {
        let shown = &self.projection.shown;
        let mut backtracker = Backtracker::new(self.formula, &self.blocking_clauses, shown);
        let mut checker = ChangeChecker::new(self.formula);
        let must_check_end = self.engines.plan.request.check;
        let mut later_clauses = Formula::default();
        let mut model_count = self.blocking_clauses.len();
        loop {
            self.engines.limits.check()?;
            match backtracker.search() {
                Progress::Model(model) => {
                    checker.check(&model)?;
                    model_count += 1;
                    if must_check_end && model_count <= MAX_CHECKED_MODELS {
                        let clause = self.projection.blocking_clause(self.formula, &model);
                        later_clauses.clause(&clause);
                    }
                    if self.hand_over(&model)?.is_break() {
                        return Ok(false);
                    }
                }
                Progress::Stuck(branch) => {
                    if let Reply::Model(model) = self.ask(&branch)? {
                        backtracker.go_to(&model);
                    }
                }
                Progress::Exhausted if !must_check_end => return Ok(true),
                Progress::Exhausted if model_count > MAX_CHECKED_MODELS => {
                    return Err(Halt::Stopped(StopReason::TooManyModelsToCheck));
                }
                Progress::Exhausted => return self.check_end(later_clauses).map(|()| true),
            }
        }
    }

    /// The backtracker writes no proof. So the formula is refuted once more, with a clause against
    /// each model. `blocked` comes with those against the backtracker's.
    fn check_end(&mut self, mut blocked: Formula) -> Attempt<()> {
        let first_clauses = self.blocking_clauses.iter().map(Vec::as_slice);
        for clause in self.formula.clauses().chain(first_clauses) {
            blocked.clause(clause);
        }
        prepare_for_delay(self.listener, self.engines)?;
        let question = Question::about(&blocked);
        if HAS_BUILTIN {
            let limits = &self.engines.limits;
            return check_refutation(question, &Refutation::default(), "the enumeration", limits);
        }
        // An external solver starts afresh each time, so it can take another formula.
        if let Reply::Model(_) = self.engines.ask(question)? {
            return Err(Error::new(ErrorKind::Check, "the enumeration missed a model").into());
        }
        Ok(())
    }

    /// Asks for a model that has not been blocked, and has these literals.
    fn ask(&mut self, literals: &[i32]) -> Attempt<Reply> {
        prepare_for_delay(self.listener, self.engines)?;
        let units: Vec<Vec<i32>> = literals.iter().map(|&literal| vec![literal]).collect();
        self.engines.ask(Question {
            extra_clauses: &self.blocking_clauses,
            temporary_clauses: &units,
            ..Question::about(self.formula)
        })
    }

    /// Hands over the model with each choice for the unused variables, while more are wanted.
    fn hand_over(&mut self, model: &Model) -> Attempt<ControlFlow<()>> {
        for unused_values in 0..1u64 << self.projection.unused.len() {
            if unused_values > 0 {
                self.engines.limits.check()?;
            }
            let model = self.projection.with_unused(model, unused_values);
            let wish = self.listener.take_model(model)?;
            make_up_for_waiting(self.listener, self.engines);
            self.models_left -= 1;
            if wish.is_break() || self.models_left == 0 {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}
