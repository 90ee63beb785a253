//! Checks models against the clauses.

use super::question::Question;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::text::join_at_most;
use crate::sat::dimacs::{Formula, Model, VariableMap};

const MAX_LITERALS_IN_MESSAGE: usize = 20;

/// Checks all but the extra clauses, for which the enumeration has a cheaper way.
pub fn check_model(question: Question, model: &Model, solver: &str) -> Result<()> {
    let values = VariableMap::of_model(model, question.formula);
    let fails = |clause: &[i32]| !holds(clause, &values);
    if let Some((number, clause)) = question.formula_clauses().find(|(_, clause)| fails(clause)) {
        return Err(wrong_model(solver, &format!("clause {number}"), clause));
    }
    if let Some(clause) = question.assumed_clauses().find(|clause| fails(clause)) {
        let name = match clause {
            [_] => "a unit clause",
            _ => "a clause that was added",
        };
        return Err(wrong_model(solver, name, clause));
    }
    Ok(())
}

pub fn check_extra_clauses(question: Question, model: &Model, solver: &str) -> Result<()> {
    let values = VariableMap::of_model(model, question.formula);
    let mut clauses = question.extra_clauses.iter();
    match clauses.find(|clause| !holds(clause, &values)) {
        Some(clause) => Err(wrong_model(solver, "a clause that was added", clause)),
        None => Ok(()),
    }
}

/// Clauses are short, so looking at every literal is quicker than a branch on each.
#[inline]
fn holds(clause: &[i32], values: &VariableMap<bool>) -> bool {
    let literals = clause.iter();
    literals.fold(false, |holds, &literal| holds | values.satisfies(literal))
}

fn wrong_model(solver: &str, name: &str, clause: &[i32]) -> Error {
    let literals = join_at_most(clause.iter(), MAX_LITERALS_IN_MESSAGE, " ");
    let message =
        format!("{solver} gave a model that fails {name} ({literals}); try another solver");
    Error::new(ErrorKind::Check, message)
}

/// Checks a series of models that differ little. A clause that held in the last one can fail only
/// if it has a literal that has become false since.
pub struct ChangeChecker<'a> {
    formula: &'a Formula,
    /// For each variable, its index in `clauses_with`.
    indices: VariableMap<Option<u32>>,
    /// For each variable, the clauses that have it negative, and those that have it positive.
    clauses_with: Vec<[Vec<&'a [i32]>; 2]>,
    values: VariableMap<bool>,
    /// `None` before the first model.
    last_true_variables: Option<Vec<u32>>,
}

impl<'a> ChangeChecker<'a> {
    const SOURCE: &'static str = "the enumeration";

    pub fn new(formula: &'a Formula) -> Self {
        let mut indices: VariableMap<Option<u32>> = VariableMap::for_formula(formula);
        let mut clauses_with: Vec<[Vec<_>; 2]> = Vec::new();
        for clause in formula.clauses() {
            for &literal in clause {
                let variable = literal.unsigned_abs();
                let index = indices.get(variable).unwrap_or_else(|| {
                    clauses_with.push(Default::default());
                    clauses_with.len() as u32 - 1
                });
                indices.set(variable, Some(index));
                clauses_with[index as usize][usize::from(literal > 0)].push(clause);
            }
        }
        Self {
            formula,
            indices,
            clauses_with,
            values: VariableMap::default(),
            last_true_variables: None,
        }
    }

    /// After an error, it must not be used again.
    pub fn check(&mut self, model: &Model) -> Result<()> {
        let now_true = model.true_variables();
        let Some(were_true) = self.last_true_variables.replace(now_true.to_vec()) else {
            self.values = VariableMap::of_model(model, self.formula);
            return check_model(Question::about(self.formula), model, Self::SOURCE);
        };
        let mut changed = now_true.to_vec();
        changed.retain(|&variable| !self.values.get(variable));
        for (variables, value) in [(&were_true[..], false), (now_true, true)] {
            for &variable in variables {
                self.values.set(variable, value);
            }
        }
        changed.extend(
            were_true
                .iter()
                .filter(|&&variable| !self.values.get(variable)),
        );

        for variable in changed {
            let Some(index) = self.indices.get(variable) else {
                continue;
            };
            let old_value = !self.values.get(variable);
            let at_risk = &self.clauses_with[index as usize][usize::from(old_value)];
            if let Some(clause) = at_risk.iter().find(|clause| !holds(clause, &self.values)) {
                return Err(wrong_model(Self::SOURCE, "a clause", clause));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;

    #[test]
    fn checking_the_changes_agrees_with_checking_everything() {
        let mut random = Rng::with_seed(15);
        let mut failures_after_a_pass = 0;
        for _ in 0..500 {
            let mut formula = Formula::default();
            for _ in 0..4 {
                let literal = |_| (1 + random.usize(..6) as i32) * [1, -1][random.usize(..2)];
                formula.add_clause(&[(); 3].map(literal)).unwrap();
            }
            let mut checker = ChangeChecker::new(&formula);
            for round in 0..8 {
                let model =
                    Model::from_literals((1..=6).filter(|_| random.usize(..2) == 0)).unwrap();
                let passes = check_model(Question::about(&formula), &model, "").is_ok();
                assert_eq!(checker.check(&model).is_ok(), passes);
                if !passes {
                    failures_after_a_pass += usize::from(round > 0);
                    break;
                }
            }
        }
        assert!(failures_after_a_pass > 100);
    }
}
