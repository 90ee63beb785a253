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
    let is_list = is_listed_grid(field.text);
    let is_only_layout = |c| c == '\n' || (is_list && matches!(c, '[' | ']'));
    let alone = Line::of_cells(&field.text.replace(is_only_layout, " "), field.location);
    find(&alone).unwrap_or_else(|| PuzzleLine::new(Split::Characters.row(&alone).cells))
}

/// Whether a field is one list of cells or N lists of N, as pandas writes a grid. Only then can its
/// brackets be dropped, since the cells of any other shape would shift.
fn is_listed_grid(field: &str) -> bool {
    let after_bracket = field.trim().trim_matches('"').strip_prefix('[');
    let Some(inside) = after_bracket.and_then(|rest| rest.strip_suffix(']')) else {
        return false;
    };
    let count_cells = |text: &str| {
        let words = text.split([',', ' ', '\n']);
        words.filter(|word| !word.is_empty()).count()
    };
    let counts = Vec::from_iter(inside.split(['[', ']']).map(count_cells));
    // Nothing stands between the rows, and every second part is a row.
    let size = counts.len() / 2;
    let mut between_rows = counts.iter().step_by(2);
    let mut rows = counts.iter().skip(1).step_by(2);
    size == 0 || (between_rows.all(|&count| count == 0) && rows.all(|&count| count == size))
}
