//! The steps and the grade of a puzzle whose answer has been checked.

use super::analysis::{Analysis, Evidence};
use super::position::start_from;
use crate::common::error::Result;
use crate::decode::Answer;
use crate::deduce::{Goal, deduce, pencil_marks_in};
use crate::puzzle::{Puzzle, Symbols};

pub struct Steps {
    /// The board that they start from.
    pub start: Puzzle,
    pub goal: Goal,
    pub analysis: Analysis,
}

impl Steps {
    /// A player's `position` comes with the name of its file.
    pub fn find(
        puzzle: &Puzzle,
        evidence: Evidence,
        position: Option<(Puzzle, &str)>,
        goal: Goal,
        symbols: &Symbols,
    ) -> Result<Self> {
        let (start, evidence) = match &position {
            Some((position, file_name)) => {
                start_from(puzzle, position, &evidence).map_err(|error| error.in_file(file_name))?
            }
            None => (puzzle.clone(), evidence),
        };
        let mut analysis = Analysis::new(&start, deduce(&start, goal, Some(symbols)), &evidence)?;
        analysis.is_from_position = position.is_some();
        // A grade is that of the whole puzzle.
        if goal != Goal::AllSteps || position.is_some() {
            analysis.difficulty = None;
        }
        if goal == Goal::Nudge && !analysis.steps.is_empty() {
            // The steps have been checked, and now lose all that would give something away.
            analysis.ending = None;
            analysis.steps.truncate(1);
            analysis.steps[0].place.clear();
            analysis.steps[0].remove.clear();
            analysis.steps[0].strokes.clear();
            let own_marks = pencil_marks_in(&start).map(|(cell, values)| (cell, values.to_vec()));
            analysis.pencil_marks = own_marks.collect();
        }
        Ok(Self {
            start,
            goal,
            analysis,
        })
    }
}

/// The answer's puzzle, and what is known of its solutions.
pub fn evidence_in(answer: &Answer) -> Result<(&Puzzle, Evidence)> {
    if answer.excepted().is_some() {
        return Err(answer.location.error(
            "this answer leaves out a solution; to explain or grade its puzzle, drop --except",
        ));
    }
    let Some(puzzle) = answer.stated_puzzle() else {
        return Err(answer.location.error(
            "this answer has no manifest, so its givens are not known; name the puzzle with --puzzle",
        ));
    };
    let evidence = Evidence {
        grids: answer.solutions().to_vec(),
        is_complete: answer.is_exhausted() && answer.count() == answer.solutions().len().into(),
        has_several: answer.count() > 1u8.into(),
    };
    Ok((puzzle, evidence))
}
