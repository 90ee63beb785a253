//! From a backbone to the *true candidates*: the values that each cell takes in some solution.
//!
//! A value is one of them unless the backbone says that its variable is always false.

use std::collections::HashSet;

use super::answer::Answer;
use crate::common::error::{Error, ErrorKind, Result};
use crate::encode::manifest::BoardNumbering;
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
    pub(super) fn of(answer: &Answer, puzzle: &Puzzle, solution: &Grid) -> Result<Self> {
        let backbone = Backbone::of(answer)?;
        let mut values = Vec::with_capacity(solution.values.len());
        for (cell, &value) in solution.values.iter().enumerate() {
            values.push(backbone.possible_values(cell, value, puzzle)?);
        }
        let forced = Grid::of_single_values(&values).values;
        check_against_forced_cells(&values, &forced, puzzle.size())?;
        Ok(Self {
            forced,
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

/// A variable that is in no clause is free, and looks like a candidate. An encoder that leaves out
/// what the givens exclude shows itself here.
fn check_against_forced_cells(values: &[Vec<u16>], forced: &[u16], size: usize) -> Result<()> {
    for (index, values) in values
        .iter()
        .enumerate()
        .filter(|&(index, _)| forced[index] == 0)
    {
        let cell = Cell::from_index(index, size);
        let in_row = (0..size).map(|column| Cell::new(cell.row, column));
        let in_column = (0..size).map(|row| Cell::new(row, cell.column));
        let excludes_one = |other: Cell| values.binary_search(&forced[other.index(size)]).is_ok();
        if in_row.chain(in_column).any(excludes_one) {
            return Err(not_in_the_backbone(cell));
        }
    }
    Ok(())
}

fn not_in_the_backbone(cell: Cell) -> Error {
    Error::input(format!(
        "the backbone does not say which values {cell} can take; the formula must use and show \
         each of the cells' variables"
    ))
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

/// What the backbone says of a variable.
enum Truth {
    Always,
    Never,
    Sometimes,
    NotShown,
}

struct Backbone<'a> {
    answer: &'a Answer,
    literals: HashSet<i32>,
}

impl<'a> Backbone<'a> {
    fn of(answer: &'a Answer) -> Result<Self> {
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
        let mut possible = vec![solved];
        let mut is_forced = puzzle.givens[cell] != 0;
        for (value, variable) in self.variables_of(cell) {
            match (self.truth_of(variable), value == solved) {
                (Truth::Always, true) => is_forced = true,
                (Truth::Sometimes, false) => possible.push(value),
                (Truth::Never, false) | (Truth::Sometimes, true) => {}
                (Truth::Always, false) | (Truth::Never, true) => {
                    let message = format!("the backbone contradicts the model in {name}");
                    return Err(Error::new(ErrorKind::Check, message));
                }
                // A reduced formula fixes the variables that it does not show.
                (Truth::NotShown, _) if self.is_reduced() => {}
                (Truth::NotShown, _) => return Err(not_in_the_backbone(name)),
            }
        }
        if is_forced && possible.len() > 1 {
            return Err(not_in_the_backbone(name));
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
                .filter_map(|value| Some((value, numbering.variable(cell, value)?)))
                .collect(),
            (None, Some(open)) => open.compact_variables(cell).collect(),
            (None, None) => Vec::new(),
        }
    }

    fn truth_of(&self, variable: u32) -> Truth {
        let literal = variable as i32;
        let shown = self.answer.shown.as_ref();
        if self.literals.contains(&literal) {
            Truth::Always
        } else if self.literals.contains(&-literal) {
            Truth::Never
        } else if shown.is_none_or(|shown| shown.binary_search(&variable).is_ok()) {
            Truth::Sometimes
        } else {
            Truth::NotShown
        }
    }

    fn is_reduced(&self) -> bool {
        let manifest = self.answer.manifest.as_ref();
        manifest.is_some_and(|manifest| manifest.is_reduced)
    }
}
