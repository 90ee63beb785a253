//! The records of a table, as RFC 4180 has them. A quoted field may hold delimiters, doubled quotes
//! and line breaks.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::locator::Locator;
use super::lookahead::Input;
use crate::common::error::Location;
use crate::puzzle::MIN_SIZE;
use crate::syntax::Word;

/// A quote that is not closed within this many lines is a stray one.
const MAX_LINES_PER_RECORD: usize = 200;
const MAX_FIELDS: usize = 1 << 20;

pub struct CsvParser {
    reader: Reader,
    delimiter: char,
}

pub struct Record<'a> {
    pub text: Cow<'a, str>,
    pub line_count: usize,
    pub start: Location,
}

impl CsvParser {
    /// The delimiter must be ASCII.
    pub fn new(delimiter: char) -> Self {
        let reader = ReaderBuilder::new().delimiter(delimiter as u8).build();
        Self { reader, delimiter }
    }

    /// The record that starts on the line with this index. A stray quote costs no later record.
    pub fn record_at<'a>(&mut self, input: &'a mut Input, index: usize) -> Option<Record<'a>> {
        let first = input.peek(index)?;
        let start = first.location();
        let may_go_on = memchr::memchr(b'"', first.text.as_bytes()).is_some();
        if may_go_on && let Some(record) = self.record_over_lines(input, index) {
            return Some(record);
        }
        Some(Record {
            text: Cow::Borrowed(&input.peeked(index)?.text),
            line_count: 1,
            start,
        })
    }

    fn record_over_lines(&mut self, input: &mut Input, index: usize) -> Option<Record<'static>> {
        let first = input.peek(index)?;
        let mut record = Record {
            text: Cow::Owned(first.text.clone()),
            line_count: 1,
            start: first.location(),
        };
        while self.ends_inside_quotes(&record) {
            let next = input.peek(index + record.line_count)?;
            if self.have_puzzles_in_one_column(&record.text, &next.text) {
                return None;
            }
            record.text.to_mut().extend(["\n", &next.text]);
            record.line_count += 1;
            if record.line_count > MAX_LINES_PER_RECORD {
                return None;
            }
        }
        let fields = self.fields(&record);
        let is_sound = |field: &Word| !field.text.contains('\n') || is_well_quoted(field.text);
        fields.iter().all(is_sound).then_some(record)
    }

    /// Then each is a record of its own, though two stray quotes would join them by the standard.
    fn have_puzzles_in_one_column(&self, first: &str, second: &str) -> bool {
        let is_puzzle = |field: &str| {
            let is_cell = |byte: u8| byte.is_ascii_digit() || byte == b'.';
            let field = field.trim();
            field.len() >= MIN_SIZE.pow(2)
                && field.bytes().all(is_cell)
                && field.contains(['0', '.'])
        };
        let mut columns = first
            .split(self.delimiter)
            .zip(second.split(self.delimiter));
        columns.any(|(above, below)| is_puzzle(above) && is_puzzle(below))
    }

    fn ends_inside_quotes(&mut self, record: &Record) -> bool {
        self.fields(record);
        let (result, _, _) = self.reader.read_field(b"\n", &mut [0]);
        let is_field_over = matches!(result, ReadFieldResult::Field { .. });
        !is_field_over && !record.text.trim().is_empty()
    }

    /// Each field as it is written, with any quotes. Spaces may stand before an opening quote.
    pub fn fields<'a>(&mut self, record: &'a Record) -> Vec<Word<'a>> {
        self.reader.reset();
        let mut locator = Locator::new(&record.text, record.start);
        let mut fields = Vec::new();
        let mut rest = Some(&record.text[..]);
        while let Some(text) = rest.filter(|_| fields.len() < MAX_FIELDS) {
            let (text, after) = self.first_field(text.trim_start_matches(' '));
            let location = locator.locate(text);
            fields.push(Word { text, location });
            rest = after;
        }
        fields
    }

    /// The first field, and the text after its delimiter if it has one.
    fn first_field<'a>(&mut self, text: &'a str) -> (&'a str, Option<&'a str>) {
        // The parser copies each field without its quotes, but only the field's length is needed.
        let mut unused_copy = [0; 256];
        let mut length = 0;
        while length < text.len() {
            let unread = &text.as_bytes()[length..];
            let (result, used, _) = self.reader.read_field(unread, &mut unused_copy);
            length += used;
            if let ReadFieldResult::Field { .. } = result {
                return (&text[..length - 1], Some(&text[length..]));
            }
        }
        (text, None)
    }
}

/// Whether a field has no quotes, or has them at its ends and otherwise only in pairs.
pub fn is_well_quoted(field: &str) -> bool {
    let field = field.trim();
    let inside = field
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    inside.map_or(!field.contains('"'), |inside| {
        !inside.replace("\"\"", "").contains('"')
    })
}
