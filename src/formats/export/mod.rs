//! A puzzle to a link that f-puzzles and SudokuPad open. What their format cannot state is refused.

mod clues;
mod link;

pub use link::{link_to, sentences_of};
