//! A puzzle on one line with one character for each cell. The characters are all in one group, or
//! in equal groups such as one for each row.

use super::puzzle_line::{MIN_CELLS, PuzzleLine, needs_judging};
use crate::common::error::Error;
use crate::import::cells::row_or_puzzle::{MAX_LENGTH_ERROR, board_size_for};
use crate::import::cells::{
    MAX_CHARACTER_WIDTH, MAX_ROW_BYTES, Split, Token, WrittenCell, has_many_blanks, tally,
};
use crate::import::leftover::foreign;
use crate::import::text::{Line, groups, is_separator, without_remark};
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

/// Enough for the largest board in groups of a box's width.
const MAX_GROUPS: usize = MAX_SIZE * MAX_SIZE.isqrt();
/// How many further groups of a puzzle's length are looked at, such as its solution.
const MAX_COMPANION_GROUPS: usize = 4;

#[derive(Clone, Copy)]
struct Group<'a> {
    text: &'a str,
    column: usize,
    /// In characters.
    length: usize,
}

pub fn find(line: &Line) -> Option<PuzzleLine> {
    let ends_group = |c| is_separator(c) || matches!(c, ':' | '/' | '=');
    let all: Vec<Group> = groups(without_remark(&line.text), ends_group)
        .take(MAX_GROUPS)
        .map(|(column, text)| Group {
            text,
            column,
            length: text.chars().count(),
        })
        .collect();
    // Of two runs that are equally long, `rev` makes the first one win.
    let equal_run = all
        .chunk_by(|a, b| a.length == b.length)
        .rev()
        .max_by_key(|run| run.len())?;
    let width = equal_run[0].length;
    let groups_of_that_width = all.iter().filter(|group| group.length == width).count();
    let is_long = |group: &Group| group.length >= MIN_CELLS && looks_like_cells(group.text);
    let long: Vec<Group> = all.iter().copied().filter(is_long).collect();
    let longest = long
        .iter()
        .map(|group| group.length)
        .max()
        .unwrap_or_default();

    let (mut found, groups_used) =
        if is_puzzle_in_equal_groups(equal_run, groups_of_that_width, longest) {
            (PuzzleLine::new(cells_of(equal_run, line)), equal_run)
        } else if let Some(main) = main_group(&long, longest, width, groups_of_that_width) {
            (read_main_group(main, &all, &long, line), long.as_slice())
        } else {
            return read_damaged_groups(&all, width, line);
        };
    let is_only_cells =
        all.len() == 1 || found.cells.len() == all.iter().map(|group| group.length).sum::<usize>();
    if is_only_cells {
        found.row_split = Some(Split::Characters);
    }
    found.other_text = text_besides(groups_used, line);
    Some(found)
}

/// The line with a comma for each of the groups, which are in order. `None` if it says nothing.
fn text_besides(groups: &[Group], line: &Line) -> Option<String> {
    let mut text = String::new();
    let mut rest = line.text.as_str();
    for group in groups {
        let (before, after) = rest.split_once(group.text)?;
        text += before;
        text.push(',');
        rest = after;
    }
    text += rest;
    let words = text.trim_matches(is_separator);
    needs_judging(words).then(|| words.to_owned())
}

fn joined(groups: &[Group]) -> String {
    groups.iter().map(|group| group.text).collect()
}

fn cells_of(groups: &[Group], line: &Line) -> Vec<WrittenCell> {
    groups
        .iter()
        .flat_map(|group| (group.column..).zip(group.text.chars()))
        .take(MAX_SIZE * MAX_SIZE + 1)
        .map(|(column, character)| {
            WrittenCell::new(Token::from_char(character), line.at_column(column))
        })
        .collect()
}

/// Mostly digits and blanks, or else so few different characters that they cannot be words.
fn looks_like_cells(text: &str) -> bool {
    const MIN_PERCENT_DIGITS_AND_BLANKS: usize = 75;
    /// Besides the N values there may be a blank and a typo, and one more typo in this many cells.
    const CELLS_PER_FURTHER_TYPO: usize = 64;

    if !text.contains(|c: char| c.is_alphanumeric() || c == '.') {
        return false;
    }
    let length = text.chars().count();
    let digits_and_blanks = text
        .chars()
        .filter(|c| c.is_ascii_digit() || ".-_*".contains(*c))
        .count();
    if 100 * digits_and_blanks >= MIN_PERCENT_DIGITS_AND_BLANKS * length {
        return true;
    }
    let different_characters = tally(text.chars().take(MAX_ROW_BYTES)).len();
    different_characters <= length.isqrt() + 2 + length / CELLS_PER_FURTHER_TYPO
}

