//! Links of f-puzzles, SudokuPad and SudokuMaker, and the forums' killers.

use crate::common::error::Result;
use crate::puzzle::Puzzle;

pub struct Linked {
    pub puzzle: Puzzle,
    pub rules: String,
    pub doubts: Vec<String>,
}

pub struct Found {
    pub linked: Result<Linked>,
    pub is_damaged: bool,
    pub before: String,
    pub after: String,
}

pub fn find(_: &str) -> Option<Found> {
    None
}

pub fn continues(_: &str) -> bool {
    false
}

pub fn of_json(_: &str) -> Option<Result<Linked>> {
    None
}
