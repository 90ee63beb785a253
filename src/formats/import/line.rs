//! One line of the input, and what can be told of it without its neighbours.

use std::borrow::Cow;

use super::grid::size_of_board;
use super::markup::{normalized, peeled, start_of_remark};
use super::token::{Token, is_bar, is_delimiter, is_separator};
use crate::common::error::{Error, Location};
use crate::common::text::parse_unsigned;
use crate::puzzle::MIN_SIZE;
use crate::puzzle::syntax::{Keyword, Word, is_where_line, start_of_where_comment};

/// A longer number is a row or a puzzle. A date such as 20260301 has this many digits.
const MAX_DIGITS_IN_FIGURE: usize = 8;
/// Even if they are padded to line up.
const MAX_BYTES_OF_FEW_NUMBERS: usize = 64;
/// A longer word with a few letters is no label such as `10x10` or `v1.2`.
const MAX_LABEL_LENGTH: usize = 8;
/// A shorter line with letters of both cases is a word, and no row.
const MIN_LENGTH_OF_LARGE_ROW: usize = 12;
/// A longer line that opens like JSON is not looked at for cells.
const MAX_BRACKETED_ROW_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Blank,
    Comment,
    /// It starts with a keyword of the plain form.
    Own(Keyword),
    /// Strokes and separators only: part of a frame, or a row with no givens.
    Marks,
    /// It can only be cells.
    Cells,
    /// A row where it fits a grid, and otherwise text, such as `WORD`, `1000` or `9 3 3`.
    Either,
    Text,
    /// It stands for no line of the input. Its text is a doubt about the next grid.
    Doubt,
}

#[derive(Clone)]
pub struct Line {
    pub number: u64,
    pub text: String,
    pub kind: Kind,
    /// Where its remark starts, or else its length.
    remark_start: usize,
    /// `None` if it has no markup.
    peeled: Option<String>,
}

impl Line {
    pub fn new(number: u64, text: String) -> Self {
        let mut line = Self::text(number, normalized(text));
        let start = line.text.trim_start();
        let is_long_list = start.starts_with('[') && start.len() > MAX_BRACKETED_ROW_BYTES;
        if is_long_list || start.starts_with("{\"") {
            return line;
        }
        // Most lines of most files are like this, and have no markup.
        let is_plain = |byte: u8| matches!(byte, b'0'..=b'9' | b'.' | b' ' | b',');
        // With no early exit, the compiler tests many bytes at once.
        if start.bytes().fold(true, |all, byte| all & is_plain(byte)) {
            line.kind = match is_row_of_digits(start) {
                true => Kind::Cells,
                false => kind_of(start),
            };
            return line;
        }
        let remark = match is_where_line(&line.text) {
            true => start_of_where_comment(&line.text),
            false => start_of_remark(&line.text),
        };
        line.remark_start = remark.unwrap_or(line.text.len());
        if let Cow::Owned(cells) = peeled(line.body()) {
            line.peeled = Some(cells);
        }
        line.kind = match Keyword::of_line(line.body()) {
            Some(keyword) => Kind::Own(keyword),
            None if line.body().trim().is_empty() && !line.remark().is_empty() => Kind::Comment,
            None => kind_of(line.cells()),
        };
        line
    }

    /// One that is known to be text.
    pub fn text(number: u64, text: impl Into<String>) -> Self {
        let text = text.into();
        Self {
            number,
            kind: Kind::Text,
            remark_start: text.len(),
            peeled: None,
            text,
        }
    }

    /// Without its remark.
    pub fn body(&self) -> &str {
        &self.text[..self.remark_start]
    }

    pub fn remark(&self) -> &str {
        &self.text[self.remark_start..]
    }

    /// Without its remark and its markup.
    pub fn cells(&self) -> &str {
        self.peeled.as_deref().unwrap_or(self.body())
    }

