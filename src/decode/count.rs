//! How many solutions an answer shows, and how well that is known.

use dashu_int::UBig;

#[derive(Clone)]
pub struct SolutionCount {
    pub found: UBig,
    /// Whether it is known that there are no more.
    pub exhausted: bool,
    /// Present if a proof of that has been checked.
    pub proof: Option<CheckedProof>,
}

/// A proof that the formula has no model, or no further one.
#[derive(Clone, Copy)]
pub struct CheckedProof {
    pub trusted: Trusted,
    pub has_excepted_grid: bool,
}

/// What stands between a puzzle and its formula, and so outside any proof.
#[derive(Clone, Copy)]
pub enum Trusted {
    Encoding,
    /// With the striking of what the givens exclude.
    EncodingAndGivens,
    EncodingAndReduction,
    /// The answer has no manifest.
    UnknownEncoder,
}
