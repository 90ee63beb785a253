//! What a worker does with one formula: solves it, and prints the answer.

use std::fs::File;
use std::io;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use super::messages::{self, NO_PROOF_FOR_MODELS, Subject};
use super::options::SolveTask;
use super::printer::AnswerPrinter;
use crate::cli::exit::{self, Status};
use crate::cli::item_messages::ItemMessages;
use crate::cli::output::Output;
use crate::cli::progress;
use crate::cli::workers::WorkerOutput;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::sync::lock;
use crate::common::text::pluralize;
use crate::sat::dimacs::{AnswerStyle, FormulaItem, Verdict, batch_error, copy_proof};
use crate::sat::solver::{Engines, Outcome, ProofFile, Runner};
use crate::tools::statistics::{Row, Statistics};

pub struct FormulaHandler<'a, 'file> {
    pub task: &'a SolveTask<'a>,
    pub messages: ItemMessages<'a>,
    pub is_batch: bool,
    /// Until the proof has been saved.
    pub proof: Mutex<Option<Output>>,
    pub statistics: Option<&'a Mutex<Statistics<&'file File>>>,
    pub tally: Tally,
}

#[derive(Default)]
pub struct Tally {
    /// The items that had failed before they got here.
    failed_upstream: AtomicU64,
    /// Those that needed no solver. They are counted only for a solver that is not in the catalog.
    trivial: AtomicU64,
}

impl FormulaHandler<'_, '_> {
    /// What is left to say once all `count` items are answered.
    pub fn sum_up(&self, count: u64) {
        let failed = self.tally.failed_upstream.load(Ordering::Relaxed);
        if failed > 0 {
            let items = pluralize(failed, "item");
            exit::warn(format_args!("passed on {items} that had already failed"));
        }
        if self.task.uses_exit_codes {
            exit::raise_status(Status::Satisfiable);
        }
        if !self.is_batch {
            return;
        }
        let trivial = self.tally.trivial.load(Ordering::Relaxed);
        if let Some(solver) = self.task.plan.unknown_solver()
            && let Some(warning) = messages::seldom_started(solver, trivial, count)
        {
            exit::warn(warning);
        }
        if let Some(statistics) = self.statistics.filter(|_| self.task.wants_stats) {
            lock(statistics).summary_lines().iter().for_each(exit::warn);
        }
    }

    /// `number` counts the items from 1.
    pub fn handle(
        &self,
        number: u64,
        item: FormulaItem,
        runner: &mut Runner,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        let row = match item {
            FormulaItem::Formula(parsed) => {
                let subject = Subject {
                    parsed: &parsed,
                    number: self.is_batch.then_some(number),
                    messages: &self.messages,
                };
                self.solve(subject, runner, out)?
            }
            FormulaItem::Unreadable(error) => {
                self.fail_to_read(error, number, out)?;
                Row::FAILED
            }
            FormulaItem::FailedUpstream(message) => {
                exit::raise_status(Status::Failed);
                self.tally.failed_upstream.fetch_add(1, Ordering::Relaxed);
                out.bytes(batch_error(&message).as_bytes());
                Row::FAILED
            }
        };
        match self.statistics {
            Some(statistics) => lock(statistics).add(number, row),
            None => Ok(()),
        }
    }

    /// In a batch the failure takes the answer's place. Otherwise it ends the run.
    fn fail(&self, error: Error, for_next_stage: &str, out: &mut WorkerOutput) -> Result<()> {
        if !self.is_batch {
            return Err(error);
        }
        out.bytes(batch_error(for_next_stage).as_bytes());
        report(error, out);
        Ok(())
    }

    /// The line of a fault in the text is given even for a pipe.
    fn fail_to_read(&self, error: Error, number: u64, out: &mut WorkerOutput) -> Result<()> {
        let mut error = error.in_file(self.messages.file_name());
        let for_next_stage = error.to_string();
        if self.is_batch {
            error = self.messages.name(error, "formula", number, None);
        }
        self.fail(error, &for_next_stage, out)
    }

