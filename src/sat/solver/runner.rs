//! Takes a formula through a plan: asks for a verdict, then goes on to whatever else is wanted.

use std::time::Instant;

use dashu_int::UBig;

use super::backbone::find_backbone;
use super::cores::find_minimal_core;
use super::count::count_models;
use super::engines::Engines;
use super::enumerate::{Listener, Projection, enumerate_models, prepare_for_delay};
use super::limits::{Attempt, Halt, Limits, StopReason};
use super::plan::{Plan, SolverSpec};
use super::question::{ProofFile, Question, Reply};
use crate::common::error::Result;
use crate::sat::dimacs::{Formula, Verdict};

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

pub struct Runner<'a> {
    /// Those of the last formula.
    engines: Engines<'a>,
}

impl<'a> Runner<'a> {
    /// `threads` are what the embedded solver may use on a hard formula, and a count on any.
    pub fn new(plan: &'a Plan, threads: usize) -> Self {
        let engines = Engines::new(plan, threads, Limits::default());
        Self { engines }
    }

    /// For what they can tell of their work on the last formula.
    pub fn engines(&self) -> &Engines<'a> {
        &self.engines
    }

    /// Hands over each checked model as it is found.
    pub fn run(&mut self, formula: &Formula, listener: &mut dyn Listener) -> Result<Outcome> {
        let plan @ Plan { solvers, request } = self.engines.plan;
        let deadline_after = |timeout| Instant::now().checked_add(timeout);
        let limits = Limits {
            deadline: request.timeout.and_then(deadline_after),
            memory_bytes: request.memory_bytes,
            counts_proof: solvers.iter().any(|solver| solver.needs_check(request)),
            race_flags: Vec::new(),
        };
        self.engines = Engines::new(plan, self.engines.threads, limits);
        let mut outcome = Outcome {
            count: request.count.then_some(UBig::ZERO),
            ..Outcome::default()
        };
        match answer(&mut self.engines, formula, listener, &mut outcome) {
            Ok(()) => {}
            Err(Halt::Stopped(reason)) => outcome.stop_reason = Some(reason),
            Err(Halt::Failed(error)) => return Err(error),
        }
        Ok(outcome)
    }
}

/// What is in the `outcome` when this halts still holds.
fn answer(
    engines: &mut Engines,
    formula: &Formula,
    listener: &mut dyn Listener,
    outcome: &mut Outcome,
) -> Attempt<()> {
    let Plan { solvers, request } = engines.plan;
    let question = Question {
        wants_proof: request.proof,
        ..Question::about(formula)
    };
    let model = match engines.ask(question)? {
        Reply::Model(model) => model,
        Reply::Refuted(refutation) => {
            let is_checked = |solver: &SolverSpec| solver.needs_check(request);
            outcome.verdict = Verdict::Unsatisfiable;
            outcome.exhausted = true;
            outcome.proof = refutation.proof;
            outcome.is_proved = solvers.iter().all(is_checked);
            if request.core {
                outcome.core = Some(find_minimal_core(engines, formula)?);
            }
            return Ok(());
        }
    };
    outcome.verdict = Verdict::Satisfiable;
    outcome.count = request.count.then_some(UBig::ONE);

    // This comes first, since the clauses that an enumeration adds stay in the solver.
    if request.backbone {
        let backbone = find_backbone(engines, formula, &model);
        if backbone.is_err() {
            // The model has been checked, so it stands.
            let _ = listener.take_model(model.clone())?;
        }
        outcome.backbone = Some(backbone?);
        outcome.is_proved = request.check;
    }
    if let Some(count) = &mut outcome.count {
        let _ = listener.take_model(model.clone())?;
        prepare_for_delay(listener, engines)?;
        let counted = count_models(engines, formula, model, count);
        if *count > UBig::ONE {
            outcome.unused_variables = Projection::new(formula).unused_count;
        }
        counted?;
        outcome.exhausted = true;
    } else if let Some(limit) = request.models {
        outcome.exhausted = enumerate_models(engines, formula, model, limit, listener)?;
    } else {
        // No further model is sought, so it does not matter whether the caller breaks.
        let _ = listener.take_model(model)?;
    }
    outcome.is_proved |= outcome.exhausted && request.check;
    Ok(())
}
