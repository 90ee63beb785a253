//! Puzzles in records: JSON, XML, CSV with a header, and the tables of HTML.
//!
//! Each format goes through a crate's parser. XML is then written as JSON, and HTML as lines of
//! text. `record` says what the fields of a record mean, whichever format they came from.

mod csv;
mod document;
mod grids;
mod html;
mod open;
mod record;
mod tags;
mod value;
mod xml;

pub use open::{Opened, Records, open};
