//! Looks into JSON one level at a time, so that a document is never held as a tree.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::common::error::Location;

/// The value of a field. A number and a flag are text, and null is empty.
#[derive(Clone)]
pub enum Value<'a> {
    Text(Cow<'a, str>),
    /// These two hold their JSON, which has been found to be valid.
    List(&'a str),
    Object(&'a str),
}

impl<'a> Value<'a> {
    pub fn of(json: &'a str) -> Self {
        match json.as_bytes() {
            [b'[', ..] => Self::List(json),
            [b'{', ..] => Self::Object(json),
            [b'"', ..] => Self::Text(unquoted(json)),
            b"null" => Self::Text("".into()),
            _ => Self::Text(json.into()),
        }
    }

    pub fn as_written(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::List(json) | Self::Object(json) => json,
        }
    }

    /// Whether it is empty, zero or false.
    pub fn says_nothing(&self) -> bool {
        match self {
            Self::Text(text) => ["", "0", "false", "no"]
                .iter()
                .any(|word| text.trim().eq_ignore_ascii_case(word)),
            Self::List(json) | Self::Object(json) => json[1..json.len() - 1].trim().is_empty(),
        }
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Self::Text(text) if text.trim().eq_ignore_ascii_case("true"))
    }
}

pub fn unquoted(json: &str) -> Cow<'_, str> {
    match json.contains('\\') {
        true => serde_json::from_str::<String>(json)
            .unwrap_or_default()
            .into(),
        false => json[1..json.len() - 1].into(),
    }
}

/// The JSON of each element of a list.
pub fn elements(list: &str) -> Vec<&str> {
    let values: Vec<&RawValue> = serde_json::from_str(list).unwrap_or_default();
    values.into_iter().map(RawValue::get).collect()
}

/// The JSON of each key and value of an object, in order and with any repeats.
pub fn members(object: &str) -> Vec<(&str, &str)> {
    serde_json::from_str(object).map_or(Vec::new(), |Members(members)| members)
}

struct Members<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            self.0.push((key.get(), value.get()));
        }
        Ok(self)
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

    pub fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr())
    }

    /// The column counts bytes. XML keeps only its lines when it becomes JSON.
    pub fn locate(&self, part: &str) -> Location {
        let offset = self.offset_of(part).min(self.text.len());
        let lines_before = self
            .line_ends
            .partition_point(|&end| (end as usize) < offset);
        let line_start = lines_before
            .checked_sub(1)
            .map_or(0, |index| self.line_ends[index] as usize + 1);
        Location {
            line: self.first_line + lines_before as u64,
            column: if self.format == "JSON" {
                offset - line_start + 1
            } else {
                1
            },
        }
    }
}
