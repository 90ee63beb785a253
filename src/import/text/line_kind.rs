//! What a line is, as far as that shows without its neighbours.

use std::ops::RangeInclusive;

use super::characters::{is_bar, is_horizontal_stroke, is_null_word, without_remark};
use crate::common::named::Named;
use crate::common::text::parse_unsigned;
use crate::puzzle::Rule;
use crate::syntax::{Keyword, LineForm, parse_cell_name, parse_shape};

/// A line of this many tabs may be an empty row of the smallest grid.
const MIN_TABS_IN_ROW: usize = 3;
const MAX_KEYWORD_LENGTH: usize = 12;
const MIN_WORD_LENGTH: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    Blank,
    Comment,
    /// A keyword of the plain form, with its colon.
    Directive(Keyword),
    /// Words. The line may still hold a one-line puzzle, or be a damaged row.
    Prose,
    /// A horizontal line of a frame, unless its marks turn out to be the grid's blanks.
    Frame,
    /// Only delimiters, or `#` and digits. It is a gap, unless those turn out to be blanks.
    Filler,
    /// Most likely cells.
    Data,
}

impl LineKind {
    pub fn of(line: &str) -> Self {
        let text = line.trim();
        if is_only_digits_and_dots(line) {
            return if text.is_empty() {
                Self::Blank
            } else {
                Self::Data
            };
        }
        let is_empty = text.is_empty() && line.matches('\t').count() < MIN_TABS_IN_ROW;
        let is_code_fence =
            text.starts_with("```") && !text[1..].trim_start_matches('`').contains('`');
        if is_empty || is_code_fence {
            Self::Blank
        } else if is_filler(text) {
            Self::Filler
        } else if text.starts_with(['#', '%']) || text.starts_with("//") {
            Self::Comment
        } else if is_constraint(text) {
            Self::Directive(Keyword::Constraint)
        } else if let Some(keyword) = directive(text) {
            Self::Directive(keyword)
        } else if is_frame(text) {
            Self::Frame
        } else if is_logged_move(text) || is_short_field(text) || is_prose(without_remark(text)) {
            Self::Prose
        } else {
            Self::Data
        }
    }
}

/// Nearly every line of a long list is like this. With no short circuit the test is vectorised.
fn is_only_digits_and_dots(line: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_digit() | (byte == b'.') | (byte == b' ');
    line.bytes().fold(true, |all, byte| all & is_allowed(byte))
}

fn consists_of(text: &str, is_allowed: fn(char) -> bool) -> bool {
    text.chars().all(|c| c.is_whitespace() || is_allowed(c))
}

fn is_filler(text: &str) -> bool {
    if text.starts_with('#') {
        consists_of(text, |c| c.is_ascii_digit() || "#,;|".contains(c))
    } else {
        consists_of(text, |c| ",;\"".contains(c))
    }
}

fn is_frame(text: &str) -> bool {
    let is_drawing = |c| is_horizontal_stroke(c) || is_bar(c) || ".:',;/\\".contains(c);
    consists_of(text, is_drawing) && text.contains(is_horizontal_stroke)
}

/// A keyword in lower case is always ours, so a mistake after it is an error. With a capital it
/// counts only if what follows makes sense, since `Rules: fill every row` is prose.
fn directive(text: &str) -> Option<Keyword> {
    let (word, argument) = text.split_once(':')?;
    if word.len() > MAX_KEYWORD_LENGTH {
        return None;
    }
    let keyword = match word.trim_end().to_ascii_lowercase().as_str() {
        "rule" => Keyword::Rules,
        name => Keyword::from_name(name)?,
    };
    let argument = argument.trim().to_ascii_lowercase();
    let makes_sense = match keyword {
        Keyword::Box => parse_shape(&argument).is_some(),
        Keyword::Rules => argument
            .split([' ', ','])
            .next()
            .and_then(Rule::from_name)
            .is_some(),
        _ => argument.is_empty(),
    };
    (makes_sense || word.starts_with(char::is_lowercase)).then_some(keyword)
}

/// Many kinds are everyday words, so a cell must follow the colon. With a capital, nothing but
/// cells may follow, since `Maximum: r1c1 is the key` is prose.
fn is_constraint(text: &str) -> bool {
    let Some((head, rest)) = without_remark(text).split_once(':') else {
        return false;
    };
    let mut head_words = head.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    if head_words.next().and_then(LineForm::from_name).is_none() {
        return false;
    }
    let is_value = |word: &str| word.chars().count() == 1 || !word.contains(char::is_alphabetic);
    let is_cell = |word| parse_cell_name(word).is_some();
    let words = rest.split(|c: char| !c.is_alphanumeric());
    let words = words.filter(|word| !word.is_empty());
    head_words.all(is_value)
        && words.clone().any(is_cell)
        && (text.starts_with(char::is_lowercase) || words.clone().all(is_cell))
}

/// Such as `id: 7` or `a1 = 5`, which have too few letters to pass for words.
fn is_short_field(text: &str) -> bool {
    const MAX_BYTES_IN_SHORT_WORD: usize = 2;

    let (key, value) = text.split_once([':', '=']).unwrap_or_default();
    let key = key.trim_matches(['-', ' ']);
    let is_short = |word: &str| (1..=MAX_BYTES_IN_SHORT_WORD).contains(&word.len());
    key == "id" || (key.starts_with(char::is_alphabetic) && is_short(key) && is_short(value.trim()))
}

/// An entry in Simple Sudoku's log of moves, such as `I001` or `E450023`.
fn is_logged_move(text: &str) -> bool {
    const DIGITS: RangeInclusive<usize> = 3..=7;
    let digits = text.strip_prefix(['I', 'E']).unwrap_or_default();
    DIGITS.contains(&digits.len()) && parse_unsigned::<u32>(digits).is_some()
}

/// At least a third of the line is words, and it does not look like a row such as `abcd efgh`.
fn is_prose(text: &str) -> bool {
    // Most lines of cells are settled by this one quick pass.
    if text.bytes().fold(true, |all, byte| all & (byte < b'a')) {
        return false;
    }
    let runs_of_letters = text.split(|c: char| !c.is_alphabetic());
    let bytes_in_words: usize = runs_of_letters
        .filter(|run| is_word(run))
        .map(str::len)
        .sum();
    let is_content = |byte: &u8| !byte.is_ascii_whitespace() && !b",;".contains(byte);
    let content_bytes = text.bytes().filter(is_content).count();
    let has_enough_words = bytes_in_words > 0 && 3 * bytes_in_words >= content_bytes;
    has_enough_words && (has_unequal_groups(text) || is_capitalised(text))
}

/// Not `ABCD` or `xxx`, which are likelier to be cells.
fn is_word(letters: &str) -> bool {
    let first = letters.chars().next();
    letters.chars().count() >= MIN_WORD_LENGTH
        && letters.contains(|c: char| !c.is_uppercase())
        && letters.contains(|c| Some(c) != first)
        && !is_null_word(letters)
}

fn has_unequal_groups(text: &str) -> bool {
    let groups = text.split(|c: char| c.is_whitespace() || is_bar(c) || ",;".contains(c));
    let mut lengths = groups.map(str::len).filter(|&length| length > 0);
    let first = lengths.next();
    lengths.any(|length| Some(length) != first)
}

fn is_capitalised(text: &str) -> bool {
    match text.as_bytes() {
        [b'A'..=b'Z', rest @ ..] => !rest.iter().any(u8::is_ascii_uppercase),
        _ => false,
    }
}
