//! What is known of one answer: what its lines state, and what checking its models has shown.

use std::collections::HashSet;
use std::hash::BuildHasher;

use dashu_int::UBig;

use crate::common::error::{Error, Location};
use crate::encode::manifest::{BoardNumbering, Manifest, Numbering};
use crate::puzzle::{Grid, Puzzle};
use crate::sat::dimacs::{CountType, Model, Verdict};

#[derive(Default)]
pub struct Answer {
    pub location: Location,
    pub(super) manifest: Option<Manifest>,
    /// From `--puzzle`, or else an empty board that fits a bare model.
    pub(super) puzzle: Option<Puzzle>,
    /// Whether it is that empty board.
    pub(super) is_on_assumed_board: bool,
    /// With no manifest, the numbering that was chosen for its first model.
    pub numbering: Option<BoardNumbering>,
    /// Whether the reference files have been consulted for this answer.
    pub(super) has_references: bool,

    pub(super) printed_verdict: Option<Verdict>,
    pub(super) result_file_verdict: Option<Verdict>,
    /// Held back, since the lines after it may still show that the answer is damaged.
    pub(super) last_model: Option<(Model, Location)>,
    pub(super) model_count: u64,
    /// Whether an enumeration or a count got to all the models. `None` if there was neither.
    pub(super) exhausted: Option<bool>,
    /// The number of models that a counter has stated, and whether it is exact.
    pub(super) total: Option<(UBig, bool)>,
    pub(super) has_estimate: bool,
    pub(super) count_type: Option<CountType>,
    pub(super) has_unused_variables: bool,
    /// Whether the answer has show lines, which satrun obeys and passes on.
    pub(super) has_show_lines: bool,
    /// What those name. After a manifest they are read only for candidates.
    pub(super) shown: Option<Vec<u32>>,
    /// Whether the formula of `--cnf` has show lines.
    pub(super) formula_has_show_lines: bool,
    /// Whether satrun has checked a proof of each refutation behind it.
    pub(super) is_checked: bool,
    pub(super) core: Option<Vec<i32>>,
    pub(super) backbone: Option<Vec<i32>>,

    pub(super) error: Option<Error>,
    pub(super) is_unsatisfiable: bool,
    /// Why its count is not one of grids. Only the grids that were seen are then counted.
    pub(super) count_objection: Option<&'static str>,
    pub(super) has_wrong_model: bool,
    /// Whether two of its models are the same grid.
    pub(super) has_repeated_grid: bool,
    /// Enough to show that a puzzle is not unique.
    first_two_solutions: Vec<Grid>,
    /// Only their hashes are kept.
    later_solutions: HashSet<u64>,
}

/// What stands between a puzzle and its formula, and so outside any proof.
#[derive(Clone, Copy)]
pub enum Trusted {
    Encoding,
    /// With the striking of what the givens exclude.
    EncodingAndGivens,
    EncodingAndReduction,
    /// The answer has no manifest.
    UnknownEncoder,
}

impl Answer {
    pub(super) fn at(location: Location) -> Self {
        Self {
            location,
            ..Self::default()
        }
    }

