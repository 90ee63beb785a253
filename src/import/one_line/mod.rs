//! A whole puzzle on one line, with or without separators, among names, ratings and solutions.

mod digits;
mod packed;
mod puzzle_line;
mod separated;

pub use digits::{clean_digits, clean_grid, clean_line};
pub use puzzle_line::{MIN_CELLS, PuzzleLine, grid_of_cells, wrong_length};

use super::cells::Split;
use super::text::{Line, LineKind};
use crate::syntax::Word;

/// The cells of a line that seems to be meant as a puzzle, even a damaged one.
pub fn find(line: &Line) -> Option<PuzzleLine> {
    if line.text.len() < MIN_CELLS || !matches!(line.kind, LineKind::Prose | LineKind::Data) {
        return None;
    }
    if let Some(found) = separated::find(line) {
        return Some(found);
    }
    // `5.000000000000e+00` is as long as a small puzzle, and as full of zeros.
    if line.text.contains("0e+0") {
        return None;
    }
    packed::find(line)
}

/// For a field of a table, which is meant as a puzzle whatever it holds.
pub fn read_field(field: Word) -> PuzzleLine {
    // pandas writes a grid as a list of lists.
    let is_list = field.text.trim_start_matches([' ', '"']).starts_with('[');
    let is_only_layout = |c| c == '\n' || (is_list && matches!(c, '[' | ']'));
    let alone = Line::of_cells(&field.text.replace(is_only_layout, " "), field.location);
    find(&alone).unwrap_or_else(|| PuzzleLine::new(Split::Characters.row(&alone).cells))
}
