//! How far reduction goes, and how it can fail.

use crate::common::named::named_enum;

named_enum! {
    /// How much is settled before encoding.
    pub enum Reduction {
        /// Nothing: the published formula, and a unit clause for each given.
        None = "none",
        /// Drops what the givens satisfy or exclude.
        Givens = "givens",
        /// Adds naked and hidden singles.
        Singles = "singles",
        /// Adds locked candidates and matching.
        Full = "full",
        /// Adds one step of looking ahead in cells with two candidates, on boards up to 64×64.
        FullProbing = "full-probing",
        /// Adds, before the others, what cages, lines and other clues rule out.
        Clues = "clues",
    }
}

impl Reduction {
    pub(crate) fn includes_full(self) -> bool {
        matches!(self, Self::Full | Self::FullProbing | Self::Clues)
    }

    pub(crate) fn includes_probing(self) -> bool {
        matches!(self, Self::FullProbing | Self::Clues)
    }
}

/// Why there are no candidates to encode.
#[derive(Debug, PartialEq, Eq)]
pub enum ReduceError {
    /// The puzzle has no solution.
    Contradiction,
    /// The givens leave this many candidates, which is more than the caller allows.
    TooManyCandidates(u64),
}

pub type Reduced<T = ()> = Result<T, ReduceError>;
