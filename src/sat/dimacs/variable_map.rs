//! A value for each variable of a formula.

use std::collections::HashMap;

use super::formula::Formula;
use super::model::Model;

/// The vector has room for this many variables for each word of the formula, and some to spare.
const DENSE_VARIABLES_PER_WORD: usize = 4;
const SPARE_DENSE_VARIABLES: usize = 1024;

/// Low variables live in a vector and the rest in a hash map, so that a small formula with one
/// huge variable number takes little memory. A variable that was never set has the default value.
#[derive(Clone, Default)]
pub struct VariableMap<T> {
    dense: Vec<T>,
    sparse: HashMap<u32, T>,
}

impl<T: Copy + Default> VariableMap<T> {
    pub fn for_formula(formula: &Formula) -> Self {
        let affordable = DENSE_VARIABLES_PER_WORD * formula.word_count() + SPARE_DENSE_VARIABLES;
        let highest_dense = affordable.min(formula.highest as usize);
        Self {
            dense: vec![T::default(); highest_dense + 1],
            sparse: HashMap::new(),
        }
    }

    #[inline(always)]
    pub fn get(&self, variable: u32) -> T {
        match self.dense.get(variable as usize) {
            Some(&value) => value,
            None => self.get_sparse(variable),
        }
    }

    #[cold]
    fn get_sparse(&self, variable: u32) -> T {
        self.sparse.get(&variable).copied().unwrap_or_default()
    }

    /// Includes every variable that was set, in no order.
    pub fn iter(&self) -> impl Iterator<Item = (u32, T)> {
        let dense = (0..).zip(self.dense.iter().copied());
        let sparse = self.sparse.iter();
        dense.chain(sparse.map(|(&variable, &value)| (variable, value)))
    }

    #[inline]
    pub fn set(&mut self, variable: u32, value: T) {
        if let Some(slot) = self.dense.get_mut(variable as usize) {
            *slot = value;
        } else {
            self.sparse.insert(variable, value);
        }
    }
}

impl VariableMap<bool> {
    /// The value that a model gives to each variable of the formula, even one that is in no clause.
    pub fn of_model(model: &Model, formula: &Formula) -> Self {
        let mut values = Self::for_formula(formula);
        let true_variables = model.true_variables().iter();
        for &variable in true_variables.take_while(|&&each| each <= formula.variables()) {
            values.set(variable, true);
        }
        values
    }

    /// The literal of this variable that is true.
    pub fn literal(&self, variable: u32) -> i32 {
        let sign = if self.get(variable) { 1 } else { -1 };
        sign * variable as i32
    }

    #[inline(always)]
    pub fn satisfies(&self, literal: i32) -> bool {
        self.get(literal.unsigned_abs()) == (literal > 0)
    }
}
