//! The library's way from a puzzle to its steps and its grade.

use std::slice;

use super::analysis::{Analysis, Evidence, solution_by};
use crate::common::error::Error;
use crate::deduce::{Difficulty, Ending, Goal, Step, deduce};
use crate::puzzle::Puzzle;
use crate::sat::solver::SolveOptions;
use crate::tools::list::solve_list;

/// How a person can solve a puzzle, and how hard that is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// From the givens on. Each holds in every solution.
    pub steps: Vec<Step>,
    /// Where they end.
    pub ending: Ending,
    /// Present only if the puzzle is known to have one solution.
    pub difficulty: Option<Difficulty>,
}

/// Solves a puzzle by named steps, and grades it. Only if the steps do not settle it is a solver
/// asked, under `options`, whether it has one solution.
///
/// ```
/// use sudoku_dimacs::{Cell, Grade, ReadOptions, SolveOptions, explain, read};
///
/// let puzzle = read("1.3..4.2.14.4...".as_bytes(), &ReadOptions::default()).next().unwrap()?;
/// let explanation = explain(&puzzle, &SolveOptions::default())?;
/// assert_eq!(explanation.steps[0].text, "In box 1, 2 can only go in r1c2.");
/// assert_eq!(explanation.steps[0].place, [(Cell::new(0, 1), 2)]);
/// assert_eq!(explanation.difficulty.unwrap().grade, Grade::Easy);
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
pub fn explain(puzzle: &Puzzle, options: &SolveOptions) -> Result<Explanation, Error> {
    let deduced = deduce(puzzle, Goal::AllSteps, Some(&puzzle.symbols));
    let solution = solution_by(&deduced.steps, puzzle);
    let evidence = match solution.is_some() || deduced.ending == Some(Ending::Contradiction) {
        true => Evidence::new(Vec::from_iter(solution), true),
        false => evidence_of_solver(puzzle, 2, options)?,
    };
    let analysis = Analysis::new(puzzle, deduced, &evidence)?;
    Ok(Explanation {
        steps: analysis.steps,
        ending: analysis.ending.unwrap_or(Ending::Stuck),
        difficulty: analysis.difficulty,
    })
}

pub(super) fn evidence_of_solver(
    puzzle: &Puzzle,
    models: u64,
    options: &SolveOptions,
) -> Result<Evidence, Error> {
    let options = SolveOptions {
        models,
        ..options.clone()
    };
    let found = solve_list(slice::from_ref(puzzle), &options)?.remove(0)?;
    Ok(Evidence::new(found.grids, found.exhausted))
}
