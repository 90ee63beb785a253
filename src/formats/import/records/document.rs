//! Walks through a document of JSON, and gives its puzzles one at a time. The text is held whole,
//! so that a key after a list holds for all of its puzzles.

use std::ops::Range;
use std::vec;

use super::record::{Content, Field, RecordReader};
use super::value::{Source, Value};
use crate::common::text::quoted;
use crate::formats::import::draft::{About, Draft};
use crate::formats::import::json::Json;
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
            let [key, json] = entry
                .map(|range| Json(&self.source.text[range.start as usize..range.end as usize]));
            if !key.0.is_empty() {
                outer
                    .doubts
                    .judge_comment(&key.text(), self.source.locate(key));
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

    fn read(&self, json: Json, settings: &ReadSettings) -> Step {
        let source = &self.source;
        let (reader, location) = (RecordReader { source, settings }, source.locate(json));
        if json.is_object() {
            if let Some(linked) = links::of_json(json) {
                return Step::Item(Draft::of_link(linked, location, settings));
            }
            let members = Vec::from_iter(json.members());
            let fields = members.iter().map(|&each| Field::of_member(each, source));
            let entry = |index: usize| {
                let (key, value) = members[index];
                [source.range_of(key), source.range_of(value)]
            };
            return match reader.read(fields, location) {
                Content::Item(draft) => Step::Item(draft),
                Content::List(indices, about) => {
                    Step::List(indices.into_iter().map(entry).collect(), about)
                }
            };
        }
        if let Some(draft) = reader.grid_of(&Value::of(json), location) {
            return Step::Item(draft);
        }
        let holds_a_puzzle = |element| reader.holds_a_puzzle(element, 0);
        if self.open_lists.len() < MAX_DEPTH && json.elements().any(holds_a_puzzle) {
            let entries = json.elements().map(|each| [0..0, source.range_of(each)]);
            return Step::List(entries.collect(), About::default());
        }
        let message = format!(
            "{} in this {} is no puzzle; give its rows as lists, or its cells as one string",
            quoted(json.0),
            source.format
        );
        Step::Item(Draft::failed(location.error(message)))
    }
}
