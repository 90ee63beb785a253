//! What a manifest holds, and the constants that its writer and its parser share.

use super::numbering::{BoardNumbering, Numbering};
use crate::puzzle::{Candidates, Constraint, Grid, Puzzle};

pub const PREFIX: &[u8] = b"c sudoku ";
/// The version that is written. Each adds to the one before, so one parser reads them all. Once it
/// is released, a new key or kind of constraint needs the next.
pub const VERSION: u64 = 4;
/// Up to this size a value is one digit, so values are written with nothing between them.
pub const MAX_PACKED_SIZE: usize = 9;

/// A puzzle and the meaning of its formula's variables: all that it takes to
/// [`decode`](crate::decode()) a model.
#[derive(Clone, Debug)]
pub struct Manifest {
    pub(crate) puzzle: Puzzle,
    pub(crate) numbering: Numbering,
    /// If this is false, the formula's unit clauses are exactly the givens and the pencil marks.
    pub(crate) is_reduced: bool,
    /// Whether reduction went beyond striking what the givens exclude.
    pub(crate) has_deductions: bool,
    /// What reduction left, or `None` if it found a contradiction. The comments carry this only
    /// for the compact numbering.
    pub(crate) candidates: Option<Candidates>,
    /// A solution of the puzzle that the formula rules out.
    pub(crate) excepted: Option<Grid>,
    /// Whether each clue holds only if a variable of its own does. Nothing is reduced then.
    pub(crate) has_selectors: bool,
}

impl Manifest {
    /// `None` for the compact numbering.
    pub(crate) fn linear_numbering(&self) -> Option<BoardNumbering> {
        self.numbering.linear(self.puzzle.size())
    }

    /// The numbering of a formula that is not reduced. The compact one is then the dense one.
    pub(crate) fn unreduced_numbering(&self) -> BoardNumbering {
        self.linear_numbering()
            .unwrap_or_else(|| BoardNumbering::dense(self.puzzle.size()))
    }

    /// Each clue with its variable, if they have any. These come right after the candidates'.
    pub(crate) fn selectors(&self) -> impl Iterator<Item = (u32, &Constraint)> {
        let highest = self
            .has_selectors
            .then(|| self.unreduced_numbering().highest());
        let variables = highest.into_iter().flat_map(|highest| highest as u32 + 1..);
        variables.zip(self.puzzle.clues())
    }
}
