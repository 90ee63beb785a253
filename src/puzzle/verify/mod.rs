//! Checks a grid against a puzzle's givens and constraints.
//!
//! This is the check on the encoder, so it must not share the encoder's mistakes. It never sees the
//! primitives, and it works out every box, window and chess move again from rows and columns.

mod areas;
mod conditions;
mod constraints;
mod groups;
mod lines;
mod marks;
mod pairs;
mod verifier;

pub(crate) use verifier::Check;
pub use verifier::Fault;

use crate::common::error::Error;
use crate::puzzle::{Cell, Grid, Puzzle};
use constraints::check_constraints;
use verifier::Verifier;

/// Passes a grid that solves the puzzle. Otherwise the error names the first few [`faults`].
///
/// ```
/// use sudoku_dimacs::{Grid, Puzzle, verify};
///
/// let puzzle = Puzzle::new(vec![0; 16])?;
/// let mut values = vec![1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1];
/// verify(&puzzle, &Grid::new(values.clone())?)?;
///
/// values[0] = 2;
/// let error = verify(&puzzle, &Grid::new(values)?).unwrap_err();
/// assert!(error.to_string().contains("row 1 has 2 twice: r1c1, r1c2"));
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
pub fn verify(puzzle: &Puzzle, grid: &Grid) -> Result<(), Error> {
    Fault::into_result(&faults(puzzle, grid))
}

/// Everything that keeps a grid from solving the puzzle. A solution has no faults.
///
/// ```
/// use sudoku_dimacs::{Cell, Grid, Puzzle, faults};
///
/// let puzzle = Puzzle::new(vec![0; 16])?;
/// let grid = Grid::new(vec![2, 1, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1])?;
/// let faults = faults(&puzzle, &grid);
/// assert_eq!(faults.len(), 2);
/// assert_eq!(faults[0].to_string(), "column 1 has 2 twice: r1c1, r3c1");
/// assert_eq!(faults[0].cells(), [Cell::new(0, 0), Cell::new(2, 0)]);
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
pub fn faults(puzzle: &Puzzle, grid: &Grid) -> Vec<Fault> {
    if grid.size() != puzzle.size() {
        let (found, wanted) = (grid.size(), puzzle.size());
        let message = format!("the grid is {found}x{found}, but the puzzle is {wanted}x{wanted}");
        return vec![Fault::new(message, Vec::new())];
    }
    let mut verifier = Verifier::new(puzzle, grid.values());
    verifier.check_filled_and_givens();
    check_constraints(&mut verifier);
    verifier.faults
}

/// The constraints that the givens break by themselves.
pub(crate) fn clashes(puzzle: &Puzzle) -> Vec<Fault> {
    checked(puzzle, puzzle.givens()).faults
}

/// Whether the value breaks a constraint in this cell even on an empty board, as pencil marks say.
pub(crate) fn excludes(puzzle: &Puzzle, cell: Cell, value: u16) -> bool {
    let mut values = vec![0; puzzle.givens().len()];
    values[cell.row * puzzle.size() + cell.column] = value;
    !checked(puzzle, &values).faults.is_empty()
}

fn checked<'a>(puzzle: &'a Puzzle, values: &'a [u16]) -> Verifier<'a> {
    let mut verifier = Verifier::new(puzzle, values);
    check_constraints(&mut verifier);
    verifier
}

/// A warning that names the constraints that the givens break, if there are any.
pub(crate) fn clash_warning(puzzle: &Puzzle) -> Option<Error> {
    let verifier = checked(puzzle, puzzle.givens());
    let faults = Fault::summary(&verifier.faults)?;
    let what = match verifier.has_found_repeat {
        true => "clash",
        false => "break a rule",
    };
    let message = format!("the givens {what}, so there is no solution: {faults}");
    Some(Error::input(message).at_if_known(puzzle.location))
}

impl Check {
    /// The checks that the puzzle's constraints call for, in the order in which they are made.
    /// Any values lead to the same checks, so this runs them on the givens and drops the faults.
    pub(crate) fn all_for(puzzle: &Puzzle) -> Vec<Self> {
        let mut verifier = Verifier::new(puzzle, puzzle.givens());
        verifier.checks = Some(Vec::new());
        check_constraints(&mut verifier);
        verifier.checks.unwrap_or_default()
    }
}
