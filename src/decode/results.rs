//! The stream of results. Each answer gives any number of solutions, and ends in a wrong grid, a
//! failure or a conclusion.

use dashu_int::UBig;

use super::answer::{Answer, Trusted};
use super::candidates::TrueCandidates;
use super::conflict::Conflict;
use crate::common::error::{Error, Location};
use crate::puzzle::verify::Fault;
use crate::puzzle::{Grid, Puzzle};

/// What is wanted of each answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    /// Only for this one is each solution a result of its own.
    Solutions,
    Count,
    /// An answer that has a solution must then have a backbone too.
    Candidates,
    /// Just its conclusion.
    Verdict,
}

#[derive(Clone, Copy)]
pub struct Outcome<'a> {
    pub finding: Finding<'a>,
    pub answer: &'a Answer,
    pub question: Question,
    /// That of the answer, from 1.
    pub number: u64,
    /// Whether the input has shown that it has several answers.
    pub is_batch: bool,
    /// Whether all of the answer has been read, and has passed every check.
    pub is_conclusion: bool,
}

#[derive(Clone, Copy)]
pub enum Finding<'a> {
    /// A grid that has been verified.
    Solved(&'a Grid),
    Candidates(&'a TrueCandidates),
    /// A counter has stated that there are solutions, and shown none.
    Counted,
    Unsolvable(&'a Conflict),
    /// The solver gave no verdict.
    Unknown,
    Wrong(&'a Grid, &'a [Fault], Location),
    /// The answer is damaged, or does not go with the options.
    Invalid(&'a Error),
    /// An earlier stage of the pipeline failed on this item.
    FailedEarlier(&'a Error),
}

impl Finding<'_> {
    /// The word for it in JSON and in a table.
    pub fn status(self) -> &'static str {
        match self {
            Self::Solved(_) | Self::Candidates(_) | Self::Counted => "solved",
            Self::Unsolvable(_) => "unsolvable",
            Self::Unknown => "unknown",
            Self::Wrong(..) | Self::Invalid(_) | Self::FailedEarlier(_) => "invalid",
        }
    }
}

impl<'a> Outcome<'a> {
    /// The puzzle to show. An item that has failed shows none.
    pub fn puzzle(&self) -> Option<&'a Puzzle> {
        let has_failed = matches!(self.finding, Finding::Invalid(_));
        self.answer.shown_puzzle().filter(|_| !has_failed)
    }

    /// Present if it was asked for, and at the end of an enumeration.
    pub fn count(&self) -> Option<UBig> {
        let is_enumeration = self.answer.exhausted.is_some();
        let has_count = match self.finding {
            Finding::Wrong(..) | Finding::Invalid(_) | Finding::FailedEarlier(_) => false,
            // It would be `0+`. Only an enumeration has asked for such a bound.
            Finding::Unknown => is_enumeration,
            _ => is_enumeration || self.question == Question::Count,
        };
        has_count.then(|| self.answer.count())
    }

    /// Present if a checked proof shows that there is no further solution, or no further candidate.
    pub fn proof(&self) -> Option<Trusted> {
        let claims_no_more = match self.finding {
            Finding::Wrong(..) | Finding::Invalid(_) | Finding::FailedEarlier(_) => false,
            Finding::Candidates(_) => true,
            _ => self.answer.is_exhausted(),
        };
        (claims_no_more && self.answer.is_checked).then(|| self.answer.trusted())
    }

    /// Whether it concludes an answer whose solutions have each been a result already.
    pub fn repeats_a_solution(&self) -> bool {
        let is_solved = matches!(self.finding, Finding::Solved(_));
        is_solved && self.is_conclusion && self.question == Question::Solutions
    }
}
