//! Walks through a document of JSON, and gives its puzzles one at a time. The text is held whole,
//! so that a key after a list holds for all of its puzzles.

use std::ops::Range;
use std::vec;

use super::json::{Source, Value, elements, members, unquoted};
use super::record::{Content, Field, RecordReader};
use crate::common::text::quoted;
use crate::formats::import::draft::{About, Draft};
use crate::formats::import::links;
use crate::formats::import::options::ReadSettings;

/// Lists in lists are not followed any deeper.
const MAX_DEPTH: usize = 40;

/// Where a value and its key stand in the text. The key of a list's element is empty.
type Entry = [Range<u32>; 2];

enum Step {
    Item(Draft),
    List(Vec<Entry>, About),
}

pub struct Document {
    source: Source,
    /// Each list that is being read, with what is said about all its puzzles.
    open_lists: Vec<(vec::IntoIter<Entry>, About)>,
}

impl Document {
    /// `values` are where its outermost values stand.
    pub fn new(source: Source, values: Vec<Range<u32>>) -> Self {
        let entries = Vec::from_iter(values.into_iter().map(|value| [0..0, value]));
        Self {
            source,
            open_lists: vec![(entries.into_iter(), About::default())],
        }
    }

    pub fn next(&mut self, settings: &ReadSettings) -> Option<Draft> {
        loop {
            let (entries, outer) = self.open_lists.last_mut()?;
            let Some(entry) = entries.next() else {
                self.open_lists.pop();
                continue;
            };
            let mut outer = outer.clone();
            let [key, json] =
                entry.map(|range| &self.source.text[range.start as usize..range.end as usize]);
            if !key.is_empty() {
                outer
                    .doubts
                    .judge_comment(&unquoted(key), self.source.locate(key));
            }
            match self.read(json, settings) {
                Step::Item(mut draft) => {
                    draft.about.inherit(outer);
                    return Some(draft);
                }
                Step::List(entries, mut about) => {
                    about.inherit(outer);
                    self.open_lists.push((entries.into_iter(), about));
                }
            }
        }
    }

    fn read(&self, json: &str, settings: &ReadSettings) -> Step {
        let source = &self.source;
        let (reader, location) = (RecordReader { source, settings }, source.locate(json));
        let range_of = |part: &str| {
            let start = source.offset_of(part) as u32;
            start..start + part.len() as u32
        };
        let value = Value::of(json);
        if let Value::Object(_) = value {
            if let Some(linked) = links::of_json(json) {
                return Step::Item(Draft::of_link(linked, location));
            }
            let members = members(json);
            return match reader.read(
                members
                    .iter()
                    .map(|&member| Field::of_member(member, source)),
                location,
            ) {
                Content::Item(draft) => Step::Item(draft),
                Content::List(indices, about) => {
                    let entry =
                        |index: usize| [range_of(members[index].0), range_of(members[index].1)];
                    Step::List(indices.into_iter().map(entry).collect(), about)
                }
            };
        }
        if let Some(draft) = reader.grid_of(&value, location) {
            return Step::Item(draft);
        }
        let elements = elements(json);
        let holds_a_puzzle = |element: &&str| reader.holds_a_puzzle(element, 0);
        if self.open_lists.len() < MAX_DEPTH && elements.iter().any(holds_a_puzzle) {
            let entries = elements
                .into_iter()
                .map(|element| [0..0, range_of(element)]);
            return Step::List(entries.collect(), About::default());
        }
        let message = format!(
            "{} in this {} is no puzzle; give its rows as lists, or its cells as one string",
            quoted(json),
            source.format
        );
        Step::Item(Draft::failed(location.error(message)))
    }
}
