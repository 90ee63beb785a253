//! Unsolved puzzles, for `sudoku2cnf --show`.

use std::sync::Mutex;

use super::svg::{Picture, Sheet};
use super::view::View;
use crate::common::error::Result;
use crate::common::named::named_enum;
use crate::common::sync::lock;
use crate::puzzle::Puzzle;

named_enum! {
    pub enum PuzzleFormat {
        Plain = "plain",
        Line = "line",
        Svg = "svg",
        Full = "full",
        Link = "link",
    }
}

pub struct PuzzleSheet {
    /// Locked only to insert a picture, so that threads draw side by side.
    sheet: Mutex<Sheet>,
    /// The puzzles of a list are numbered, so that a reader can find their solutions.
    is_list: bool,
}

impl PuzzleSheet {
    pub fn new(is_list: bool) -> Self {
        Self {
            sheet: Mutex::default(),
            is_list,
        }
    }

    /// The puzzles may come in any order. `None` stands for an item that has failed.
    pub fn add(&self, number: u64, puzzle: Option<&Puzzle>) -> Result<()> {
        let view = puzzle.map(|puzzle| View {
            puzzle,
            values: puzzle.givens(),
            symbols: &puzzle.symbols,
        });
        let caption = match puzzle {
            Some(_) => self.is_list.then(|| number.to_string()),
            None => Some(format!("{number}: INVALID")),
        };
        let picture = Picture::new(view, &[], caption.as_deref());
        lock(&self.sheet).insert(number, picture)
    }

    pub fn to_svg(&self) -> String {
        lock(&self.sheet).to_svg()
    }
}
