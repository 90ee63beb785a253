//! Lists the models that differ on the shown variables.
//!
//! The first few come from the solver, which is given a clause against each. Those clauses would
//! slow it down and fill the memory, so the rest come from a `backtracker`, which needs none. It
//! asks the solver only where its own plain search gets nowhere.

mod backtracker;
mod projection;

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::time::Duration;

use crate::common::error::{Error, ErrorKind, Result};
use crate::sat::dimacs::{Formula, Model, Sink};
use crate::sat::solver::check::ChangeChecker;
use crate::sat::solver::engines::Engines;
use crate::sat::solver::question::{Question, Reply, StopReason};
use backtracker::{Backtracker, Progress};

pub use projection::{Projection, Role, variables_in_use};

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

#[derive(Clone, Copy, PartialEq)]
pub enum EnumerationEnd {
    /// No more models were wanted.
    Enough,
    Exhausted,
    Stopped(StopReason),
}

/// Hands over `first` and the models after it, up to `limit` in all.
pub fn enumerate_models(
    engines: &mut Engines,
    formula: &Formula,
    first: Model,
    limit: u64,
    listener: &mut dyn Listener,
) -> Result<EnumerationEnd> {
    let mut enumeration = Enumeration {
        engines,
        formula,
        listener,
        projection: Projection::new(formula),
        blocking_clauses: Vec::new(),
        models_left: limit,
    };
    match enumeration.block_each_model(first)? {
        Some(end) => Ok(end),
        None => enumeration.backtrack(),
    }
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
    /// `None` if there are too many models for this stage.
    fn block_each_model(&mut self, mut model: Model) -> Result<Option<EnumerationEnd>> {
        let mut seen = HashSet::new();
        loop {
            let clause = self.projection.blocking_clause(self.formula, &model);
            // A repeated model gives a repeated clause, so this replaces a check of all earlier
            // clauses.
            let is_new = seen.insert(clause.clone());
            if !is_new {
                return Err(repeated_model());
            }
            if let Some(end) = self.hand_over(&model)? {
                return Ok(Some(end));
            }
            if clause.is_empty() {
                return Ok(Some(EnumerationEnd::Exhausted));
            }
            self.blocking_clauses.push(clause);
            if self.blocking_clauses.len() == MAX_BLOCKING_CLAUSES {
                return Ok(None);
            }
            match self.ask(&[])? {
                Reply::Model(next) => model = next,
                Reply::Refuted(_) => return Ok(Some(EnumerationEnd::Exhausted)),
                Reply::Stopped(reason) => return Ok(Some(EnumerationEnd::Stopped(reason))),
            }
        }
    }

    fn backtrack(&mut self) -> Result<EnumerationEnd> {
        let shown = &self.projection.shown;
        let mut backtracker = Backtracker::new(self.formula, &self.blocking_clauses, shown);
        let mut checker = ChangeChecker::new(self.formula);
        let must_check_end = self.engines.checks_own_searches();
        let mut later_clauses = Formula::default();
        let mut model_count = self.blocking_clauses.len();
        loop {
            if let Some(reason) = self.engines.stop_reason() {
                return Ok(EnumerationEnd::Stopped(reason));
            }
            match backtracker.search() {
                Progress::Model(model) => {
                    checker.check(&model)?;
                    model_count += 1;
                    if must_check_end && model_count <= MAX_CHECKED_MODELS {
                        later_clauses
                            .clause(&self.projection.blocking_clause(self.formula, &model));
                    }
                    if let Some(end) = self.hand_over(&model)? {
                        return Ok(end);
                    }
                }
                Progress::Exhausted if !must_check_end => return Ok(EnumerationEnd::Exhausted),
                Progress::Exhausted if model_count > MAX_CHECKED_MODELS => {
                    return Ok(EnumerationEnd::Stopped(StopReason::TooManyModelsToCheck));
                }
                Progress::Exhausted => return self.check_end(later_clauses),
                Progress::Stuck(branch) => match self.ask(&branch)? {
                    Reply::Model(model) => {
                        let does_fit = backtracker.go_to(&model);
                        if !does_fit {
                            return Err(repeated_model());
                        }
                    }
                    Reply::Refuted(_) => backtracker.leave_branch(),
                    Reply::Stopped(reason) => return Ok(EnumerationEnd::Stopped(reason)),
                },
            }
        }
    }

    /// The backtracker writes no proof. So the formula is refuted once more, with a clause against
    /// each model. `blocked` comes with those against the backtracker's.
    fn check_end(&mut self, mut blocked: Formula) -> Result<EnumerationEnd> {
        let first_clauses = self.blocking_clauses.iter().map(Vec::as_slice);
        for clause in self.formula.clauses().chain(first_clauses) {
            blocked.clause(clause);
        }
        self.prepare_for_solver()?;
        let engines = &mut self.engines;
        match engines.confirm_refutation(&blocked, "the enumeration")? {
            Reply::Refuted(_) => Ok(EnumerationEnd::Exhausted),
            Reply::Stopped(reason) => Ok(EnumerationEnd::Stopped(reason)),
            Reply::Model(_) => Err(Error::new(
                ErrorKind::Check,
                "the enumeration missed a model",
            )),
        }
    }

    fn prepare_for_solver(&mut self) -> Result<()> {
        self.listener.expect_delay()?;
        self.engines
            .allow_more_time(self.listener.take_waiting_time());
        Ok(())
    }

    /// Asks for a model that has not been blocked, and has these literals.
    fn ask(&mut self, literals: &[i32]) -> Result<Reply> {
        self.prepare_for_solver()?;
        let units: Vec<Vec<i32>> = literals.iter().map(|&literal| vec![literal]).collect();
        self.engines.ask(Question {
            extra_clauses: &self.blocking_clauses,
            temporary_clauses: &units,
            ..Question::about(self.formula)
        })
    }

    /// Hands over the model with each choice for the unused variables. `None` if more are wanted.
    fn hand_over(&mut self, model: &Model) -> Result<Option<EnumerationEnd>> {
        for unused_values in 0..1u64 << self.projection.unused.len() {
            if unused_values > 0
                && let Some(reason) = self.engines.stop_reason()
            {
                return Ok(Some(EnumerationEnd::Stopped(reason)));
            }
            let model = self.projection.with_unused(model, unused_values);
            let wish = self.listener.take_model(model)?;
            self.engines
                .allow_more_time(self.listener.take_waiting_time());
            self.models_left -= 1;
            if wish.is_break() || self.models_left == 0 {
                return Ok(Some(EnumerationEnd::Enough));
            }
        }
        Ok(None)
    }
}

fn repeated_model() -> Error {
    let message = "the solver gave a model that it was told to avoid; try another solver";
    Error::new(ErrorKind::Check, message)
}