    /// Only the first error is kept.
    pub(super) fn record_error(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    /// The puzzles that a grid must solve.
    pub(super) fn puzzles(&self) -> impl Iterator<Item = &Puzzle> {
        let from_manifest = self.manifest.iter().map(|manifest| &manifest.puzzle);
        from_manifest.chain(&self.puzzle)
    }

    /// The puzzle whose title, symbols and rules go into the output.
    pub fn shown_puzzle(&self) -> Option<&Puzzle> {
        self.puzzles().next()
    }

    /// The same, unless it is only an empty board that fits a bare model.
    pub fn stated_puzzle(&self) -> Option<&Puzzle> {
        self.shown_puzzle().filter(|_| !self.is_on_assumed_board)
    }

    /// Whether the manifest and `--puzzle` differ.
    pub(super) fn is_about_another_puzzle(&self) -> bool {
        let both = self.manifest.as_ref().zip(self.puzzle.as_ref());
        both.is_some_and(|(manifest, puzzle)| !manifest.puzzle.is_same_as(puzzle))
    }

    /// The first two, verified.
    pub fn solutions(&self) -> &[Grid] {
        &self.first_two_solutions
    }

    /// Returns whether the grid is new. Models that differ only in helpers are one solution.
    pub(super) fn add_solution(&mut self, grid: &Grid) -> bool {
        if self.first_two_solutions.contains(grid) {
            return false;
        }
        if self.first_two_solutions.len() < 2 {
            self.first_two_solutions.push(grid.clone());
            return true;
        }
        let hash = self.later_solutions.hasher().hash_one(grid);
        self.later_solutions.insert(hash)
    }

    /// A further solution, which the formula rules out and the count leaves out.
    pub fn excepted(&self) -> Option<&Grid> {
        self.manifest.as_ref()?.excepted.as_ref()
    }

    pub fn count(&self) -> UBig {
        match &self.total {
            Some((count, _)) => count.clone(),
            None => (self.solutions().len() + self.later_solutions.len()).into(),
        }
    }

    /// Whether it is known that there are no more solutions than were counted.
    pub fn is_exhausted(&self) -> bool {
        self.is_unsatisfiable || self.exhausted == Some(true)
    }

    pub(super) fn trusted(&self) -> Trusted {
        match &self.manifest {
            None => Trusted::UnknownEncoder,
            Some(manifest) if manifest.has_deductions => Trusted::EncodingAndReduction,
            Some(manifest) if manifest.is_reduced => Trusted::EncodingAndGivens,
            Some(_) => Trusted::Encoding,
        }
    }

    pub(super) fn verdict(&self) -> Option<Verdict> {
        let by_count = || match self.total.as_ref()? {
            (count, _) if !count.is_zero() => Some(Verdict::Satisfiable),
            (_, is_exact) => is_exact.then_some(Verdict::Unsatisfiable),
        };
        self.printed_verdict
            .or(self.result_file_verdict)
            .or_else(by_count)
    }

    /// Call this once all its lines have come.
    pub(super) fn close(&mut self) {
        if let Some(message) = self.inconsistency() {
            self.record_error(self.location.error(message));
        }
        self.is_unsatisfiable = self.verdict() == Some(Verdict::Unsatisfiable);
        if let Some((_, is_exact)) = self.total {
            self.exhausted = Some(is_exact);
        }
    }

    fn inconsistency(&self) -> Option<&'static str> {
        if self.result_file_verdict.is_some() && self.result_file_verdict != self.verdict() {
            return Some("the answer has two verdicts that differ");
        }
        if self.count_type.is_some_and(CountType::is_weighted) {
            return Some("this count is weighted, so it is not a number of grids");
        }
        if self.has_estimate && self.total.is_none() {
            return Some(
                "this count is only an estimate; use satrun --count, or a counter that prints \
                 `c s exact arb int`",
            );
        }
        if let Some((count, is_exact)) = &self.total {
            let has_models = !count.is_zero();
            let fits = match self.verdict() {
                Some(Verdict::Unsatisfiable) => !has_models && self.last_model.is_none(),
                Some(Verdict::Satisfiable) => has_models,
                Some(Verdict::Unknown) | None => !is_exact,
            };
            let fits = fits && *count >= self.model_count.into();
            return (!fits)
                .then_some("the answer's count does not go with its verdict or its models");
        }
        match (self.verdict(), &self.last_model) {
            (Some(Verdict::Unsatisfiable), Some(_)) => {
                Some("the answer says UNSATISFIABLE, yet has a model")
            }
            (Some(Verdict::Satisfiable), None) => Some(
                "the answer says SATISFIABLE, but its model is missing or cut off; for MiniSat, \
                 give its result file, or run it through satrun",
            ),
            (None, None) => Some("the answer is cut short: it has no verdict"),
            _ => None,
        }
    }

    /// Forgets a count, or the end of an enumeration, that may not be right for the grids. It is
    /// right if the counter looked at just the cells' variables. One more can double the count, and
    /// one fewer can hide a grid.
    pub(super) fn drop_doubtful_count(&mut self, highest_variable: u32) {
        if self.exhausted.is_none() || self.is_unsatisfiable {
            return;
        }
        if let Some(objection) = self.doubt_about_count(highest_variable) {
            self.count_objection = Some(objection);
            self.total = None;
            self.exhausted = Some(false);
        }
    }

    fn doubt_about_count(&self, highest_variable: u32) -> Option<&'static str> {
        if let (Some(numbering), Some(shown)) = (self.numbering, &self.shown) {
            let is_of_a_cell = |&&variable: &&u32| numbering.candidate(variable).is_some();
            if shown.iter().filter(is_of_a_cell).count() < numbering.variable_count() {
                return Some(
                    "the formula's show lines leave out some of the cells' variables, so grids may \
                     have been missed; list them all",
                );
            }
        }
        // The other doubts are that the count is too high.
        self.total
            .as_ref()
            .filter(|(count, _)| *count > 1u8.into())?;
        match (&self.manifest, self.numbering) {
            (Some(manifest), _) => {
                let needs_projection = self.has_show_lines
                    || self.formula_has_show_lines
                    || manifest.numbering == Numbering::Ijn;
                let is_projected = match self.count_type {
                    Some(stated) => stated == CountType::Projected,
                    None => self.has_show_lines,
                };
                (needs_projection && !is_projected).then_some(
                    "this formula's models must be counted on the variables of its `c p show` \
                     lines, and the answer does not say `c s type pmc`; use satrun --count, or a \
                     counter that projects",
                )
            }
            (None, Some(numbering)) => {
                let counted = match &self.shown {
                    Some(shown) if self.count_type != Some(CountType::Plain) => shown.len(),
                    _ => highest_variable as usize,
                };
                (self.has_unused_variables || counted != numbering.variable_count()).then_some(
                    "this count takes in unused or helper variables; list just the cells' \
                     variables on a `c p show` line, and put each in a clause",
                )
            }
            (None, None) => Some(
                "nothing shows that this count is of grids; name the formula with --cnf if \
                 sudoku2cnf wrote it, or else count with satrun --count",
            ),
        }
    }
}
