//! Decodes and verifies each model of an answer, and decides what the answer comes to.

use std::mem;

use super::answer::Answer;
use super::candidates::TrueCandidates;
use super::conflict::Conflict;
use super::grid::DecodedGrid;
use super::references::References;
use super::results::{Finding, Outcome, Question};
use crate::common::error::{Error, ErrorKind, Location, Result};
use crate::puzzle::Puzzle;
use crate::puzzle::verify::{self, Fault};
use crate::sat::dimacs::Model;

pub struct AnswerChecker<'a> {
    pub(super) references: References<'a>,
    pub(super) question: Question,
    /// It gets the results in order. An error from it ends the run.
    take: &'a mut dyn FnMut(Outcome) -> Result<()>,
    number: u64,
    pub(super) is_batch: bool,
}

impl<'a> AnswerChecker<'a> {
    pub fn new(
        references: References<'a>,
        question: Question,
        take: &'a mut dyn FnMut(Outcome) -> Result<()>,
    ) -> Self {
        Self {
            references,
            question,
            take,
            number: 1,
            is_batch: false,
        }
    }

    fn report(&mut self, answer: &Answer, finding: Finding, is_conclusion: bool) -> Result<()> {
        (self.take)(Outcome {
            finding,
            answer,
            question: self.question,
            number: self.number,
            is_batch: self.is_batch,
            is_conclusion,
        })
    }

    /// Checks grids that someone filled in. Each was read as a puzzle, so its values are the
    /// givens.
    pub fn check_filled_grids(mut self, grids: impl Iterator<Item = Result<Puzzle>>) -> Result<()> {
        let mut grids = grids.peekable();
        while let Some(filled) = grids.next() {
            self.is_batch |= grids.peek().is_some();
            let mut answer = Answer::default();
            self.references.attach_to(&mut answer);
            match (answer.error.take(), filled) {
                (Some(error), _) | (None, Err(error)) => {
                    self.report(&answer, Finding::Invalid(&error), false)?
                }
                (None, Ok(filled)) => self.check_filled_grid(answer, filled)?,
            }
            self.number += 1;
        }
        self.references.check_all_answered()
    }

    fn check_filled_grid(&mut self, mut answer: Answer, mut filled: Puzzle) -> Result<()> {
        let size = filled.size();
        let location = filled.location.unwrap_or_default();
        let values = mem::replace(&mut filled.givens, vec![0; size * size]);
        // With no reference puzzle, the grid is checked against the rules that it states itself.
        if answer.shown_puzzle().is_none() {
            answer.puzzle = Some(filled);
        }
        self.check_grid(&mut answer, DecodedGrid::new(size, values), location)
    }

    pub(super) fn skip_failed_item(&mut self, error: &Error) -> Result<()> {
        // The item's references are skipped. If they have a fault, it is the same one again.
        let _ = self.references.next();
        self.report(&Answer::default(), Finding::FailedEarlier(error), false)?;
        self.number += 1;
        Ok(())
    }

    pub(super) fn check_model(
        &mut self,
        answer: &mut Answer,
        model: &Model,
        location: Location,
    ) -> Result<()> {
        self.references.attach_to(answer);
        if answer.error.is_some() || answer.has_wrong_model {
            return Ok(());
        }
        match self.references.decode(answer, model) {
            Ok(decoded) => {
                answer.drop_doubtful_count(model.highest);
                self.check_grid(answer, decoded, location)?;
            }
            Err(error) => answer.record_error(error.at(location)),
        }
        Ok(())
    }

    fn check_grid(
        &mut self,
        answer: &mut Answer,
        decoded: DecodedGrid,
        location: Location,
    ) -> Result<()> {
        let faults = faults_of(&decoded, answer);
        let grid = &decoded.grid;
        if !faults.is_empty() {
            answer.has_wrong_model = true;
            return self.report(answer, Finding::Wrong(grid, &faults, location), false);
        }
        let is_new = answer.add_solution(grid);
        answer.has_repeated_grid |= !is_new;
        if is_new && self.question == Question::Solutions {
            self.report(answer, Finding::Solved(grid), false)?;
        }
        Ok(())
    }

