//! Finds a minimal set of unit clauses that makes a formula unsatisfiable, by leaving some out and
//! asking again.

use std::collections::HashSet;

use super::engines::Engines;
use super::limits::StopReason;
use super::question::{Question, Reply};
use crate::common::error::Result;
use crate::sat::dimacs::Formula;

pub enum CoreSearch {
    Found(Vec<i32>),
    Stopped(StopReason),
}

/// The formula must be unsatisfiable.
///
/// Units are left out a chunk at a time. The chunk doubles when that succeeds and halves when it
/// fails, so a few needed units among many cost few calls.
pub fn find_minimal_core(engines: &mut Engines, formula: &Formula) -> Result<CoreSearch> {
    // Invariant: `units` makes the formula unsatisfiable, and no subset does so without the first
    // `needed` of them.
    let mut units = distinct_units(formula);
    let mut needed = 0;
    let mut chunk = units.len().div_ceil(2);
    while needed < units.len() {
        chunk = chunk.min(units.len() - needed);
        let rest = [&units[..needed], &units[needed + chunk..]].concat();
        let question = Question {
            assumptions: Some(&rest),
            ..Question::about(formula)
        };
        match engines.ask(question)? {
            Reply::Refuted(refutation) => {
                units = rest;
                if let Some(used) = refutation.used_assumptions {
                    let kept: HashSet<i32> = used.iter().chain(&units[..needed]).copied().collect();
                    units.retain(|unit| kept.contains(unit));
                }
                chunk *= 2;
            }
            Reply::Model(_) if chunk > 1 => chunk /= 2,
            Reply::Model(_) => needed += 1,
            Reply::Stopped(reason) => return Ok(CoreSearch::Stopped(reason)),
        }
    }
    Ok(CoreSearch::Found(units))
}

/// In the order of the formula.
fn distinct_units(formula: &Formula) -> Vec<i32> {
    let mut seen = HashSet::new();
    let mut units = Vec::new();
    for unit in formula.clauses().filter_map(Formula::unit) {
        let is_new = seen.insert(unit);
        if is_new {
            units.push(unit);
        }
    }
    units
}
