//! The solved grids of `--except`, one for each puzzle.

use std::ffi::OsStr;

use super::items::Item;
use crate::cli::input::Input;
use crate::common::error::{Error, Result};
use crate::common::paired_list::PairedList;
use crate::formats::import::ReadSettings;
use crate::puzzle::verify::verify;
use crate::puzzle::{Grid, Puzzle, Symbols};

/// The grids are read in the symbols of `first`, which is the first puzzle.
pub fn open(path: &OsStr, settings: &ReadSettings, first: &Item) -> Result<PairedList<Puzzle>> {
    let (input, file) = Input::open(path, "a solved grid")?;
    let first = first.puzzle.as_ref();
    let symbols = first.map_or(Symbols::Numbers, |puzzle| puzzle.symbols.clone());
    let settings = settings.for_filled_grids(Some(symbols), None);
    Ok(input.paired_puzzles(file, settings, "puzzles"))
}

/// The item fails unless the next grid solves it: a formula that rules out some other grid would
/// prove nothing about uniqueness.
pub fn attach_next(grids: &mut PairedList<Puzzle>, item: &mut Item) {
    let filled = grids.next();
    let Ok(puzzle) = &item.puzzle else {
        return;
    };
    match filled.and_then(|filled| solution_of(puzzle, filled, item.origin.number)) {
        Ok(grid) => item.excepted = Some(grid),
        Err(error) => item.puzzle = Err(error.in_file(grids.name())),
    }
}

fn solution_of(puzzle: &Puzzle, filled: Puzzle, number: u64) -> Result<Grid> {
    let location = filled.location;
    let grid = Grid::new(filled.givens)?;
    verify(puzzle, &grid).map_err(|faults| {
        let message = format!("this grid is no solution of puzzle {number}: {faults}");
        Error::input(message).at_if_known(location)
    })?;
    Ok(grid)
}
