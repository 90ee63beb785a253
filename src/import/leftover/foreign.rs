//! Notices regions and cages in other people's forms, so that such a puzzle is refused rather than
//! solved as a classic one.

use std::ops::RangeInclusive;

use super::data::is_chess_square;
use super::keywords::{self, dotted_constraints};
use super::near_constraint::line_form_meant_by;
use crate::common::error::{Error, Location};
use crate::common::text::parse_unsigned;
use crate::import::cells::most_common;
use crate::import::text::{Line, without_remark};
use crate::syntax::parse_cell_name;

/// A column or a field whose name has one of these holds rules that we cannot read.
const NAMES_OF_RULE_DATA: &[&str] = &[
    "region",
    "cage",
    "jigsaw",
    "killer",
    "layout",
    "sums",
    "constraint",
    "blocks",
    "areas",
    "thermo",
    "arrow",
    "kropki",
];

/// The shortest is such as `3 A1 A2`.
const CAGE_LINE_LENGTHS: RangeInclusive<usize> = 7..=100_000;
const MIN_CELLS_IN_CAGE: usize = 2;
const MIN_LABELLED_SUMS: usize = 3;
/// Besides its cells, a cage's line may have a sum and words such as `cage` and `sum`.
const MAX_OTHER_WORDS: usize = 3;
const MAX_LABEL_LENGTH: usize = 2;

/// `sign` says what was noticed.
pub fn refusal(location: Location, sign: &str) -> Error {
    location.error(refusal_message(sign))
}

pub fn refusal_message(sign: &str) -> String {
    format!(
        "{sign}, in a form that cannot be read; after the grid, write `regions:` and N rows of \
         region names, or `cages:` and lines such as `15: r1c1 r1c2`"
    )
}

/// Whether N² cells lie in patches of one name, like a map of regions. In a puzzle only blanks do.
pub fn is_map<T: Ord + Copy>(cells: &[T]) -> bool {
    let size = cells.len().isqrt();
    let equals_a_neighbour = |&cell: &usize| {
        let equals_right = cell % size + 1 < size && cells[cell] == cells[cell + 1];
        equals_right || cells.get(cell + size) == Some(&cells[cell])
    };
    let in_patches = (0..size * size).filter(equals_a_neighbour);
    let is_a_third_of = |part: usize, whole: usize| 3 * part >= whole;
    if !is_a_third_of(in_patches.clone().count(), cells.len()) {
        return false;
    }
    // The most common name may be a puzzle's blank, so the others must lie in patches too.
    let Some((commonest, count)) = most_common(cells.iter().copied()) else {
        return false;
    };
    if count > max_cells_of_one_name(size) {
        return false;
    }
    let others_in_patches = in_patches.filter(|&cell| cells[cell] != commonest).count();
    is_a_third_of(others_in_patches, cells.len() - count)
}

/// A region has N cells, and a map of cages may use one letter for several.
pub fn max_cells_of_one_name(size: usize) -> usize {
    2 * size
}

pub fn names_rule_data(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    NAMES_OF_RULE_DATA.iter().any(|word| name.contains(word))
}

/// A refusal if the line looks like one or more cages.
pub fn cages_in(line: &Line) -> Option<Error> {
    let is_only_cells = |text: &str| {
        text.bytes()
            .all(|byte| matches!(byte, b'0'..=b'9' | b' ' | b'.' | b','))
    };
    // Every form has at least two numbers, while most titles have one.
    let numbers = line
        .text
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let mut numbers = numbers.filter(|run| run[0].is_ascii_digit());
    if is_only_cells(&line.text) || numbers.nth(1).is_none() {
        return None;
    }
    let text = without_remark(&line.text);
    if is_only_cells(text) || !CAGE_LINE_LENGTHS.contains(&text.len()) {
        return None;
    }
    if has_form_of_our_constraints(text) || dotted_constraints(text).is_some() {
        return None;
    }
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '.');
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let is_cage = is_list_of_sums(text, &words) || is_sum_and_cells(text, &words);
    is_cage.then(|| {
        refusal(
            line.location(),
            "this looks like the cages of a killer Sudoku",
        )
    })
}

/// Such a line has an unknown or a misspelt keyword, and is judged for that.
fn has_form_of_our_constraints(text: &str) -> bool {
    let (head, rest) = text.trim_start().split_once(':').unwrap_or_default();
    let has_keyword = head.starts_with(char::is_lowercase) && keywords::is_only_cells(rest);
    has_keyword || line_form_meant_by(text).is_some()
}

fn is_number(word: &str) -> bool {
    parse_unsigned::<u32>(word).is_some()
}

fn count(words: &[&str], test: impl Fn(&str) -> bool) -> usize {
    words.iter().filter(|word| test(word)).count()
}

/// Such as `A=8, B=18, C=20`.
fn is_list_of_sums(text: &str, words: &[&str]) -> bool {
    let is_label = |word: &str| {
        word.len() <= MAX_LABEL_LENGTH && word.chars().all(|c| c.is_ascii_alphabetic())
    };
    let sums = words
        .windows(2)
        .filter(|pair| is_label(pair[0]) && is_number(pair[1]))
        .count();
    sums >= MIN_LABELLED_SUMS && 2 * sums == words.len() && text.contains(['=', ':'])
}

/// Such as `15 r1c1 r1c2`, `15 = A1+A2`, `15 (0,0) (0,1)` or `cage 15 0 1`.
fn is_sum_and_cells(text: &str, words: &[&str]) -> bool {
    let numbers = count(words, is_number);
    let names = count(words, |word| parse_cell_name(word).is_some());
    let squares = count(words, is_chess_square);
    let pairs = text.matches(['(', '[']).count().min(numbers / 2);
    // Without a sum, squares and pairs of numbers could be many other things.
    let (cells, words_of_cells) = match numbers {
        0 => (names, names),
        1 => (names + squares, names + squares),
        _ if numbers % 2 == 1 => (pairs, numbers - 1),
        _ => (0, 0),
    };
    let is_announced = numbers > 1 && words[0].eq_ignore_ascii_case("cage");
    is_announced || (cells >= MIN_CELLS_IN_CAGE && words.len() <= words_of_cells + MAX_OTHER_WORDS)
}

/// One sum on a line, such as `A = 8`. Only several of them in a row mean anything.
pub fn is_lone_sum(line: &Line) -> bool {
    let Some((label, sum)) = line.text.split_once(['=', ':']) else {
        return false;
    };
    (1..=MAX_LABEL_LENGTH).contains(&label.trim().len()) && is_number(sum.trim())
}
