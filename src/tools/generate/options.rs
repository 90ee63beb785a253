//! What the caller asks of a new puzzle.

use itertools::Itertools;

use crate::common::named::named_enum;
use crate::deduce::Grade;
use crate::puzzle::{Cell, Puzzle};

/// How to [`generate`](crate::generate()) or [`minimize`](crate::minimize()).
#[derive(Clone, Debug, Default)]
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

named_enum! {
    /// Shapes that are made afresh for each puzzle.
    pub enum Invention {
        Cages = "cages",
        Regions = "regions",
    }
}

named_enum! {
    /// A symmetry in the pattern of the givens. Their values are not affected.
    #[derive(Default)]
    pub enum Symmetry {
        /// Any pattern.
        #[default]
        None = "none",
        /// The same after half a turn.
        Rotational = "rotational",
        /// The same when left and right are swapped.
        Mirror = "mirror",
        /// The same when rows and columns are swapped.
        Diagonal = "diagonal",
    }
}

impl Symmetry {
    /// A cell on the axis, or at the centre, is its own partner.
    pub(super) fn partner(self, index: usize, size: usize) -> usize {
        let Cell { row, column } = Cell::from_index(index, size);
        let last = size - 1;
        let partner = match self {
            Self::None => Cell::new(row, column),
            Self::Rotational => Cell::new(last - row, last - column),
            Self::Mirror => Cell::new(row, last - column),
            Self::Diagonal => Cell::new(column, row),
        };
        partner.index(size)
    }

    /// The whole board, cut into sets of a cell and its partner.
    pub(super) fn sets(self, size: usize) -> impl Iterator<Item = Vec<usize>> {
        let pairs = (0..size * size).map(move |cell| [cell, self.partner(cell, size)]);
        let in_order = pairs.filter(|[cell, partner]| cell <= partner);
        in_order.map(|pair| pair.into_iter().dedup().collect())
    }

    pub(crate) fn holds_for(self, puzzle: &Puzzle) -> bool {
        let is_given = |cell: usize| puzzle.givens()[cell] != 0;
        let mut cells = 0..puzzle.givens().len();
        cells.all(|cell| is_given(cell) == is_given(self.partner(cell, puzzle.size())))
    }
}
