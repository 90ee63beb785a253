//! Puzzles that setters exchange as one string: the links of f-puzzles, SudokuPad and SudokuMaker,
//! the JSON inside them, and the forums' killers. The caller adds a location to each error.

mod cells;
mod draft;
mod forum_killer;
mod fpuzzles;
mod json;
mod lz_string;
mod payload;
mod sudokumaker;

pub use draft::Linked;
pub use payload::continues;

use crate::common::error::{Error, Result};
use json::Json;

pub struct Found {
    pub linked: Result<Linked>,
    /// Whether the link could not be unpacked. It may go on in the next lines.
    pub is_damaged: bool,
    /// The text around the link on its line.
    pub before: String,
    pub after: String,
}

/// Finds a link, a bare payload or a forum's killer anywhere in a line.
pub fn find(line: &str) -> Option<Found> {
    find_link(line).or_else(|| find_killer(line))
}

/// Reads the text of a JSON object, if it is f-puzzles' or SudokuMaker's.
pub fn of_json(text: &str) -> Option<Result<Linked>> {
    // This spares most other records a second parse.
    if !text.contains("\"grid\"") && !text.contains("\"constraints\"") {
        return None;
    }
    let json = Json::parse(text)?;
    if sudokumaker::recognises(json) {
        return Some(sudokumaker::read(json));
    }
    fpuzzles::recognises(json).then(|| fpuzzles::read(json))
}

fn find_link(line: &str) -> Option<Found> {
    let link = payload::find(line)?;
    Some(Found {
        linked: link.json.and_then(|text| read_unpacked(&text)),
        is_damaged: link.is_damaged,
        before: link.before,
        after: link.after,
    })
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
