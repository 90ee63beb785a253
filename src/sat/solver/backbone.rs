//! Finds the backbone: the literals that are true in every model.

use super::engines::Engines;
use super::limits::StopReason;
use super::question::{Question, Reply};
use crate::common::error::Result;
use crate::sat::dimacs::{Formula, Model, VariableMap};

/// The candidates are cut into one more part after this many models.
const MODELS_PER_PART: usize = 8;
const MAX_PARTS: usize = 64;

pub enum BackboneSearch {
    /// In the order of their variables.
    Found(Vec<i32>),
    Stopped(StopReason),
}

/// The candidates are the model's literals on the shown variables. Each further model must falsify
/// one of them, and drops all that it does. When there is no such model, the rest are the backbone.
///
/// A solver changes as little as it can, so an open formula would take thousands of models. The
/// candidates are therefore cut into ever more parts, and a model must falsify one in each, until
/// that fails for the first time.
pub fn find_backbone(
    engines: &mut Engines,
    formula: &Formula,
    model: &Model,
) -> Result<BackboneSearch> {
    let values = VariableMap::of_model(model, formula);
    let literal_of = |variable: u32| {
        let sign = if values.get(variable) { 1 } else { -1 };
        sign * variable as i32
    };
    let (fixed, open) = shown_variables_in_use(formula);
    let mut candidates: Vec<i32> = open.into_iter().map(literal_of).collect();
    let mut models = 0;
    let mut max_parts = MAX_PARTS;
    while !candidates.is_empty() {
        let parts = max_parts.min(1 + models / MODELS_PER_PART);
        let part_length = candidates.len().div_ceil(parts);
        let negated = |part: &[i32]| part.iter().map(|literal| -literal).collect();
        let one_is_false: Vec<Vec<i32>> = candidates.chunks(part_length).map(negated).collect();
        let question = Question {
            temporary_clauses: &one_is_false,
            ..Question::about(formula)
        };
        match engines.ask(question)? {
            Reply::Model(other) => {
                let other_values = VariableMap::of_model(&other, formula);
                candidates.retain(|&literal| other_values.satisfies(literal));
                models += 1;
            }
            Reply::Refuted(_) if one_is_false.len() == 1 => break,
            Reply::Refuted(_) => max_parts = 1,
            Reply::Stopped(reason) => return Ok(BackboneSearch::Stopped(reason)),
        }
    }
    candidates.extend(fixed.into_iter().map(literal_of));
    candidates.sort_unstable_by_key(|literal| literal.unsigned_abs());
    Ok(BackboneSearch::Found(candidates))
}

/// Those that have a unit clause, and the others. A variable that is in no clause takes either
/// value, so it is left out.
fn shown_variables_in_use(formula: &Formula) -> (Vec<u32>, Vec<u32>) {
    let mut has_unit: VariableMap<Option<bool>> = VariableMap::default();
    has_unit.reset_for(formula);
    let mut used = Vec::new();
    for clause in formula.clauses() {
        let is_unit = Formula::unit(clause).is_some();
        for variable in clause.iter().map(|literal| literal.unsigned_abs()) {
            let before = has_unit.get(variable);
            if before.is_none() {
                used.push(variable);
            }
            has_unit.set(variable, Some(is_unit || before == Some(true)));
        }
    }
    if let Some(shown) = &formula.shown {
        used.retain(|variable| shown.binary_search(variable).is_ok());
    }
    used.into_iter()
        .partition(|&variable| has_unit.get(variable) == Some(true))
}
