//! Finds a minimal set of literals with some property, by leaving some out and asking again.

use std::collections::HashSet;

use super::engines::Engines;
use super::question::{Literals, Question, Reply, StopReason};
use crate::common::error::Result;
use crate::sat::dimacs::Formula;

/// Whether some literals have the property.
pub enum Trial {
    /// With those of them that were needed, if that is known.
    Enough(Option<Vec<i32>>),
    TooFew,
    Stopped(StopReason),
}

/// A minimal set of unit clauses that makes the formula unsatisfiable, which it must be.
pub fn find_minimal_core(engines: &mut Engines, formula: &Formula) -> Result<Literals> {
    let mut units = Vec::from_iter(formula.clauses().filter_map(Formula::unit));
    let mut seen = HashSet::new();
    units.retain(|&unit| seen.insert(unit));
    minimal_subset(units, |units| {
        let question = Question {
            assumptions: Some(units),
            ..Question::about(formula)
        };
        Ok(match engines.ask(question)? {
            Reply::Refuted(refutation) => Trial::Enough(refutation.used_assumptions),
            Reply::Model(_) => Trial::TooFew,
            Reply::Stopped(reason) => Trial::Stopped(reason),
        })
    })
}

/// All the literals together must be enough, and so must any superset of a set that is.
///
/// They are left out a chunk at a time. The chunk doubles when that succeeds and halves when it
/// fails, so a few needed literals among many cost few trials.
pub fn minimal_subset(
    mut literals: Vec<i32>,
    mut try_with: impl FnMut(&[i32]) -> Result<Trial>,
) -> Result<Literals> {
    // Invariant: `literals` are enough, and no subset is without the first `needed` of them.
    let mut needed = 0;
    let mut chunk = literals.len().div_ceil(2);
    while needed < literals.len() {
        chunk = chunk.min(literals.len() - needed);
        let rest = [&literals[..needed], &literals[needed + chunk..]].concat();
        match try_with(&rest)? {
            Trial::Enough(used) => {
                literals = rest;
                if let Some(used) = used {
                    let kept: HashSet<i32> =
                        used.iter().chain(&literals[..needed]).copied().collect();
                    literals.retain(|literal| kept.contains(literal));
                }
                chunk *= 2;
            }
            Trial::TooFew if chunk > 1 => chunk /= 2,
            Trial::TooFew => needed += 1,
            Trial::Stopped(reason) => return Ok(Literals::Stopped(reason)),
        }
    }
    Ok(Literals::Found(literals))
}