/// Such as `1000/0020/0300/0004`. `longest` is the length of the longest single group of cells.
fn is_puzzle_in_equal_groups(run: &[Group], groups_of_that_width: usize, longest: usize) -> bool {
    /// Beside a run this long, one more group of its width may be a name or a rating.
    const MIN_RUN_WITH_STRAY_GROUP: usize = 9;

    let width = run[0].length;
    let cell_count = run.len() * width;
    let allowed_strays = usize::from(run.len() >= MIN_RUN_WITH_STRAY_GROUP);
    board_size_for(cell_count).is_some_and(|size| size.is_multiple_of(width))
        && cell_count >= longest
        && groups_of_that_width <= run.len() + allowed_strays
        && looks_like_cells(&joined(run))
}

/// The one group that is the puzzle: the first long one that is no mere ID beside the longest.
fn main_group<'a>(
    long: &[Group<'a>],
    longest: usize,
    width: usize,
    groups_of_that_width: usize,
) -> Option<Group<'a>> {
    const MIN_EQUAL_GROUPS: usize = MIN_SIZE * MIN_SIZE / 2;
    /// A group that is this many times shorter than the longest is an ID.
    const ID_SHORTNESS: usize = 3;

    // Many groups of about one length are a large puzzle's rows, of which some are damaged.
    let has_many_equal_groups = groups_of_that_width >= (width / 2).max(MIN_EQUAL_GROUPS);
    if has_many_equal_groups && longest <= width + MAX_LENGTH_ERROR {
        return None;
    }
    long.iter()
        .copied()
        .find(|group| ID_SHORTNESS * group.length > longest)
}

fn read_main_group(main: Group, all: &[Group], long: &[Group], line: &Line) -> PuzzleLine {
    let mut found = PuzzleLine::new(cells_of(&[main], line));
    let companions = long
        .iter()
        .filter(|group| group.column > main.column && group.length == main.length);
    for &companion in companions.take(MAX_COMPANION_GROUPS) {
        compare_with_companion(&mut found, cells_of(&[companion], line));
    }
    if let Some(error) = break_after(main, all, line) {
        found.error = Some(error);
    }
    if long.len() == 1 {
        found.title = title_after(main, line);
    }
    found
}

/// A second group of the same length is a solution, a state, the real puzzle, or a fault.
fn compare_with_companion(found: &mut PuzzleLine, companion: Vec<WrittenCell>) {
    let location = companion[0].location();
    let tokens: Vec<Token> = companion.iter().map(|cell| cell.token).collect();
    if foreign::is_map(&tokens) {
        found.error = Some(foreign::refusal(
            location,
            "this looks like a map of regions",
        ));
        return;
    }
    if !has_many_blanks(&companion) {
        return;
    }
    if !has_many_blanks(&found.cells) {
        // The solution came first.
        found.cells = companion;
        return;
    }
    let is_kept =
        |(cell, token): (&WrittenCell, Token)| cell.token == token || cell.token.is_likely_blank();
    if !found.cells.iter().zip(tokens).all(is_kept) {
        let message = "this is a second puzzle on the line; give each a line of its own";
        found.error = Some(location.error(message));
    }
}

/// A separator inside a 9×9, put in or in place of a cell, could leave a whole smaller puzzle.
fn break_after(main: Group, all: &[Group], line: &Line) -> Option<Error> {
    const CELLS_OF_9X9: usize = 81;

    let next = all.iter().find(|group| group.column > main.column)?;
    let together = main.length + next.length;
    let make_a_board = board_size_for(together)
        .or(board_size_for(together + 1))
        .is_some();
    let is_broken = make_a_board && main.length < CELLS_OF_9X9 && looks_like_cells(next.text);
    is_broken.then(|| {
        line.at_column(next.column - 1)
            .error("expected a cell, found a break in the puzzle")
    })
}

fn title_after(main: Group, line: &Line) -> Option<String> {
    let (_, rest) = line.text.split_once(main.text)?;
    let is_title = rest.starts_with([' ', '\t']) && rest.contains(char::is_alphabetic);
    is_title.then(|| rest.trim().trim_start_matches(['#', '/']).trim().to_owned())
}

/// Groups of unequal length, such as `53..7.... 6..195.. .98....6. …`. If they are a puzzle rather
/// than a title, its cells may have shifted, so it is refused.
fn read_damaged_groups(all: &[Group], width: usize, line: &Line) -> Option<PuzzleLine> {
    const MAX_BYTES_PER_BLANK: usize = 16;

    let odd_one = all.iter().find(|group| group.length != width)?;
    let cells = joined(all);
    let text = without_remark(&line.text);
    let blanks = text.matches(['0', '.', '-', '_']).count();
    let is_longer_than_a_row = cells.len() > MAX_CHARACTER_WIDTH;
    let has_enough_blanks = MAX_BYTES_PER_BLANK * blanks > text.len();
    if !is_longer_than_a_row || !has_enough_blanks || !looks_like_cells(&cells) {
        return None;
    }
    let message = format!(
        "expected {width} cells in this group, found {}",
        odd_one.length
    );
    Some(PuzzleLine {
        error: Some(line.at_column(odd_one.column).error(message)),
        ..PuzzleLine::new(cells_of(all, line))
    })
}
