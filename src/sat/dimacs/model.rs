//! A truth assignment.

use crate::common::error::Error;

/// A truth assignment. A variable that it does not name is false.
#[derive(Clone, Debug, Default)]
pub struct Model {
    /// In ascending order.
    pub(crate) true_variables: Vec<u32>,
    /// The highest variable named, true or false.
    pub(crate) highest: u32,
}

impl Model {
    /// Takes DIMACS literals in any order, as a solver of your own might give them. Zeros are
    /// skipped. A variable that is both true and false is an error.
    ///
    /// ```
    /// let model = sudoku_dimacs::Model::from_literals([3, -2, 1, 0])?;
    /// assert_eq!(model.true_variables(), [1, 3]);
    /// # Ok::<(), sudoku_dimacs::Error>(())
    /// ```
    pub fn from_literals(literals: impl IntoIterator<Item = i32>) -> Result<Self, Error> {
        let mut literals = Vec::from_iter(literals);
        literals.retain(|&literal| literal != 0);
        Self::from_unsorted(&mut literals)
    }

    /// They may be in any order, and may repeat.
    pub(crate) fn of_true_variables(mut true_variables: Vec<u32>) -> Self {
        // The stable sort is quick on a few sorted runs, as solvers tend to give.
        true_variables.sort();
        true_variables.dedup();
        Self {
            highest: true_variables.last().copied().unwrap_or_default(),
            true_variables,
        }
    }

    pub(crate) fn is_true(&self, variable: u32) -> bool {
        self.true_variables.binary_search(&variable).is_ok()
    }

    pub(super) fn from_unsorted(literals: &mut Vec<i32>) -> Result<Self, Error> {
        sort_by_variable(literals);
        let is_clash = |pair: &&[i32]| pair[0].unsigned_abs() == pair[1].unsigned_abs();
        if let Some([_, variable]) = literals.windows(2).find(is_clash) {
            let message = format!("the model makes variable {variable} both true and false");
            return Err(Error::input(message));
        }
        let positive = literals.iter().filter(|&&literal| literal > 0);
        Ok(Self {
            true_variables: positive.map(|literal| literal.unsigned_abs()).collect(),
            highest: literals.last().map_or(0, |literal| literal.unsigned_abs()),
        })
    }

    /// The true variables, in ascending order.
    pub fn true_variables(&self) -> &[u32] {
        &self.true_variables
    }
}

/// Sorts literals by their variables, and drops repeated ones.
pub(super) fn sort_by_variable(literals: &mut Vec<i32>) {
    // Nearly every solver prints them in order already.
    if !literals.is_sorted_by(|a, b| a.unsigned_abs() < b.unsigned_abs()) {
        literals.sort_unstable_by_key(|&literal| (literal.unsigned_abs(), literal));
        literals.dedup();
    }
}
