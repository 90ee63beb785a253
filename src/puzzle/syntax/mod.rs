//! Our plain form: its printer, and the strict parser of each of its parts. `--show`, the reader
//! and the manifest all go through here.
//!
//! ```text
//! box: 2x2            directives come before the rows
//! rules: diagonal
//! 1 0 0 0             N rows of N numbers
//! …
//! regions:            then N rows of N names
//! cages:              a section of entries, each on a line
//! 7: r1c1 r1c2
//! thermo: r2c1-r2c3   any other constraint takes one line
//! ```
//!
//! Nothing here guesses. The caller finds the lines, and cuts them into [`Word`]s.

mod arithmetic;
mod cells;
mod constraint_line;
mod entry;
pub mod fpuzzles;
mod keyword;
mod parse;
mod print;
mod tokens;
mod where_line;
mod word;

pub use arithmetic::{Names, parse_expression};
pub use cells::read_cell;
pub use constraint_line::{ConstraintLineParser, as_pair, constraint_of};
pub use entry::{EntryKind, EntryParser};
pub use keyword::Keyword;
pub use parse::{box_directive, parse_regions, parse_row, parse_shape, rules_directive};
pub use print::{check_fits_one_line, line_of_clue, write_in_full, write_line, write_puzzle};
pub use where_line::{is_where_line, may_continue_where, start_of_where_comment};
pub use word::{Word, parse_cell_name};
