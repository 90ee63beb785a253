//! What `satrun` says on stderr about a formula or a run.

use std::time::Duration;

use crate::cli::item_messages::ItemMessages;
use crate::cli::workers::WorkerOutput;
use crate::common::error::Error;
use crate::common::text::{pluralize, quoted};
use crate::encode::manifest::Manifest;
use crate::sat::dimacs::{Formula, ParsedFormula, Verdict};
use crate::sat::solver::{Engines, MAX_CHECKED_MODELS, Outcome, Request, StopReason};

pub const NO_PROOF_FOR_MODELS: &str = "no proof is written, since the formula has a model; \
    --check proves the count, and for a file that proves a solution unique, add sudoku2cnf --except";

/// The formula that a message is about.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub parsed: &'a ParsedFormula,
    /// Its place in a batch. A lone formula needs no name.
    pub number: Option<u64>,
    pub messages: &'a ItemMessages<'a>,
}

impl Subject<'_> {
    /// A damaged one is for `model2grid` to report.
    fn manifest(self) -> Option<Manifest> {
        let comments = self.parsed.comments.split(|&byte| byte == b'\n');
        Manifest::among(comments).ok()?
    }

    pub fn name_in(self, error: Error) -> Error {
        let Some(number) = self.number else {
            return error;
        };
        let error = error.at(self.parsed.location);
        match self.manifest() {
            Some(Manifest { puzzle, .. }) => {
                self.messages.name(error, "puzzle", number, puzzle.title())
            }
            None => self.messages.name(error, "formula", number, None),
        }
    }

    pub fn warn(self, message: String, out: &mut WorkerOutput) {
        out.inner().warn(self.name_in(Error::input(message)));
    }

    /// The next stage counts the items itself, but gets no manifest of one that has failed.
    pub fn for_next_stage(self, error: &Error) -> String {
        let manifest = self.manifest();
        match manifest.as_ref().and_then(|found| found.puzzle.title()) {
            Some(title) => format!("{}: {error}", quoted(title)),
            None => error.to_string(),
        }
    }
}

pub fn explain_stop(
    reason: StopReason,
    outcome: &Outcome,
    request: &Request,
    engines: &Engines,
) -> String {
    let cause = match reason {
        StopReason::TimeLimit => "the time limit was reached",
        StopReason::MemoryLimit => "the memory limit was reached",
        StopReason::GaveUp | StopReason::LostRace => "the solver gave up",
        StopReason::TooManyModelsToCheck => {
            return format!(
                "--check proves a count of up to {MAX_CHECKED_MODELS} models, so this one is given \
                 as a lower bound; without --check it is exact"
            );
        }
    };
    let lacks_backbone = request.backbone && outcome.backbone.is_none();
    let when = match outcome.verdict {
        Verdict::Unknown => "before a verdict",
        Verdict::Satisfiable if lacks_backbone => "before the backbone was found",
        Verdict::Satisfiable if request.check => "before the models were proved to be all",
        Verdict::Satisfiable if request.count => "before all models were counted",
        Verdict::Satisfiable => "before all models were found",
        Verdict::Unsatisfiable => "before a minimal core was found",
    };
    match engines.stop_detail() {
        Some(detail) => format!("{cause} {when}: {detail}"),
        None => format!("{cause} {when}"),
    }
}

pub fn statistics(formula: &Formula, time: Duration, engines: &Engines) -> String {
    let variables = pluralize(formula.variables(), "variable");
    let clauses = pluralize(formula.clauses().len(), "clause");
    let mut line = format!("{variables}, {clauses}: {:.3} s", time.as_secs_f64());
    let check_time = engines.check_time();
    if !check_time.is_zero() {
        line += &format!(", and {:.3} s to check", check_time.as_secs_f64());
    }
    format!("{line}; {}", engines.statistics())
}

/// Right answers say little about a solver under test if it gave few of them. Few is under half.
pub fn seldom_started(solver: &str, trivial: u64, formulas: u64) -> Option<String> {
    let others = formulas - trivial;
    (others < trivial).then(|| {
        format!(
            "{solver} was not started for {trivial} of {}, which had no clauses or only the empty \
             one; to leave the solving to it, add --reduce givens to sudoku2cnf",
            pluralize(formulas, "formula")
        )
    })
}
