//! The variable numbering, and the `c sudoku` comments that carry a puzzle past the solver.
//! docs/formats.md defines the comments.

mod data;
mod expression;
mod numbering;
mod numbering_table;
mod parse;
mod write;

pub use data::Manifest;
pub(crate) use expression::NumberingOption;
pub use numbering::Numbering;
pub(crate) use numbering::{BoardNumbering, LinearNumbering};
pub(crate) use numbering_table::{NumberingTable, Position};
pub(crate) use parse::ManifestParser;
