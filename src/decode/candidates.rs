//! From a backbone to the *true candidates*: the values that each cell takes in some solution.
//!
//! A value is one of them unless the backbone says that its variable is always false.

use std::collections::HashSet;

use super::answer::AnswerState;
use crate::common::error::{Error, ErrorKind, Result};
use crate::manifest::BoardNumbering;
use crate::puzzle::{Cell, Constraint, Grid, Puzzle};

pub struct TrueCandidates {
    /// For each cell, in ascending order.
    pub values: Vec<Vec<u16>>,
    /// The value of each cell that has only one, and 0 for the others.
    pub forced: Vec<u16>,
    /// The puzzle, with pencil marks for the other cells in place of its own.
    pub marked_puzzle: Puzzle,
    /// The one that came with the backbone.
    pub solution: Grid,
}

impl TrueCandidates {
    /// `solution` has been verified.
    pub(super) fn of(answer: &AnswerState, puzzle: &Puzzle, solution: &Grid) -> Result<Self> {
        let backbone = Backbone::of(answer)?;
        let mut values = Vec::with_capacity(solution.values.len());
        for (cell, &value) in solution.values.iter().enumerate() {
            values.push(backbone.possible_values(cell, value, puzzle)?);
        }
        let only_value = |values: &Vec<u16>| if let [value] = values[..] { value } else { 0 };
        Ok(Self {
            forced: values.iter().map(only_value).collect(),
            marked_puzzle: with_pencil_marks(puzzle, &values)?,
            values,
            solution: solution.clone(),
        })
    }

    /// A puzzle with the same solutions, in which the forced cells are given.
    pub fn as_puzzle(&self) -> Puzzle {
        let mut puzzle = self.marked_puzzle.clone();
        puzzle.givens.clone_from(&self.forced);
        puzzle
    }
}

fn with_pencil_marks(puzzle: &Puzzle, values: &[Vec<u16>]) -> Result<Puzzle> {
    let open_cells = values
        .iter()
        .enumerate()
        .filter(|(_, values)| values.len() > 1);
    let marks = open_cells.map(|(index, values)| Constraint::PencilMarks {
        cell: Cell::from_index(index, puzzle.size()),
        values: values.clone(),
    });
    let unmarked = puzzle.to_builder().without_pencil_marks();
    unmarked.constraints(marks).build()
}

struct Backbone<'a> {
    answer: &'a AnswerState,
    literals: HashSet<i32>,
}

impl<'a> Backbone<'a> {
    fn of(answer: &'a AnswerState) -> Result<Self> {
        if answer.is_about_another_puzzle() {
            let message = "this backbone is about another puzzle, or other rules, than --puzzle";
            return Err(Error::new(ErrorKind::Check, message));
        }
        let Some(literals) = &answer.backbone else {
            return Err(Error::input(
                "the answer has no backbone; add --backbone to satrun, with time to finish",
            ));
        };
        Ok(Self {
            answer,
            literals: literals.iter().copied().collect(),
        })
    }

    /// `solved` is the cell's value in the solution.
    fn possible_values(&self, cell: usize, solved: u16, puzzle: &Puzzle) -> Result<Vec<u16>> {
        let name = Cell::from_index(cell, puzzle.size());
        let unknown = || {
            Error::input(format!(
                "the backbone does not say which values {name} can take; the formula must use and \
                 show each of the cell's variables"
            ))
        };
        let mut possible = vec![solved];
        let mut is_forced = puzzle.givens[cell] != 0;
        for (value, variable) in self.variables_of(cell) {
            let literal = variable as i32;
            let in_solution = if value == solved { literal } else { -literal };
            if self.literals.contains(&-in_solution) {
                let message = format!("the backbone contradicts the model in {name}");
                return Err(Error::new(ErrorKind::Check, message));
            }
            if self.literals.contains(&in_solution) {
                is_forced |= value == solved;
            } else if !self.is_shown(variable) {
                // A reduced formula fixes the variables that it does not show.
                if !self.is_reduced() {
                    return Err(unknown());
                }
            } else if value != solved {
                possible.push(value);
            }
        }
        if is_forced && possible.len() > 1 {
            return Err(unknown());
        }
        possible.sort_unstable();
        Ok(possible)
    }

    /// Each value that has a variable, with that variable.
    fn variables_of(&self, cell: usize) -> Vec<(u16, u32)> {
        let manifest = self.answer.manifest.as_ref();
        let stated = manifest.and_then(|manifest| manifest.linear_numbering());
        let numbering = stated.map(BoardNumbering::from).or(self.answer.numbering);
        let open = manifest.and_then(|manifest| manifest.candidates.as_ref());
        match (numbering, open) {
            (Some(numbering), _) => (1..=numbering.size() as u16)
                .map(|value| (value, numbering.variable(cell, value)))
                .collect(),
            (None, Some(open)) => open.compact_variables(cell).collect(),
            (None, None) => Vec::new(),
        }
    }

    fn is_shown(&self, variable: u32) -> bool {
        let shown = self.answer.shown.as_ref();
        shown.is_none_or(|shown| shown.binary_search(&variable).is_ok())
    }

    fn is_reduced(&self) -> bool {
        let manifest = self.answer.manifest.as_ref();
        manifest.is_some_and(|manifest| manifest.is_reduced)
    }
}
