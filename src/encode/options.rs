//! What the caller asks of the encoder, and what is chosen where the caller is silent.

use super::at_most_one::AtMostOne;
use crate::common::error::{Error, Result};
use crate::common::named::named_enum;
use crate::encode::manifest::Numbering;
use crate::encode::reduce::Reduction;
use crate::puzzle::Candidates;
use crate::puzzle::lower::Primitives;

/// A lone puzzle up to this size is barely reduced, so that its formula is one to learn from.
const MAX_LIGHTLY_REDUCED_SIZE: usize = 25;
/// Above this size, the unit clauses of a linear numbering would dwarf the rest of the formula.
const MAX_DENSE_SIZE: usize = 81;
/// Up to this size, probing costs less than writing and loading the formulas that it avoids.
const MAX_PROBED_SIZE_IN_BATCH: usize = 9;
/// Triads are faster once an open cell has more than this many candidates on average.
const CANDIDATES_PER_CELL_FOR_TRIADS: usize = 12;

named_enum! {
    /// Which clauses say that a grid is a Sudoku. A house is a row, a column, a box or the like.
    pub enum Encoding {
        /// Each cell has at least one value, and each house has each value at most once (Lynce and
        /// Ouaknine).
        Minimal = "minimal",
        /// `Minimal`, and each cell has at most one value (Weber).
        Efficient = "efficient",
        /// Exactly one, for each cell and for each value in each house (Lynce and Ouaknine).
        Extended = "extended",
        /// Each house holds every value, and each cell at most one; laid out as a course hand-in.
        Textbook = "textbook",
        /// A helper for each value in each segment where a box meets a line (Dillon). It needs
        /// boxes.
        Triads = "triads",
    }
}

named_enum! {
    /// How the sums of killer cages are written.
    pub enum CageEncoding {
        /// A decision diagram for each cage.
        Diagram = "diagram",
        /// The combinations of each cage that has few, and also what the cages and the houses
        /// imply together. Hard killers take far less search.
        Implied = "implied",
    }
}

/// How to [`encode`](crate::encode()). A choice left at `None` is made as `sudoku2cnf` makes it,
/// and what that picks may change between releases.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EncodeOptions {
    /// Naming one makes [`Reduction::None`] the default, so that the formula is the published one.
    pub encoding: Option<Encoding>,
    /// How "at most one" is written.
    pub at_most_one: Option<AtMostOne>,
    /// How much is settled before encoding.
    pub reduction: Option<Reduction>,
    /// How candidates become variables.
    pub numbering: Option<Numbering>,
    /// How the sums of cages are written: [`CageEncoding::Implied`] by default.
    pub cages: Option<CageEncoding>,
    /// Choose for speed at any size, as for a puzzle in a batch. Off by default.
    pub for_speed: bool,
    /// Write a comment before each group of clauses. Off by default.
    pub annotate: bool,
    /// Write the `c sudoku` and `c p show` comments. On by default.
    pub manifest: bool,
    /// Refuse a formula with more clauses than this: 200 million by default.
    pub max_clauses: u64,
    /// Each clue holds only if a variable of its own does. Nothing is reduced then.
    pub(crate) selectors: bool,
}

impl Default for EncodeOptions {
    fn default() -> Self {
        Self {
            encoding: None,
            at_most_one: None,
            reduction: None,
            numbering: None,
            cages: None,
            for_speed: false,
            annotate: false,
            manifest: true,
            max_clauses: 200_000_000,
            selectors: false,
        }
    }
}

/// The options for one puzzle, with nothing left open.
#[derive(Clone, Copy)]
pub struct Choices {
    pub encoding: Encoding,
    /// Whether the houses are written over the parts that they share with cages.
    pub has_parts: bool,
    pub at_most_one: AtMostOne,
    pub reduction: Reduction,
    pub numbering: Numbering,
    pub cages: CageEncoding,
}

impl EncodeOptions {
    pub(crate) fn fastest() -> Self {
        Self {
            for_speed: true,
            ..Self::default()
        }
    }

    pub(super) fn choices_for(
        &self,
        primitives: &Primitives,
        candidates: Option<&Candidates>,
    ) -> Result<Choices> {
        let size = primitives.size();
        let (is_for_speed, has_boxes) = (
            self.optimises_for_speed(size),
            primitives.box_shape.is_some(),
        );
        let encoding = match self.encoding {
            Some(Encoding::Triads) if !has_boxes => {
                let message = "the triads encoding needs boxes, and this puzzle has none; use \
                               --encoding extended";
                return Err(Error::input(message));
            }
            Some(encoding) => encoding,
            None if is_for_speed && has_boxes && candidates.is_some_and(is_sparse) => {
                Encoding::Triads
            }
            None => Encoding::Extended,
        };
        let prefers_compact = self.for_speed || size > MAX_DENSE_SIZE;
        let mut cages = primitives.distinct_sums.iter();
        let is_killer = cages.any(|cage| cage.sum.is_some());
        let is_left_to_us = self.encoding.is_none() && self.cages.is_none();
        Ok(Choices {
            encoding,
            has_parts: is_killer && is_left_to_us && encoding == Encoding::Extended,
            at_most_one: match self.at_most_one {
                Some(form) => form,
                None if is_for_speed => AtMostOne::Mixed,
                None => AtMostOne::Pairwise,
            },
            reduction: self.reduction_for(size),
            numbering: match self.numbering {
                Some(numbering) => numbering,
                None if encoding == Encoding::Textbook => Numbering::Ijn,
                // The compact numbering cannot be decoded without the manifest.
                None if prefers_compact && self.manifest => Numbering::Compact,
                None => Numbering::Dense,
            },
            cages: self.cages.unwrap_or(CageEncoding::Implied),
        })
    }

    /// Whoever names an encoding wants the published formula, so the other defaults stay plain.
    fn optimises_for_speed(&self, size: usize) -> bool {
        let is_large = size > MAX_LIGHTLY_REDUCED_SIZE;
        self.encoding.is_none() && (self.for_speed || is_large)
    }

    pub(super) fn reduction_for(&self, size: usize) -> Reduction {
        match self.reduction {
            _ if self.selectors => Reduction::None,
            Some(reduction) => reduction,
            None if self.encoding.is_some() => Reduction::None,
            None if self.for_speed && size <= MAX_PROBED_SIZE_IN_BATCH => Reduction::FullProbing,
            None if self.optimises_for_speed(size) => Reduction::Full,
            None => Reduction::Givens,
        }
    }

    /// `what` is the start of the message, up to "the limit".
    pub(super) fn past_clause_limit(&self, what: &str, reduction: Reduction) -> Error {
        let advice = if reduction.includes_full() {
            ""
        } else {
            "try --reduce full or --amo product, or "
        };
        let limit = self.max_clauses;
        Error::input(format!(
            "{what} the limit of {limit} clauses; {advice}raise it with --max-clauses"
        ))
    }
}

/// Whether the givens are so few that the open cells have many candidates.
fn is_sparse(candidates: &Candidates) -> bool {
    candidates.count() > CANDIDATES_PER_CELL_FOR_TRIADS * candidates.open_cells().count()
}
