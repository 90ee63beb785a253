//! A cell as it was written, before the alphabet says what it means.

use std::{array, fmt};

use crate::common::error::Location;
use crate::common::text::{parse_unsigned, quoted};
use crate::puzzle::syntax::Word;

pub const MAX_DIGIT: usize = 9;
/// `___` is one blank, but a longer run is a word.
const MAX_REPEATED_MARK: usize = 3;
const KEPT_WORD_BYTES: usize = 7;
const NULLS: [&str; 7] = ["-1", "null", "none", "nil", "nan", "na", "undefined"];

/// It separates the fields of a table, which may be empty.
pub fn is_delimiter(character: char) -> bool {
    matches!(character, ',' | ';' | '\t')
}

/// It separates cells or boxes in a frame.
pub fn is_bar(character: char) -> bool {
    matches!(
        character,
        '|' | ':' | '!' | '&' | '¦' | '‖' | '│' | '┃' | '║' | '┆' | '┊' | '╎'
    )
}

/// Code and CSV put these around cells or rows.
pub fn is_wrapping(character: char) -> bool {
    matches!(
        character,
        ' ' | '"' | '\'' | '[' | ']' | '{' | '}' | '(' | ')'
    )
}

pub fn is_separator(character: char) -> bool {
    is_wrapping(character) || is_delimiter(character) || is_bar(character) || character == '/'
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Token {
    Number(u32),
    /// Any character but a digit, or a short run of one mark such as `__`.
    Char(char),
    /// An empty field, or a space in a frame.
    Empty,
    /// `-1`, `null` and the like.
    Null,
    /// The start of anything else, padded with zeros.
    Word([u8; KEPT_WORD_BYTES]),
}

/// A token and where it stands. A large grid has a million of these, so it is kept small.
#[derive(Clone, Copy, Debug)]
pub struct WrittenCell {
    pub token: Token,
    line: u32,
    column: u32,
}

impl WrittenCell {
    pub fn of(Word { text, location }: Word) -> Self {
        Self {
            token: Token::from_word(text),
            line: location.line.try_into().unwrap_or(u32::MAX),
            column: location.column as u32,
        }
    }

    pub fn location(&self) -> Location {
        Location {
            line: self.line.into(),
            column: self.column as usize,
        }
    }
}

impl Token {
    pub fn from_char(character: char) -> Self {
        character
            .to_digit(10)
            .map_or(Self::Char(character), Self::Number)
    }

    pub fn from_word(word: &str) -> Self {
        let mut characters = word.chars();
        let Some(first) = characters.next() else {
            return Self::Empty;
        };
        if characters.as_str().is_empty() {
            return Self::from_char(first);
        }
        if let Some(number) = parse_unsigned(word) {
            return Self::Number(number);
        }
        let is_short_run = word.len() <= MAX_REPEATED_MARK && characters.all(|c| c == first);
        if is_short_run && !first.is_alphanumeric() {
            return Self::Char(first);
        }
        if NULLS.iter().any(|null| word.eq_ignore_ascii_case(null)) {
            return Self::Null;
        }
        let start = array::from_fn(|index| *word.as_bytes().get(index).unwrap_or(&0));
        whole_decimal(word).map_or(Self::Word(start), Self::Number)
    }

    /// The number in the name of a row or a column, such as `r3`. Any other token stays as it is.
    pub fn without_prefix(self) -> Self {
        let Self::Word(start) = self else {
            return self;
        };
        let word = String::from_utf8_lossy(&start);
        let digits = word
            .trim_start_matches(char::is_alphabetic)
            .trim_end_matches('\0');
        parse_unsigned(digits).map_or(self, Self::Number)
    }

    pub fn is_cell(self) -> bool {
        !matches!(self, Self::Word(_))
    }

    /// Whether it could be a cell of a board this large.
    pub fn fits(self, size: usize) -> bool {
        self.is_cell() && self.least_size() <= size
    }

    /// That of a board which has this number. It is 0 for anything else.
    pub fn least_size(self) -> usize {
        match self {
            Self::Number(number) => number as usize,
            _ => 0,
        }
    }

    /// Whether it is neither a number nor a letter, so that it can only be a blank.
    pub fn is_mark(self) -> bool {
        match self {
            Self::Char(character) => {
                !character.is_alphanumeric() && character != char::REPLACEMENT_CHARACTER
            }
            Self::Empty | Self::Null => true,
            Self::Number(_) | Self::Word(_) => false,
        }
    }

    /// 0 and x are blanks too, unless the alphabet needs them.
    pub fn is_likely_blank(self) -> bool {
        self.is_mark() || matches!(self, Self::Number(0) | Self::Char('x' | 'X'))
    }

    pub fn letter(self) -> Option<char> {
        match self {
            Self::Char(character) if character.is_alphabetic() => Some(character),
            _ => None,
        }
    }
}

/// A spreadsheet writes 5 as `5.0` or `5E+00`, and numpy as `5.` or `5.000e+00`.
fn whole_decimal(word: &str) -> Option<u32> {
    const FAR_ABOVE_ANY_VALUE: f64 = 1e6;
    let number: f64 = word.parse().ok()?;
    let has_usual_end = [".", ".0", ".00"].iter().any(|end| word.ends_with(end));
    let is_usual_form = word.starts_with(char::is_numeric) && (has_usual_end || word.contains('+'));
    let is_small_integer = number.fract() == 0.0 && (0.0..FAR_ABOVE_ANY_VALUE).contains(&number);
    (is_usual_form && is_small_integer).then_some(number as u32)
}

/// Each token with how often it occurs, the most frequent first.
pub fn tally(cells: &[WrittenCell]) -> Vec<(Token, usize)> {
    let mut tokens = Vec::from_iter(cells.iter().map(|cell| cell.token));
    tokens.sort_unstable();
    let mut counts = Vec::from_iter(tokens.chunk_by(Token::eq).map(|run| (run[0], run.len())));
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    counts
}

/// How many values come more than once. In a row none does, and in a whole puzzle most do.
pub fn count_repeated_values(cells: &[WrittenCell]) -> usize {
    let is_repeated_value =
        |&(token, count): &(Token, usize)| count > 1 && !token.is_likely_blank();
    tally(cells).into_iter().filter(is_repeated_value).count()
}

/// How many they are, if they count up from 0, 1 or A, perhaps on from the digits into the letters.
pub fn count_upwards(tokens: impl Iterator<Item = Token>) -> Option<usize> {
    const RADIX: u32 = 36;
    const LETTER_A: u32 = 10;
    let mut ranks = tokens.map(|token| match token {
        Token::Number(number) => Some(number),
        _ => token.letter()?.to_digit(RADIX),
    });
    let first = ranks
        .next()?
        .filter(|&rank| rank <= 1 || rank == LETTER_A)?;
    let count = ranks.try_fold(1, |count, rank| {
        (rank? == first + count).then_some(count + 1)
    })?;
    Some(count as usize)
}

impl fmt::Display for Token {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(out, "{number}"),
            Self::Char(character) => out.write_str(&quoted(character.to_string())),
            Self::Empty => out.write_str("an empty cell"),
            Self::Null => out.write_str("-1 or null"),
            Self::Word(start) => match start.iter().position(|&byte| byte == 0) {
                Some(length) => out.write_str(&quoted(&start[..length])),
                None => write!(out, "{}…", quoted(start)),
            },
        }
    }
}
