//! The usual measures of a solver's work.

use std::iter::Sum;
use std::ops::Add;

/// Each is `None` if the solver does not say.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Counters {
    pub decisions: Option<u64>,
    pub conflicts: Option<u64>,
    pub propagations: Option<u64>,
}

impl Counters {
    pub const ZERO: Self = Self {
        decisions: Some(0),
        conflicts: Some(0),
        propagations: Some(0),
    };
}

/// The total of several runs leaves out those that do not say.
impl Add for Counters {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let total = |a: Option<u64>, b| a.into_iter().chain(b).reduce(u64::saturating_add);
        Self {
            decisions: total(self.decisions, other.decisions),
            conflicts: total(self.conflicts, other.conflicts),
            propagations: total(self.propagations, other.propagations),
        }
    }
}

impl Sum for Counters {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), Add::add)
    }
}
