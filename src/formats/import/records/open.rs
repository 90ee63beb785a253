//! Notices where a document or a table starts, takes its lines, and gives its puzzles one at a time.

use std::vec;

use serde_json::Deserializer;
use serde_json::value::RawValue;

use super::csv::RecordTable;
use super::document::{Document, range_of};
use super::record::{Content, Entry};
use super::{html, xml};
use crate::common::error::{Error, Location, Result};
use crate::formats::import::draft::{About, Draft};
use crate::formats::import::items::Before;
use crate::formats::import::json::{Json, reason_of};
use crate::formats::import::line::Line;
use crate::formats::import::lines::{Input, MAX_DOCUMENT_BYTES};
use crate::formats::import::options::ReadSettings;

/// A document that starts with any other tag is XML.
const HTML_TAGS: [&str; 16] = [
    "html", "head", "meta", "body", "div", "p", "h", "b", "span", "center", "pre", "code", "form",
    "style", "table", "tr",
];

pub enum Records {
    /// With each list that is being read, and what is said about all its puzzles.
    Document(Document, Vec<(vec::IntoIter<Entry>, About)>),
    Table(RecordTable),
    /// The document was put back as lines, or else this is why it could not be opened.
    Empty(Option<Error>),
}

impl Records {
    fn of(document: Document, entries: Vec<Entry>) -> Self {
        Self::Document(document, vec![(entries.into_iter(), About::default())])
    }

    pub fn next(&mut self, input: &mut Input) -> Option<Draft> {
        let (document, open_lists) = match self {
            Self::Document(document, open_lists) => (document, open_lists),
            Self::Table(table) => return table.next(input),
            Self::Empty(error) => return error.take().map(Draft::failed),
        };
        loop {
            let (entries, outer) = open_lists.last_mut()?;
            let Some(entry) = entries.next() else {
                open_lists.pop();
                continue;
            };
            let mut outer = outer.clone();
            let [key, value] =
                entry.map(|range| Json(&document.text[range.start as usize..range.end as usize]));
            let location = document.locate(key);
            outer.doubts.judge_comment(&key.text(), location);
            match document.read(value, open_lists.len()) {
                Content::Item(mut draft) => {
                    draft.about.inherit(outer);
                    return Some(draft);
                }
                Content::List(entries, mut about) => {
                    about.inherit(outer);
                    open_lists.push((entries.into_iter(), about));
                }
            }
        }
    }
}

/// `None` if the next line starts none of these. A list in brackets that takes several lines is tried
/// as JSON only if it is the first item; any other is read as rows.
pub fn open(input: &mut Input, before: Before, settings: &ReadSettings) -> Option<Records> {
    let may_try_list = before == Before::Nothing && input.peek(0)?.number > input.last_put_back;
    let text = input.peek(0)?.text.trim_start();
    // A name in a chat and an address may stand in angle brackets too.
    let is_tag = || text.contains("</") || !(text.contains("> ") || text.starts_with("<http"));
    let opened = match text.as_bytes() {
        [b'<', b'?' | b'!' | b'a'..=b'z' | b'A'..=b'Z', ..] if is_tag() => {
            open_markup(input, settings).map(Some)
        }
        [b'{' | b'[', ..] => open_json(input, may_try_list, settings),
        _ => Ok(None),
    };
    match opened {
        Ok(None) if before != Before::OneLine => {
            RecordTable::open(input, settings).map(Records::Table)
        }
        Ok(records) => records,
        Err(error) => Some(Records::Empty(Some(error))),
    }
}

fn open_markup(input: &mut Input, settings: &ReadSettings) -> Result<Records> {
    let start = input.at(0).location();
    let text = take_text(input, |_| false)?;
    let is_element = |tag: &&str| !tag.starts_with(['?', '!']);
    let first_tag = text.split('<').skip(1).find(is_element).unwrap_or_default();
    let name = String::from_iter(first_tag.chars().take_while(|c| c.is_alphabetic()));
    if HTML_TAGS.contains(&name.to_ascii_lowercase().as_str()) {
        input.put_back(html::to_lines(&text, start.line));
        return Ok(Records::Empty(None));
    }
    let json = xml::to_json(&text, start.line)?;
    let entries = outermost_values(&json, start)?;
    let document = Document::new(json, "XML", start, settings);
    Ok(Records::of(document, entries))
}

