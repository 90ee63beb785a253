//! One line of input.

use super::characters::without_remark;
use super::line_kind::LineKind;
use super::markup::peel;
use crate::common::error::{Error, Location};
use crate::common::text::{parse_unsigned, quoted};
use crate::syntax::{Word, parse_shape};

/// A shorter line is neither a row nor a title.
pub const MIN_LINE_BYTES: usize = 3;
/// A line with a size, a count or a box shape has at most this many numbers.
pub const MAX_HEADING_NUMBERS: usize = 3;

#[derive(Clone)]
pub struct Line {
    pub number: u64,
    pub text: String,
    pub kind: LineKind,
    /// The line with its tags, if it has any. `text` may have lost them.
    with_tags: Option<Box<str>>,
}

impl Line {
    pub fn new(number: u64, mut text: String) -> Self {
        let with_tags = memchr::memchr(b'<', text.as_bytes()).map(|_| text.as_str().into());
        let kind = peel(&mut text);
        Self {
            number,
            text,
            kind,
            with_tags,
        }
    }

    /// The text with any tags of XML or HTML.
    pub fn as_written(&self) -> &str {
        self.with_tags.as_deref().unwrap_or(&self.text)
    }

    /// A line that holds only `text`, which starts at `start`. It is taken to be cells.
    pub fn of_cells(text: &str, start: Location) -> Self {
        Self {
            number: start.line,
            // Spaces stand in for what is before it, so that the columns in messages stay right.
            text: " ".repeat(start.column.saturating_sub(1)) + text,
            kind: LineKind::Data,
            with_tags: None,
        }
    }

    pub fn location(&self) -> Location {
        Location::line(self.number)
    }

    pub fn at_column(&self, column: usize) -> Location {
        Location {
            line: self.number,
            column,
        }
    }

    /// The error for when this line is not what was `wanted`.
    pub fn expected(&self, wanted: &str) -> Error {
        self.location().error(format!(
            "expected {wanted}, found {}",
            quoted(self.text.trim())
        ))
    }

    /// `part` must be a slice of `text`.
    pub fn word<'a>(&self, part: &'a str) -> Word<'a> {
        let offset = part
            .as_ptr()
            .addr()
            .saturating_sub(self.text.as_ptr().addr());
        debug_assert!(part.is_empty() || offset + part.len() <= self.text.len());
        let before = self.text.get(..offset).unwrap_or_default();
        Word {
            text: part,
            location: self.at_column(before.chars().count() + 1),
        }
    }

    /// Cuts `part`, which must be a slice of `text`, into words.
    pub fn words_in<'a>(
        &self,
        part: &'a str,
        is_separator: fn(char) -> bool,
    ) -> impl Iterator<Item = Word<'a>> + use<'a> {
        self.word(part).split(is_separator)
    }

    /// What follows a directive's colon.
    pub fn argument(&self) -> &str {
        let (_, after_colon) = self.text.split_once(':').unwrap_or_default();
        without_remark(after_colon).trim()
    }

    /// The line's whole numbers, if it holds from 1 to `limit` of them and nothing else.
    pub fn integers(&self, limit: usize) -> Option<Vec<usize>> {
        let is_separator = |c: char| c.is_whitespace() || ",;\"()".contains(c);
        let words = without_remark(&self.text)
            .split(is_separator)
            .filter(|word| !word.is_empty());
        let mut numbers = Vec::new();
        for word in words.take(limit + 1) {
            numbers.push(parse_unsigned(word.strip_suffix(".0").unwrap_or(word))?);
        }
        (1..=limit).contains(&numbers.len()).then_some(numbers)
    }

    /// The numbers of a line that is a size, a count or a box shape.
    pub fn heading_numbers(&self) -> Option<Vec<usize>> {
        let shape = parse_shape(self.text.trim()).map(|shape| vec![shape.rows, shape.columns]);
        self.integers(MAX_HEADING_NUMBERS).or(shape)
    }

    /// Such as `- id: 7`, an indented `id: 7`, or `id = 7`, in YAML or TOML.
    pub fn is_field_of_record(&self) -> bool {
        let field = self.text.trim_start_matches([' ', '-']);
        let after_key = field.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_');
        let is_indented = field.len() < self.text.len();
        let has_key = after_key.len() < field.len();
        has_key && (after_key.starts_with(" = ") || (is_indented && after_key.starts_with(": ")))
    }

    /// Whether the line only makes space between others.
    pub fn is_gap(&self) -> bool {
        matches!(
            self.kind,
            LineKind::Blank | LineKind::Comment | LineKind::Filler
        )
    }

    /// Such as `#REF!` or `#N/A`, which would otherwise pass for a comment.
    pub fn is_spreadsheet_error(&self) -> bool {
        const ERRORS: [&str; 6] = ["#N/A", "#REF!", "#VALUE!", "#NUM!", "#NAME?", "#DIV/0!"];
        ERRORS.iter().any(|error| self.text.starts_with(error))
    }

    pub fn is_gap_or_frame(&self) -> bool {
        self.is_gap() || self.kind == LineKind::Frame
    }
}
