//! Drops the clues that a puzzle does not need.

use fastrand::Rng;

use super::budget::{Budget, solver_for};
use crate::common::error::Result;
use crate::puzzle::verify::faults;
use crate::puzzle::{Constraint, Grid, Puzzle};
use crate::sat::solver::Decision;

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
    let mut clues = Vec::from_iter(all.flat_map(one_for_each_mark).map(Some));
    let mut order = Vec::from_iter(0..clues.len());
    random.shuffle(&mut order);

    let mut smallest = puzzle.clone();
    let mut undecided = 0;
    for index in order {
        let dropped = clues[index].take();
        let rest = clues.iter().flatten().cloned();
        let smaller = puzzle
            .to_builder()
            .without(has_cells)
            .constraints(rest)
            .build()?;
        // Under a negative rule, a dot that is dropped says the opposite.
        if faults(&smaller, solution).is_empty() {
            let other = budget.solve(&mut solver_for(&smaller, Some(solution))?, &[])?;
            undecided += usize::from(matches!(other, Decision::Unknown));
            if matches!(other, Decision::Unsatisfiable) {
                smallest = smaller;
                continue;
            }
        }
        clues[index] = dropped;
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
