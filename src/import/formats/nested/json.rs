//! Real JSON, parsed by serde_json.
//!
//! `serde_json::Value` keeps neither locations nor repeated keys. So each value is taken as a slice
//! of the text, and a list is then taken apart in the same way.

use serde_json::Deserializer;
use serde_json::value::RawValue;

use super::node::{MAX_DEPTH, Node, too_deep};
use crate::common::error::{Location, Result};
use crate::import::text::Locator;

/// What stands at the start of a text.
pub enum JsonPrefix<'a> {
    Value(&'a str),
    /// It is JSON as far as the text goes.
    Unfinished,
    NotJson,
}

pub fn json_prefix(text: &str) -> JsonPrefix<'_> {
    match Deserializer::from_str(text).into_iter::<&RawValue>().next() {
        Some(Ok(value)) => JsonPrefix::Value(value.get()),
        Some(Err(error)) if error.is_eof() => JsonPrefix::Unfinished,
        Some(Err(_)) | None => JsonPrefix::NotJson,
    }
}

/// `value` must come from [`json_prefix`]. `depth` lists are open around it.
pub fn tree_of(value: &str, start: Location, depth: usize) -> Result<Node> {
    read_value(
        None,
        value,
        &mut Locator::new(value, start),
        &mut Vec::new(),
        depth,
    )
}

/// `open_items` are those of the lists around the value. Each list then gets just the room it needs.
fn read_value(
    name: Option<String>,
    value: &str,
    locator: &mut Locator,
    open_items: &mut Vec<Node>,
    depth: usize,
) -> Result<Node> {
    let location = locator.locate(value);
    if value.starts_with('"') {
        return Ok(Node::of_string(name, read_string(value), location));
    }
    let Some(mut rest) = value.strip_prefix(['[', '{']) else {
        return Ok(Node::of_word(name, value, location));
    };
    if depth >= MAX_DEPTH {
        return Err(too_deep(location));
    }
    let has_keys = value.starts_with('{');
    let first_item = open_items.len();
    while let Some(first) = take_value(&mut rest) {
        let (key, item) = if has_keys {
            (
                Some(read_string(first)),
                take_value(&mut rest).unwrap_or_default(),
            )
        } else {
            (None, first)
        };
        let item = read_value(key, item, locator, open_items, depth + 1)?;
        open_items.push(item);
    }
    let items = open_items.drain(first_item..).collect();
    Ok(Node::of_list(name, items, location, locator.locate(rest)))
}

/// Takes the next key or value from the inside of a list. `None` at the closing bracket.
fn take_value<'a>(rest: &mut &'a str) -> Option<&'a str> {
    *rest = rest.trim_start_matches([' ', '\t', '\n', ',', ':']);
    if rest.starts_with([']', '}']) {
        return None;
    }
    let value = if rest.starts_with(['[', '{', '"']) {
        let JsonPrefix::Value(value) = json_prefix(rest) else {
            return None;
        };
        value
    } else {
        // A number or a word has been checked with its list, and needs no parser of its own.
        let end = rest.bytes().position(|byte| b",]} \t\n".contains(&byte))?;
        &rest[..end]
    };
    *rest = &rest[value.len()..];
    Some(value)
}

/// Line ends become spaces. Half a surrogate pair cannot be decoded, and stays as it was written.
fn read_string(quoted: &str) -> String {
    let inside = &quoted[1..quoted.len() - 1];
    if !inside.contains('\\') {
        return inside.to_owned();
    }
    match serde_json::from_str::<String>(quoted) {
        Ok(text) => text.replace(['\n', '\r', '\t'], " "),
        Err(_) => inside.to_owned(),
    }
}