    /// Checks the last model, which was held back until the answer was known to be whole.
    pub(super) fn conclude(&mut self, mut answer: Answer) -> Result<()> {
        answer.close();
        self.references.attach_to(&mut answer);
        if answer.is_about_another_puzzle() {
            // Its grids may solve the reference puzzle too, but they need not be all that do.
            answer.exhausted = answer.exhausted.and(Some(false));
            answer.total = None;
            if answer.is_unsatisfiable {
                let message = "this answer is about another puzzle, or other rules, than --puzzle";
                answer.record_error(Error::new(ErrorKind::Check, message).at(answer.location));
            }
        }
        match answer.last_model.take() {
            Some((model, location)) => self.check_model(&mut answer, &model, location)?,
            None => answer.drop_doubtful_count(0),
        }
        if let Err(error) = check_excepted_grid(&answer) {
            answer.record_error(error);
        }
        if let Some(error) = &answer.error {
            self.report(&answer, Finding::Invalid(error), false)?;
        } else if !answer.has_wrong_model {
            self.answer_the_question(&answer)?;
        }
        self.number += 1;
        Ok(())
    }

    fn answer_the_question(&mut self, answer: &Answer) -> Result<()> {
        let wants_count = self.question == Question::Count;
        let solved = answer.shown_puzzle().zip(answer.solutions().first());
        let objection = answer
            .count_objection
            .filter(|_| wants_count || solved.is_none());
        let error = match (objection, solved) {
            (Some(objection), _) => Error::input(objection),
            (_, Some((puzzle, grid))) if self.question == Question::Candidates => {
                match TrueCandidates::of(answer, puzzle, grid) {
                    Ok(found) => return self.report(answer, Finding::Candidates(&found), true),
                    Err(error) => error,
                }
            }
            (_, Some((_, grid))) => return self.report(answer, Finding::Solved(grid), true),
            _ if answer.is_unsatisfiable => {
                return self.report(answer, Finding::Unsolvable(&Conflict::find(answer)), true);
            }
            _ if answer.count().is_zero() => {
                return self.report(answer, Finding::Unknown, true);
            }
            _ if wants_count => return self.report(answer, Finding::Counted, true),
            _ => Error::input("the answer has a count but no model; to print it, add --count"),
        };
        self.report(answer, Finding::Invalid(&error.at(answer.location)), false)
    }
}

/// The faults of decoding, then those against the first puzzle that the grid fails.
fn faults_of(decoded: &DecodedGrid, answer: &Answer) -> Vec<Fault> {
    let mut faults = match answer.shown_puzzle() {
        Some(puzzle) => decoded.faults(&puzzle.symbols),
        None => Vec::new(),
    };
    // Decoding leaves an overfull cell empty, and has already said why.
    let (overfull, size) = (&decoded.overfull_cells, decoded.grid.size);
    let is_reported =
        |fault: &Fault| matches!(fault.cells(), [cell] if overfull.contains_key(&cell.index(size)));
    for puzzle in answer.puzzles() {
        let found = verify::faults(puzzle, &decoded.grid);
        if !found.is_empty() {
            faults.extend(found.into_iter().filter(|fault| !is_reported(fault)));
            break;
        }
    }
    if answer.excepted() == Some(&decoded.grid) {
        let message = "this is the very grid that --except rules out".to_owned();
        faults.push(Fault::new(message, Vec::new()));
    }
    faults
}

/// It counts towards `--expect unique`, so it is verified like any other solution.
fn check_excepted_grid(answer: &Answer) -> Result<()> {
    let Some(grid) = answer.excepted() else {
        return Ok(());
    };
    for puzzle in answer.puzzles() {
        verify::verify(puzzle, grid).map_err(|error| {
            let error = error.about("the grid that --except rules out is no solution");
            error.at(answer.location)
        })?;
    }
    Ok(())
}
