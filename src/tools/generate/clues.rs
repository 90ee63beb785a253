//! Drops the clues that a puzzle does not need.
//!
//! Each question encodes the whole puzzle. So after a run of clues that could go, the next ones are
//! tried together, and the number of questions follows the clues that stay.

use fastrand::Rng;

use super::budget::{Budget, solver_for};
use crate::common::error::Result;
use crate::puzzle::verify::faults;
use crate::puzzle::{Constraint, Grid, Puzzle};

/// `solution` must be the puzzle's only one. A clue stays if the budget is too small to tell, and
/// the number of those is returned too.
pub fn without_needless_clues(
    puzzle: &Puzzle,
    solution: &Grid,
    random: &mut Rng,
) -> Result<(Puzzle, usize)> {
    let Some(mut budget) = Budget::for_size(puzzle.size()) else {
        return Ok((puzzle.clone(), puzzle.clues().count()));
    };
    let has_cells = |constraint: &Constraint| constraint.cells().next().is_some();
    let all = puzzle.constraints().iter().filter(|each| has_cells(each));
    let all = Vec::from_iter(all.flat_map(one_for_each_mark));
    let mut clues = Vec::from_iter(all.iter().map(Some));
    let mut order = Vec::from_iter(0..clues.len());
    random.shuffle(&mut order);

    let mut smallest = puzzle.clone();
    let mut undecided = 0;
    let mut untested = &order[..];
    let mut run_length = 0;
    while !untested.is_empty() {
        let (group, later) = untested.split_at((run_length / 2).clamp(1, untested.len()));
        let mut fewer = clues.clone();
        for &index in group {
            fewer[index] = None;
        }
        let rest = fewer.iter().flatten().copied().cloned();
        let without_clues = puzzle.to_builder().without(has_cells);
        let smaller = without_clues.constraints(rest).build()?;
        // Under a negative rule, a dot that is dropped says the opposite.
        let mut has_other = Some(true);
        if faults(&smaller, solution).is_empty() {
            has_other = budget.has_model(&mut solver_for(&smaller, Some(solution), None)?, &[])?;
        }
        if has_other == Some(false) {
            (smallest, clues, untested) = (smaller, fewer, later);
            run_length += group.len();
        } else if group.len() > 1 {
            // The next question is about the first half of this group.
            run_length = group.len();
        } else {
            undecided += usize::from(has_other.is_none());
            (untested, run_length) = (later, 0);
        }
    }
    Ok((smallest, undecided))
}

/// A puzzle keeps its marks of one kind in one list, but each can go by itself.
fn one_for_each_mark(clue: &Constraint) -> Vec<Constraint> {
    match *clue {
        Constraint::MarkedCells { rule, ref cells } => {
            let mark = |&cell| Constraint::MarkedCells {
                rule,
                cells: vec![cell],
            };
            cells.iter().map(mark).collect()
        }
        _ => vec![clue.clone()],
    }
}
