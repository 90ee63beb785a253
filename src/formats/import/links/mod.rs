//! Puzzles that setters exchange as one string: the links of f-puzzles, SudokuPad and SudokuMaker,
//! the JSON inside them, and the forums' killers.

mod board;
mod cells;
mod forum_killer;
mod fpuzzles;
mod lz_string;
mod payload;
mod sudokumaker;

pub use payload::continues;

use crate::common::error::{Error, Location, Result};
use crate::formats::import::draft::Draft;
use crate::formats::import::json::Json;
use crate::formats::import::options::ReadSettings;
use board::Board;
use payload::Found;

/// Finds a link, a bare payload or a forum's killer anywhere in a line.
pub fn find(line: &str) -> Option<Found> {
    payload::find(line, read_unpacked).or_else(|| forum_killer::find(line))
}

/// Reads a JSON object, if it is f-puzzles' or SudokuMaker's.
pub fn of_json(json: Json) -> Option<Result<Board>> {
    // This spares most other records a second parse.
    if !json.0.contains("\"grid\"") && !json.0.contains("\"constraints\"") {
        return None;
    }
    if sudokumaker::recognises(json) {
        return Some(sudokumaker::read(json));
    }
    fpuzzles::recognises(json).then(|| fpuzzles::read(json))
}

/// Nothing in a link has a place of its own, so all is reported at its `location`.
pub fn draft_of(board: Result<Board>, location: Location, settings: &ReadSettings) -> Draft {
    let draft = board.and_then(|board| board.into_draft(location, settings));
    draft.unwrap_or_else(|error| Draft::failed(error.at(location)))
}

fn read_unpacked(text: &str) -> Result<Board> {
    match Json::parse(text) {
        Some(json) if sudokumaker::recognises(json) => sudokumaker::read(json),
        Some(json) if json.member("grid").is_some() => fpuzzles::read(json),
        _ => Err(Error::input(
            "this link holds the packed JSON of another program than f-puzzles or SudokuMaker; \
             paste the puzzle's f-puzzles link instead, or type its givens and constraints",
        )),
    }
}