    pub fn cells_as_word(&self) -> Word<'_> {
        Word {
            text: self.cells(),
            location: Location::line(self.number),
        }
    }

    pub fn may_be_row(&self) -> bool {
        matches!(self.kind, Kind::Cells | Kind::Either)
    }

    /// A spreadsheet's errors, such as `#REF!`, start like comments but stand for data.
    pub fn is_surely_a_comment(&self) -> bool {
        self.kind == Kind::Comment && !self.text.contains('!')
    }

    pub fn is_puzzle_of_digits(&self) -> bool {
        let is_cell = |byte| matches!(byte, b'0'..=b'9' | b'.');
        size_of_board(self.text.len()).is_some() && self.text.bytes().all(is_cell)
    }

    /// The error, if a byte outside its remark is not.
    pub fn not_utf8(&self) -> Option<Error> {
        let rest = &self.body()[self.body().find(char::REPLACEMENT_CHARACTER)?..];
        let message = "this character among the cells is not UTF-8; save the file as UTF-8";
        Some(self.word(rest).location.error(message))
    }

    pub fn is_gap(&self) -> bool {
        matches!(self.kind, Kind::Blank | Kind::Comment)
    }

    /// That of its first character which is no space.
    pub fn location(&self) -> Location {
        self.word(self.text.trim_start()).location
    }

    /// `part` must be a slice of the line's text.
    pub fn word<'a>(&self, part: &'a str) -> Word<'a> {
        let offset = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        let before = self.text.get(..offset).unwrap_or_default();
        let location = Location {
            line: self.number,
            column: before.chars().count() + 1,
        };
        Word {
            text: part,
            location,
        }
    }

    /// Without its remark, and the spaces around it.
    pub fn trimmed(&self) -> Word<'_> {
        self.word(self.body().trim())
    }

    /// What follows the first colon.
    pub fn argument(&self) -> Word<'_> {
        let (_, argument) = self.body().split_once(':').unwrap_or_default();
        self.word(argument.trim())
    }

    /// For a title or a list of symbols, which may have a `#` in it.
    pub fn argument_with_remark(&self) -> &str {
        self.text.split_once(':').unwrap_or_default().1
    }

    /// The one, two or three whole numbers that are all it has, as in a header or a triple.
    pub fn few_numbers(&self) -> Option<Vec<usize>> {
        few_numbers(self.cells())
    }
}

fn few_numbers(text: &str) -> Option<Vec<usize>> {
    // A spreadsheet pads a short line with delimiters.
    let text = text.trim_end_matches(|c: char| is_delimiter(c) || c == ' ');
    if text.len() > MAX_BYTES_OF_FEW_NUMBERS {
        return None;
    }
    let number = |word: &str| parse_unsigned(word).filter(|_| word.len() <= MAX_DIGITS_IN_FIGURE);
    let words = words_of(text).take(MIN_SIZE);
    let numbers: Vec<usize> = words.map(number).collect::<Option<_>>()?;
    let mut fields = text.split(is_delimiter);
    let is_plain = fields.all(|field| !field.trim().is_empty()) && !text.contains(is_bar);
    (is_plain && (1..MIN_SIZE).contains(&numbers.len())).then_some(numbers)
}

