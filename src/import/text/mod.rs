//! Bytes to lines.

mod characters;
mod csv;
mod decoder;
mod line;
mod line_kind;
mod locator;
mod lookahead;
mod markup;

pub use characters::{
    DELIMITERS, groups, has_digit, is_bar, is_null_word, is_separator, without_remark,
};
pub use csv::{CsvParser, is_well_quoted};
pub use decoder::MAX_BYTES_PER_PUZZLE;
pub use line::{Line, MAX_HEADING_NUMBERS, MIN_LINE_BYTES};
pub use line_kind::LineKind;
pub use locator::Locator;
pub use lookahead::{Input, Lookahead};
