//! The solution that a puzzle is made around.

use std::slice;
use std::time::Duration;

use fastrand::Rng;

use super::classic_grid::random_classic_grid;
use crate::common::error::{Error, ErrorKind, Result};
use crate::decode::COMMAND_FOR_A_CORE;
use crate::puzzle::verify::{clash_warning, verify};
use crate::puzzle::{Grid, Puzzle};
use crate::sat::solver::SolveOptions;
use crate::tools::list::{Solutions, solve_list};

/// Local search has no conflicts to count, so this one budget is a time.
const TIME_FOR_FIRST_SOLUTION: Duration = Duration::from_secs(30);

/// The grid has been verified.
pub fn random_solution(draft: &Puzzle, random: &mut Rng) -> Result<Grid> {
    let has_one_rule_and_no_givens = draft.constraints().len() == 1 && draft.given_count() == 0;
    if let Some(shape) = draft.box_shape().filter(|_| has_one_rule_and_no_givens) {
        let grid = random_classic_grid(shape, random);
        verify(draft, &grid)?;
        return Ok(grid);
    }
    let options = SolveOptions {
        seed: Some(random.u64(..) as u32),
        timeout: Some(TIME_FOR_FIRST_SOLUTION),
        ..SolveOptions::default()
    };
    let mut found = solutions(draft, &options)?;
    if found.grids.is_empty() && !found.exhausted {
        let message = format!(
            "no solution to start from was found in {} s; solve the draft with satrun, which has \
             no limit, and give that grid and the rules to --minimize",
            TIME_FOR_FIRST_SOLUTION.as_secs()
        );
        return Err(Error::new(ErrorKind::Budget, message).at_if_known(draft.location));
    }
    found.grids.pop().ok_or_else(|| no_solution(draft))
}

/// The grid has been verified.
pub fn only_solution(puzzle: &Puzzle) -> Result<Grid> {
    let options = SolveOptions {
        models: 2,
        ..SolveOptions::default()
    };
    let mut grids = solutions(puzzle, &options)?.grids;
    if grids.len() > 1 {
        let message = "this puzzle has several solutions, so nothing can go; \
                       --new 1 adds givens until it has one";
        return Err(Error::input(message).at_if_known(puzzle.location));
    }
    grids.pop().ok_or_else(|| no_solution(puzzle))
}

fn solutions(puzzle: &Puzzle, options: &SolveOptions) -> Result<Solutions> {
    solve_list(slice::from_ref(puzzle), options)?.remove(0)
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
