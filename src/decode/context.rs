//! Which puzzle an answer is about, and what its variables mean. That comes from its manifest, from
//! the reference files, from the options, or else from the model itself.

use super::answer::AnswerState;
use super::bare::{choose_numbering, gives_valid_grid, not_a_sudoku};
use super::board_options::{BoardOptions, KnownBoard};
use super::from_clauses::{check_fit, numbering_of_formula};
use super::grid::DecodedGrid;
use super::references::ReferenceFiles;
use crate::common::error::{Error, Result};
use crate::encode::manifest::{BoardNumbering, Manifest, Numbering};
use crate::puzzle::{Candidates, Puzzle};
use crate::sat::dimacs::Model;

pub struct Context {
    pub options: BoardOptions,
    pub references: ReferenceFiles,
    /// That of the bare formula, once it has been worked out with no puzzle.
    pub formula_numbering: Option<BoardNumbering>,
}

impl Context {
    /// Gives the answer its puzzle and its manifest from the reference files, unless it has them.
    pub fn attach_references(&mut self, answer: &mut AnswerState) {
        if answer.has_references {
            return;
        }
        answer.has_references = true;
        if let Err(error) = self.take_next_references(answer) {
            answer.record_error(error);
        }
    }

    fn take_next_references(&mut self, answer: &mut AnswerState) -> Result<()> {
        let (puzzle, from_formula) = self.references.next()?;
        answer.puzzle = puzzle;
        answer.counted.formula_has_show_lines = from_formula
            .as_ref()
            .is_some_and(|head| head.has_show_lines);
        let from_formula = from_formula.map(|head| head.manifest);
        if let (Some(_), Some((name, _))) = (&answer.manifest, &self.references.bare_formula) {
            let message = "this formula has no manifest, and the answer has; leave out --cnf";
            return Err(Error::input(message).in_file(name));
        }
        match (&answer.manifest, from_formula) {
            (Some(own), Some(other)) if !describe_same_formula(own, &other) => {
                let message =
                    "this answer belongs to another formula than --cnf: the manifests differ";
                return Err(answer.location.error(message));
            }
            (Some(_), _) => {}
            (None, from_formula) => answer.manifest = from_formula,
        }
        if let Some(manifest) = &answer.manifest {
            self.options
                .check_against(manifest)
                .map_err(|error| error.at(answer.location))?;
        }
        Ok(())
    }

    /// Gives an answer that has no manifest its numbering, and a puzzle, if only an empty board.
    /// Returns the choice if this is its first model.
    pub fn attach_numbering(
        &mut self,
        answer: &mut AnswerState,
        model: &Model,
    ) -> Result<Option<BoardNumbering>> {
        if answer.manifest.is_some() || answer.numbering.is_some() {
            return Ok(None);
        }
        let chosen = self.numbering_for(model, answer.puzzle.as_ref())?;
        answer.numbering = Some(chosen);
        if answer.puzzle.is_none() {
            answer.puzzle = Some(self.options.empty_board(chosen.size())?);
            answer.is_on_assumed_board = true;
        }
        Ok(Some(chosen))
    }

    fn numbering_for(&mut self, model: &Model, puzzle: Option<&Puzzle>) -> Result<BoardNumbering> {
        let known = KnownBoard {
            options: &self.options,
            puzzle,
        };
        let Some((name, formula)) = &self.references.bare_formula else {
            return choose_numbering(model, known);
        };
        let numbering = match (self.formula_numbering, puzzle) {
            (Some(numbering), None) => numbering,
            _ => numbering_of_formula(formula, known).map_err(|error| error.in_file(name))?,
        };
        // A puzzle's givens have a say, and the next answer may have another puzzle.
        if puzzle.is_none() {
            self.formula_numbering = Some(numbering);
        }
        // The model is blamed only if the clauses leave no doubt of what its variables mean.
        if !gives_valid_grid(numbering, model, known) {
            check_fit(formula, numbering, known).map_err(|error| error.in_file(name))?;
        }
        Ok(numbering)
    }

    /// The answer must have a manifest or a numbering.
    pub fn decode(&self, answer: &AnswerState, model: &Model) -> Result<DecodedGrid> {
        match &answer.manifest {
            Some(manifest) if model.highest == 0 && has_variables(manifest) => Err(Error::input(
                "the model is empty; see whether the solver could read the formula",
            )),
            Some(manifest) => Ok(DecodedGrid::with_manifest(manifest, model)),
            None => {
                let numbering = answer.numbering.ok_or_else(|| not_a_sudoku(model))?;
                Ok(DecodedGrid::with_board_numbering(numbering, model))
            }
        }
    }
}

fn describe_same_formula(a: &Manifest, b: &Manifest) -> bool {
    a.puzzle.is_same_as(&b.puzzle) && a.numbering == b.numbering && a.excepted == b.excepted
}

/// Only a puzzle that reduction has solved, in the compact numbering, has none.
fn has_variables(manifest: &Manifest) -> bool {
    let open_candidates = manifest.candidates.as_ref().map(Candidates::count);
    manifest.numbering != Numbering::Compact || open_candidates != Some(0)
}
