//! The text of a step. `words` has the names of cells, values and houses, and `clues` those of clues.
//! A clue's removals are explained `by_parts` where that is short, and otherwise by its `fillings`.

mod by_parts;
mod clues;
mod fillings;
mod words;

pub use words::{Words, capitalized, list, paragraph};
