//! The solution that a puzzle is made around.

use std::slice;

use super::classic_grid::random_classic_grid;
use crate::common::error::{Error, Result};
use crate::common::random::Random;
use crate::decode::COMMAND_FOR_A_CORE;
use crate::list::solve_list;
use crate::puzzle::{BoxShape, Grid, Puzzle};
use crate::solver::SolveOptions;
use crate::verify::{clash_warning, verify};

/// The grid has been verified.
pub fn random_solution(draft: &Puzzle, random: &mut Random) -> Result<Grid> {
    if let Some(shape) = shape_if_empty_classic(draft) {
        let grid = random_classic_grid(shape, random);
        verify(draft, &grid)?;
        return Ok(grid);
    }
    let options = SolveOptions {
        seed: Some(random.next_u64() as u32),
        ..SolveOptions::default()
    };
    let first = solutions(draft, &options)?.pop();
    first.ok_or_else(|| no_solution(draft))
}

pub fn check_solvable(draft: &Puzzle) -> Result<()> {
    random_solution(draft, &mut Random(0)).map(drop)
}

/// The grid has been verified.
pub fn only_solution(puzzle: &Puzzle) -> Result<Grid> {
    let options = SolveOptions {
        models: 2,
        ..SolveOptions::default()
    };
    let mut grids = solutions(puzzle, &options)?;
    if grids.len() > 1 {
        let message = "this puzzle has several solutions, so no given can go; \
                       --new 1 adds givens until it has one";
        return Err(Error::input(message).at_if_known(puzzle.location));
    }
    grids.pop().ok_or_else(|| no_solution(puzzle))
}

fn shape_if_empty_classic(draft: &Puzzle) -> Option<BoxShape> {
    let is_empty_classic = draft.constraints().len() == 1 && draft.given_count() == 0;
    draft.box_shape().filter(|_| is_empty_classic)
}

/// There is no limit, so the solver stops only when it has enough solutions, or all of them.
fn solutions(puzzle: &Puzzle, options: &SolveOptions) -> Result<Vec<Grid>> {
    let mut grids = Vec::new();
    for result in solve_list(slice::from_ref(puzzle), options)? {
        grids.extend(result?.grids);
    }
    Ok(grids)
}

fn no_solution(puzzle: &Puzzle) -> Error {
    let message = if let Some(clash) = clash_warning(puzzle) {
        clash.message().to_owned()
    } else if puzzle.given_count() == 0 {
        "these rules have no solution, so no puzzle can be made of them".to_owned()
    } else {
        format!("these rules and givens have no solution; to see why, run {COMMAND_FOR_A_CORE}")
    };
    Error::input(message).at_if_known(puzzle.location)
}
