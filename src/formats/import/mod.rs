//! Puzzles from files as people save them.
//!
//! Every line or field is a grid with exactly one reading, our own syntax, or harmless text.
//! Anything else is refused.
//!
//! ```text
//! bytes -> lines -> scanner -> assembler -> puzzles
//! ```
//!
//! | Part | Job |
//! |---|---|
//! | `lines`, `line`, `markup` | bytes to lines, each with its kind |
//! | `token`, `alphabet`, `grid` | written cells to values |
//! | `typed`, `links`, `refusals` | grids in lines of text; `items` chooses among them |
//! | `json` | JSON as text, for links and records |
//! | `records` | JSON, XML, CSV and HTML, whose fields go through `items` |
//! | `sections` | the lines of the plain form, which `syntax` parses |
//! | `words`, `text` | what the text beside a puzzle means |
//! | `scanner` | says what comes next |
//! | `heading`, `assembler`, `draft` | say what belongs to which puzzle, and build it |

mod alphabet;
mod assembler;
mod draft;
mod grid;
mod heading;
mod items;
mod json;
mod line;
mod lines;
mod links;
mod markup;
mod options;
mod reader;
mod records;
mod refusals;
mod scanner;
mod sections;
mod text;
mod token;
mod typed;
mod words;

pub(crate) use assembler::ReadItem;
pub(crate) use options::ReadSettings;
pub use options::{Layout, ReadOptions};
pub(crate) use reader::PuzzleReader;
pub use reader::read;
