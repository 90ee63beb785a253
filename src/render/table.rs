//! CSV with a row for each puzzle.

use crate::common::text::{csv_field, push_line};
use crate::deduce::Difficulty;
use crate::puzzle::Puzzle;
use crate::tools::explain::Solutions;

pub const TABLE_HEADER: &str =
    "index,title,status,size,givens,solutions,grade,rating,hardest,effort,same_as\n";

/// A field is empty where nothing is known.
pub struct TableRow<'a> {
    pub index: u64,
    pub status: &'static str,
    pub puzzle: Option<&'a Puzzle>,
    pub solutions: Solutions,
    pub difficulty: Option<Difficulty>,
    pub same_as: Option<u64>,
}

impl TableRow<'_> {
    pub fn write(&self, out: &mut Vec<u8>) {
        let Self {
            index,
            status,
            puzzle,
            ..
        } = *self;
        let title = csv_field(puzzle.and_then(Puzzle::title).unwrap_or_default());
        let size_and_givens = match puzzle {
            Some(puzzle) => format!("{},{}", puzzle.size(), puzzle.given_count()),
            None => ",".to_owned(),
        };
        let solutions = match self.solutions {
            Solutions::None => "0",
            Solutions::One => "1",
            Solutions::Several => "2+",
            Solutions::Unknown => "",
        };
        let difficulty = match self.difficulty {
            Some(Difficulty {
                grade,
                rating,
                hardest,
                effort,
            }) => format!("{grade},{rating:.1},{hardest},{effort:.1}"),
            None => ",,,".to_owned(),
        };
        let same_as = self
            .same_as
            .map(|index| index.to_string())
            .unwrap_or_default();
        push_line(
            out,
            &format!(
                "{index},{title},{status},{size_and_givens},{solutions},{difficulty},{same_as}"
            ),
        );
    }
}
