//! Takes a formula through a plan: asks for a verdict, then goes on to whatever else is wanted.

use dashu_int::UBig;

use super::backbone::find_backbone;
use super::cores::find_minimal_core;
use super::count::count_models;
use super::engines::Engines;
use super::enumerate::{EnumerationEnd, Listener, Projection, enumerate_models};
use super::plan::Plan;
use super::question::{Literals, ProofFile, Question, Reply, StopReason};
use super::request::Request;
use crate::common::error::Result;
use crate::sat::dimacs::{Formula, Model, Verdict};

#[derive(Default)]
pub struct Outcome {
    pub verdict: Verdict,
    /// Whether it is known that there are no further models.
    pub exhausted: bool,
    /// If they were counted and not listed. Unless `exhausted` is set, it is a lower bound.
    pub count: Option<UBig>,
    /// How many of the counted variables are in no clause.
    pub unused_variables: usize,
    pub backbone: Option<Vec<i32>>,
    pub core: Option<Vec<i32>>,
    pub proof: Option<ProofFile>,
    /// Whether it makes a claim that no model can show, and a proof of that has passed.
    pub is_proved: bool,
    /// What cut the work short. There may be a verdict all the same.
    pub stop_reason: Option<StopReason>,
}

/// One worker's solvers, kept from formula to formula.
pub struct Runner<'a> {
    request: &'a Request,
    engines: Engines<'a>,
    threads: usize,
}

impl<'a> Runner<'a> {
    /// `threads` are what the embedded solver may use on a hard formula, and a count on any.
    pub fn new(plan: &'a Plan, threads: usize) -> Self {
        Self {
            request: &plan.request,
            engines: Engines::new(plan, threads),
            threads,
        }
    }

    /// Hands over each checked model as it is found.
    pub fn run(&mut self, formula: &Formula, listener: &mut dyn Listener) -> Result<Outcome> {
        self.engines.begin_formula(formula);
        let question = Question {
            wants_proof: self.request.proof,
            ..Question::about(formula)
        };
        let mut outcome = Outcome {
            count: self.request.count.then(UBig::default),
            ..Outcome::default()
        };
        match self.engines.ask(question)? {
            Reply::Stopped(reason) => outcome.stop_reason = Some(reason),
            Reply::Model(model) => {
                outcome.verdict = Verdict::Satisfiable;
                self.go_on_from(model, formula, listener, &mut outcome)?;
                let claims_more = outcome.exhausted || outcome.backbone.is_some();
                outcome.is_proved = claims_more && self.engines.checks_own_searches();
            }
            Reply::Refuted(refutation) => {
                outcome.verdict = Verdict::Unsatisfiable;
                outcome.exhausted = true;
                outcome.proof = refutation.proof;
                outcome.is_proved = self.engines.checks_every_solver();
                if self.request.core {
                    match find_minimal_core(&mut self.engines, formula)? {
                        Literals::Found(core) => outcome.core = Some(core),
                        Literals::Stopped(reason) => outcome.stop_reason = Some(reason),
                    }
                }
            }
        }
        Ok(outcome)
    }

    fn go_on_from(
        &mut self,
        model: Model,
        formula: &Formula,
        listener: &mut dyn Listener,
        outcome: &mut Outcome,
    ) -> Result<()> {
        // This comes first, since the clauses that an enumeration adds stay in the solver.
        if self.request.backbone {
            match find_backbone(&mut self.engines, formula, &model) {
                Ok(Literals::Found(backbone)) => outcome.backbone = Some(backbone),
                Ok(Literals::Stopped(reason)) => outcome.stop_reason = Some(reason),
                Err(error) => {
                    // The model has been checked, so it stands.
                    let _ = listener.take_model(model)?;
                    return Err(error);
                }
            }
        }
        if self.request.count {
            return self.count_from(model, formula, listener, outcome);
        }
        match self.request.models {
            Some(limit) if outcome.stop_reason.is_none() => {
                match enumerate_models(&mut self.engines, formula, model, limit, listener)? {
                    EnumerationEnd::Enough => {}
                    EnumerationEnd::Exhausted => outcome.exhausted = true,
                    EnumerationEnd::Stopped(reason) => outcome.stop_reason = Some(reason),
                }
            }
            _ => {
                // No further model is sought, so it does not matter whether the caller breaks.
                let _ = listener.take_model(model)?;
            }
        }
        Ok(())
    }

    fn count_from(
        &mut self,
        model: Model,
        formula: &Formula,
        listener: &mut dyn Listener,
        outcome: &mut Outcome,
    ) -> Result<()> {
        let _ = listener.take_model(model.clone())?;
        listener.expect_delay()?;
        self.engines.allow_more_time(listener.take_waiting_time());
        let count = count_models(&mut self.engines, formula, model, self.threads)?;
        if count.models > UBig::ONE {
            outcome.unused_variables = Projection::new(formula).unused_count;
        }
        outcome.count = Some(count.models);
        outcome.exhausted = count.stop_reason.is_none();
        outcome.stop_reason = outcome.stop_reason.or(count.stop_reason);
        Ok(())
    }

    /// For what they can tell of their work on the last formula.
    pub fn engines(&self) -> &Engines<'a> {
        &self.engines
    }
}
