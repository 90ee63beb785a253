//! Decides, for every format, whether some cells are one row of a grid or a whole puzzle.
//!
//! 16 cells may be a 4×4 puzzle or a row of a 16×16, and likewise for every square number. The
//! options decide if they can. Otherwise the values do: a puzzle repeats them, while a row uses
//! more different ones than so small a puzzle could.

use std::collections::HashSet;

use super::row::{MAX_CHARACTER_WIDTH, MAX_ROW_BYTES, Row};
use super::split::Split;
use super::tally::tally;
use super::token::{MAX_DIGIT, Token};
use crate::import::options::ReadSettings;
use crate::import::text::Input;
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

/// A line with this many cells too many or too few is damaged, rather than something else.
pub const MAX_LENGTH_ERROR: usize = 2;
/// Looking ahead stops once one reading leads by more lines than this.
const DECISIVE_LEAD: usize = 2;
/// A grid takes at most this many lines for each row, with its frames and gaps.
const MAX_LINES_PER_ROW: usize = 3;

/// How the lines ahead would be cut, if they were rows.
#[derive(Clone, Copy)]
pub struct RowPattern {
    /// `None` for a frame in which only the columns tell the cells apart.
    pub split: Option<Split>,
    pub width: usize,
}

/// N, if this many cells are a whole N×N board.
pub fn board_size_for(cell_count: usize) -> Option<usize> {
    let size = cell_count.isqrt();
    let is_board = size * size == cell_count && (MIN_SIZE..=MAX_SIZE).contains(&size);
    is_board.then_some(size)
}

/// For a line of clean numbers that could be the first row of a grid.
pub fn numbers_are_a_puzzle(numbers: &[u16], settings: &ReadSettings) -> bool {
    if options_call_for_rows(numbers.len(), settings) {
        return false;
    }
    let tokens = numbers.iter().map(|&number| Token::Number(number.into()));
    board_size_for(numbers.len()).is_some_and(|size| weigh(tokens, size) == Evidence::Puzzle)
}

/// For the first list of cells within a list.
pub fn list_is_a_puzzle(list: &Row) -> bool {
    let Some(size) = board_size_for(list.width()) else {
        return false;
    };
    list.width() > MAX_SIZE || weigh(list.tokens(), size) == Evidence::Puzzle
}

/// Whether a list is too long and too repetitive for a row, even if its length is no square.
pub fn list_is_a_long_puzzle(list: &Row) -> bool {
    let size_rounded_up = list.width().isqrt() + 1;
    list.width() > MAX_CHARACTER_WIDTH && weigh(list.tokens(), size_rounded_up) == Evidence::Puzzle
}

/// For all the lists within a list. Most of them have `width` cells.
pub fn lists_are_puzzles(lists: &[Row], width: usize) -> bool {
    if lists.len() == width {
        return false;
    }
    let is_far_from_square = lists.len().abs_diff(width) > MAX_LENGTH_ERROR;
    let speak_for_puzzles = |size| {
        let has_any = |evidence| {
            lists
                .iter()
                .any(|list| weigh(list.tokens(), size) == evidence)
        };
        has_any(Evidence::Puzzle) || (is_far_from_square && !has_any(Evidence::Row))
    };
    lists.len() == 1
        || lists.iter().any(list_is_a_long_puzzle)
        || board_size_for(width).is_some_and(speak_for_puzzles)
}

/// For the next line, which `split` cuts into `width` cells and which could be read as a puzzle.
///
/// `neighbour_size` is that of a one-line puzzle just before it. `find_pattern` is called only if
/// the line may be a damaged row, whose own width says nothing.
pub fn next_line_is_a_row(
    input: &mut Input,
    split: Split,
    width: usize,
    neighbour_size: Option<usize>,
    settings: &ReadSettings,
    find_pattern: impl FnOnce(&mut Input) -> Option<RowPattern>,
) -> bool {
    let has_length_of = |size: usize| width.abs_diff(size * size) <= MAX_LENGTH_ERROR;
    let is_expected_puzzle = settings.size.or(neighbour_size).is_some_and(has_length_of);
    // The only layout under which a puzzle on one line is looked for is `lines`.
    if settings.layout.is_some() || is_expected_puzzle {
        return false;
    }
    if settings.size == Some(width) {
        return true;
    }
    let pattern = match board_size_for(width) {
        Some(_) => Some(RowPattern {
            split: Some(split),
            width,
        }),
        None => find_pattern(input),
    };
    pattern.is_some_and(|pattern| lines_look_like_rows(input, pattern))
}

/// For the lines ahead, most of which follow one pattern.
pub fn lines_ahead_are_rows(
    input: &mut Input,
    pattern: RowPattern,
    settings: &ReadSettings,
) -> bool {
    options_call_for_rows(pattern.width, settings) || lines_look_like_rows(input, pattern)
}

