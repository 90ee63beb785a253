//! A piece of a line, with its location for messages.

use crate::common::error::{Error, Location, Result};
use crate::common::text::{parse_unsigned, quoted};

/// Appends the values that a word stands for. Only the caller knows the puzzle's symbols.
pub type ValueReader<'a> = &'a dyn Fn(Word, &mut Vec<u16>) -> Result<()>;

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub location: Location,
}

impl<'a> Word<'a> {
    /// Each character as a word of its own.
    pub fn characters(self) -> impl Iterator<Item = Word<'a>> {
        let mut location = self.location;
        self.text.split_inclusive(|_| true).map(move |text| {
            let word = Word { text, location };
            location.column += 1;
            word
        })
    }

    /// The parts between spaces and commas.
    pub fn words(self) -> impl Iterator<Item = Word<'a>> {
        self.split(|c| c.is_whitespace() || c == ',')
    }

    /// The parts between separators that are not empty.
    pub fn split(self, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = Word<'a>> {
        self.fields(is_separator)
            .filter(|word| !word.text.is_empty())
    }

    /// The parts between delimiters, also the empty ones.
    pub fn fields(self, is_delimiter: impl Fn(char) -> bool) -> impl Iterator<Item = Word<'a>> {
        let mut location = self.location;
        self.text.split(is_delimiter).map(move |text| {
            let word = Word { text, location };
            location.column += text.chars().count() + 1;
            word
        })
    }

    /// The part from this byte on.
    pub fn from(mut self, offset: usize) -> Self {
        let (before, rest) = self.text.split_at(offset);
        self.location.column += before.chars().count();
        Self { text: rest, ..self }
    }

    pub fn trim_start(self, is_dropped: impl Fn(char) -> bool) -> Self {
        self.from(self.text.len() - self.text.trim_start_matches(is_dropped).len())
    }

    pub fn trim(mut self, is_dropped: impl Fn(char) -> bool) -> Self {
        self.text = self.text.trim_end_matches(&is_dropped);
        self.trim_start(is_dropped)
    }

    /// The parts before and after the first `separator`.
    pub fn split_once(self, separator: char) -> Option<(Self, Self)> {
        let (text, _) = self.text.split_once(separator)?;
        let after = self.from(text.len() + separator.len_utf8());
        Some((Self { text, ..self }, after))
    }

    /// The error for when this word is not what was `wanted`.
    pub fn expected(self, wanted: &str) -> Error {
        self.location
            .error(format!("expected {wanted}, found {}", quoted(self.text)))
    }
}

/// Reads `r1c2` as its row and its column, both from 1. They may lie off the board.
pub fn parse_cell_name(name: &str) -> Option<(usize, usize)> {
    let (row, column) = name.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
    Some((parse_unsigned(row)?, parse_unsigned(column)?))
}
