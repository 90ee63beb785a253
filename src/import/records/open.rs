//! Notices where a document or a table starts, and takes its lines.

use serde_json::Deserializer;
use serde_json::value::RawValue;

use super::csv::RecordTable;
use super::document::Document;
use super::html::Page;
use super::json::Source;
use super::xml;
use crate::common::error::{Error, Location, Result};
use crate::import::line::Line;
use crate::import::lines::{Input, MAX_DOCUMENT_BYTES};
use crate::import::options::ReadSettings;
use crate::import::text::Doubt;

/// A document that starts with any other tag is XML.
const HTML_TAGS: [&str; 16] = [
    "html", "head", "meta", "body", "div", "p", "h", "b", "span", "center", "pre", "code", "form",
    "style", "table", "tr",
];

pub enum Opened {
    Document(Document),
    Table(RecordTable),
    /// Its lines have been put back as text.
    Page(Vec<Doubt>),
    Failed(Error),
}

/// `None` if the next line starts none of these. A list in brackets that takes several lines is tried
/// as JSON only if it `is_first_item`; any other is read as rows.
pub fn open(input: &mut Input, is_first_item: bool, settings: &ReadSettings) -> Option<Opened> {
    let line = input.peek(0)?;
    let location = line.location();
    let opened = match line.text.trim_start().as_bytes() {
        [b'<', next, ..] if next.is_ascii_alphabetic() || b"?!".contains(next) => {
            let is_address = line.text.trim_start().starts_with("<http");
            (!is_address).then(|| open_markup(input, location))?
        }
        [b'{' | b'[', ..] => open_json(input, location, is_first_item)?,
        _ => return RecordTable::open(input, settings).map(Opened::Table),
    };
    Some(opened.unwrap_or_else(Opened::Failed))
}

fn open_markup(input: &mut Input, start: Location) -> Result<Opened> {
    let text = take_text(input, start, |_| false)?;
    let mut tags = text
        .split('<')
        .skip(1)
        .filter(|tag| !tag.starts_with(['?', '!']));
    let first_tag = tags
        .next()
        .and_then(|tag| tag.split(|c: char| !c.is_alphabetic()).next());
    if HTML_TAGS.contains(&first_tag.unwrap_or_default().to_ascii_lowercase().as_str()) {
        let Page { lines, doubts, .. } = Page::of(&text, start.line);
        input.put_back(lines);
        return Ok(Opened::Page(doubts));
    }
    document_of(xml::to_json(&text, start.line)?, "XML", start).map_err(|(error, _)| error)
}

fn open_json(input: &mut Input, start: Location, is_first_item: bool) -> Option<Result<Opened>> {
    let first = input.at(0).text.trim().to_owned();
    let second = input.peek(1).map_or("", |line| line.text.trim_start());
    let after_bracket = first[1..].trim_start().chars().chain(second.chars()).next();
    let has_keys = first.starts_with('{') && after_bracket == Some('"');
    let is_whole_line = first.ends_with([']', '}']) && depth_after(&first, 0) == 0;
    let is_nested = after_bracket.is_some_and(|next| "[{\"".contains(next));
    // A flat list on a line of its own is a row, or a puzzle on one line.
    let is_list = first.starts_with('[')
        && if is_whole_line {
            is_nested
        } else {
            is_first_item && !after_bracket.is_some_and(char::is_alphabetic)
        };
    if !has_keys && !is_list {
        return None;
    }
    // In JSON Lines, a damaged line must not swallow the next.
    let is_json_lines =
        has_keys && first.len() > 1 && second.starts_with('{') && input.at(1).text.starts_with('{');
    drop(first);
    let mut depth = 0;
    let text = match take_text(input, start, |line| {
        depth = depth_after(line, depth);
        depth <= 0 || is_json_lines
    }) {
        Ok(text) => text,
        Err(error) => return Some(Err(error)),
    };
    match document_of(text, "JSON", start) {
        Ok(opened) => Some(Ok(opened)),
        Err((error, text)) if has_keys || text.contains("\":") || depth > 0 => Some(Err(error)),
        // Code has lists too, with words such as `None` and commas at their ends.
        Err((_, text)) => {
            let lines = text
                .lines()
                .zip(start.line..)
                .map(|(line, number)| Line::new(number, line.to_owned()));
            input.put_back(lines.collect());
            None
        }
    }
}

/// How many brackets are open after this line.
fn depth_after(line: &str, mut depth: i64) -> i64 {
    let (mut is_in_string, mut is_escaped) = (false, false);
    for byte in line.bytes() {
        match byte {
            b'"' if !is_escaped => is_in_string = !is_in_string,
            b'[' | b'{' if !is_in_string => depth += 1,
            b']' | b'}' if !is_in_string => depth -= 1,
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    depth
}

/// Takes lines up to the one that `is_last`, or to the end.
fn take_text(
    input: &mut Input,
    start: Location,
    mut is_last: impl FnMut(&str) -> bool,
) -> Result<String> {
    let mut text = String::new();
    while let Some(line) = input.pop_text() {
        if text.len() + line.len() > MAX_DOCUMENT_BYTES {
            let limit = MAX_DOCUMENT_BYTES >> 20;
            let error = start.error(format!("this document is larger than the limit of {limit} MiB; save it as CSV or JSON Lines"));
            input.stop(error.clone());
            return Err(error);
        }
        let is_last = is_last(&line);
        match text.is_empty() {
            true => text = line,
            false => text += &line,
        }
        text.push('\n');
        if is_last {
            break;
        }
    }
    Ok(text)
}

/// The text comes back with the error.
fn document_of(
    text: String,
    format: &'static str,
    start: Location,
) -> std::result::Result<Opened, (Error, String)> {
    let source = Source::new(text, format, start.line);
    let json = source.text.trim_end().trim_end_matches([',', ';']);
    let values = Deserializer::from_str(json)
        .into_iter::<&RawValue>()
        .map(|value| {
            let value = value?.get();
            let offset = source.offset_of(value) as u32;
            Ok(offset..offset + value.len() as u32)
        });
    match values.collect::<serde_json::Result<_>>() {
        Ok(values) => Ok(Opened::Document(Document::new(source, values))),
        Err(fault) if fault.is_eof() => Err((
            start.error("this JSON has no end; it looks cut off"),
            source.text,
        )),
        Err(fault) => {
            let location = Location {
                line: start.line + fault.line() as u64 - 1,
                column: fault.column(),
            };
            let reason = fault.to_string();
            let reason = reason.split(" at line").next().unwrap_or_default();
            Err((
                location.error(format!("this is not valid JSON: {reason}")),
                source.text,
            ))
        }
    }
}
