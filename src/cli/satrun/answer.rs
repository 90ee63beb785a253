//! What a worker does with one formula: solves it, and prints the answer as it comes.

use std::fs::File;
use std::io;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::messages::{self, NO_PROOF_FOR_MODELS};
use super::options::{EXIT_CODES, PROOF, STATS};
use crate::cli::exit::{self, Status};
use crate::cli::input::Input;
use crate::cli::options::Arguments;
use crate::cli::output::Output;
use crate::cli::progress;
use crate::cli::workers::WorkerOutput;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::sync::lock;
use crate::common::text::quoted;
use crate::encode::manifest::Manifest;
use crate::sat::dimacs::{
    AnswerStyle, FormulaItem, Model, ParsedFormula, Verdict, batch_error, copy_proof,
};
use crate::sat::solver::{Engines, Listener, Outcome, Plan, ProofFile, Runner};
use crate::tools::statistics::{Row, Statistics};

/// What the workers share.
pub struct Task<'a> {
    pub arguments: &'a Arguments,
    pub plan: Plan,
    pub input: &'a Input,
    pub style: AnswerStyle,
    pub is_batch: bool,
    /// Until the proof has been saved.
    pub proof: Mutex<Option<Output>>,
    pub statistics: Mutex<Statistics<File>>,
    /// The items that had failed before they got here.
    pub failed_upstream: AtomicU64,
    /// Those that needed no solver. They are counted only for a solver that is not in the catalog.
    pub trivial: AtomicU64,
}

impl Task<'_> {
    /// `number` counts the items from 1.
    pub fn handle(
        &self,
        (number, item): (u64, FormulaItem),
        runner: &mut Runner,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        let mut row = Row::FAILED;
        match item {
            FormulaItem::Formula(parsed) => {
                let mut answer = Answer {
                    task: self,
                    parsed: &parsed,
                    number,
                    out,
                    model_count: 0,
                    waiting_time: Duration::ZERO,
                };
                row = answer.solve(runner)?;
            }
            FormulaItem::Unreadable(error) if !self.is_batch => {
                return Err(error.in_file(&self.input.name));
            }
            FormulaItem::Unreadable(error) => {
                // The line of a fault in the text is given even for a pipe.
                let error = error.in_file(&self.input.name);
                out.bytes(batch_error(&error.to_string()).as_bytes());
                report(self.input.name_item(error, "formula", number, None), out);
            }
            FormulaItem::FailedUpstream(message) => {
                exit::raise_status(Status::Failed);
                self.failed_upstream.fetch_add(1, Ordering::Relaxed);
                out.bytes(batch_error(&message).as_bytes());
            }
        }
        if self.plan.request.counters {
            lock(&self.statistics).add(number, row)?;
        }
        Ok(())
    }

    fn save_proof(&self, proof: Option<&ProofFile>, engines: &Engines) -> Result<()> {
        let Some((output, path)) = lock(&self.proof).take().zip(self.arguments.value(&PROOF))
        else {
            return Ok(());
        };
        let copied = match (proof, engines.solver_name()) {
            (Some(proof), _) => copy_proof(proof.reader(), &output.file),
            // The formula is the empty clause, which needs no lemmas.
            (None, None) => copy_proof(io::empty(), &output.file),
            (None, Some(solver)) => Err(Error::new(
                ErrorKind::Solver,
                format!("{solver} left no proof; see whether it writes one where {{proof}} says"),
            )),
        };
        copied.map_err(|error| error.in_file(&path.to_string_lossy()))?;
        output.commit()
    }
}

struct Answer<'a, 'output> {
    task: &'a Task<'a>,
    parsed: &'a ParsedFormula,
    number: u64,
    out: &'a mut WorkerOutput<'output>,
    model_count: u64,
    /// How long it has waited for the answers before this one to be printed.
    waiting_time: Duration,
}

impl Answer<'_, '_> {
    fn solve(&mut self, runner: &mut Runner) -> Result<Row> {
        let (task, formula) = (self.task, &self.parsed.formula);
        if let Some(warning) = &self.parsed.warning {
            // The ordered output would hold this back until the search has ended, which may be
            // long.
            exit::warn(warning.clone().in_file(&task.input.name));
        }
        // Any waiting so far was for an earlier formula.
        self.out.inner().take_waiting_time();
        let started = task.plan.request.counters.then(Instant::now);
        let outcome = progress::working(|| runner.run(formula, self));
        let engines = runner.engines();
        let outcome = match outcome {
            Ok(outcome) => outcome,
            Err(error) => {
                let row = Row::of_failure(&error, engines);
                return self.fail(error).map(|()| row);
            }
        };
        if engines.solver_name().is_none() && task.plan.unknown_solver().is_some() {
            task.trivial.fetch_add(1, Ordering::Relaxed);
        }
        let elapsed = started.map(|started| started.elapsed()).unwrap_or_default();
        let time = elapsed.saturating_sub(self.waiting_time + engines.check_time());

        self.end(&outcome, engines);
        if task.arguments.has(&STATS) {
            self.warn(&messages::statistics(formula, time, engines));
        }
        Ok(Row::new(outcome.verdict, formula, time, engines))
    }

