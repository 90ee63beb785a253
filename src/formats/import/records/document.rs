//! JSON that is held whole, so that a key after a list holds for all of its puzzles.

use std::ops::Range;

use crate::common::error::Location;
use crate::formats::import::json::Json;
use crate::formats::import::options::ReadSettings;

pub struct Document {
    pub text: String,
    /// `JSON`, `XML` or `table`, for messages.
    pub format: &'static str,
    pub settings: ReadSettings,
    first_line: u64,
    line_ends: Vec<u32>,
}

impl Document {
    pub fn new(
        text: String,
        format: &'static str,
        start: Location,
        settings: &ReadSettings,
    ) -> Self {
        let line_ends = memchr::memchr_iter(b'\n', text.as_bytes()).map(|offset| offset as u32);
        Self {
            line_ends: line_ends.collect(),
            text,
            format,
            settings: settings.clone(),
            first_line: start.line,
        }
    }

    /// The column counts bytes. Other formats keep only their lines when they become JSON.
    pub fn locate(&self, part: Json) -> Location {
        let offset = range_of(part, &self.text).start;
        let lines_before = self.line_ends.partition_point(|&end| end < offset);
        let previous_end = self.line_ends[..lines_before].last();
        let line_start = previous_end.map_or(0, |end| end + 1);
        let mut location = Location::line(self.first_line + lines_before as u64);
        if self.format == "JSON" {
            location.column += (offset - line_start) as usize;
        }
        location
    }
}

/// `part` must be a slice of the text.
pub fn range_of(Json(part): Json, text: &str) -> Range<u32> {
    let start = (part.as_ptr().addr() - text.as_ptr().addr()) as u32;
    start..start + part.len() as u32
}
