//! CSV with a row for each puzzle.

use std::collections::HashMap;

use crate::common::error::{Error, Result};
use crate::common::records::{csv_writer, spreadsheet_text};
use crate::decode::Outcome;
use crate::puzzle::Puzzle;
use crate::tools::explain::{Evidence, Solutions, fingerprint};

pub const TABLE_HEADER: &str =
    "index,title,status,size,givens,solutions,grade,rating,hardest,effort,same_as\n";

#[derive(Default)]
pub struct Table {
    first_with_fingerprint: HashMap<u64, u64>,
}

/// It is graded as it is written, which any thread may do.
pub struct TableRow {
    index: u64,
    status: &'static str,
    puzzle: Option<Puzzle>,
    evidence: Option<Evidence>,
    same_as: Option<u64>,
}

impl Table {
    /// With no `evidence`, the puzzle is not graded.
    pub fn row(&mut self, outcome: Outcome, evidence: Option<Evidence>) -> TableRow {
        let (index, puzzle) = (outcome.number, outcome.answer.stated_puzzle());
        let firsts = &mut self.first_with_fingerprint;
        let first = puzzle.map(|puzzle| *firsts.entry(fingerprint(puzzle)).or_insert(index));
        TableRow {
            index,
            status: outcome.finding.status(),
            puzzle: puzzle.cloned(),
            evidence,
            same_as: first.filter(|&first| first != index),
        }
    }
}

impl TableRow {
    /// A field is empty where nothing is known.
    pub fn write(&self, out: &mut Vec<u8>) -> Result<()> {
        let puzzle = self.puzzle.as_ref();
        let (solutions, difficulty) = match puzzle.zip(self.evidence.as_ref()) {
            Some((puzzle, evidence)) => evidence
                .grade(puzzle)
                .map_err(|error| error.about(format_args!("puzzle {}", self.index)))?,
            None => (Solutions::Unknown, None),
        };
        let solutions = match solutions {
            Solutions::None => "0",
            Solutions::One => "1",
            Solutions::Several => "2+",
            Solutions::Unknown => "",
        };
        let fields = (
            self.index,
            puzzle.and_then(Puzzle::title).map(spreadsheet_text),
            self.status,
            puzzle.map(Puzzle::size),
            puzzle.map(Puzzle::given_count),
            solutions,
            difficulty.map(|it| it.grade.to_string()),
            difficulty.map(|it| format!("{:.1}", it.rating)),
            difficulty.map(|it| it.hardest),
            difficulty.map(|it| format!("{:.1}", it.effort)),
            self.same_as,
        );
        csv_writer(out)
            .serialize(fields)
            .map_err(|cause| Error::writing(cause.into()))
    }
}
