//! What f-puzzles calls our rules, for reading its links and for writing them. The keys of clues are
//! in the table of kinds.

use crate::puzzle::{Rule, Step};

pub const FLAGS: &[(&str, Rule)] = &[
    ("diagonal+", Rule::PositiveDiagonal),
    ("diagonal-", Rule::NegativeDiagonal),
    ("antiknight", Rule::AntiKnight),
    ("antiking", Rule::AntiKing),
    ("disjointgroups", Rule::Disjoint),
    ("nonconsecutive", Rule::Nonconsecutive),
];

/// The names under the key `negative`.
pub const NEGATIVES: &[(&str, Rule)] = &[
    ("ratio", Rule::NegativeRatio),
    ("xv", Rule::NegativeXv),
    ("difference", Rule::NegativeDifference),
    ("sum", Rule::NegativeSum),
];

/// Those of a little killer.
pub const DIRECTIONS: [(&str, Step); 4] = [
    ("UL", (-1, -1)),
    ("UR", (-1, 1)),
    ("DL", (1, -1)),
    ("DR", (1, 1)),
];