    fn solve(&self, subject: Subject, runner: &mut Runner, out: &mut WorkerOutput) -> Result<Row> {
        let parsed = subject.parsed;
        for warning in &parsed.warnings {
            // The ordered output would hold this back until the search has ended, which may be
            // long.
            exit::warn(warning.clone().in_file(self.messages.file_name()));
        }
        let started = self.statistics.is_some().then(Instant::now);
        let mut printer = AnswerPrinter::new(out, parsed, self.task.style, self.is_batch);
        let outcome = progress::working(|| runner.run(&parsed.formula, &mut printer));
        let engines = runner.engines();
        let outcome = match outcome {
            Ok(outcome) => outcome,
            Err(error) => {
                let row = Row::of_failure(&error, engines);
                self.end_failed_answer(error, printer, subject)?;
                return Ok(row);
            }
        };
        if engines.solver_name().is_none() && self.task.plan.unknown_solver().is_some() {
            self.tally.trivial.fetch_add(1, Ordering::Relaxed);
        }
        let elapsed = started.map(|started| started.elapsed()).unwrap_or_default();
        let time = elapsed.saturating_sub(printer.waiting_time + engines.check_time());
        let verdict = outcome.verdict;

        self.end_answer(outcome, printer, subject, engines);
        if self.task.wants_stats {
            subject.warn(messages::statistics(&parsed.formula, time, engines), out);
        }
        Ok(Row::new(verdict, &parsed.formula, time, engines))
    }

    fn end_failed_answer(
        &self,
        error: Error,
        printer: AnswerPrinter,
        subject: Subject,
    ) -> Result<()> {
        if printer.model_count == 0 {
            let for_next_stage = subject.for_next_stage(&error);
            return self.fail(subject.name_in(error), &for_next_stage, printer.out);
        }
        // The models that have been printed stand, as a search that was not exhausted.
        if self.task.plan.request.models.is_some() {
            printer.out.model_count(printer.model_count, false);
        }
        if self.task.plan.request.count {
            printer.out.total(&printer.model_count.into(), false);
        }
        report(subject.name_in(error), printer.out);
        Ok(())
    }

    fn end_answer(
        &self,
        outcome: Outcome,
        mut printer: AnswerPrinter,
        subject: Subject,
        engines: &Engines,
    ) {
        if printer.model_count == 0 {
            progress::count_result();
            printer.begin_answer(outcome.verdict);
        }
        let out = printer.out;
        let request = &self.task.plan.request;
        if outcome.verdict == Verdict::Unsatisfiable {
            if self.task.uses_exit_codes {
                exit::raise_status(Status::Unsatisfiable);
            }
            if let Err(error) = self.save_proof(outcome.proof.as_ref(), engines) {
                report(error, out);
            }
        }
        let seeks_more_models = request.models.is_some() || request.count;
        if request.proof && seeks_more_models && outcome.verdict == Verdict::Satisfiable {
            subject.warn(NO_PROOF_FOR_MODELS.to_owned(), out);
        }
        if request.models.is_some() {
            out.model_count(printer.model_count, outcome.exhausted);
        }
        if outcome.unused_variables > 0 {
            out.unused_variables(outcome.unused_variables);
        }
        if let Some(count) = &outcome.count {
            out.total(count, outcome.exhausted);
        }
        if let Some(backbone) = &outcome.backbone {
            out.backbone(backbone);
        }
        if let Some(core) = &outcome.core {
            out.core(core);
        }
        let has_comments = self.task.style == AnswerStyle::Competition;
        if outcome.is_proved && has_comments {
            out.checked();
        }
        if let Some(reason) = outcome.stop_reason {
            exit::raise_status(Status::NoVerdict);
            subject.warn(
                messages::explain_stop(reason, &outcome, request, engines),
                out,
            );
        }
    }

    fn save_proof(&self, proof: Option<&ProofFile>, engines: &Engines) -> Result<()> {
        let (Some(output), Some(path)) = (lock(&self.proof).take(), self.task.proof_path) else {
            return Ok(());
        };
        let copied = match (proof, engines.solver_name()) {
            (Some(proof), _) => copy_proof(proof.reader(), output.file()),
            // The formula is the empty clause, which needs no lemmas.
            (None, None) => copy_proof(io::empty(), output.file()),
            (None, Some(solver)) => Err(Error::new(
                ErrorKind::Solver,
                format!("{solver} left no proof; see whether it writes one where {{proof}} says"),
            )),
        };
        copied.map_err(|error| error.in_file(&path.to_string_lossy()))?;
        output.commit()
    }
}

/// For a failure that does not end the run.
fn report(error: Error, out: &mut WorkerOutput) {
    exit::raise_status(Status::of(&error));
    out.inner().warn(error);
}
