//! One worker's running solvers. Every model that leaves this file has been checked, and so
//! has every refutation of a solver that is not trusted.

use std::time::{Duration, Instant};

use super::check::check_model;
use super::embedded::{HAS_BUILTIN, Portfolio};
use super::external::Session;
use super::limits::{Limits, race};
use super::plan::{Plan, SolverSpec};
use super::question::{Counters, Question, Refutation, Reply, StopReason};
use super::refutation::check_refutation;
use crate::common::error::Result;
use crate::common::text::megabytes;
use crate::sat::dimacs::{Formula, Model};

enum Solver<'a> {
    Builtin(Box<Portfolio<'a>>),
    External(Session<'a>),
}

struct Engine<'a> {
    solver: Solver<'a>,
    needs_check: bool,
    /// Spent on the checks of its refutations of this formula.
    check_time: Duration,
    /// Whether its last reply was a refutation whose check reached a limit.
    is_check_unfinished: bool,
}

impl<'a> Engine<'a> {
    fn name(&self) -> &'a str {
        match &self.solver {
            Solver::Builtin(portfolio) => portfolio.name(),
            Solver::External(session) => session.name(),
        }
    }

    fn ask(&mut self, mut question: Question, limits: &Limits) -> Result<Reply> {
        question.wants_proof |= self.needs_check;
        self.is_check_unfinished = false;
        let reply = match &mut self.solver {
            Solver::Builtin(portfolio) => portfolio.ask(question, limits)?,
            Solver::External(session) => session.ask(question, limits)?,
        };
        match reply {
            Reply::Model(model) => {
                check_model(question, &model, self.name())?;
                Ok(Reply::Model(model))
            }
            Reply::Refuted(refutation) if self.needs_check => {
                let started = Instant::now();
                let reply = check_refutation(question, refutation, self.name(), limits)?;
                self.check_time += started.elapsed();
                self.is_check_unfinished = matches!(reply, Reply::Stopped(_));
                Ok(reply)
            }
            unchecked => Ok(unchecked),
        }
    }
}

pub struct Engines<'a> {
    plan: &'a Plan,
    engines: Vec<Engine<'a>>,
    limits: Limits,
    /// The engine that gave the last reply about this formula, or failed to.
    winner: Option<usize>,
}

impl<'a> Engines<'a> {
    /// The embedded solver may use those of the `threads` that the other solvers leave free.
    pub fn new(plan: &'a Plan, threads: usize) -> Self {
        let request = &plan.request;
        let start = |spec: &'a SolverSpec| Engine {
            solver: match spec {
                SolverSpec::Builtin { only_walks } => {
                    let own_threads = 1 + threads.saturating_sub(plan.solvers.len());
                    Solver::Builtin(Box::new(Portfolio::new(request, *only_walks, own_threads)))
                }
                SolverSpec::External(solver) => Solver::External(Session::new(solver, request)),
            },
            needs_check: spec.needs_check(request),
            check_time: Duration::ZERO,
            is_check_unfinished: false,
        };
        Self {
            plan,
            engines: plan.solvers.iter().map(start).collect(),
            limits: Limits::default(),
            winner: None,
        }
    }

    /// Starts the clock. The next questions must be about this formula.
    pub fn begin_formula(&mut self, formula: &Formula) {
        let request = &self.plan.request;
        let deadline_after = |timeout| Instant::now().checked_add(timeout);
        let limits = Limits {
            deadline: request.timeout.and_then(deadline_after),
            memory_bytes: request.memory_bytes,
            counts_proof: self.engines.iter().any(|engine| engine.needs_check),
            race_flags: Vec::new(),
        };
        self.begin_formula_within(formula, limits);
    }

    /// For engines that take over a part of the work of others.
    pub fn begin_formula_within(&mut self, formula: &Formula, limits: Limits) {
        self.limits = limits;
        self.winner = None;
        for engine in &mut self.engines {
            engine.check_time = Duration::ZERO;
            match &mut engine.solver {
                Solver::Builtin(portfolio) => portfolio.begin_formula(formula),
                Solver::External(session) => session.begin_formula(),
            }
        }
    }

    pub fn plan(&self) -> &'a Plan {
        self.plan
    }

    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Whether what our own counter and backtracker find needs a proof too.
    pub fn checks_own_searches(&self) -> bool {
        self.plan.request.check
    }

    pub fn checks_every_solver(&self) -> bool {
        self.engines.iter().all(|engine| engine.needs_check)
    }

    pub fn ask(&mut self, question: Question) -> Result<Reply> {
        if let Some(reply) = trivial_reply(question) {
            return Ok(reply);
        }
        let ask_one = |engine: &mut Engine, limits: &Limits| engine.ask(question, limits);
        let (winner, reply) = race(&mut self.engines, &self.limits, ask_one);
        self.winner = Some(winner);
        reply
    }

    /// For a formula that `searcher`, which is no engine and writes no proof, has found no model of.
    pub fn confirm_refutation(&mut self, formula: &Formula, searcher: &str) -> Result<Reply> {
        let question = Question::about(formula);
        if HAS_BUILTIN {
            check_refutation(question, Refutation::default(), searcher, &self.limits)
        } else {
            // An external solver starts afresh each time, so it can take another formula.
            self.ask(question)
        }
    }

    pub fn allow_more_time(&mut self, time: Duration) {
        let deadline = self.limits.deadline;
        self.limits.deadline = deadline.and_then(|deadline| deadline.checked_add(time));
    }

    pub fn stop_reason(&self) -> Option<StopReason> {
        self.limits.stop_reason()
    }

    fn winner(&self) -> Option<&Engine<'a>> {
        self.winner.map(|index| &self.engines[index])
    }

    /// Who replied last. `None` if this formula has needed no solver.
    pub fn solver_name(&self) -> Option<&'a str> {
        self.winner().map(Engine::name)
    }

    /// Those of the engine that replied last, for all the questions about this formula.
    pub fn counters(&self) -> Counters {
        match self.winner().map(|engine| &engine.solver) {
            None => Counters::ZERO,
            Some(Solver::Builtin(portfolio)) => portfolio.counters(),
            Some(Solver::External(session)) => session.counters,
        }
    }

    /// Likewise.
    pub fn check_time(&self) -> Duration {
        self.winner()
            .map_or(Duration::ZERO, |engine| engine.check_time)
    }

    /// What more is known of why the last question got no answer. Some solvers report an error by
    /// giving up.
    pub fn stop_detail(&self, reason: StopReason) -> Option<String> {
        let engine = self.winner()?;
        let name = engine.name();
        match &engine.solver {
            _ if engine.is_check_unfinished => Some(format!(
                "{name} said UNSATISFIABLE, but no proof of that was checked to its end"
            )),
            Solver::External(session) if reason == StopReason::GaveUp => {
                Some(format!("{name} ended {}", session.exit_summary))
            }
            Solver::External(session) if session.proof_bytes > 0 => Some(format!(
                "{name} had written {} of proof",
                megabytes(session.proof_bytes)
            )),
            _ => None,
        }
    }

    /// Who replied last, and what is known of the work that it took.
    pub fn statistics(&self) -> String {
        match self.winner().map(|engine| &engine.solver) {
            None => "no solver was needed".to_owned(),
            Some(Solver::Builtin(portfolio)) => {
                format!("{}, {}", portfolio.name(), portfolio.statistics())
            }
            Some(Solver::External(session)) => match session.peak_bytes {
                Some(bytes) => format!("{}, seen at {}", session.name(), megabytes(bytes)),
                None => session.name().to_owned(),
            },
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
