//! The variable numbering, and the `c sudoku` comments that carry a puzzle past the solver.
//! docs/formats.md defines the comments.

mod data;
mod numbering;
mod numbering_option;
mod parse;
mod write;

pub use data::Manifest;
pub use numbering::Numbering;
pub(crate) use numbering::{BoardNumbering, NumberingTable, Position};
pub(crate) use numbering_option::NumberingOption;
pub(crate) use parse::ManifestParser;
