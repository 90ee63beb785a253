//! The lines between puzzles: which are harmless, and which are cells that belong to no grid.

use crate::common::error::Error;
use crate::common::text::{parse_unsigned, quoted};
use crate::import::cells::{Split, Token};
use crate::import::leftover::{is_date, is_puzzle_name};
use crate::import::one_line::{MIN_CELLS, wrong_length};
use crate::import::text::{
    DELIMITERS, Line, LineKind, MAX_HEADING_NUMBERS, has_digit, is_null_word,
};
use crate::puzzle::MIN_SIZE;

fn starts_with_date(line: &Line) -> bool {
    line.text.split_whitespace().next().is_some_and(is_date)
}

/// Whether a line such as `9 3 3` gives this size and a box shape.
pub fn is_size_and_shape(line: &Line, size: usize) -> bool {
    let numbers = line.integers(MAX_HEADING_NUMBERS).unwrap_or_default();
    matches!(numbers[..], [side, rows, columns] if side == size && rows.checked_mul(columns) == Some(size))
}

/// Whether a line of `cell_count` cells, before rows of `width`, is a size, a count, a puzzle's
/// number or a date, rather than a short row.
pub fn is_numeric_heading(line: &Line, cell_count: usize, width: usize) -> bool {
    if starts_with_date(line) || is_size_and_shape(line, width) {
        return true;
    }
    let is_about_half_at_most = 2 * cell_count <= width + 2;
    let lacks_several_cells = cell_count + 1 < width;
    // A 0 among several numbers is a blank.
    let are_counts = |numbers: Vec<usize>| numbers.len() == 1 || !numbers.contains(&0);
    is_about_half_at_most
        && lacks_several_cells
        && line.integers(MAX_HEADING_NUMBERS).is_some_and(are_counts)
}

/// An error if a line that no format has taken stands for an item. `run_size` is the size of a
/// one-line puzzle on the line before.
pub fn damaged_item(line: &Line, run_size: Option<usize>) -> Option<Error> {
    if line.is_spreadsheet_error() || is_puzzle_field_without_value(line) {
        return Some(line.expected("a puzzle"));
    }
    if run_size.is_some_and(|size| is_like_a_puzzle(line, size)) {
        return Some(line.expected("a puzzle like the one before"));
    }
    stray_cells(line, run_size)
}

/// Such as `puzzle: null` in YAML, or `grid = ""` in TOML.
fn is_puzzle_field_without_value(line: &Line) -> bool {
    let (key, value) = line.text.split_once([':', '=']).unwrap_or_default();
    let value = value.trim();
    (value == "\"\"" || is_null_word(value))
        && line.kind != LineKind::Comment
        && is_puzzle_name(key)
}

/// One word of about a puzzle's length, the blanks that such a puzzle starts with, `null`, or the
/// number of a record whose other fields are empty.
fn is_like_a_puzzle(line: &Line, size: usize) -> bool {
    let text = line.text.trim().trim_start_matches("- ");
    let first_field = text.trim_end_matches(DELIMITERS);
    if first_field != text && parse_unsigned::<u64>(first_field).is_some() {
        return true;
    }
    let is_one_word = line.kind != LineKind::Comment && !text.contains([' ', '/']);
    let has_similar_length = text.chars().count().abs_diff(size * size) <= size / 2;
    // A word may well be as long as a 4×4.
    let has_digits_and_blanks = has_digit(text) && text.contains(['.', '0']);
    let has_cells = text.len() >= MIN_CELLS && (has_digits_and_blanks || size > MIN_SIZE);
    let is_cut_in_blanks = text.len() >= MIN_SIZE && text.bytes().all(|byte| byte == b'.');
    is_cut_in_blanks || is_null_word(text) || (is_one_word && has_similar_length && has_cells)
}

/// An error if the line is digits and blanks that belong to no grid.
fn stray_cells(line: &Line, run_size: Option<usize>) -> Option<Error> {
    /// At most one character in this many may be something else than a digit or a blank.
    const CHARACTERS_PER_TYPO: usize = 8;
    const MIN_CELLS_IN_LONE_ROW: usize = 6;
    const MAX_DIGITS_IN_HEADING: usize = 7;

    if line.kind != LineKind::Data || line.text.len() < MIN_SIZE || starts_with_date(line) {
        return None;
    }
    let row = Split::Characters.row(line);
    let is_plain = |token: &Token| matches!(token, Token::Number(_) | Token::Char('.' | '_'));
    let plain_cells = row.tokens().filter(is_plain).count();
    let has_few_typos = CHARACTERS_PER_TYPO * (row.width() - plain_cells) <= row.width();
    if !has_few_typos || !row.tokens().any(Token::is_number) {
        return None;
    }
    if run_size.is_some() && plain_cells >= MIN_SIZE {
        return Some(wrong_length(&row.cells, line.location(), run_size));
    }
    let is_heading =
        row.width() <= MAX_DIGITS_IN_HEADING && line.integers(MAX_HEADING_NUMBERS).is_some();
    if is_heading || plain_cells < MIN_CELLS_IN_LONE_ROW {
        return None;
    }
    let found = quoted(line.text.trim());
    Some(line.location().error(format!(
        "expected a grid or a one-line puzzle, found the lone row {found}"
    )))
}

/// What model2grid prints in place of a grid. Skipping it would shift the rest of a list.
pub fn is_result_word(line: &Line) -> bool {
    matches!(line.text.trim(), "NO" | "UNKNOWN" | "INVALID")
}
