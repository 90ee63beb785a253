//! Checks a solver's claim that a formula has no model.

use std::io;

use super::check::check_model;
use super::embedded::solve_with_proof;
use super::limits::Limits;
use super::question::{ProofFile, Question, Refutation, Reply, StopReason};
use super::request::BUILTIN;
use crate::common::error::{Error, ErrorKind, Result};
use crate::sat::dimacs::Formula;
use crate::sat::proof::{CheckFailure, check_proof};

/// Gives the refutation back if it is right. It never gives a model.
///
/// If the claim came with no proof, the embedded solver is asked for one.
pub fn check_refutation(
    question: Question,
    refutation: Refutation,
    solver: &str,
    limits: &Limits,
) -> Result<Reply> {
    // The search for a core goes on with only the assumptions that the solver says it used.
    let claim = Question {
        assumptions: (refutation.used_assumptions.as_deref()).or(question.assumptions),
        ..question
    };
    let formula = claim.to_formula();
    let stop_reason = match &refutation.proof {
        Some(proof) => check_within_limits(&formula, Some(proof), solver, limits)?,
        None => match solve_with_proof(&formula, limits)? {
            Reply::Refuted(repeated) => {
                check_within_limits(&formula, repeated.proof.as_ref(), BUILTIN, limits)?
            }
            Reply::Model(model) => {
                check_model(Question::about(&formula), &model, BUILTIN)?;
                return Err(false_claim(solver, "there is a model"));
            }
            Reply::Stopped(reason) => Some(reason),
        },
    };
    Ok(stop_reason.map_or(Reply::Refuted(refutation), Reply::Stopped))
}

/// Returns the reason if a limit was reached first.
fn check_within_limits(
    formula: &Formula,
    proof: Option<&ProofFile>,
    prover: &str,
    limits: &Limits,
) -> Result<Option<StopReason>> {
    let mut must_stop = |checker_bytes: u64| {
        limits.is_too_much(formula.bytes() + checker_bytes) || limits.stop_reason().is_some()
    };
    let outcome = match proof {
        Some(proof) => check_proof(formula, proof.reader(), &mut must_stop),
        None => check_proof(formula, io::empty(), &mut must_stop),
    };
    let reason = match outcome {
        Ok(()) => return Ok(None),
        Err(CheckFailure::Stopped) => {
            return Ok(limits.stop_reason().or(Some(StopReason::MemoryLimit)));
        }
        Err(CheckFailure::WrongProof(reason)) => reason,
    };
    Err(false_claim(prover, &format!("its proof fails: {reason}")))
}

fn false_claim(solver: &str, objection: &str) -> Error {
    let message = format!("{solver} said UNSATISFIABLE, but {objection}; try another solver");
    Error::new(ErrorKind::Check, message)
}
