//! A player's entries and pencil marks. They are checked without giving a value away.

use std::time::Duration;

use super::analysis::Evidence;
use super::api::evidence_of_solver;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::text::join_at_most;
use crate::puzzle::{Cell, Constraint, Grid, Puzzle};
use crate::solver::SolveOptions;

/// For each question to the embedded solver.
const TIME_LIMIT: Duration = Duration::from_secs(10);
const MAX_MISTAKES_IN_MESSAGE: usize = 20;

/// The player says that the cell has one of the values.
struct Claim<'a> {
    cell: Cell,
    values: &'a [u16],
    is_entry: bool,
}

impl Claim<'_> {
    fn holds_in(&self, grid: &Grid) -> bool {
        self.values
            .contains(&grid.values[self.cell.index(grid.size)])
    }

    fn as_marks(&self) -> Constraint {
        Constraint::PencilMarks {
            cell: self.cell,
            values: self.values.to_vec(),
        }
    }

    fn mistake(&self) -> String {
        if self.is_entry {
            format!("the entry in {} is wrong", self.cell)
        } else {
            format!("{} needs a pencil mark that has been erased", self.cell)
        }
    }
}

/// The puzzle as the player has it, and what is known of the solutions of that. It is an error, of
/// the kind [`ErrorKind::Check`], if the player has lost all the solutions in `evidence`'s puzzle.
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
    let claims = claims_of(position);
    let remaining = solutions_with(&claims, puzzle, evidence)?;
    if remaining.grids.is_empty() && !evidence.grids.is_empty() {
        return Err(mistakes_among(&claims, puzzle, evidence)?);
    }
    let mut start = with_claims(&claims, puzzle, |claim| !claim.is_entry)?;
    for (value, &entry) in start.givens.iter_mut().zip(position.givens()) {
        if *value == 0 {
            *value = entry;
        }
    }
    Ok((start, remaining))
}

/// The marks in a cell that has an entry no longer count.
fn claims_of(position: &Puzzle) -> Vec<Claim<'_>> {
    let (size, entries) = (position.size(), position.givens());
    let filled = (0..entries.len()).filter(|&index| entries[index] != 0);
    let mut claims = Vec::from_iter(filled.map(|index| Claim {
        cell: Cell::from_index(index, size),
        values: &entries[index..=index],
        is_entry: true,
    }));
    for constraint in position.constraints() {
        if let &Constraint::PencilMarks { cell, ref values } = constraint
            && entries[cell.index(size)] == 0
        {
            claims.push(Claim {
                cell,
                values,
                is_entry: false,
            });
        }
    }
    claims
}

fn with_claims(
    claims: &[Claim],
    puzzle: &Puzzle,
    is_wanted: fn(&&Claim) -> bool,
) -> Result<Puzzle> {
    let marks = claims.iter().filter(is_wanted).map(Claim::as_marks);
    puzzle.to_builder().constraints(marks).build()
}

/// A draft may have solutions that the answer does not hold, and then the embedded solver is asked.
fn solutions_with(claims: &[Claim], puzzle: &Puzzle, evidence: &Evidence) -> Result<Evidence> {
    let mut remaining = evidence.clone();
    remaining
        .grids
        .retain(|grid| claims.iter().all(|claim| claim.holds_in(grid)));
    if !remaining.grids.is_empty() || remaining.is_complete {
        return Ok(remaining);
    }
    let options = SolveOptions {
        timeout: Some(TIME_LIMIT),
        ..SolveOptions::default()
    };
    let found = evidence_of_solver(&with_claims(claims, puzzle, |_| true)?, 1, &options)?;
    if found.grids.is_empty() && !found.is_complete {
        return Err(Error::input(
            "the position differs from the answer's solution, and there was no time to look for \
             another; add --models 2 to satrun",
        ));
    }
    Ok(found)
}

fn mistakes_among(claims: &[Claim], puzzle: &Puzzle, evidence: &Evidence) -> Result<Error> {
    let mut mistakes = Vec::new();
    for claim in claims.chunks(1) {
        if solutions_with(claim, puzzle, evidence)?.grids.is_empty() {
            mistakes.push(claim[0].mistake());
        }
    }
    let message = if mistakes.is_empty() {
        "each entry and each cell's marks fit some solution, but none has them all".to_owned()
    } else {
        join_at_most(mistakes.iter(), MAX_MISTAKES_IN_MESSAGE, "; ")
    };
    Ok(Error::new(ErrorKind::Check, message))
}
