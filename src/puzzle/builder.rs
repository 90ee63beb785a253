//! The one way to make a puzzle. It checks the parts, and puts the constraints in a standard form.

use super::check::{check_areas, check_total_cells, decides_areas};
use super::constraint::Constraint;
use super::data::{Puzzle, Remark, RemarkKind};
use super::grid::{Grid, check_values};
use super::rules::Rule;
use super::shape::{BoxShape, check_size};
use super::standard_form::{merge_lists, sort_constraints};
use super::symbols::Symbols;
use crate::common::error::{Error, Location};
use crate::common::text::single_line;

impl Puzzle {
    /// A classic puzzle with the squarest boxes, from N² values in reading order with 0 for a
    /// blank.
    ///
    /// ```
    /// let puzzle = sudoku_dimacs::Puzzle::new(vec![0; 36])?;
    /// assert_eq!(puzzle.size(), 6);
    /// # Ok::<(), sudoku_dimacs::Error>(())
    /// ```
    pub fn new(givens: Vec<u16>) -> Result<Self, Error> {
        let Grid { size, values } = Grid::new(givens)?;
        Self::builder(size).givens(values).build()
    }

    /// Starts an N×N puzzle with no givens. It gets the squarest boxes, unless its constraints
    /// include other boxes, regions or [`Rule::Latin`].
    pub fn builder(size: usize) -> PuzzleBuilder {
        let puzzle = Self {
            size,
            givens: Vec::new(),
            constraints: Vec::new(),
            symbols: Symbols::Numbers,
            title: None,
            remarks: Vec::new(),
            location: None,
            warnings: Vec::new(),
        };
        PuzzleBuilder {
            puzzle,
            has_givens: false,
        }
    }

    /// Starts a puzzle with all the parts of this one.
    pub(crate) fn to_builder(&self) -> PuzzleBuilder {
        let mut puzzle = self.clone();
        puzzle.warnings.clear();
        PuzzleBuilder {
            puzzle,
            has_givens: true,
        }
    }
}

/// Collects the parts of a [`Puzzle`]. Nothing is checked until [`build`](Self::build).
///
/// ```
/// use sudoku_dimacs::{Cell, Constraint, Puzzle, Rule};
///
/// let cage = Constraint::Cage { sum: Some(3), cells: vec![Cell::new(0, 0), Cell::new(0, 1)] };
/// let mut givens = vec![0; 36];
/// givens[35] = 6;
/// let puzzle = Puzzle::builder(6)
///     .title("Caged knights")
///     .givens(givens)
///     .constraint(cage.clone())
///     .constraints([Constraint::Rule(Rule::AntiKnight)])
///     .build()?;
///
/// let boxes = Constraint::Boxes { rows: 2, columns: 3 };
/// assert_eq!(puzzle.constraints(), [boxes, Constraint::Rule(Rule::AntiKnight), cage]);
///
/// let marks = Constraint::PencilMarks { cell: Cell::new(6, 0), values: vec![1, 2] };
/// let error = Puzzle::builder(6).constraint(marks).build().unwrap_err();
/// assert_eq!(error.to_string(), "r7c1 is off the 6x6 board");
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct PuzzleBuilder {
    puzzle: Puzzle,
    has_givens: bool,
}

impl PuzzleBuilder {
    /// Sets the givens: N² values in reading order, with 0 for a blank.
    pub fn givens(mut self, givens: Vec<u16>) -> Self {
        (self.puzzle.givens, self.has_givens) = (givens, true);
        self
    }

    /// Adds a constraint.
    pub fn constraint(self, constraint: Constraint) -> Self {
        self.constraints([constraint])
    }

    /// Adds several constraints.
    pub fn constraints(mut self, constraints: impl IntoIterator<Item = Constraint>) -> Self {
        self.puzzle.constraints.extend(constraints);
        self
    }

    /// Sets the title.
    pub fn title(self, title: impl Into<String>) -> Self {
        self.title_if_any(Some(title.into()))
    }

    /// Adds an author.
    pub fn author(self, name: impl Into<String>) -> Self {
        self.remarks([(RemarkKind::Author, name.into())])
    }

    /// Adds a note for each line of the text.
    pub fn note(self, text: impl Into<String>) -> Self {
        self.remarks([(RemarkKind::Note, text.into())])
    }

    pub(crate) fn remarks(mut self, remarks: impl IntoIterator<Item = Remark>) -> Self {
        for (kind, text) in remarks {
            let lines = text.lines().map(|line| single_line(line).trim().to_owned());
            let lines = lines.filter(|line| !line.is_empty());
            self.puzzle.remarks.extend(lines.map(|line| (kind, line)));
        }
        self
    }

    pub(crate) fn without(mut self, is_dropped: impl Fn(&Constraint) -> bool) -> Self {
        self.puzzle.constraints.retain(|each| !is_dropped(each));
        self
    }

    pub(crate) fn without_pencil_marks(self) -> Self {
        self.without(|each| matches!(each, Constraint::PencilMarks { .. }))
    }

    /// Puts these regions in the place of the boxes, or of whatever stands for those.
    pub(crate) fn with_regions(self, regions: Vec<u16>) -> Self {
        self.without(decides_areas)
            .constraint(Constraint::Regions(regions))
    }

    pub(crate) fn title_if_any(mut self, title: Option<String>) -> Self {
        self.puzzle.title = title;
        self
    }

    /// Adds the box shape, if one is stated, and the named rules.
    pub(crate) fn shape_and_rules(self, shape: Option<BoxShape>, rules: &[Rule]) -> Self {
        let rules = rules.iter().copied().map(Constraint::Rule);
        self.constraints(shape.map(Constraint::from))
            .constraints(rules)
    }

    pub(crate) fn symbols(mut self, symbols: Symbols) -> Self {
        self.puzzle.symbols = symbols;
        self
    }

    pub(crate) fn location(mut self, location: Location) -> Self {
        self.puzzle.location = Some(location);
        self
    }

    /// Makes the puzzle. It is an error if a part does not fit the board or contradicts the
    /// board's layout. Givens and constraints that merely have no solution are no error.
    pub fn build(self) -> Result<Puzzle, Error> {
        let mut puzzle = self.puzzle;
        let size = check_size(puzzle.size)?;
        puzzle.symbols.check_size(size)?;
        puzzle.symbols = puzzle.symbols.printable();
        let (wanted, found) = (size * size, puzzle.givens.len());
        if self.has_givens && found != wanted {
            return Err(Error::input(format!(
                "expected {wanted} givens and blanks for a {size}x{size} board, found {found}"
            )));
        }
        puzzle.givens.resize(wanted, 0);
        check_values(&puzzle.givens, size)?;

        let constraints = &mut puzzle.constraints;
        if !constraints.iter().any(decides_areas) {
            constraints.push(default_boxes(size)?.into());
        }
        sort_constraints(constraints);
        check_areas(constraints)?;
        constraints.iter().try_for_each(|each| each.check(size))?;
        merge_lists(constraints);
        check_total_cells(constraints, size)?;
        Ok(puzzle)
    }
}

fn default_boxes(size: usize) -> Result<BoxShape, Error> {
    BoxShape::squarest(size).ok_or_else(|| {
        Error::input(format!(
            "{size} is prime, so a {size}x{size} board has no boxes; \
             add `--rule latin`, or `regions:` after the grid"
        ))
    })
}
