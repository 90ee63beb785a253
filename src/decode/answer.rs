//! What is known of one answer while its lines come in.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use dashu_int::UBig;

use super::count::{CheckedProof, SolutionCount, Trusted};
use super::counted::CountedVariables;
use crate::common::error::{Error, Location};
use crate::encode::manifest::{BoardNumbering, Manifest};
use crate::puzzle::{Grid, Puzzle};

#[derive(Default)]
pub struct AnswerState {
    pub location: Location,
    pub manifest: Option<Manifest>,
    /// From `--puzzle`, or else an empty board that fits a bare model.
    pub puzzle: Option<Puzzle>,
    /// Whether it is that empty board.
    pub is_on_assumed_board: bool,
    /// With no manifest, the numbering that was chosen for its first model.
    pub numbering: Option<BoardNumbering>,
    /// Whether the reference files have been consulted for this answer.
    pub has_references: bool,
    pub is_unsatisfiable: bool,
    /// Whether an enumeration or a count got to all the models. `None` if there was neither.
    pub exhausted: Option<bool>,
    /// The number of models that a counter has stated.
    pub total: Option<UBig>,
    /// Whether satrun has checked a proof of each refutation behind it.
    pub is_checked: bool,
    pub core: Option<Vec<i32>>,
    pub backbone: Option<Vec<i32>>,
    pub counted: CountedVariables,
    /// Why its count was dropped.
    pub count_objection: Option<&'static str>,
    pub error: Option<Error>,
    pub has_wrong_model: bool,
    /// Whether two of its models are the same grid.
    pub has_repeated_grid: bool,
    pub solutions: SolutionSet,
}

impl AnswerState {
    pub fn at(location: Location) -> Self {
        Self {
            location,
            ..Self::default()
        }
    }

    /// Forgets a count, or the end of an enumeration, that may not be right for the grids.
    pub fn drop_doubtful_count(&mut self) {
        if self.exhausted.is_none() || self.is_unsatisfiable {
            return;
        }
        let is_several = self.total > Some(UBig::from(1u8));
        let numbering = self.numbering.as_ref();
        let objection = match &self.manifest {
            Some(manifest) => self.counted.doubt_with(manifest).filter(|_| is_several),
            None if numbering.is_some_and(|each| self.counted.omits_a_cell_variable(each)) => Some(
                "the formula's show lines leave out some of the cells' variables, so grids may \
                 have been missed; list them all",
            ),
            None => self
                .counted
                .doubt_without_manifest(numbering)
                .filter(|_| is_several),
        };
        if objection.is_some() {
            self.count_objection = objection;
            self.total = None;
            self.exhausted = Some(false);
        }
    }

    /// Only the first error is kept.
    pub fn record_error(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    /// The puzzles that a grid must solve.
    pub fn puzzles(&self) -> impl Iterator<Item = &Puzzle> {
        let from_manifest = self.manifest.iter().map(|manifest| &manifest.puzzle);
        from_manifest.chain(&self.puzzle)
    }

    /// The puzzle whose title, symbols and rules go into the output.
    pub fn shown_puzzle(&self) -> Option<&Puzzle> {
        self.puzzles().next()
    }

    /// The solution that the formula rules out.
    pub fn excepted(&self) -> Option<&Grid> {
        self.manifest.as_ref()?.excepted.as_ref()
    }

    pub fn count(&self) -> SolutionCount {
        let exhausted = self.is_unsatisfiable || self.exhausted == Some(true);
        SolutionCount {
            found: self.total.clone().unwrap_or(self.solutions.count().into()),
            exhausted,
            proof: self.checked_proof().filter(|_| exhausted),
        }
    }

    pub fn checked_proof(&self) -> Option<CheckedProof> {
        self.is_checked.then(|| CheckedProof {
            trusted: match &self.manifest {
                None => Trusted::UnknownEncoder,
                Some(manifest) if manifest.has_deductions => Trusted::EncodingAndReduction,
                Some(manifest) if manifest.is_reduced => Trusted::EncodingAndGivens,
                Some(_) => Trusted::Encoding,
            },
            has_excepted_grid: self.excepted().is_some(),
        })
    }

    /// Whether the manifest and `--puzzle` differ.
    pub fn is_about_another_puzzle(&self) -> bool {
        match (&self.manifest, &self.puzzle) {
            (Some(manifest), Some(puzzle)) => !manifest.puzzle.is_same_as(puzzle),
            _ => false,
        }
    }
}

/// Counts distinct grids, since models that differ only in helper variables are one solution.
#[derive(Default)]
pub struct SolutionSet {
    /// Enough to show that a puzzle is not unique. Of later grids only a hash is kept.
    pub first_two: Vec<Grid>,
    later: HashSet<u64>,
    hasher: RandomState,
}

impl SolutionSet {
    /// Returns whether the grid is new.
    pub fn insert(&mut self, grid: &Grid) -> bool {
        if self.first_two.contains(grid) {
            return false;
        }
        if self.first_two.len() < 2 {
            self.first_two.push(grid.clone());
            return true;
        }
        self.later.insert(self.hasher.hash_one(grid))
    }

    pub fn count(&self) -> u64 {
        (self.first_two.len() + self.later.len()) as u64
    }
}
