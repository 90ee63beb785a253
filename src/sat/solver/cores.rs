//! Finds a minimal set of unit clauses that makes a formula unsatisfiable.

use std::collections::HashSet;

use super::engines::Engines;
use super::limits::Attempt;
use super::question::{Question, Reply};
use crate::sat::dimacs::Formula;

/// The formula must be unsatisfiable.
///
/// The units are left out a chunk at a time. The chunk doubles when that succeeds and halves when
/// it fails, so a few needed units among many cost few questions.
pub fn find_minimal_core(engines: &mut Engines, formula: &Formula) -> Attempt<Vec<i32>> {
    let mut units = Vec::from_iter(formula.clauses().filter_map(Formula::unit));
    let mut seen = HashSet::new();
    units.retain(|&unit| seen.insert(unit));

    // Invariant: `units` are a core, and no subset is one without the first `needed` of them.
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
        }
    }
    Ok(units)
}
