//! Whether a count of a formula's models is a count of grids.
//!
//! It is if the counter looked at just the cells' variables. One more can double the count, and one
//! fewer can hide a grid.

use crate::encode::manifest::{BoardNumbering, Manifest, Numbering};
use crate::sat::dimacs::CountType;

/// What is known of the variables that a count, an enumeration or a backbone is about.
#[derive(Default)]
pub struct CountedVariables {
    /// Whether the answer has show lines, which satrun obeys and passes on.
    pub has_show_lines: bool,
    /// What those name. After a manifest they are read only for candidates.
    pub shown: Option<Vec<u32>>,
    /// Whether the formula of `--cnf` has show lines.
    pub formula_has_show_lines: bool,
    pub stated_type: Option<CountType>,
    pub has_unused: bool,
    /// The highest variable of a model.
    pub highest: u32,
}

impl CountedVariables {
    /// Why the count may be too high, for a formula of `sudoku2cnf`.
    pub fn doubt_with(&self, manifest: &Manifest) -> Option<&'static str> {
        let needs_projection = self.has_show_lines
            || self.formula_has_show_lines
            || manifest.numbering == Numbering::Ijn;
        let is_projected = match self.stated_type {
            Some(stated) => stated == CountType::Projected,
            None => self.has_show_lines,
        };
        (needs_projection && !is_projected).then_some(
            "this formula's models must be counted on the variables of its `c p show` lines, and \
             the answer does not say `c s type pmc`; use satrun --count, or a counter that projects",
        )
    }

    /// Likewise for anybody's formula. `numbering` is that of its model, if the answer has one.
    pub fn doubt_without_manifest(
        &self,
        numbering: Option<&BoardNumbering>,
    ) -> Option<&'static str> {
        let Some(numbering) = numbering else {
            return Some(
                "nothing shows that this count is of grids; name the formula with --cnf if \
                 sudoku2cnf wrote it, or else count with satrun --count",
            );
        };
        let counted = match &self.shown {
            Some(shown) if self.stated_type != Some(CountType::Plain) => shown.len(),
            _ => self.highest as usize,
        };
        (self.has_unused || counted != numbering.variable_count()).then_some(
            "this count takes in unused or helper variables; list just the cells' variables on a \
             `c p show` line, and put each in a clause",
        )
    }

    /// Whether two grids could pass for one model.
    pub fn omits_a_cell_variable(&self, numbering: &BoardNumbering) -> bool {
        let Some(shown) = &self.shown else {
            return false;
        };
        let is_of_a_cell = |&&variable: &&u32| numbering.candidate(variable).is_some();
        shown.iter().filter(is_of_a_cell).count() < numbering.variable_count()
    }
}
