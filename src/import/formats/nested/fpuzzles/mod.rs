//! The JSON of f-puzzles, which setters exchange. Every key is either known or refused by name.
//!
//! `payload` unpacks the JSON of a link, with `lz_string`. `board` reads the cells, `clues` the
//! lists of constraints, `negative` the rules about unmarked neighbours, and `drawings` what is only for the eye.

mod board;
mod clues;
mod drawings;
mod fields;
mod lz_string;
mod negative;
mod payload;
mod puzzle;

pub use payload::{EXPORT_IT, Payload, continues_payload};
pub use puzzle::{read, recognises};
