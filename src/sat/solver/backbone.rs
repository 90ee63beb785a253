//! Finds the backbone: the literals that are true in every model, in the order of their variables.

use super::engines::Engines;
use super::enumerate::Projection;
use super::limits::Attempt;
use super::question::{Question, Reply};
use crate::sat::dimacs::{Formula, Model, VariableMap};

/// The candidates are cut into one more part after this many models.
const MODELS_PER_PART: usize = 8;
const MAX_PARTS: usize = 64;

/// The candidates are the model's literals on the shown variables. Each further model must falsify
/// one of them, and drops all that it does. When there is no such model, the rest are the backbone.
///
/// A solver changes as little as it can, so an open formula would take thousands of models. The
/// candidates are therefore cut into ever more parts, and a model must falsify one in each, until
/// that fails for the first time.
pub fn find_backbone(engines: &mut Engines, formula: &Formula, model: &Model) -> Attempt<Vec<i32>> {
    let values = VariableMap::of_model(model, formula);
    // A variable that is in no clause takes either value.
    let Projection { shown, fixed, .. } = Projection::new(formula);
    let literal_of = |variable| values.literal(variable);
    let mut candidates = Vec::from_iter(shown.into_iter().map(literal_of));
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
        }
    }
    candidates.extend(fixed.into_iter().map(literal_of));
    candidates.sort_unstable_by_key(|literal| literal.unsigned_abs());
    Ok(candidates)
}
