//! The JSON of f-puzzles, which setters exchange. Every key is either known or refused by name.
//!
//! `board` reads the cells, `clues` the lists of constraints, `negative` the rules about unmarked
//! neighbours, and `drawings` what is only for the eye.

mod board;
mod clues;
mod drawings;
mod fields;
mod negative;
mod puzzle;

pub use puzzle::{read, recognises};
