//! The values of a record's fields, and where they stand.

use std::borrow::Cow;
use std::ops::Range;

use crate::common::error::Location;
use crate::formats::import::json::Json;

/// A number and a flag are text, and null is empty.
#[derive(Clone)]
pub enum Value<'a> {
    Text(Cow<'a, str>),
    /// A list or an object.
    Nested(Json<'a>),
}

impl<'a> Value<'a> {
    pub fn of(json: Json<'a>) -> Self {
        match json.is_list() || json.is_object() {
            true => Self::Nested(json),
            false => Self::Text(json.text()),
        }
    }

    pub fn as_written(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Nested(json) => json.0,
        }
    }

    /// Whether it is empty, zero or false.
    pub fn says_nothing(&self) -> bool {
        match self {
            Self::Text(text) => ["", "0", "false", "no"]
                .iter()
                .any(|word| text.trim().eq_ignore_ascii_case(word)),
            Self::Nested(json) => json.is_empty(),
        }
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Self::Text(text) if text.trim().eq_ignore_ascii_case("true"))
    }
}

/// A document's text, which knows where each of its slices stands in the file.
pub struct Source {
    pub text: String,
    /// `JSON` or `XML`, for messages.
    pub format: &'static str,
    first_line: u64,
    line_ends: Vec<u32>,
}

impl Source {
    pub fn new(text: String, format: &'static str, first_line: u64) -> Self {
        let line_ends = memchr::memchr_iter(b'\n', text.as_bytes()).map(|offset| offset as u32);
        Self {
            line_ends: line_ends.collect(),
            text,
            format,
            first_line,
        }
    }

    pub fn range_of(&self, Json(part): Json) -> Range<u32> {
        let start = (part.as_ptr().addr() - self.text.as_ptr().addr()) as u32;
        start..start + part.len() as u32
    }

    /// The column counts bytes. XML keeps only its lines when it becomes JSON.
    pub fn locate(&self, part: Json) -> Location {
        let offset = self.range_of(part).start;
        let lines_before = self.line_ends.partition_point(|&end| end < offset);
        let previous_end = self.line_ends[..lines_before].last();
        let line_start = previous_end.map_or(0, |end| end + 1);
        let column = match self.format {
            "JSON" => (offset - line_start) as usize + 1,
            _ => 1,
        };
        let line = self.first_line + lines_before as u64;
        Location { line, column }
    }
}
