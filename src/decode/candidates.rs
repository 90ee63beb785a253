//! From a backbone to the *true candidates*: the values that each cell takes in some solution.
//!
//! A value is one of them unless the backbone says that its variable is always false.

use std::collections::HashSet;

use super::answer::Answer;
use crate::common::error::{Error, ErrorKind, Result};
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
        if answer.is_about_another_puzzle() {
            let message = "this backbone is about another puzzle, or other rules, than --puzzle";
            return Err(Error::new(ErrorKind::Check, message));
        }
        let Some(backbone) = &answer.backbone else {
            let message =
                "the answer has no backbone; add --backbone to satrun, with time to finish";
            return Err(Error::input(message));
        };
        let backbone = HashSet::from_iter(backbone.iter().copied());
        let mut values = Vec::new();
        for (index, &solved) in solution.values.iter().enumerate() {
            values.push(possible_values(index, solved, puzzle, &backbone, answer)?);
        }

        let (size, forced) = (puzzle.size(), Grid::of_single_values(&values).values);
        let mut marks = Vec::new();
        for index in (0..size * size).filter(|&index| forced[index] == 0) {
            let (cell, values) = (Cell::from_index(index, size), values[index].clone());
            // A variable that is in no clause is free, and looks like a candidate. An encoder that
            // leaves out what the givens exclude shows itself here.
            let mut peers = (0..size).flat_map(|i| [cell.row * size + i, i * size + cell.column]);
            if peers.any(|peer| values.binary_search(&forced[peer]).is_ok()) {
                return Err(not_in_the_backbone(cell));
            }
            marks.push(Constraint::PencilMarks { cell, values });
        }
        let unmarked = puzzle.to_builder().without_pencil_marks();
        Ok(Self {
            forced,
            marked_puzzle: unmarked.constraints(marks).build()?,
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

fn not_in_the_backbone(cell: Cell) -> Error {
    Error::input(format!(
        "the backbone does not say which values {cell} can take; the formula must use and show \
         each of the cells' variables"
    ))
}

/// `solved` is the cell's value in the solution.
fn possible_values(
    index: usize,
    solved: u16,
    puzzle: &Puzzle,
    backbone: &HashSet<i32>,
    answer: &Answer,
) -> Result<Vec<u16>> {
    let cell = Cell::from_index(index, puzzle.size());
    let (manifest, shown) = (answer.manifest.as_ref(), answer.shown.as_ref());
    let mut possible = vec![solved];
    let mut is_forced = puzzle.givens[index] != 0;
    for (value, variable) in variables_of(index, answer) {
        let in_solution = variable as i32 * if value == solved { 1 } else { -1 };
        if backbone.contains(&-in_solution) {
            let message = format!("the backbone contradicts the model in {cell}");
            return Err(Error::new(ErrorKind::Check, message));
        } else if backbone.contains(&in_solution) {
            is_forced |= value == solved;
        } else if shown.is_none_or(|shown| shown.binary_search(&variable).is_ok()) {
            possible.push(value);
        } else if !manifest.is_some_and(|manifest| manifest.is_reduced) {
            // Only a reduced formula is known to fix the variables that it does not show.
            return Err(not_in_the_backbone(cell));
        }
    }
    possible.sort_unstable();
    possible.dedup();
    if is_forced && possible.len() > 1 {
        return Err(not_in_the_backbone(cell));
    }
    Ok(possible)
}

/// Each of the cell's values that has a variable, with that variable.
fn variables_of(cell: usize, answer: &Answer) -> Vec<(u16, u32)> {
    let manifest = answer.manifest.as_ref();
    let stated = manifest.and_then(|manifest| manifest.linear_numbering());
    let open = manifest.and_then(|manifest| manifest.candidates.as_ref());
    match (stated.or(answer.numbering), open) {
        (Some(numbering), _) => (1..=numbering.size as u16)
            .filter_map(|value| Some((value, numbering.variable(cell, value)?)))
            .collect(),
        (None, Some(open)) => open.compact_variables(cell).collect(),
        (None, None) => Vec::new(),
    }
}
