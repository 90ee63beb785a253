//! Checks models against the clauses.

use super::question::Question;
use super::renumbering::Renumbering;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::text::join_at_most;
use crate::sat::dimacs::{Formula, Model, VariableMap};

const MAX_LITERALS_IN_MESSAGE: usize = 20;

pub fn check_model(question: Question, model: &Model, solver: &str) -> Result<()> {
    let values = VariableMap::of_model(model, question.formula);
    let fails = |clause: &[i32]| !holds(clause, &values);
    if let Some((number, clause)) = question.formula_clauses().find(|(_, clause)| fails(clause)) {
        return Err(wrong_model(solver, &format!("clause {number}"), clause));
    }
    if let Some(clause) = question.assumed_clauses().find(|clause| fails(clause)) {
        return Err(wrong_model(solver, "a clause that it was given", clause));
    }
    // These are long, and one of their first literals tends to hold.
    let is_met = |clause: &Vec<i32>| clause.iter().any(|&literal| values.satisfies(literal));
    if !question.extra_clauses.iter().all(is_met) {
        let message =
            format!("{solver} gave a model that it was told to avoid; try another solver");
        return Err(Error::new(ErrorKind::Check, message));
    }
    Ok(())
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
    variables: Renumbering,
    /// For each variable, the clauses that have it negative, and those that have it positive.
    clauses_with: Vec<[Vec<&'a [i32]>; 2]>,
    values: VariableMap<bool>,
    /// `None` before the first model.
    last_true_variables: Option<Vec<u32>>,
}

impl<'a> ChangeChecker<'a> {
    const SOURCE: &'static str = "the enumeration";

    pub fn new(formula: &'a Formula) -> Self {
        let variables = Renumbering::with_shown_first(formula, &[]);
        let mut clauses_with = vec![[Vec::new(), Vec::new()]; variables.originals.len()];
        for clause in formula.clauses() {
            for literal in variables.translate(clause) {
                clauses_with[literal.variable()][usize::from(literal.is_positive())].push(clause);
            }
        }
        Self {
            formula,
            variables,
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
        for &variable in &were_true {
            self.values.set(variable, false);
        }
        for &variable in now_true {
            self.values.set(variable, true);
        }
        changed.extend(were_true.iter().filter(|&&each| !self.values.get(each)));

        for variable in changed {
            let Some(index) = self.variables.number_of(variable) else {
                continue;
            };
            let old_value = !self.values.get(variable);
            let at_risk = &self.clauses_with[index][usize::from(old_value)];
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
