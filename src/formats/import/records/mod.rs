//! Puzzles in records: JSON, XML, CSV with a header, and the tables of HTML.
//!
//! Each format goes through a crate's parser. XML and CSV are then written as JSON, and HTML as
//! lines of text. `record` says what the fields of a record mean.

mod csv;
mod document;
mod grids;
mod html;
mod open;
mod record;
mod tags;
mod xml;

pub use open::{Records, open};
