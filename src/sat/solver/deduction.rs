//! What unit propagation alone shows of a formula, under assumptions.

use super::propagator::{Literal, Propagator};
use crate::sat::dimacs::Formula;

pub struct Deduction {
    /// `None` if propagation refutes the formula itself.
    propagator: Option<Propagator>,
}

fn literal_of(literal: i32) -> Literal {
    Literal::new(literal.unsigned_abs() as usize, literal > 0)
}

impl Deduction {
    /// The memory follows the number of variables that the formula declares. No assumption may go
    /// past that.
    pub fn new(formula: &Formula) -> Self {
        let mut propagator = Propagator::new(formula.variables() as usize + 1);
        let mut literals = Vec::new();
        let loaded = formula.clauses().try_for_each(|clause| {
            literals.clear();
            literals.extend(clause.iter().copied().map(literal_of));
            propagator.add_clause(&mut literals)
        });
        Self {
            propagator: loaded.is_ok().then_some(propagator),
        }
    }

    /// Whether the assumptions lead to a conflict.
    pub fn refutes(&mut self, assumptions: &[i32]) -> bool {
        self.under(assumptions, |_| ()).is_none()
    }

    /// Those of `others` that cannot be shown to be false if `assumption` is true.
    pub fn possible_with(&mut self, assumption: i32, others: &[i32]) -> Vec<i32> {
        let not_false = |propagator: &Propagator| {
            let is_not_false = |&other: &i32| !propagator.is_true(literal_of(-other));
            others.iter().copied().filter(is_not_false).collect()
        };
        self.under(&[assumption], not_false).unwrap_or_default()
    }

    /// `None` on a conflict.
    fn under<T>(&mut self, assumptions: &[i32], look: impl FnOnce(&Propagator) -> T) -> Option<T> {
        let propagator = self.propagator.as_mut()?;
        let before = propagator.trail_length();
        let mut literals = assumptions.iter().copied().map(literal_of);
        let assigned = literals.try_for_each(|literal| propagator.assign(literal));
        let seen = assigned.is_ok().then(|| look(propagator));
        propagator.undo_to(before);
        seen
    }
}
