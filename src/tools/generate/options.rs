//! What the caller asks of a new puzzle.

use super::symmetry::Symmetry;
use crate::common::named::named_enum;
use crate::deduce::Grade;

named_enum! {
    /// Shapes that are made afresh for each puzzle.
    pub enum Invention {
        Cages = "cages",
        Regions = "regions",
    }
}

/// How to [`generate`](crate::generate()) or [`minimize`](crate::minimize()).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GenerateOptions {
    /// Within a release, the same input and options give the same puzzle. 0 by default.
    pub seed: u64,
    /// Givens go only together with their partners under this symmetry. None by default.
    pub symmetry: Symmetry,
    /// Leave at least this many givens, even if more could go. 0 by default.
    pub min_givens: usize,
    /// Generate a puzzle of just this grade, which need not be minimal. If none turns up within a
    /// budget, that is an error of the kind [`Budget`](crate::ErrorKind::Budget). Any grade by
    /// default, and always when minimizing.
    pub grade: Option<Grade>,
    pub(crate) invention: Option<Invention>,
}

impl Default for GenerateOptions {
    fn default() -> Self {
        Self {
            seed: 0,
            symmetry: Symmetry::None,
            min_givens: 0,
            grade: None,
            invention: None,
        }
    }
}