fn open_json(
    input: &mut Input,
    may_try_list: bool,
    settings: &ReadSettings,
) -> Result<Option<Records>> {
    let is_blank = |line: &Line| line.text.trim().is_empty();
    let blanks = (1..).take_while(|&index| input.peek(index).is_some_and(is_blank));
    let second = 1 + blanks.count();
    let second = input.peek(second).map_or("", |line| &line.text);
    let (starts_object, next) = (second.starts_with('{'), second.trim().chars().next());
    let (start, first) = (input.at(0).location(), input.at(0).text.trim());
    let mut characters = first[1..].trim_start().chars().chain(next);
    let after_bracket = characters.next().unwrap_or(' ');
    let has_keys = first.starts_with('{') && after_bracket == '"';
    // A flat list on a line of its own is a row, or a puzzle on one line.
    let may_be_list = match depth_after(first, 0) {
        0 if first.ends_with(',') && !first[1..].contains(['[', '{']) => false,
        0 => "[{\"".contains(after_bracket) || first.contains('"'),
        _ => may_try_list && !after_bracket.is_alphabetic(),
    };
    if !(has_keys || first.starts_with('[') && may_be_list) {
        return Ok(None);
    }
    // In JSON Lines, a damaged line must not swallow the next.
    let is_json_lines = has_keys && !first.ends_with([',', '[', '{', ':']) && starts_object;
    let mut depth = 0;
    let text = take_text(input, |line| {
        depth = depth_after(line, depth);
        depth <= 0 || is_json_lines
    })?;
    // JSON that is printed with a cell to a line cannot be read as rows.
    let has_rows = || text.lines().any(|line| line.trim().len() > "null,".len());
    let entries = outermost_values(&text, start);
    // Code has lists too, with words such as `None` and commas at their ends.
    if entries.is_err() && !has_keys && depth <= 0 && !text.contains("\":") && has_rows() {
        let line_of = |(number, text)| Line::new(number, str::to_owned(text));
        input.put_back((start.line..).zip(text.lines()).map(line_of).collect());
        return Ok(None);
    }
    let document = Document::new(text, "JSON", start, settings);
    Ok(Some(Records::of(document, entries?)))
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
fn take_text(input: &mut Input, mut is_last: impl FnMut(&str) -> bool) -> Result<String> {
    let start = input.at(0).location();
    let mut text = input.pop_text().unwrap_or_default();
    let mut has_ended = is_last(&text);
    while !has_ended && let Some(line) = input.pop_text() {
        if text.len() + line.len() > MAX_DOCUMENT_BYTES {
            let limit = MAX_DOCUMENT_BYTES >> 20;
            let error = start.error(format!(
                "this document is larger than the limit of {limit} MiB; save it as CSV or JSON Lines"
            ));
            input.stop(error.clone());
            return Err(error);
        }
        has_ended = is_last(&line);
        text.extend(["\n", &line]);
    }
    Ok(text)
}

fn outermost_values(text: &str, start: Location) -> Result<Vec<Entry>> {
    let json = text.trim_end().trim_end_matches([',', ';']);
    let values = Deserializer::from_str(json).into_iter::<&RawValue>();
    let entries = values.map(|value| Ok([0..0, range_of(Json(value?.get()), text)]));
    entries.collect::<serde_json::Result<_>>().map_err(|fault| {
        if fault.is_eof() {
            return start.error("this JSON has no end; it looks cut off");
        }
        let (line, column) = (start.line + fault.line() as u64 - 1, fault.column());
        Location { line, column }.error(format!("this is not valid JSON: {}", reason_of(&fault)))
    })
}