pub fn words_of(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// Whether a word is a date, a time or a rating, such as `2026-03-01`, `12:30` or `9.2/9.2/8.1`.
pub fn is_figure(word: &str) -> bool {
    const MAX_DIGITS_IN_GROUP: usize = 4;
    let is_group =
        |group: &str| group.len() <= MAX_DIGITS_IN_GROUP && parse_unsigned::<u32>(group).is_some();
    let has_groups = |part: &str, separator, counts: &[usize]| {
        part.split(separator).all(is_group) && counts.contains(&part.split(separator).count())
    };
    let is_decimal = |part: &str| has_groups(part, '.', &[1, 2]);
    let is_ratings =
        word.split('/').all(is_decimal) && word.split('/').count() <= 3 && !is_group(word);
    is_ratings
        || has_groups(word, '-', &[3])
        || has_groups(word, '.', &[3])
        || has_groups(word, ':', &[2, 3])
}

/// The characters of a frame, other than its bars.
pub fn is_stroke(character: char) -> bool {
    "-=+*~_—".contains(character) || (('─'..='╿').contains(&character) && !is_bar(character))
}

/// A quick test for the rows of most lists, such as `530070000`, `53..7....` and `5 3 0 0`.
fn is_row_of_digits(text: &str) -> bool {
    let start = &text.as_bytes()[..text.len().min(MAX_DIGITS_IN_FIGURE + 1)];
    match *start {
        [a, b' ', b, b' ', c, b' ', d, ..] => [a, b, c, d].iter().all(u8::is_ascii_digit),
        _ if start.len() <= MAX_DIGITS_IN_FIGURE => false,
        _ => start.iter().all(u8::is_ascii_digit) || start.windows(2).any(|pair| pair == b".."),
    }
}

fn kind_of(text: &str) -> Kind {
    let text = text.trim();
    if text.is_empty() {
        return Kind::Blank;
    }
    if has_letters(text) {
        return kind_with_letters(text);
    }
    // A sign between two rows is a clue.
    let is_punctuation = |c: char| c.is_ascii_punctuation() && !"<>^".contains(c);
    let is_of_frame = |c: char| is_punctuation(c) || is_stroke(c) || is_separator(c);
    if text.chars().all(is_of_frame) {
        // Some frames have dots at their corners.
        let has_dotted_cells =
            text.matches('.').count() >= MIN_SIZE - 1 && !text.contains(is_stroke);
        return match has_dotted_cells {
            true => Kind::Cells,
            false => Kind::Marks,
        };
    }
    let is_short = text.chars().nth(MIN_SIZE - 1).is_none();
    let mut words = text.split_ascii_whitespace();
    let are_figures = text.len() <= MAX_BYTES_OF_FEW_NUMBERS
        && text.contains(['.', '/', '-', ':'])
        && words.clone().nth(2).is_none()
        && words.all(is_figure);
    if is_short || are_figures || few_numbers(text).is_some() {
        Kind::Either
    } else {
        Kind::Cells
    }
}

fn has_letters(text: &str) -> bool {
    text.bytes().max() >= Some(b'A') && text.contains(char::is_alphabetic)
}

fn kind_with_letters(text: &str) -> Kind {
    let words = words_of(text);
    let letters_in = |word: &str| word.chars().filter(|c| c.is_alphabetic()).count();
    let is_cell = |word: &str| letters_in(word) <= 1 || Token::from_word(word).is_cell();
    let lengths = words.clone().map(|word| word.chars().count());
    let length: usize = lengths.clone().sum();
    if words.clone().all(is_cell) {
        let has_many_cells = words.clone().nth(MIN_SIZE - 1).is_some() || length > MAX_LABEL_LENGTH;
        // Simple Sudoku logs the player's moves like this, after the grid.
        let logged_move: Option<u32> = text.strip_prefix(['I', 'E']).and_then(parse_unsigned);
        return match logged_move {
            _ if has_many_cells || text.contains("..") => Kind::Cells,
            Some(_) => Kind::Text,
            None => Kind::Either,
        };
    }
    // Cells that are letters come in groups of one length, and a few of them in one case.
    let group_length = lengths.clone().last().unwrap_or(0);
    let is_even = lengths.skip(1).all(|each| each == group_length);
    let has_both_cases = text.contains(char::is_lowercase) && text.contains(char::is_uppercase);
    let is_a_word = has_both_cases && length < MIN_LENGTH_OF_LARGE_ROW;
    if is_a_word || text.contains([':', '=']) || !(is_even || text.contains(is_bar)) {
        return Kind::Text;
    }
    let blanks = text.trim_end_matches('.').matches(['.', '_']).count();
    let has_many_blanks = blanks >= MIN_SIZE && 4 * blanks >= length;
    if has_many_blanks {
        Kind::Cells
    } else {
        Kind::Either
    }
}
