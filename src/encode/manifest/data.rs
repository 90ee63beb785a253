//! What a manifest holds, and the constants that its writer and its parser share.

use super::numbering::{LinearNumbering, Numbering};
use crate::puzzle::syntax::Statements;
use crate::puzzle::{Candidates, Constraint, Grid, Puzzle, Rule};

pub const PREFIX: &[u8] = b"c sudoku ";
pub const FIRST_VERSION: u32 = 1;
const SECOND_VERSION: u32 = 2;
const THIRD_VERSION: u32 = 3;
pub const LATEST_VERSION: u32 = THIRD_VERSION;
const RULES_OF_FIRST_VERSION: [Rule; 6] = [
    Rule::Diagonal,
    Rule::Windoku,
    Rule::Disjoint,
    Rule::AntiKnight,
    Rule::AntiKing,
    Rule::Latin,
];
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
    pub(crate) fn linear_numbering(&self) -> Option<LinearNumbering> {
        self.numbering.linear(self.puzzle.size())
    }

    /// The numbering of a formula that is not reduced. The compact one is then the dense one.
    pub(crate) fn unreduced_numbering(&self) -> LinearNumbering {
        self.linear_numbering()
            .unwrap_or(LinearNumbering::dense(self.puzzle.size()))
    }

    /// Each clue with its variable, if they have any. These come right after the candidates'.
    pub(crate) fn selectors(&self) -> impl Iterator<Item = (u32, &Constraint)> {
        let clues = self.puzzle.clues().take_while(|_| self.has_selectors);
        (self.unreduced_numbering().highest() + 1..).zip(clues)
    }
}

/// The lowest version that can state all this. A manifest is written in that one, so that the
/// earliest release possible can read it.
pub fn version_for(manifest: &Manifest, statements: &Statements) -> u32 {
    let is_negated_pair =
        |each: &Constraint| matches!(each, Constraint::Pair { rule, .. } if rule.is_negated());
    if manifest.excepted.is_some()
        || manifest.has_selectors
        || manifest.puzzle.constraints().iter().any(is_negated_pair)
    {
        return THIRD_VERSION;
    }
    let is_in_first_version = |rule: &Rule| match rule {
        Rule::Disjoint => statements.shape.is_some(),
        _ => RULES_OF_FIRST_VERSION.contains(rule),
    };
    if statements.constraint_lines.is_empty() && statements.rules.iter().all(is_in_first_version) {
        FIRST_VERSION
    } else {
        SECOND_VERSION
    }
}
