//! What checking a stream of answers brings to light, and the interface that is told of it.

use dashu_int::UBig;

use super::candidates::TrueCandidates;
use super::conflict::Conflict;
use super::count::{CheckedProof, SolutionCount};
use crate::common::error::{Error, Location, Result};
use crate::encode::manifest::BoardNumbering;
use crate::puzzle::verify::Fault;
use crate::puzzle::{Grid, Puzzle};

/// One result to show.
#[derive(Clone, Copy)]
pub enum Finding<'a> {
    /// A grid that has been verified.
    Solved(&'a Grid),
    Candidates(&'a TrueCandidates),
    /// A counter has stated that there are solutions, and shown none.
    Counted,
    Wrong(&'a Grid, &'a [Fault]),
    Unsolvable(&'a Conflict, Option<CheckedProof>),
    /// The solver gave no verdict.
    Unknown,
    /// An item of a batch failed, with this message.
    Invalid(&'a str),
}

impl Finding<'_> {
    /// The word for it in JSON and in a table.
    pub fn status(self) -> &'static str {
        match self {
            Self::Solved(_) | Self::Candidates(_) | Self::Counted => "solved",
            Self::Unsolvable(..) => "unsolvable",
            Self::Unknown => "unknown",
            Self::Wrong(..) | Self::Invalid(_) => "invalid",
        }
    }
}

/// What an answer comes to, once all of it has been read and its models have passed.
pub struct Conclusion<'a> {
    pub location: Location,
    pub puzzle: Option<&'a Puzzle>,
    /// False if `puzzle` is only an empty board that fits a bare model.
    pub has_givens: bool,
    /// The first two.
    pub solutions: &'a [Grid],
    /// A further one, verified, which the formula rules out and the count leaves out.
    pub excepted: Option<&'a Grid>,
    pub count: SolutionCount,
    /// Whether the answer came from `satrun --models`, or from a counter.
    pub is_enumeration: bool,
    /// Why the answer's count is not one of grids. `count` then has only the grids that were seen.
    pub count_objection: Option<&'static str>,
    /// Whether two of its models are the same grid.
    pub has_repeated_grid: bool,
    /// Present exactly if there is no solution.
    pub conflict: Option<Conflict>,
    /// Present if they were asked for, and there is a solution.
    pub candidates: Option<TrueCandidates>,
}

impl Conclusion<'_> {
    pub fn finding(&self) -> Finding<'_> {
        if let Some(candidates) = &self.candidates {
            return Finding::Candidates(candidates);
        }
        match (self.solutions.first(), &self.conflict) {
            (Some(grid), _) => Finding::Solved(grid),
            (None, Some(conflict)) => Finding::Unsolvable(conflict, self.count.proof),
            (None, None) if self.count.found != UBig::default() => Finding::Counted,
            (None, None) => Finding::Unknown,
        }
    }
}

/// Is told what is found, in order. An error from any method ends the run.
///
/// Each answer gives any number of solutions, and ends in a wrong grid, a conclusion or a failure.
pub trait Reporter {
    /// The input has turned out to be a batch.
    fn begin_batch(&mut self);

    /// All that there is to say of one puzzle has been said.
    fn end_item(&mut self) {}

    /// An answer has no manifest, and its models will be read in this numbering.
    fn numbering_chosen(&mut self, _numbering: BoardNumbering) {}

    /// `count` comes with the last solution of an enumeration.
    fn solution(
        &mut self,
        grid: &Grid,
        puzzle: Option<&Puzzle>,
        count: Option<SolutionCount>,
    ) -> Result<()>;

    fn wrong_grid(
        &mut self,
        grid: &Grid,
        puzzle: Option<&Puzzle>,
        faults: &[Fault],
        location: Location,
    ) -> Result<()>;

    fn conclusion(&mut self, conclusion: &Conclusion) -> Result<()>;

    /// An answer is damaged, or does not go with the options.
    fn failure(&mut self, error: Error, puzzle: Option<&Puzzle>) -> Result<()>;

    /// An earlier stage of the pipeline failed on an item.
    fn upstream_failure(&mut self, message: &str) -> Result<()>;
}
