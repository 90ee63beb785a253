//! Grids as people type them, as rows or on single lines. Nothing in such text says what it is, so
//! this format guesses, and is the last one tried.
//!
//! `guess` tries a one-line puzzle and then rows. For rows, `vote` finds the `style` in which they
//! are written, `rows` finds where the grid ends, and `labels` removes what a table has around it.

mod columns;
mod grid;
mod guess;
mod labels;
mod rows;
mod side_by_side;
mod style;
mod vote;

pub use guess::Guesser;