/// Rows are never looked for under the layout `lines`, so any layout here is one of rows.
fn options_call_for_rows(width: usize, settings: &ReadSettings) -> bool {
    settings.layout.is_some() || settings.size == Some(width)
}

fn lines_look_like_rows(input: &mut Input, RowPattern { split, width }: RowPattern) -> bool {
    let (Some(split), Some(size)) = (split, board_size_for(width)) else {
        return true;
    };
    let max_width = if split == Split::Characters {
        MAX_CHARACTER_WIDTH
    } else {
        MAX_SIZE
    };
    if width > max_width {
        return false;
    }
    let Votes {
        lines,
        puzzles,
        rows,
        repeats_in_columns,
    } = count_votes(input, split, width, size);
    if rows > puzzles {
        return true;
    }
    // One mistyped row may look like a puzzle.
    let is_plain_form = split == Split::Words && lines == width && puzzles <= 1;
    let is_most_of_a_grid = puzzles == 0 && repeats_in_columns <= 1 && 2 * lines > width;
    is_plain_form || is_most_of_a_grid
}

#[derive(Default)]
struct Votes {
    lines: usize,
    puzzles: usize,
    rows: usize,
    /// The lines of a list have nothing to do with each other, so they repeat values this way.
    repeats_in_columns: usize,
}

fn count_votes(input: &mut Input, split: Split, width: usize, size: usize) -> Votes {
    let mut votes = Votes::default();
    let mut seen_in_columns = HashSet::new();
    for index in 0..MAX_LINES_PER_ROW * width {
        let Some(line) = input
            .peek(index)
            .filter(|line| line.text.len() <= MAX_ROW_BYTES)
        else {
            break;
        };
        if line.is_gap_or_frame() {
            continue;
        }
        let row = split.row(line);
        if row.width().abs_diff(width) > MAX_LENGTH_ERROR {
            // A title may come before the first row, or a damaged row right after it.
            let may_be_skipped = votes.lines == 0 || index == 1;
            if may_be_skipped {
                continue;
            }
            break;
        }
        votes.lines += 1;
        match weigh(row.tokens(), size) {
            Evidence::Puzzle => votes.puzzles += 1,
            Evidence::Row => votes.rows += 1,
            Evidence::Neither => {
                let values = values_by_column(&row).into_iter();
                let repeats = values.filter(|&value| !seen_in_columns.insert(value));
                votes.repeats_in_columns += repeats.count();
            }
        }
        if votes.lines == width || votes.puzzles.abs_diff(votes.rows) > DECISIVE_LEAD {
            break;
        }
    }
    votes
}

/// For a row that repeats no value, so that whatever it does repeat is a blank.
fn values_by_column(row: &Row) -> Vec<(usize, Token)> {
    let counts = tally(row.tokens().filter(|token| !token.is_likely_blank()));
    let cells = row.tokens().enumerate();
    cells
        .filter(|&(_, token)| counts.contains(&(token, 1)))
        .collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Evidence {
    Puzzle,
    Row,
    Neither,
}

/// What about N² cells say for themselves. `size` is N, the size that they would have as a puzzle.
fn weigh(tokens: impl Iterator<Item = Token>, size: usize) -> Evidence {
    let mut counts = tally(tokens.filter(|token| !token.is_likely_blank()));
    // A letter that is there more often than any value could be is the blank.
    counts.retain(|&(token, count)| count <= size || token.letter().is_none());

    let repeats: usize = counts.iter().map(|&(_, count)| count - 1).sum();
    let needs_larger_board =
        counts.len() > size || counts.iter().any(|&(token, _)| is_beyond(token, size));
    match (repeats, needs_larger_board) {
        // In a row, a single repeat may be a typo.
        (2.., _) | (1, false) => Evidence::Puzzle,
        (_, true) => Evidence::Row,
        (0, false) => Evidence::Neither,
    }
}

/// Whether a token cannot be a value of a board this small, such as 5 or `e` for a 4×4.
fn is_beyond(token: Token, size: usize) -> bool {
    match token.letter() {
        Some(letter) => {
            size <= MAX_DIGIT && letter.to_ascii_lowercase() as usize >= 'a' as usize + size
        }
        None => !token.fits(size),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeats_speak_for_a_puzzle_and_large_values_for_a_row() {
        let cases = [
            ("1.3..4.2.14.4...", Evidence::Puzzle),
            ("1..........1....", Evidence::Puzzle),
            ("1.....2..3.....4", Evidence::Neither),
            ("a.....b..c.....d", Evidence::Neither),
            ("1.....2..3.....5", Evidence::Row),
            ("a.....b..c.....e", Evidence::Row),
            ("1....12..3.....5", Evidence::Row),
            ("1ooooo2oo3ooooo4", Evidence::Neither),
        ];
        for (cells, wanted) in cases {
            assert_eq!(
                weigh(cells.chars().map(Token::from_char), 4),
                wanted,
                "{cells}"
            );
        }
    }
}
