//! A player's entries and pencil marks. They are checked without giving a value away.

use std::time::{Duration, Instant};

use super::analysis::{Evidence, Solutions};
use super::api::evidence_of_solver;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::text::join_at_most;
use crate::puzzle::verify::{Fault, clashes};
use crate::puzzle::{Cell, Constraint, Grid, Puzzle};
use crate::sat::solver::SolveOptions;

/// For all the questions to the embedded solver about one position.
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

    fn mistake(&self, puzzle: &Puzzle) -> String {
        if self.is_entry && puzzle.givens()[self.cell.index(puzzle.size())] != 0 {
            format!("{} differs from the puzzle's given", self.cell)
        } else if self.is_entry {
            format!("the entry in {} is wrong", self.cell)
        } else {
            format!(
                "the right value is missing from the pencil marks of {}",
                self.cell
            )
        }
    }
}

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
    let claims = claims_of(position);
    let mut start = with_claims(&claims, puzzle, |claim| !claim.is_entry)?;
    for (value, &entry) in start.givens.iter_mut().zip(position.givens()) {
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
            let message = describe_mistakes(&claims, puzzle, evidence.clone(), deadline)?;
            Err(Error::new(ErrorKind::Check, message))
        }
        _ if has_solutions && remaining.grids.is_empty() => Err(Error::input(
            "the position differs from the answer's solutions, and no other was found in time",
        )),
        _ => Ok((start, remaining)),
    }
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
/// If it runs out of time, the result has no grid and is not complete.
fn solutions_with(
    claims: &[Claim],
    puzzle: &Puzzle,
    evidence: &Evidence,
    deadline: Instant,
) -> Result<Evidence> {
    let mut remaining = evidence.clone();
    remaining
        .grids
        .retain(|grid| claims.iter().all(|claim| claim.holds_in(grid)));
    remaining.has_several &= claims.is_empty();
    let time_left = deadline.saturating_duration_since(Instant::now());
    if !remaining.grids.is_empty() || remaining.is_complete || time_left.is_zero() {
        return Ok(remaining);
    }
    let options = SolveOptions {
        timeout: Some(time_left),
        ..SolveOptions::default()
    };
    evidence_of_solver(&with_claims(claims, puzzle, |_| true)?, 1, &options)
}

/// The claims cannot all hold. Those that no solution has are named, as far as there is time.
fn describe_mistakes(
    claims: &[Claim],
    puzzle: &Puzzle,
    mut evidence: Evidence,
    deadline: Instant,
) -> Result<String> {
    let mut mistakes = Vec::new();
    for claim in claims.chunks(1) {
        let found = solutions_with(claim, puzzle, &evidence, deadline)?;
        match found.grids.into_iter().next() {
            // It may clear later claims too.
            Some(grid) if !evidence.grids.contains(&grid) => evidence.grids.push(grid),
            None if found.is_complete => mistakes.push(claim[0].mistake(puzzle)),
            _ => {}
        }
    }
    if mistakes.is_empty() {
        return Ok(
            "no solution has all these entries and marks, though no single one was found wrong"
                .to_owned(),
        );
    }
    Ok(join_at_most(mistakes.iter(), MAX_MISTAKES_IN_MESSAGE, "; "))
}
