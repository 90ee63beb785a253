//! What `satrun` says on stderr about a formula or a run.

use std::time::Duration;

use crate::common::text::{megabytes, pluralize};
use crate::sat::dimacs::{Formula, Verdict};
use crate::sat::solver::{Engines, MAX_CHECKED_MODELS, Outcome, Request, StopReason, peak_memory};

pub const NO_PROOF_FOR_MODELS: &str = "no proof is written, since the formula has a model; \
    --check proves the count, and for a file that proves a solution unique, add sudoku2cnf --except";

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

pub fn total_statistics(count: u64, time: Duration, reading_time: Option<Duration>) -> String {
    let formulas = pluralize(count, "formula");
    let mut line = format!("{formulas} in {:.3} s", time.as_secs_f64());
    if let Some(reading_time) = reading_time {
        line += &format!(", {:.3} s of it reading", reading_time.as_secs_f64());
    }
    if let Some(bytes) = peak_memory("self") {
        line += &format!("; peak memory {}", megabytes(bytes));
    }
    line
}
