//! The running solvers of one formula. Every model that leaves this file has been checked, and so
//! has every refutation of a solver that is not trusted.

use std::time::{Duration, Instant};

use super::check::check_model;
use super::limits::{Attempt, Limits, race};
use super::plan::{Plan, SolverSpec};
use super::question::{Counters, Question, Refutation, Reply, Solver};
use super::refutation::check_refutation;
use super::{embedded, external};
use crate::common::error::Result;
use crate::sat::dimacs::Model;

struct Engine<'a> {
    name: &'a str,
    solver: Box<dyn Solver + 'a>,
    needs_check: bool,
    /// Spent on the checks of its refutations.
    check_time: Duration,
    /// Whether its last reply was a refutation whose check did not end.
    is_check_unfinished: bool,
}

impl Engine<'_> {
    fn ask(&mut self, mut question: Question, limits: &Limits) -> Attempt<Reply> {
        question.wants_proof |= self.needs_check;
        self.is_check_unfinished = false;
        let reply = self.solver.ask(question, limits)?;
        match &reply {
            Reply::Model(model) => check_model(question, model, self.name)?,
            Reply::Refuted(refutation) if self.needs_check => {
                let started = Instant::now();
                let checked = check_refutation(question, refutation, self.name, limits);
                self.check_time += started.elapsed();
                self.is_check_unfinished = checked.is_err();
                checked?;
            }
            Reply::Refuted(_) => {}
        }
        Ok(reply)
    }
}

/// They serve one formula. A solver that was used again would carry its random numbers over, and an
/// answer would then depend on which worker found it.
pub struct Engines<'a> {
    pub(super) plan: &'a Plan,
    /// What the embedded solver may use on a hard formula, and a count on any.
    pub(super) threads: usize,
    pub(super) limits: Limits,
    /// Empty until a question needs them.
    engines: Vec<Engine<'a>>,
    /// The one that gave the last reply, or failed to.
    winner: usize,
}

impl<'a> Engines<'a> {
    pub(super) fn new(plan: &'a Plan, threads: usize, limits: Limits) -> Self {
        Self {
            plan,
            threads,
            limits,
            engines: Vec::new(),
            winner: 0,
        }
    }

    pub(super) fn ask(&mut self, question: Question) -> Attempt<Reply> {
        if let Some(reply) = trivial_reply(question) {
            return Ok(reply);
        }
        for spec in &self.plan.solvers[self.engines.len()..] {
            self.engines.push(self.start(spec)?);
        }
        let ask_one = |engine: &mut Engine, limits: &Limits| engine.ask(question, limits);
        let (winner, reply) = race(&mut self.engines, &self.limits, ask_one);
        self.winner = winner;
        reply
    }

    fn start(&self, spec: &'a SolverSpec) -> Result<Engine<'a>> {
        let request = &self.plan.request;
        // The embedded solver may use the threads that the other solvers leave free.
        let free_threads = 1 + self.threads.saturating_sub(self.plan.solvers.len());
        let (name, solver) = match spec {
            SolverSpec::Embedded(name) => (*name, embedded::start(name, request, free_threads)?),
            SolverSpec::External(solver) => (&*solver.name, external::start(solver, request)),
        };
        Ok(Engine {
            name,
            solver,
            needs_check: spec.needs_check(request),
            check_time: Duration::ZERO,
            is_check_unfinished: false,
        })
    }

    fn winner(&self) -> Option<&Engine<'a>> {
        self.engines.get(self.winner)
    }

    /// Who replied last. `None` if this formula has needed no solver.
    pub fn solver_name(&self) -> Option<&'a str> {
        self.winner().map(|engine| engine.name)
    }

    /// Those of the engine that replied last.
    pub fn counters(&self) -> Counters {
        self.winner()
            .map_or(Counters::ZERO, |engine| engine.solver.counters())
    }

    /// Likewise.
    pub fn check_time(&self) -> Duration {
        self.winner()
            .map_or(Duration::ZERO, |engine| engine.check_time)
    }

    /// What more is known of why the last question got no answer.
    pub fn stop_detail(&self) -> Option<String> {
        let engine = self.winner()?;
        let detail = match engine.is_check_unfinished {
            true => "said UNSATISFIABLE, but no proof of that was checked to its end".to_owned(),
            false => engine.solver.stop_detail()?,
        };
        Some(format!("{} {detail}", engine.name))
    }

    /// Who replied last, and what is known of the work that it took.
    pub fn statistics(&self) -> String {
        let Some(Engine { name, solver, .. }) = self.winner() else {
            return "no solver was needed".to_owned();
        };
        match solver.statistics() {
            Some(work) => format!("{name}, {work}"),
            None => name.to_string(),
        }
    }
}

/// Reduction leaves most puzzles of a list with no clauses, or with only the empty one. Starting a
/// solver for those would take most of the time, and the empty clause is its own proof.
fn trivial_reply(question: Question) -> Option<Reply> {
    let mut clauses = question.formula.clauses();
    match clauses.len() {
        0 if question.extra_clauses.is_empty() => Some(Reply::Model(Model::default())),
        1 if clauses.all(<[i32]>::is_empty) => Some(Reply::Refuted(Refutation::default())),
        _ => None,
    }
}
