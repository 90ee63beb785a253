//! A formula's variables, numbered from 0 in a chosen order.

use super::propagator::{Literal, Propagator};
use crate::sat::dimacs::{Formula, VariableMap};

pub struct Renumbering {
    numbers: VariableMap<Option<u32>>,
    /// The formula's number for each variable.
    pub originals: Vec<u32>,
}

impl Renumbering {
    /// A variable that comes twice keeps its first place.
    pub fn new(formula: &Formula, order: impl Iterator<Item = u32>) -> Self {
        let mut numbers: VariableMap<Option<u32>> = VariableMap::for_formula(formula);
        let mut originals = Vec::new();
        for original in order {
            if numbers.get(original).is_none() {
                numbers.set(original, Some(originals.len() as u32));
                originals.push(original);
            }
        }
        Self { numbers, originals }
    }

    /// Numbers the `shown` variables, and then the others that are in a clause.
    pub fn with_shown_first(formula: &Formula, shown: &[u32]) -> Self {
        let literals = formula.clauses().flatten();
        let used = literals.map(|literal| literal.unsigned_abs());
        Self::new(formula, shown.iter().copied().chain(used))
    }

    pub fn number_of(&self, original: u32) -> Option<usize> {
        self.numbers.get(original).map(|number| number as usize)
    }

    /// Leaves out the literals whose variables have no number.
    pub fn translate(&self, clause: &[i32]) -> impl Iterator<Item = Literal> {
        clause.iter().filter_map(|&literal| {
            let variable = self.number_of(literal.unsigned_abs())?;
            Some(Literal::new(variable, literal > 0))
        })
    }

    /// Every variable of the clauses must have a number.
    pub fn propagator(&self, formula: &Formula, extra_clauses: &[Vec<i32>]) -> Propagator {
        let units = formula.clauses().filter(|clause| clause.len() == 1);
        let extra = extra_clauses.iter().map(Vec::as_slice);
        let clauses = units.chain(formula.clauses()).chain(extra);
        let translated = clauses.map(|clause| self.translate(clause));
        Propagator::new(self.originals.len(), translated)
    }
}
