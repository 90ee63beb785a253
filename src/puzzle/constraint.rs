//! What a setter asks of a solution. docs/rules.md says how to add a constraint.

use super::cell::Cell;
use super::rules::{CellRule, LineRule, OutsideRule, PairRule, Rule};
use super::shape::BoxShape;

/// One thing that a solution must satisfy. That each row and each column holds every value goes
/// without saying.
///
/// A puzzle has exactly one of `Boxes`, `Regions` and [`Rule::Latin`].
///
/// ```
/// use sudoku_dimacs::{Cell, Constraint, LineRule, ReadOptions, Rule, read};
///
/// let text = "rules: diagonal\n0 0 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\nthermo: r1c1 r1c2\n";
/// let puzzle = read(text.as_bytes(), &ReadOptions::default()).next().unwrap()?;
/// let cells = vec![Cell::new(0, 0), Cell::new(0, 1)];
/// assert_eq!(
///     puzzle.constraints(),
///     [
///         Constraint::Boxes { rows: 2, columns: 2 },
///         Constraint::Rule(Rule::Diagonal),
///         Constraint::Line { rule: LineRule::Thermo, cells },
///     ]
/// );
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Constraint {
    /// Each box holds every value.
    Boxes {
        /// The height of a box, at least 2.
        rows: usize,
        /// The width of a box, at least 2.
        columns: usize,
    },
    /// Each region of a jigsaw holds every value. The list gives the region of each cell in
    /// reading order, from 0 to N − 1. Region numbers appear, from 1, in the messages of faults.
    Regions(Vec<u16>),
    /// A rule that has a name and no data.
    Rule(Rule),
    /// A killer cage: its values differ and add up to `sum`. Cages may overlap.
    Cage {
        /// The total of the values, if it is given.
        sum: Option<u32>,
        /// From 1 to N cells.
        cells: Vec<Cell>,
    },
    /// The cell takes one of these values.
    PencilMarks {
        /// The marked cell.
        cell: Cell,
        /// Each from 1 to N.
        values: Vec<u16>,
    },
    /// The values of these cells differ.
    ExtraRegion {
        /// From 1 to N cells.
        cells: Vec<Cell>,
    },
    /// Each cell has the value of its copy.
    Clone {
        /// At least one cell.
        cells: Vec<Cell>,
        /// As many, in the same order.
        copies: Vec<Cell>,
    },
    /// The cells hold each of the values, at least as often as it is listed.
    Quadruple {
        /// From one to four values.
        values: Vec<u16>,
        /// Four cells, usually around a corner.
        cells: Vec<Cell>,
    },
    /// A line through the cells, such as a thermometer.
    Line {
        /// What the line asks.
        rule: LineRule,
        /// At least two, in order. A line may come back to a cell.
        cells: Vec<Cell>,
    },
    /// A line on which each value differs from the next by at least `difference`.
    Whispers {
        /// On a 9×9, it is 5 for German whispers and 4 for Dutch ones.
        difference: u32,
        /// At least two, in order. A line may come back to a cell.
        cells: Vec<Cell>,
    },
    /// The values on the shaft add up to the number in the bulb.
    Arrow {
        /// One cell, or the cells of a pill. Their values are joined as decimal digits.
        bulb: Vec<Cell>,
        /// At least one cell, from the bulb to the tip.
        shaft: Vec<Cell>,
    },
    /// A clue between two cells, such as a Kropki dot.
    Pair {
        /// What the number means.
        rule: PairRule,
        /// The difference, the ratio or the sum.
        number: u32,
        /// Two different cells, in either order.
        cells: [Cell; 2],
    },
    /// Cells with the same mark. A puzzle keeps one sorted list for each rule.
    MarkedCells {
        /// What the mark asks.
        rule: CellRule,
        /// At least one cell.
        cells: Vec<Cell>,
    },
    /// A number outside the board.
    OutsideClue {
        /// What the number means.
        rule: OutsideRule,
        /// The number.
        number: u32,
        /// A whole row or column, or for a little killer a whole diagonal, from the clue's end.
        cells: Vec<Cell>,
    },
}

impl Constraint {
    /// The difference of a whispers line that states none.
    pub(crate) fn usual_whispers(size: usize) -> u32 {
        size.div_ceil(2) as u32
    }

    /// Whether it is something that a setter draws on the board, such as a cage or a line. Rules of
    /// the whole board are no clues, and pencil marks count with the givens.
    pub(crate) fn is_clue(&self) -> bool {
        !matches!(
            self,
            Self::Boxes { .. } | Self::Regions(_) | Self::Rule(_) | Self::PencilMarks { .. }
        )
    }

    /// Every cell that it names.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> {
        let (first, second): (&[Cell], &[Cell]) = match self {
            Self::Boxes { .. } | Self::Regions(_) | Self::Rule(_) => (&[], &[]),
            Self::PencilMarks { cell, .. } => (std::slice::from_ref(cell), &[]),
            Self::Clone { cells, copies } => (cells, copies),
            Self::Arrow { bulb, shaft } => (bulb, shaft),
            Self::Pair { cells, .. } => (cells, &[]),
            Self::Cage { cells, .. }
            | Self::ExtraRegion { cells }
            | Self::Quadruple { cells, .. }
            | Self::Line { cells, .. }
            | Self::Whispers { cells, .. }
            | Self::MarkedCells { cells, .. }
            | Self::OutsideClue { cells, .. } => (cells, &[]),
        };
        first.iter().chain(second).copied()
    }
}

impl From<BoxShape> for Constraint {
    fn from(BoxShape { rows, columns }: BoxShape) -> Self {
        Self::Boxes { rows, columns }
    }
}
