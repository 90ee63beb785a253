//! The variable numbering, and the `c sudoku` comments that carry a puzzle past the solver.

mod checksum;
mod numbering;
mod parse;
mod write;

pub(crate) use numbering::Fixed;
pub use numbering::Numbering;
pub(crate) use parse::ManifestParser;

use crate::puzzle::{Candidates, Puzzle};

const PREFIX: &[u8] = b"c sudoku ";
const VERSION: u32 = 1;
/// Up to this size a value is one digit, so values need nothing between them.
const LARGEST_PACKED: usize = 9;

/// A puzzle and the meaning of its formula's variables: all that it takes to [`decode`](crate::decode()) a model.
#[derive(Clone, Debug)]
pub struct Manifest {
    pub(crate) puzzle: Puzzle,
    pub(crate) numbering: Numbering,
    /// If not, the formula's unit clauses are exactly the givens and the pencil marks.
    pub(crate) is_reduced: bool,
    /// What reduction left, or `None` if it found a contradiction. The comments carry it only for `compact`.
    pub(crate) candidates: Option<Candidates>,
}
