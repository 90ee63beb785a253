//! What unit propagation alone shows of a formula, under assumptions.

use super::propagator::{Literal, Propagator};
use crate::sat::dimacs::Formula;

pub struct Deduction(Propagator);

fn literal_of(&literal: &i32) -> Literal {
    Literal::new(literal.unsigned_abs() as usize, literal > 0)
}

impl Deduction {
    /// The memory follows the number of variables that the formula declares. No assumption may go
    /// past that.
    pub fn new(formula: &Formula) -> Self {
        let clauses = formula.clauses().map(|each| each.iter().map(literal_of));
        Self(Propagator::new(formula.variables() as usize + 1, clauses))
    }

    /// Whether the assumptions lead to a conflict.
    pub fn refutes(&mut self, assumptions: &[i32]) -> bool {
        self.not_false_under(assumptions, &[]).is_none()
    }

    /// Those of `others` that cannot be shown to be false if `assumption` is true.
    pub fn possible_with(&mut self, assumption: i32, others: &[i32]) -> Vec<i32> {
        self.not_false_under(&[assumption], others)
            .unwrap_or_default()
    }

    /// `None` on a conflict.
    fn not_false_under(&mut self, assumptions: &[i32], others: &[i32]) -> Option<Vec<i32>> {
        let Self(propagator) = self;
        let before = propagator.trail_length();
        let mut literals = assumptions.iter().map(literal_of);
        let holds = !propagator.is_refuted && literals.all(|each| propagator.assign(each).is_ok());
        let is_not_false = |other: &i32| !propagator.is_true(!literal_of(other));
        let not_false = holds.then(|| others.iter().copied().filter(is_not_false).collect());
        propagator.undo_to(before);
        not_false
    }
}
