//! Checks a solver's claim that a formula has no model.

use std::io;

use super::check::check_model;
use super::embedded::solve_with_proof;
use super::limits::{Attempt, Halt, Limits, StopReason};
use super::question::{Question, Refutation, Reply};
use super::request::BUILTIN;
use crate::common::error::{Error, ErrorKind};
use crate::sat::dimacs::Formula;
use crate::sat::proof::{CheckFailure, check_proof};

/// If the claim came with no proof, the embedded solver is asked for one.
pub fn check_refutation(
    question: Question,
    refutation: &Refutation,
    solver: &str,
    limits: &Limits,
) -> Attempt<()> {
    // The search for a core goes on with only the assumptions that the solver says it used.
    let claim = Question {
        assumptions: (refutation.used_assumptions.as_deref()).or(question.assumptions),
        ..question
    };
    let formula = claim.to_formula();
    if refutation.proof.is_some() {
        return check_within_limits(&formula, refutation, solver, limits);
    }
    match solve_with_proof(&formula, limits)? {
        Reply::Refuted(repeated) => check_within_limits(&formula, &repeated, BUILTIN, limits),
        Reply::Model(model) => {
            check_model(Question::about(&formula), &model, BUILTIN)?;
            Err(false_claim(solver, "there is a model"))
        }
    }
}

fn check_within_limits(
    formula: &Formula,
    refutation: &Refutation,
    prover: &str,
    limits: &Limits,
) -> Attempt<()> {
    let mut must_stop = |bytes: u64| limits.check_with_memory(formula.bytes() + bytes).is_err();
    let outcome = match &refutation.proof {
        Some(proof) => check_proof(formula, proof.reader(), &mut must_stop),
        None => check_proof(formula, io::empty(), &mut must_stop),
    };
    outcome.map_err(|failure| match failure {
        CheckFailure::WrongProof(why) => false_claim(prover, &format!("its proof fails: {why}")),
        CheckFailure::Stopped => {
            let other_limit = limits.check().err();
            other_limit.unwrap_or(Halt::Stopped(StopReason::MemoryLimit))
        }
    })
}

fn false_claim(solver: &str, objection: &str) -> Halt {
    let message = format!("{solver} said UNSATISFIABLE, but {objection}; try another solver");
    Error::new(ErrorKind::Check, message).into()
}
