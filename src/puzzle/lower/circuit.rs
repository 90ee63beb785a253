//! Arithmetic as a list of *gates*, each of which combines two earlier ones.

use rustc_hash::FxHashSet;

use crate::puzzle::Operator;

/// An operator on two values. One that takes a single operand ignores the right one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Operation(pub(super) Operator);

impl Operation {
    pub fn apply(self, left: i64, right: i64) -> i64 {
        match self.0 {
            Operator::Sum => left + right,
            Operator::Product => left * right,
            Operator::Quotient => left.div_euclid(right),
            Operator::Remainder => left.rem_euclid(right),
            Operator::And | Operator::Min => left.min(right),
            Operator::Or | Operator::Max => left.max(right),
            Operator::Equal => (left == right).into(),
            Operator::Unequal => (left != right).into(),
            Operator::Less => (left < right).into(),
            Operator::AtMost => (left <= right).into(),
            Operator::Not => (left == 0).into(),
            Operator::Negation => -left,
            Operator::Absolute => left.abs(),
            Operator::Distinct => 1 + i64::from(left != right),
        }
    }

    /// In ascending order, and each once.
    pub fn results(self, lefts: &[i64], rights: &[i64]) -> Vec<i64> {
        let mut seen = FxHashSet::default();
        for &left in lefts {
            seen.extend(rights.iter().map(|&right| self.apply(left, right)));
        }
        let mut results = Vec::from_iter(seen);
        results.sort_unstable();
        results
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source {
    Number(i64),
    Cell(usize),
    /// The indices of two earlier gates.
    Operation(Operation, usize, usize),
}

pub struct Gate {
    pub source: Source,
    /// What it may be on an empty board, in ascending order.
    pub values: Vec<i64>,
}

/// The last gate must be 1.
#[derive(Default)]
pub struct Circuit {
    pub gates: Vec<Gate>,
}

impl Circuit {
    /// Each once.
    pub fn cells(&self) -> impl Iterator<Item = usize> {
        self.gates.iter().filter_map(|gate| match gate.source {
            Source::Cell(cell) => Some(cell),
            _ => None,
        })
    }
}
