//! What a setter asks of a solution. docs/rules.md says how to add a constraint.

use super::cell::Cell;
use super::condition::Condition;
use super::rules::{CellRule, LineRule, OutsideRule, PairRule, Rule};
use super::shape::BoxShape;
use crate::common::named::Named;
use crate::common::text::join;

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
    /// A rule of the setter's own, in arithmetic.
    Where(Condition),
}

/// Which kind of clue a constraint is. A *clue* is something that a setter draws on the board. Rules of
/// the whole board are no clues, and pencil marks count with the givens.
///
/// A puzzle keeps its clues in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Cage,
    ExtraRegion,
    Clone,
    Quadruple,
    Line(LineRule),
    Whispers,
    Arrow,
    Pair(PairRule),
    MarkedCells(CellRule),
    OutsideClue(OutsideRule),
    Where,
}

impl Form {
    /// In the plain form and in the manifest.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cage => "cage",
            Self::ExtraRegion => "extra-region",
            Self::Clone => "clone",
            Self::Quadruple => "quadruple",
            Self::Line(rule) => rule.name(),
            Self::Whispers => "whispers",
            Self::Arrow => "arrow",
            Self::Pair(rule) => rule.name(),
            Self::MarkedCells(rule) => rule.name(),
            Self::OutsideClue(rule) => rule.name(),
            Self::Where => "where",
        }
    }
}

/// Any clue, taken apart as it is written: `KIND [NUMBER or VALUES]: CELLS [/ SECOND CELLS]`.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    pub form: Form,
    pub number: Option<u32>,
    /// Those of a quadruple.
    pub values: &'a [u16],
    pub cells: &'a [Cell],
    /// The copies of a clone, or the shaft of an arrow.
    pub second_cells: &'a [Cell],
    /// That of a `where` line, which is written in a way of its own.
    pub condition: Option<&'a Condition>,
}

impl<'a> Parts<'a> {
    pub fn new(form: Form, number: Option<u32>, cells: &'a [Cell]) -> Self {
        Self {
            form,
            number,
            values: &[],
            cells,
            second_cells: &[],
            condition: None,
        }
    }

    /// Its number, its values or its words, as a setter writes them. It is empty if there are none.
    pub fn label(&self) -> String {
        if let Some(condition) = self.condition {
            return condition.wording().to_owned();
        }
        match (self.form, self.number) {
            (Form::Pair(PairRule::Xv), Some(5)) => "V".to_owned(),
            (Form::Pair(PairRule::Xv), _) => "X".to_owned(),
            (_, Some(number)) => number.to_string(),
            (_, None) => join(self.values, "-"),
        }
    }
}

impl Constraint {
    /// `None` for what is no [clue](Form).
    pub(crate) fn parts(&self) -> Option<Parts<'_>> {
        let (form, number, cells): (_, _, &[Cell]) = match self {
            Self::Boxes { .. } | Self::Regions(_) | Self::Rule(_) | Self::PencilMarks { .. } => {
                return None;
            }
            Self::Cage { sum, cells } => (Form::Cage, *sum, cells),
            Self::ExtraRegion { cells } => (Form::ExtraRegion, None, cells),
            Self::Clone { cells, .. } => (Form::Clone, None, cells),
            Self::Quadruple { cells, .. } => (Form::Quadruple, None, cells),
            Self::Line { rule, cells } => (Form::Line(*rule), None, cells),
            Self::Whispers { difference, cells } => (Form::Whispers, Some(*difference), cells),
            Self::Arrow { bulb, .. } => (Form::Arrow, None, bulb),
            Self::Pair {
                rule,
                number,
                cells,
            } => (Form::Pair(*rule), Some(*number), cells),
            Self::MarkedCells { rule, cells } => (Form::MarkedCells(*rule), None, cells),
            Self::OutsideClue {
                rule,
                number,
                cells,
            } => (Form::OutsideClue(*rule), Some(*number), cells),
            Self::Where(condition) => (Form::Where, None, &condition.cells),
        };
        let mut parts = Parts::new(form, number, cells);
        match self {
            Self::Quadruple { values, .. } => parts.values = values,
            Self::Clone { copies, .. } => parts.second_cells = copies,
            Self::Arrow { shaft, .. } => parts.second_cells = shaft,
            _ => parts.condition = self.condition(),
        }
        Some(parts)
    }

    /// Its number and its cells, if it is a pair with one of these rules.
    pub(crate) fn pair_with_rule(&self, rules: &[PairRule]) -> Option<(u32, [Cell; 2])> {
        let clue = self.parts()?;
        let is_wanted = matches!(clue.form, Form::Pair(rule) if rules.contains(&rule));
        Some((clue.number?, clue.cells.try_into().ok()?)).filter(|_| is_wanted)
    }

    pub(crate) fn condition(&self) -> Option<&Condition> {
        match self {
            Self::Where(condition) => Some(condition),
            _ => None,
        }
    }

    pub(crate) fn is_clue(&self) -> bool {
        self.parts().is_some()
    }

    /// Every cell that it names.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> {
        let (first, second): (&[Cell], &[Cell]) = match (self, self.parts()) {
            (_, Some(clue)) => (clue.cells, clue.second_cells),
            (Self::PencilMarks { cell, .. }, _) => (std::slice::from_ref(cell), &[]),
            _ => (&[], &[]),
        };
        first.iter().chain(second).copied()
    }
}

impl From<BoxShape> for Constraint {
    fn from(BoxShape { rows, columns }: BoxShape) -> Self {
        Self::Boxes { rows, columns }
    }
}
