//! A puzzle on one line whose cells are separated by spaces or by a delimiter.

use std::ops::Range;

use super::puzzle_line::{CANDIDATE_SLOTS, MIN_CELLS, PuzzleLine, needs_judging};
use crate::import::cells::row_or_puzzle::board_size_for;
use crate::import::cells::{MAX_DIGIT, Split, Token, WrittenCell};
use crate::import::text::{DELIMITERS, Line};

const MIN_PERCENT_CELLS: usize = 75;
/// Unless the line is very long, a number above this is a rating or an ID rather than a cell.
const MAX_LIKELY_VALUE: usize = 99;
const MAX_WORDS_BEFORE: usize = 6;
const MAX_WORDS_AFTER: usize = 12;

pub fn find(line: &Line) -> Option<PuzzleLine> {
    let (split, mut cells) = split_line(line);
    let count = cells.len();
    let is_large_row = is_row_of_large_grid(&cells);
    let largest_value = if is_large_row || count > CANDIDATE_SLOTS {
        count
    } else {
        count.clamp(MAX_DIGIT, MAX_LIKELY_VALUE)
    };
    let is_cell = |cell: &WrittenCell| cell.token.fits(largest_value);
    let cell_count = cells.iter().filter(|cell| is_cell(cell)).count();
    if count < MIN_CELLS || 100 * cell_count < MIN_PERCENT_CELLS * count {
        return None;
    }
    let mut other_text = None;
    if !is_large_row && let Some(range) = range_of_puzzle(&cells, is_cell) {
        let is_followed_by_solution = range == (0..count / 2) && cells.iter().all(is_cell);
        if !is_followed_by_solution {
            other_text = text_outside(&cells, &range, line);
        }
        cells.truncate(range.end);
        cells.drain(..range.start);
    }
    Some(PuzzleLine {
        row_split: Some(split),
        other_text,
        ..PuzzleLine::new(cells)
    })
}

/// Whether there are enough cells for values of three digits, and most values are too large for a
/// puzzle of that many cells.
fn is_row_of_large_grid(cells: &[WrittenCell]) -> bool {
    if cells.len() <= MAX_LIKELY_VALUE {
        return false;
    }
    let values = cells.iter().filter(|cell| !cell.token.is_likely_blank());
    let too_large = values
        .clone()
        .filter(|cell| !cell.token.fits(cells.len().isqrt() + 1));
    2 * too_large.count() > values.count()
}

/// What stands before and after the cells in `range`, if it says anything.
fn text_outside(cells: &[WrittenCell], range: &Range<usize>, line: &Line) -> Option<String> {
    let characters = line.text.chars();
    let column_of = |index: usize| {
        cells
            .get(index)
            .map_or(usize::MAX, |cell| cell.location().column - 1)
    };
    let before = characters.clone().take(column_of(range.start));
    let text: String = before
        .chain([','])
        .chain(characters.skip(column_of(range.end)))
        .collect();
    needs_judging(&text).then(|| text.trim_matches([',', ' ']).to_owned())
}

/// Empty fields are cells only if the blanks are not written out.
fn split_line(line: &Line) -> (Split, Vec<WrittenCell>) {
    let words = Split::Words.row(line).cells;
    let written_blanks = words
        .iter()
        .filter(|cell| cell.token.is_likely_blank())
        .count();
    let has_written_blanks = written_blanks > words.len().isqrt();
    let is_frequent = |&delimiter: &char| line.text.matches(delimiter).count() + 1 >= MIN_CELLS;
    match DELIMITERS.into_iter().find(is_frequent) {
        Some(delimiter) if !has_written_blanks => {
            let split = Split::Fields(delimiter);
            (split, split.row(line).cells)
        }
        _ => (Split::Words, words),
    }
}

/// The cells that make a whole board once a name, a rating, a solution or a last delimiter is left
/// out. Those stand at the ends. A word in the middle is a damaged cell.
fn range_of_puzzle(
    cells: &[WrittenCell],
    is_cell: impl Fn(&WrittenCell) -> bool,
) -> Option<Range<usize>> {
    let count = cells.len();
    let first_words = &cells[..MAX_WORDS_BEFORE.min(count)];
    let after_name = first_words
        .iter()
        .rposition(|cell| !is_cell(cell))
        .map_or(0, |last| last + 1);
    let mut last_words = count.saturating_sub(MAX_WORDS_AFTER)..count;
    let before_rating = last_words
        .find(|&index| !is_cell(&cells[index]))
        .unwrap_or(count);

    let mut ranges = vec![
        0..count,
        0..before_rating,
        after_name..count,
        after_name..before_rating,
    ];
    let second_half = &cells[count / 2..];
    if count.is_multiple_of(2) && !second_half.iter().any(|cell| cell.token.is_likely_blank()) {
        ranges.push(0..count / 2);
    }
    if cells[count - 1].token == Token::Empty {
        ranges.push(0..count - 1);
    }
    ranges
        .into_iter()
        .find(|range| board_size_for(range.len()).is_some())
}