    fn begin(&mut self, verdict: Verdict) {
        if self.task.style == AnswerStyle::Competition {
            self.out.bytes(&self.parsed.comments);
        }
        self.out.verdict(verdict, self.task.style);
    }

    /// In a batch the failure takes the answer's place. A lone one with no model ends the run.
    fn fail(&mut self, error: Error) -> Result<()> {
        if self.model_count > 0 {
            // The models that have been printed stand, as a search that was not exhausted.
            if self.task.plan.request.models.is_some() {
                self.out.model_count(self.model_count, false);
            }
            if self.task.plan.request.count {
                self.out.total(&self.model_count.into(), false);
            }
        } else if self.task.is_batch {
            // The next stage counts the items itself, but gets no manifest of one that has failed.
            let manifest = self.manifest();
            let message = match manifest.as_ref().and_then(|found| found.puzzle.title()) {
                Some(title) => format!("{}: {error}", quoted(title)),
                None => error.to_string(),
            };
            self.out.bytes(batch_error(&message).as_bytes());
        } else {
            return Err(error);
        }
        report(self.name_in(error), self.out);
        Ok(())
    }

    fn end(&mut self, outcome: &Outcome, engines: &Engines) {
        let (task, request) = (self.task, &self.task.plan.request);
        if self.model_count == 0 {
            progress::count_result();
            self.begin(outcome.verdict);
        }
        if outcome.verdict == Verdict::Unsatisfiable {
            if task.arguments.has(&EXIT_CODES) {
                exit::raise_status(Status::Unsatisfiable);
            }
            if let Err(error) = task.save_proof(outcome.proof.as_ref(), engines) {
                report(error, self.out);
            }
        }
        let seeks_more_models = request.models.is_some() || request.count;
        if request.proof && seeks_more_models && outcome.verdict == Verdict::Satisfiable {
            self.warn(NO_PROOF_FOR_MODELS);
        }
        if request.models.is_some() {
            self.out.model_count(self.model_count, outcome.exhausted);
        }
        if outcome.unused_variables > 0 {
            self.out.unused_variables(outcome.unused_variables);
        }
        if let Some(count) = &outcome.count {
            self.out.total(count, outcome.exhausted);
        }
        if let Some(backbone) = &outcome.backbone {
            self.out.backbone(backbone);
        }
        if let Some(core) = &outcome.core {
            self.out.core(core);
        }
        if outcome.is_proved && task.style == AnswerStyle::Competition {
            self.out.checked();
        }
        if let Some(reason) = outcome.stop_reason {
            exit::raise_status(Status::NoVerdict);
            self.warn(&messages::explain_stop(reason, outcome, request, engines));
        }
    }

    /// A damaged one is for `model2grid` to report.
    fn manifest(&self) -> Option<Manifest> {
        let comments = self.parsed.comments.split(|&byte| byte == b'\n');
        Manifest::among(comments).ok()?
    }

    /// A lone formula needs no name.
    fn name_in(&self, error: Error) -> Error {
        if !self.task.is_batch {
            return error;
        }
        let (input, error) = (self.task.input, error.at(self.parsed.location));
        match self.manifest() {
            Some(found) => input.name_item(error, "puzzle", self.number, found.puzzle.title()),
            None => input.name_item(error, "formula", self.number, None),
        }
    }

    fn warn(&mut self, message: &str) {
        let warning = self.name_in(Error::input(message));
        self.out.inner().warn(warning);
    }
}

impl Listener for Answer<'_, '_> {
    fn take_model(&mut self, model: Model) -> Result<ControlFlow<()>> {
        if self.model_count == 0 {
            self.begin(Verdict::Satisfiable);
        }
        self.model_count += 1;
        progress::count_result();
        let variables = self.parsed.formula.variables();
        self.out.model(&model, variables, self.task.style);
        Ok(ControlFlow::Continue(()))
    }

    /// The reader gets the models so far. In a batch that would mean waiting for this one's turn.
    fn expect_delay(&mut self) -> Result<()> {
        if self.task.is_batch {
            return Ok(());
        }
        self.out.flush_all().map_err(Error::writing)
    }

    fn take_waiting_time(&mut self) -> Duration {
        let time = self.out.inner().take_waiting_time();
        self.waiting_time += time;
        time
    }
}

/// For a failure that does not end the run.
fn report(error: Error, out: &mut WorkerOutput) {
    exit::raise_status(Status::of(&error));
    out.inner().warn(error);
}
