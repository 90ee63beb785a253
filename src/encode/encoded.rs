//! A formula that has been counted, and the ways to get it out.

use std::io::{self, Write};
use std::sync::Arc;

use super::at_most_one::AtMostOne;
use super::clauses::Recipe;
use super::literals::Literals;
use super::options::{CageEncoding, EncodeOptions, Encoding};
use crate::common::error::Error;
use crate::common::named::Named;
use crate::encode::manifest::{Manifest, Numbering};
use crate::encode::reduce::Reduction;
use crate::puzzle::lower::{ImpliedSums, Primitives};
use crate::puzzle::{Candidates, Grid, Puzzle};
use crate::sat::dimacs::{ClauseCounter, Formula, Sink, Writer};

/// Enough for the manifest of a 9×9.
const COMMENT_CAPACITY: usize = 1000;

/// A formula whose size is known and whose clauses can be produced.
pub struct Encoded {
    pub(super) recipe: Recipe,
    pub(super) variables: u32,
    pub(super) counter: ClauseCounter,
    annotate: bool,
    writes_manifest: bool,
}

impl Encoded {
    /// `candidates` are what reduction left, or `None` after a contradiction.
    pub(super) fn new(
        puzzle: Puzzle,
        primitives: Arc<Primitives>,
        candidates: Option<Candidates>,
        excepted: Option<Grid>,
        options: &EncodeOptions,
    ) -> Result<Self, Error> {
        let choices = options.choices_for(&primitives, candidates.as_ref())?;
        let manifest = Manifest {
            has_selectors: options.selectors && puzzle.clues().next().is_some(),
            puzzle,
            numbering: choices.numbering,
            is_reduced: choices.reduction != Reduction::None,
            has_deductions: !matches!(choices.reduction, Reduction::None | Reduction::Givens),
            candidates,
            excepted,
        };
        // An implied sum follows from several clues, so no one selector could switch it off.
        let implied = match choices.cages {
            CageEncoding::Implied if !manifest.has_selectors => ImpliedSums::of(&primitives),
            _ => ImpliedSums::default(),
        };
        let recipe = Recipe {
            manifest,
            primitives,
            implied,
            choices,
        };
        let mut counter = ClauseCounter::up_to(options.max_clauses);
        let variables = recipe.emit(false, &mut counter);
        if counter.has_stopped() {
            return Err(options.past_clause_limit("the formula would pass", choices.reduction));
        }
        if variables >= i32::MAX as u64 {
            return Err(Error::input(
                "the formula has too many variables for DIMACS",
            ));
        }
        Ok(Self {
            recipe,
            variables: variables as u32,
            counter,
            annotate: options.annotate,
            writes_manifest: options.manifest,
        })
    }

    /// What [`decode`](crate::decode()) needs to read a model of this formula.
    pub fn manifest(&self) -> &Manifest {
        &self.recipe.manifest
    }

    /// The clauses in memory, for [`solve`](crate::solve()) or a solver of your own.
    pub fn to_formula(&self) -> Formula {
        let mut formula = Formula::default();
        self.emit(false, &mut formula);
        formula.declared = self.variables;
        formula.shown = self.shown_variables();
        formula
    }

    /// Streams the formula as `sudoku2cnf` prints it. `out` needs no buffer of its own.
    pub fn write_dimacs(&self, out: impl Write) -> io::Result<()> {
        let mut writer = Writer::new(out);
        self.write(&mut writer);
        writer.flush_all()
    }

    /// Whether the givens still need a check for clashes. Reduction that finds no contradiction has
    /// made that check, except for sums and the like.
    pub(crate) fn givens_may_clash(&self) -> bool {
        let manifest = self.manifest();
        let has_passed_reduction = manifest.is_reduced && manifest.candidates.is_some();
        !has_passed_reduction || self.recipe.primitives.has_arithmetic()
    }

    pub(crate) fn write(&self, writer: &mut Writer<impl Write>) {
        let is_textbook = self.recipe.choices.encoding == Encoding::Textbook;
        if is_textbook {
            writer.bytes(self.textbook_heading().as_bytes());
        }
        if self.writes_manifest {
            self.write_manifest(writer);
        }
        writer.header(self.variables, self.counter.clauses);
        // The textbook's layout has the groups' comments, but not the names of clues.
        writer.annotate = self.annotate || is_textbook;
        self.emit(self.annotate, writer);
    }

    fn emit(&self, names_clues: bool, sink: &mut impl Sink) {
        // Reduction leaves most puzzles of a list with no clauses at all.
        if self.counter.clauses > 0 {
            self.recipe.emit(names_clues, sink);
        }
    }

    fn write_manifest(&self, writer: &mut Writer<impl Write>) {
        let choices = self.recipe.choices;
        let (encoding, amo) = (choices.encoding.name(), choices.at_most_one.name());
        let reduce = choices.reduction.name();
        let words = ["encoding", encoding, "amo", amo, "reduce", reduce];
        let mut comments = Vec::with_capacity(COMMENT_CAPACITY);
        self.manifest().write(&words, &mut comments);
        writer.bytes(&comments);
        if let Some(variables) = self.shown_variables() {
            writer.show_lines(variables.into_iter());
        }
    }

    fn textbook_heading(&self) -> String {
        let size = self.recipe.primitives.size();
        let meaning = match self.recipe.choices.numbering {
            Numbering::Ijn if size <= 9 => {
                "variable ijn is true when row i, column j holds the number n".to_owned()
            }
            Numbering::Ijn => {
                let base = size + 1;
                format!("variable ijn, in base {base}, is true when row i, column j holds n")
            }
            other => format!("the variables have the {} numbering", other.name()),
        };
        format!("c A {size}x{size} Sudoku: {meaning}.\n")
    }

    /// The variables of the open candidates, if one solution could otherwise have several models.
    fn shown_variables(&self) -> Option<Vec<u32>> {
        let linear = self.manifest().linear_numbering();
        let literals = Literals::new(self.manifest(), linear.as_ref())?;
        let has_unused_variables = self.recipe.choices.numbering == Numbering::Ijn;
        let has_helpers = self.variables > literals.highest_variable();
        // The helpers of triads and parts are the only ones that always follow from the cells.
        let helpers_may_be_free = self.recipe.choices.at_most_one != AtMostOne::Pairwise
            || self.recipe.primitives.has_arithmetic();
        let needs_show_lines = has_unused_variables || (has_helpers && helpers_may_be_free);
        let open = literals.open_cells().flat_map(|cell| literals.of(cell));
        needs_show_lines.then(|| open.map(|(_, literal)| literal as u32).collect())
    }
}
