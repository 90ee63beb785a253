//! Whether a text carries data, so that it cannot be passed over in silence.
//!
//! Words are harmless, and so is a number that stands alone among them, as a count or an ID does.
//! So are a date, a time, a rating, a size and a link.

use std::ops::Range;

use super::keywords::names_a_cell;
use crate::common::text::{parse_unsigned, quoted};
use crate::import::text::has_digit;

/// A word this long with a digit in it is no name. The longest usual ID, a UUID, has 36 bytes.
const MIN_BYTES_IN_PACKED_WORD: usize = 60;
/// A longer number is an ID.
const MAX_DIGITS_IN_NUMBER: usize = 4;
const YEARS: Range<usize> = 1900..2100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Data {
    Packed,
    Cells,
    Numbers,
}

impl Data {
    pub fn in_text(text: &str) -> Option<Self> {
        // Nearly every title of a long list ends here.
        let mut digit_runs = text.split(|c: char| !c.is_ascii_digit());
        digit_runs.find(|run| !run.is_empty())?;
        if text.len() < MIN_BYTES_IN_PACKED_WORD && digit_runs.all(str::is_empty) {
            return None;
        }
        let words = text.split_whitespace().filter(|word| !is_address(word));
        let is_packed = |word: &str| word.len() >= MIN_BYTES_IN_PACKED_WORD && has_digit(word);
        let parts: Vec<&str> = words.flat_map(parts_of).collect();
        if names_a_cell(text) || is_mostly_a_run_of(&parts, is_chess_square) {
            Some(Self::Cells)
        } else if is_mostly_a_run_of(&parts, is_small_number) {
            Some(Self::Numbers)
        } else {
            parts.iter().copied().any(is_packed).then_some(Self::Packed)
        }
    }

    /// What can truly be said of `text`, which carries this data.
    pub fn describe(self, text: &str) -> String {
        let what = match self {
            Self::Packed => "is a packed string that is not read",
            Self::Cells => "names cells",
            Self::Numbers => "holds numbers that are not read",
        };
        format!("{} {what}", quoted(text))
    }
}

/// At least two such parts follow each other, and no more than half of all the parts are others.
fn is_mostly_a_run_of(parts: &[&str], is_such: fn(&str) -> bool) -> bool {
    let count = parts.iter().filter(|part| is_such(part)).count();
    let has_run = parts
        .windows(2)
        .any(|pair| is_such(pair[0]) && is_such(pair[1]));
    has_run && 2 * count >= parts.len()
}

fn is_address(word: &str) -> bool {
    word.contains("://") || word.starts_with("www.")
}

/// The numbers and names in a word. A date or a time is one part, and so is a rating such as `7.2`.
fn parts_of(word: &str) -> impl Iterator<Item = &str> {
    let word = word.trim_matches(|c: char| !c.is_alphanumeric());
    let is_whole = is_date(word) || is_time(word);
    let parts = word.split(move |c: char| !is_whole && !c.is_alphanumeric() && c != '.');
    parts.filter(|part| !part.is_empty())
}

fn is_small_number(part: &str) -> bool {
    part.len() <= MAX_DIGITS_IN_NUMBER
        && parse_unsigned(part).is_some_and(|number| !YEARS.contains(&number))
}

/// Such as `a1`.
pub fn is_chess_square(part: &str) -> bool {
    matches!(part.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z', b'1'..=b'9'])
}

/// Such as `2024-03-01`, `1.3.2024`, `01/03/24` or `20240301`. A time may follow after a `T`.
pub fn is_date(word: &str) -> bool {
    let date = word.split('T').next().unwrap_or_default();
    let digits_in = |part: &str| parse_unsigned::<u32>(part).map_or(0, |_| part.len());
    let lengths: Vec<usize> = date.split(['-', '/', '.']).take(4).map(digits_in).collect();
    match lengths[..] {
        [4, 2, 2] | [1 | 2, 1 | 2, 4] => true,
        [1 | 2, 1 | 2, 2] => date.contains('/'),
        [8] => parse_unsigned(date).is_some_and(is_packed_date),
        _ => false,
    }
}

fn is_packed_date(number: usize) -> bool {
    let (year, month, day) = (number / 10_000, number / 100 % 100, number % 100);
    YEARS.contains(&year) && (1..=12).contains(&month) && (1..=31).contains(&day)
}

/// Such as `3:07` or `14:30:59`.
fn is_time(word: &str) -> bool {
    let is_minutes = |part: &str| matches!(part.as_bytes(), [b'0'..=b'5', b'0'..=b'9']);
    word.split_once(':')
        .is_some_and(|(_, rest)| rest.split(':').all(is_minutes))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_ratings_and_ids_are_no_data() {
        for text in [
            "Puzzle 12, 25 givens, by A. Setter",
            "No. 7 (2026-03-01)",
            "March 12, 2020 at 14:30:59",
            "2024-03-01T10:15:00Z",
            "ED=11.9/11.9/3.4",
            "9x9, level 3",
            "550e8400-e29b-41d4-a716-446655440000",
            "Put the digits 1-9 in each row",
            "https://example.org/12/13",
        ] {
            assert!(Data::in_text(text).is_none(), "{text}");
        }
    }

    #[test]
    fn numbers_in_a_row_cells_and_long_words_are_data() {
        for (text, data) in [
            ("- XPair: 12-13", Data::Numbers),
            ("path (1,2) (1,3)", Data::Numbers),
            ("cells: a1, b1", Data::Cells),
            ("look at r1c2", Data::Cells),
            (&"3k".repeat(40), Data::Packed),
        ] {
            assert!(Data::in_text(text) == Some(data), "{text}");
        }
    }
}
