//! Notices where a document or a table starts, and takes its lines.

use serde_json::Deserializer;
use serde_json::value::RawValue;

use super::csv::RecordTable;
use super::document::Document;
use super::html::Page;
use super::value::Source;
use super::xml;
use crate::common::error::{Error, Location, Result};
use crate::formats::import::draft::Draft;
use crate::formats::import::items::Before;
use crate::formats::import::json::{Json, reason_of};
use crate::formats::import::line::Line;
use crate::formats::import::lines::{Input, MAX_DOCUMENT_BYTES};
use crate::formats::import::options::ReadSettings;
use crate::formats::import::text::Doubt;

/// A document that starts with any other tag is XML.
const HTML_TAGS: [&str; 16] = [
    "html", "head", "meta", "body", "div", "p", "h", "b", "span", "center", "pre", "code", "form",
    "style", "table", "tr",
];

pub enum Opened {
    Records(Records),
    /// Its lines have been put back as text.
    Page(Vec<Doubt>),
}

pub enum Records {
    Document(Document),
    Table(RecordTable),
}

impl Records {
    pub fn next(&mut self, input: &mut Input, settings: &ReadSettings) -> Option<Draft> {
        match self {
            Self::Document(document) => document.next(settings),
            Self::Table(table) => table.next(input, settings),
        }
    }
}

/// `None` if the next line starts none of these. A list in brackets that takes several lines is tried
/// as JSON only if it is the first item; any other is read as rows.
pub fn open(input: &mut Input, before: Before, settings: &ReadSettings) -> Option<Result<Opened>> {
    let line = input.peek(0)?;
    let (location, text) = (line.location(), line.text.trim_start());
    // A name in a chat and an address may stand in angle brackets too.
    let is_tag = || text.contains("</") || !(text.contains("> ") || text.starts_with("<http"));
    let document = match text.as_bytes() {
        [b'<', b'?' | b'!' | b'a'..=b'z' | b'A'..=b'Z', ..] if is_tag() => {
            Some(open_markup(input, location))
        }
        [b'{' | b'[', ..] => {
            let was_tried = location.line <= input.last_put_back;
            open_json(input, location, before == Before::Nothing && !was_tried)
        }
        _ => None,
    };
    if document.is_some() || before == Before::OneLine {
        return document;
    }
    let table = RecordTable::open(input, settings)?;
    Some(Ok(Opened::Records(Records::Table(table))))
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
    let is_blank = |line: &Line| line.text.trim().is_empty();
    let second = (1..).find(|&index| !input.peek(index).is_some_and(is_blank))?;
    let first = input.at(0).text.trim();
    let second = input.peeked(second).map_or("", |line| &line.text);
    let after_bracket = first[1..]
        .trim_start()
        .chars()
        .chain(second.trim_start().chars())
        .next()?;
    let has_keys = first.starts_with('{') && after_bracket == '"';
    // A flat list on a line of its own is a row, or a puzzle on one line.
    let may_be_list = match depth_after(first, 0) {
        0 if first.ends_with(',') && !first[1..].contains(['[', '{']) => false,
        0 => "[{\"".contains(after_bracket) || first.contains('"'),
        _ => is_first_item && !after_bracket.is_alphabetic(),
    };
    if !(has_keys || first.starts_with('[') && may_be_list) {
        return None;
    }
    // In JSON Lines, a damaged line must not swallow the next.
    let is_json_lines =
        has_keys && !first.ends_with([',', '[', '{', ':']) && second.starts_with('{');
    let mut depth = 0;
    let text = match take_text(input, start, |line| {
        depth = depth_after(line, depth);
        depth <= 0 || is_json_lines
    }) {
        Ok(text) => text,
        Err(error) => return Some(Err(error)),
    };
    // JSON that is printed with a cell to a line cannot be read as rows.
    let has_rows = |text: &str| text.lines().any(|line| line.trim().len() > "null,".len());
    let is_code = |text: &str| !has_keys && depth <= 0 && !text.contains("\":") && has_rows(text);
    match document_of(text, "JSON", start) {
        Ok(opened) => Some(Ok(opened)),
        Err((error, text)) if !is_code(&text) => Some(Err(error)),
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
    let values = Deserializer::from_str(json).into_iter::<&RawValue>();
    let ranges = values.map(|value| Ok(source.range_of(Json(value?.get()))));
    let error = match ranges.collect::<serde_json::Result<_>>() {
        Ok(ranges) => {
            let document = Document::new(source, ranges);
            return Ok(Opened::Records(Records::Document(document)));
        }
        Err(fault) if fault.is_eof() => start.error("this JSON has no end; it looks cut off"),
        Err(fault) => {
            let location = Location {
                line: start.line + fault.line() as u64 - 1,
                column: fault.column(),
            };
            location.error(format!("this is not valid JSON: {}", reason_of(&fault)))
        }
    };
    Err((error, source.text))
}
