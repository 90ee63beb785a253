//! Decodes and verifies each model of an answer, and decides what the answer comes to.

use std::mem;

use super::answer::AnswerState;
use super::board_options::BoardOptions;
use super::candidates::TrueCandidates;
use super::conflict::Conflict;
use super::context::Context;
use super::grid::DecodedGrid;
use super::references::ReferenceFiles;
use super::results::{Conclusion, Reporter};
use crate::common::error::{Error, ErrorKind, Location, Result};
use crate::puzzle::verify::{self, Fault};
use crate::puzzle::{Grid, Puzzle};
use crate::sat::dimacs::Model;

pub struct AnswerChecker<'a> {
    context: Context,
    pub(super) reporter: &'a mut dyn Reporter,
    /// Each answer that has a solution must then have a backbone too. Off at first.
    pub finds_candidates: bool,
}

impl<'a> AnswerChecker<'a> {
    pub fn new(
        options: BoardOptions,
        references: ReferenceFiles,
        reporter: &'a mut dyn Reporter,
    ) -> Self {
        Self {
            context: Context {
                options,
                references,
                formula_numbering: None,
            },
            reporter,
            finds_candidates: false,
        }
    }

    /// Call this at the end of the input. It is an error if a reference is left over.
    pub fn check_all_answered(&mut self) -> Result<()> {
        self.context.references.check_all_answered()
    }

    /// Checks grids that someone filled in. Each was read as a puzzle, so its values are the
    /// givens.
    pub fn check_filled_grids(
        &mut self,
        grids: impl Iterator<Item = Result<Puzzle>>,
    ) -> Result<()> {
        let mut grids = grids.peekable();
        while let Some(filled) = grids.next() {
            if grids.peek().is_some() {
                self.reporter.begin_batch();
            }
            let mut answer = AnswerState::default();
            self.context.attach_references(&mut answer);
            match (answer.error.take(), filled) {
                (Some(error), _) | (None, Err(error)) => {
                    self.reporter.failure(error, answer.shown_puzzle())?
                }
                (None, Ok(filled)) => self.check_filled_grid(answer, filled)?,
            }
            self.reporter.end_item();
        }
        Ok(())
    }

    fn check_filled_grid(&mut self, mut answer: AnswerState, mut filled: Puzzle) -> Result<()> {
        let size = filled.size();
        let location = filled.location.unwrap_or_default();
        let values = mem::replace(&mut filled.givens, vec![0; size * size]);
        // With no reference puzzle, the grid is checked against the rules that it states itself.
        if answer.shown_puzzle().is_none() {
            answer.puzzle = Some(filled);
        }
        self.check_grid(&mut answer, Grid { size, values }.into(), location)
    }

    pub(super) fn upstream_failure(&mut self, message: &str) -> Result<()> {
        // The item's references are skipped. If they have a fault, it is the same one again.
        let _ = self.context.references.next();
        self.reporter.upstream_failure(message)?;
        self.reporter.end_item();
        Ok(())
    }

    pub(super) fn check_model(
        &mut self,
        answer: &mut AnswerState,
        model: &Model,
        location: Location,
    ) -> Result<()> {
        self.context.attach_references(answer);
        if answer.error.is_some() || answer.has_wrong_model {
            return Ok(());
        }
        answer.counted.highest = model.highest;
        match self.decode(answer, model) {
            Ok(decoded) => {
                answer.drop_doubtful_count();
                self.check_grid(answer, decoded, location)?;
            }
            Err(error) => answer.record_error(error.at(location)),
        }
        Ok(())
    }

    fn decode(&mut self, answer: &mut AnswerState, model: &Model) -> Result<DecodedGrid> {
        if let Some(numbering) = self.context.attach_numbering(answer, model)? {
            self.reporter.numbering_chosen(numbering);
        }
        self.context.decode(answer, model)
    }

    fn check_grid(
        &mut self,
        answer: &mut AnswerState,
        decoded: DecodedGrid,
        location: Location,
    ) -> Result<()> {
        let faults = faults_of(&decoded, answer);
        let grid = &decoded.grid;
        if !faults.is_empty() {
            answer.has_wrong_model = true;
            return self
                .reporter
                .wrong_grid(grid, answer.shown_puzzle(), &faults, location);
        }
        let is_new = answer.solutions.insert(grid);
        if !is_new {
            answer.has_repeated_grid = true;
            return Ok(());
        }
        let count = answer.exhausted.is_some().then(|| answer.count());
        self.reporter.solution(grid, answer.shown_puzzle(), count)
    }

    /// Checks the last model, which was held back until the answer was known to be whole.
    pub(super) fn conclude(
        &mut self,
        mut answer: AnswerState,
        last_model: Option<(Model, Location)>,
    ) -> Result<()> {
        self.context.attach_references(&mut answer);
        if answer.is_about_another_puzzle() {
            // Its grids may solve the reference puzzle too, but they need not be all that do.
            if let Some(exhausted) = &mut answer.exhausted {
                *exhausted = false;
            }
            answer.total = None;
            if answer.is_unsatisfiable {
                let message = "this answer is about another puzzle, or other rules, than --puzzle";
                answer.record_error(Error::new(ErrorKind::Check, message).at(answer.location));
            }
        }
        match last_model {
            Some((model, location)) => self.check_model(&mut answer, &model, location)?,
            None => answer.drop_doubtful_count(),
        }
        if let Err(error) = check_excepted_grid(&answer) {
            answer.record_error(error);
        }
        let error = answer.error.take();
        let puzzle = answer.shown_puzzle();
        match error {
            Some(error) => self.reporter.failure(error, puzzle)?,
            None if answer.has_wrong_model => {}
            None => match self.candidates_of(&answer) {
                Ok(candidates) => self
                    .reporter
                    .conclusion(&conclusion_of(&answer, candidates))?,
                Err(error) => self.reporter.failure(error.at(answer.location), puzzle)?,
            },
        }
        self.reporter.end_item();
        Ok(())
    }

    fn candidates_of(&self, answer: &AnswerState) -> Result<Option<TrueCandidates>> {
        match (answer.shown_puzzle(), answer.solutions.first_two.first()) {
            (Some(puzzle), Some(solution)) if self.finds_candidates => {
                TrueCandidates::of(answer, puzzle, solution).map(Some)
            }
            _ => Ok(None),
        }
    }
}

/// The faults of decoding, then those against the first puzzle that the grid fails.
fn faults_of(decoded: &DecodedGrid, answer: &AnswerState) -> Vec<Fault> {
    let mut faults = match answer.shown_puzzle() {
        Some(puzzle) => decoded.faults(&puzzle.symbols),
        None => Vec::new(),
    };
    // Decoding leaves an overfull cell empty, and has already said why.
    let is_reported = |fault: &Fault| matches!(fault.cells(), [cell] if decoded.is_overfull(*cell));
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
fn check_excepted_grid(answer: &AnswerState) -> Result<()> {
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

fn conclusion_of(answer: &AnswerState, candidates: Option<TrueCandidates>) -> Conclusion<'_> {
    let puzzle = answer.shown_puzzle();
    let find_conflict = || Conflict::find(puzzle, answer.manifest.as_ref(), answer.core.as_deref());
    Conclusion {
        location: answer.location,
        puzzle,
        has_givens: !answer.is_on_assumed_board,
        solutions: &answer.solutions.first_two,
        excepted: answer.excepted(),
        count: answer.count(),
        is_enumeration: answer.exhausted.is_some(),
        count_objection: answer.count_objection,
        has_repeated_grid: answer.has_repeated_grid,
        conflict: answer.is_unsatisfiable.then(find_conflict),
        candidates,
    }
}
