//! The JSON in a link of SudokuMaker. Each of its *elements* has a numbered type, and holds the clues
//! of one kind. A type or a field that is not known is refused by name.
//!
//! `puzzle` reads the cells and hands out the elements, `clues` reads those that have cells, `edges`
//! those between neighbours, and `fields` their values.

mod clues;
mod edges;
mod fields;
mod puzzle;

pub use puzzle::{read, recognises};
