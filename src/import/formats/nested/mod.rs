//! Nested data: JSON, XML, and lists pasted from a program.
//!
//! Text becomes `Node`s through `json`, `lexer` and `brackets`, or through `tags`, `document`,
//! `element_nodes` and `html_cells`. A small value is one tree. `stream` takes a long one piece by piece.
//! `puzzles` turns each tree into events, with a file for each shape that a puzzle may have, and
//! `fields` for the values that are none. `payload` unpacks the JSON of a link, with `lz_string`.

mod brackets;
mod cell_objects;
mod document;
mod element;
mod element_nodes;
mod fields;
mod fpuzzles;
mod html_cells;
mod html_doubts;
mod json;
mod lexer;
mod lz_string;
mod node;
mod payload;
mod puzzles;
mod rows;
mod stream;
mod sudokumaker;
mod tags;

pub use payload::{EXPORT_IT, Payload, continues_payload};

use super::format::FileFormat;
use crate::import::options::Layout;
use crate::import::text::{Line, LineKind};
use brackets::BracketReader;
use document::DocumentReader;

const MAX_BYTES_EXAMINED_PER_LINE: usize = 1 << 16;
/// Fewer digits and commas in brackets may be a remark, such as `(rated 2.5)`.
const MIN_CHARACTERS_INSIDE: usize = 8;

pub const XML: FileFormat = FileFormat {
    layout: None,
    recognises: document::recognises,
    new_reader: |settings| Box::new(DocumentReader::new(settings)),
};

/// JSON and pasted code share a reader, since a file may mix them.
pub const BRACKETS: FileFormat = FileFormat {
    layout: Some(Layout::Brackets),
    recognises,
    new_reader: |settings| Box::new(BracketReader::new(settings)),
};

/// Whether the text opens like JSON, or most of what could be cells stands inside brackets.
fn recognises(sample: &[&Line]) -> bool {
    let first = sample.first().map_or("", |line| line.text.trim_start());
    // TOML starts a record with `[[name]]`.
    let name = first
        .trim_end()
        .strip_prefix("[[")
        .and_then(|rest| rest.strip_suffix("]]"));
    let is_toml = name.is_some_and(|name| name.chars().all(char::is_alphabetic));
    if first.starts_with('{') || (first.starts_with("[[") && !is_toml) {
        return true;
    }
    let mut depth = 0usize;
    let mut inside = 0;
    let mut outside = 0;
    // Markdown writes a link as `[text](address)`.
    for line in sample.iter().filter(|line| !line.text.contains("](http")) {
        let counts_parentheses = line.kind != LineKind::Prose || looks_like_code(&line.text);
        for byte in line.text.bytes().take(MAX_BYTES_EXAMINED_PER_LINE) {
            match byte {
                b'[' | b'{' => depth += 1,
                b'(' if counts_parentheses => depth += 1,
                b']' | b'}' | b')' => depth = depth.saturating_sub(1),
                b'0'..=b'9' | b'.' | b',' if depth > 0 => inside += 1,
                b'0'..=b'9' | b'.' => outside += 1,
                _ => {}
            }
        }
    }
    let ends_in_nested_list = depth > 1;
    let is_mostly_inside = inside >= MIN_CHARACTERS_INSIDE && inside > 2 * outside;
    ends_in_nested_list || is_mostly_inside
}

fn looks_like_code(text: &str) -> bool {
    text.contains(['=', '[']) || text.trim_end().ends_with(['(', ','])
}
