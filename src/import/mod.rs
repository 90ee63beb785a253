//! Puzzles from files as people save them.
//!
//! ```text
//! bytes -> lines -> one format's reader -> events -> the assembler -> puzzles and notes
//! ```
//!
//! Each part uses only those listed above it, and `reader` joins them. Whatever belongs to our own
//! plain form is parsed by `syntax`.
//!
//! | Part | Job |
//! |---|---|
//! | `text` | bytes to lines without markup, each with its kind, and a way to look ahead |
//! | `cells` | lines to cells, and the decision whether cells are a row or a whole puzzle |
//! | `leftover` | decides what the text beside the cells means: a rule, a warning, or nothing |
//! | `draft` | what was found of a puzzle, and the steps from there to a `Puzzle` |
//! | `one_line` | finds a whole puzzle in one line or string, for any format |
//! | `event` | what a reader can report |
//! | `formats` | the readers, which say what is there and not what it belongs to |
//! | `assemble` | decides which title, rule and solution go with which grid, and each item's place |

mod assemble;
mod cells;
mod draft;
mod event;
mod formats;
mod leftover;
mod one_line;
mod options;
mod reader;
mod text;

pub(crate) use options::ReadSettings;
pub use options::{Layout, ReadOptions};
pub use reader::read;
pub(crate) use reader::{PuzzleReader, ReadItem};
