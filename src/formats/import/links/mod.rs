//! Puzzles that setters exchange as one string: the links of f-puzzles, SudokuPad and SudokuMaker,
//! the JSON inside them, and the forums' killers. The caller adds a location to each error.

mod board;
mod cells;
mod forum_killer;
mod fpuzzles;
mod lz_string;
mod payload;
mod sudokumaker;

pub use board::Linked;
pub use payload::{Found, continues};

use crate::common::error::{Error, Result};
use crate::formats::import::json::Json;

/// Finds a link, a bare payload or a forum's killer anywhere in a line.
pub fn find(line: &str) -> Option<Found> {
    payload::find(line, read_unpacked).or_else(|| find_killer(line))
}

/// Reads a JSON object, if it is f-puzzles' or SudokuMaker's.
pub fn of_json(json: Json) -> Option<Result<Linked>> {
    // This spares most other records a second parse.
    if !json.0.contains("\"grid\"") && !json.0.contains("\"constraints\"") {
        return None;
    }
    if sudokumaker::recognises(json) {
        return Some(sudokumaker::read(json));
    }
    fpuzzles::recognises(json).then(|| fpuzzles::read(json))
}

fn read_unpacked(text: &str) -> Result<Linked> {
    match Json::parse(text) {
        Some(json) if sudokumaker::recognises(json) => sudokumaker::read(json),
        Some(json) if json.member("grid").is_some() => fpuzzles::read(json),
        _ => Err(Error::input(
            "this link holds the packed JSON of another program than f-puzzles or SudokuMaker; \
             paste the puzzle's f-puzzles link instead, or type its givens and constraints",
        )),
    }
}

fn find_killer(line: &str) -> Option<Found> {
    let string = forum_killer::find(line)?;
    let (before, after) = line.split_once(string)?;
    let linked = match forum_killer::find(before).or(forum_killer::find(after)) {
        Some(_) => Err(payload::several_puzzles()),
        None => forum_killer::read(string),
    };
    Some(Found {
        linked,
        is_damaged: false,
        before: before.to_owned(),
        after: after.to_owned(),
    })
}
