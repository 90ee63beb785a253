//! The puzzle itself.

use super::cell::Cell;
use super::constraint::Constraint;
use super::shape::BoxShape;
use super::symbols::Symbols;
use crate::common::error::{Error, Location};
use crate::common::named::named_enum;
use crate::common::text::join;

named_enum! {
    /// Its name is its keyword, in the plain form and in the manifest.
    pub enum RemarkKind {
        Author = "author",
        Note = "note",
    }
}

/// A line of the setter's own text. It states no rule.
pub type Remark = (RemarkKind, String);

/// An N×N board with its givens and its constraints. Get one from [`read`](crate::read()),
/// [`Puzzle::new`] or [`Puzzle::builder`].
///
/// It displays in the plain form, as `sudoku2cnf --show` prints it. That text reads back with
/// the same givens and constraints, except that regions are then numbered as they first appear. It
/// has no title, author or notes, and its values are numbers whatever the puzzle's symbols.
///
/// ```
/// use sudoku_dimacs::{Constraint, Puzzle, Rule};
///
/// let puzzle = Puzzle::builder(4).constraint(Constraint::Rule(Rule::AntiKing)).build()?;
/// assert_eq!(puzzle.to_string(), "rules: anti-king\n0 0 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\n");
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Puzzle {
    pub(super) size: usize,
    pub(crate) givens: Vec<u16>,
    /// Checked, and in the builder's standard order.
    pub(super) constraints: Vec<Constraint>,
    pub(crate) symbols: Symbols,
    pub(super) title: Option<String>,
    /// Each is one line that is not empty.
    pub(crate) remarks: Vec<Remark>,
    /// Where the puzzle starts in its file, for messages.
    pub(crate) location: Option<Location>,
    pub(crate) warnings: Vec<Error>,
}

impl Puzzle {
    /// N: the number of rows, of columns and of values.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The givens in reading order, from 1 to N, with 0 for a blank.
    pub fn givens(&self) -> &[u16] {
        &self.givens
    }

    /// The constraints, in a standard order that does not depend on how the puzzle was written.
    /// Only those of one kind, such as cages, keep the order in which they were given.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// The title that stood beside the puzzle in its file, or that the builder was given.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// What its `author:` lines say, joined by commas.
    pub fn author(&self) -> Option<String> {
        Some(join(self.remarks_of(RemarkKind::Author), ", ")).filter(|names| !names.is_empty())
    }

    /// What its `note:` lines say. A link's text of rules is among them.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.remarks_of(RemarkKind::Note)
    }

    fn remarks_of(&self, wanted: RemarkKind) -> impl Iterator<Item = &str> {
        let remarks = self
            .remarks
            .iter()
            .filter(move |&&(kind, _)| kind == wanted);
        remarks.map(|(_, text)| text.as_str())
    }

    /// The warnings of [`read`](crate::read()): that a title was taken for a rule, or is not UTF-8.
    ///
    /// ```
    /// let text = "Sudoku X - Hard\n1.....2..3.....4\n";
    /// let puzzle = sudoku_dimacs::read(text.as_bytes(), &Default::default()).next().unwrap()?;
    /// assert!(puzzle.warnings()[0].to_string().contains("diagonal"));
    /// # Ok::<(), sudoku_dimacs::Error>(())
    /// ```
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    pub(crate) fn given_count(&self) -> usize {
        self.givens.iter().filter(|&&given| given != 0).count()
    }

    pub(crate) fn clues(&self) -> impl Iterator<Item = &Constraint> {
        self.constraints.iter().filter(|each| each.is_clue())
    }

    pub(crate) fn box_shape(&self) -> Option<BoxShape> {
        // Boxes and regions come first in the standard order.
        match self.constraints.first() {
            Some(&Constraint::Boxes { rows, columns }) => Some(BoxShape { rows, columns }),
            _ => None,
        }
    }

    /// The number of a cell's box or region. With neither, the whole board is area 0.
    pub(crate) fn area_of(&self, cell: Cell) -> usize {
        match self.constraints.first() {
            Some(Constraint::Regions(regions)) => usize::from(regions[cell.index(self.size)]),
            _ => self.box_shape().map_or(0, |shape| shape.box_of(cell)),
        }
    }

    /// Whether the two are the same but for their titles, remarks and symbols.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        self.givens == other.givens && self.constraints == other.constraints
    }
}
