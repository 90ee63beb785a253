//! A player's entries and pencil marks. They are checked without giving a value away.

use std::time::{Duration, Instant};

use super::analysis::{Evidence, Solutions};
use super::api::evidence_of_solver;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::text::join_at_most;
use crate::deduce::pencil_marks_in;
use crate::puzzle::verify::{Fault, clashes};
use crate::puzzle::{Cell, Constraint, Grid, Puzzle};
use crate::sat::solver::SolveOptions;

/// For all the questions to the embedded solver about one position.
const TIME_LIMIT: Duration = Duration::from_secs(10);
const MAX_MISTAKES_IN_MESSAGE: usize = 20;

/// The player says that the cell has one of the values.
type Claim<'a> = (Cell, &'a [u16]);

/// The puzzle as the player has it, and what is known of the solutions of that. It is an error, of
/// the kind [`ErrorKind::Check`], if the player has ruled out every solution of `puzzle`.
pub fn start_from(
    puzzle: &Puzzle,
    position: &Puzzle,
    evidence: &Evidence,
) -> Result<(Puzzle, Evidence)> {
    let (size, own_size) = (puzzle.size(), position.size());
    if own_size != size {
        return Err(Error::input(format!(
            "the position is {own_size}x{own_size}, but the puzzle is {size}x{size}"
        )));
    }
    let entries = position.givens();
    let filled = (0..entries.len()).filter(|&index| entries[index] != 0);
    let entry_at = |index| (Cell::from_index(index, size), &entries[index..=index]);
    // The marks in a cell that has an entry no longer count.
    let marks = pencil_marks_in(position).filter(|(cell, _)| entries[cell.index(size)] == 0);
    let marks = Vec::from_iter(marks);
    let claims = Vec::from_iter(filled.map(entry_at).chain(marks.iter().copied()));
    let mut start = with_claims(&marks, puzzle)?;
    for (value, &entry) in start.givens.iter_mut().zip(entries) {
        if *value == 0 {
            *value = entry;
        }
    }
    let deadline = Instant::now() + TIME_LIMIT;
    let has_solutions = !evidence.grids.is_empty();
    // In a draft, each of two entries that clash may be right by itself.
    if evidence.solutions() == Solutions::Several {
        Fault::into_result(&clashes(&start))?;
    }
    let remaining = solutions_with(&claims, puzzle, evidence, deadline)?;
    match remaining.solutions() {
        Solutions::None if has_solutions => {
            let wrong = wrong_cells(&claims, puzzle, evidence.clone(), deadline)?;
            Err(mistakes_in(&wrong, puzzle, position))
        }
        _ if has_solutions && remaining.grids.is_empty() => Err(Error::input(
            "the position differs from the answer's solutions, and no other was found in time",
        )),
        _ => Ok((start, remaining)),
    }
}

fn with_claims(claims: &[Claim], puzzle: &Puzzle) -> Result<Puzzle> {
    let as_marks = |&(cell, values): &Claim| Constraint::PencilMarks {
        cell,
        values: values.to_vec(),
    };
    let marks = claims.iter().map(as_marks);
    puzzle.to_builder().constraints(marks).build()
}

/// A draft may have solutions that the answer does not hold, and then the embedded solver is asked.
/// If it runs out of time, the result has no grid and is not complete.
fn solutions_with(
    claims: &[Claim],
    puzzle: &Puzzle,
    evidence: &Evidence,
    deadline: Instant,
) -> Result<Evidence> {
    let mut remaining = evidence.clone();
    for (cell, values) in claims {
        let fits = |grid: &Grid| values.contains(&grid.values[cell.index(grid.size)]);
        remaining.grids.retain(fits);
    }
    remaining.has_several &= claims.is_empty();
    let time_left = deadline.saturating_duration_since(Instant::now());
    if !remaining.grids.is_empty() || remaining.is_complete || time_left.is_zero() {
        return Ok(remaining);
    }
    let options = SolveOptions {
        timeout: Some(time_left),
        ..SolveOptions::default()
    };
    evidence_of_solver(&with_claims(claims, puzzle)?, 1, &options)
}

/// The cells of the claims that no solution has, as far as there is time to find them.
fn wrong_cells(
    claims: &[Claim],
    puzzle: &Puzzle,
    mut evidence: Evidence,
    deadline: Instant,
) -> Result<Vec<Cell>> {
    let mut wrong = Vec::new();
    for claim in claims.chunks(1) {
        let found = solutions_with(claim, puzzle, &evidence, deadline)?;
        match found.grids.into_iter().next() {
            // It may clear later claims too.
            Some(grid) if !evidence.grids.contains(&grid) => evidence.grids.push(grid),
            None if found.is_complete => wrong.push(claim[0].0),
            _ => {}
        }
    }
    Ok(wrong)
}

fn mistakes_in(cells: &[Cell], puzzle: &Puzzle, position: &Puzzle) -> Error {
    let mistake = |cell: &Cell| {
        let index = cell.index(puzzle.size());
        match (position.givens()[index], puzzle.givens()[index]) {
            (0, _) => format!("the right value is missing from the pencil marks of {cell}"),
            (_, 0) => format!("the entry in {cell} is wrong"),
            _ => format!("{cell} differs from the puzzle's given"),
        }
    };
    let mut message = join_at_most(cells.iter().map(mistake), MAX_MISTAKES_IN_MESSAGE, "; ");
    if cells.is_empty() {
        message +=
            "no solution has all these entries and marks, though no single one was found wrong";
    }
    Error::new(ErrorKind::Check, message)
}
