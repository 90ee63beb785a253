//! Arithmetic as a list of *gates*, each of which combines two earlier ones.

use rustc_hash::FxHashSet;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    Add,
    Multiply,
    Divide,
    Remainder,
    /// Of 0 and 1, these two are "and" and "or".
    Min,
    Max,
    Equal,
    Less,
    /// Of the left value.
    Absolute,
}

impl Operation {
    pub fn apply(self, left: i64, right: i64) -> i64 {
        match self {
            Self::Add => left + right,
            Self::Multiply => left * right,
            Self::Divide => left.div_euclid(right),
            Self::Remainder => left.rem_euclid(right),
            Self::Min => left.min(right),
            Self::Max => left.max(right),
            Self::Equal => (left == right).into(),
            Self::Less => (left < right).into(),
            Self::Absolute => left.abs(),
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
