//! Finds the puzzles in a tree, and turns the tree into events.

use super::cell_objects::{read_cell_objects, read_triples};
use super::fields::{add_field, box_shape_in, is_map_of_cells};
use super::fpuzzles;
use super::node::{Node, Value};
use super::payload::Payload;
use super::rows::{OpenRows, clean_grid_of, draft_of_named_string, row_of};
use crate::common::text::quoted;
use crate::import::draft::Draft;
use crate::import::event::{Event, GroupKind};
use crate::import::formats::spreadsheet_number;
use crate::import::leftover::{Note, foreign, is_player_data, names_a_variant};
use crate::import::one_line::MIN_CELLS;
use crate::import::options::ReadSettings;
use crate::syntax::Word;

#[derive(Clone, Copy)]
pub struct Finder<'a> {
    pub settings: &'a ReadSettings,
    /// What a `size` key of an enclosing object says.
    pub stated_size: Option<usize>,
    pub is_in_page: bool,
}

/// Whether a key says that its value is no puzzle, even if it looks like one.
pub fn rules_out_puzzles(key: &str) -> bool {
    is_player_data(key) || foreign::names_rule_data(key)
}

impl<'a> Finder<'a> {
    pub fn new(settings: &'a ReadSettings) -> Self {
        Self {
            settings,
            stated_size: None,
            is_in_page: false,
        }
    }

    /// For a value that has a name.
    pub fn add_member(self, node: &Node, events: &mut Vec<Event>) {
        let is_too_short = node
            .text()
            .is_some_and(|text| text.len() < MIN_CELLS && !text.contains('+'));
        if is_too_short {
            add_field(node, self.is_in_page, events);
        } else if rules_out_puzzles(node.name()) {
            events.extend(self.note_on_skipped_puzzle(node).map(Event::Note));
            add_field(node, self.is_in_page, events);
        } else {
            self.add_group_or_field(node, events);
        }
    }

    /// A key such as `First steps` may be a title, and not what an app keeps of a game.
    fn note_on_skipped_puzzle(self, node: &Node) -> Option<Note> {
        if !is_player_data(node.name()) || !self.holds_a_draft(node, Draft::is_likely_puzzle) {
            return None;
        }
        let message = format!(
            "the grid in {} is left out, since that key names other data; rename it if it is a \
             puzzle",
            quoted(node.name())
        );
        Some(Note::warning(node.location, "skipped grid", message))
    }

    /// For a value that has no name. `rows` are those before it in its list.
    pub fn add_item(self, item: &Node, rows: &mut OpenRows, events: &mut Vec<Event>) {
        rows.has_labels |= self.is_in_page;
        if let Some(cell) = item.cell() {
            return rows.add_loose_cell(cell, events);
        }
        rows.end_loose_cells(events);
        if (rows.is_empty() || rows.follow_puzzles())
            && let Some(grid) = clean_grid_of(item, self.settings)
        {
            rows.add_puzzle(Draft::of(Ok(grid)), events);
        } else if let Some(payload) = item.text().and_then(Payload::find) {
            rows.add_puzzle(payload.open(item.location).draft, events);
        } else if item.text().is_some_and(names_a_variant) {
            // A word such as "killer" would otherwise pass for a row of letters.
            add_field(item, self.is_in_page, events);
        } else if let Some(row) = row_of(item) {
            rows.add(row, events);
        } else if item.holds_nothing() {
            events.push(Event::Empty(item.location));
        } else if item.is_list() {
            rows.end(events);
            self.add_group_or_field(item, events);
        } else {
            rows.add_stray(item.location);
            add_field(item, self.is_in_page, events);
        }
    }

    pub fn holds_a_grid(self, node: &Node) -> bool {
        self.holds_a_draft(node, |draft| draft.grid.is_ok())
    }

    fn holds_a_draft(self, node: &Node, is_wanted: fn(&Draft) -> bool) -> bool {
        let mut events = Vec::new();
        self.add_content(node, &mut events);
        let has_one = |event: &Event| matches!(event, Event::Item(draft) if is_wanted(draft));
        events.iter().any(has_one)
    }

    /// An object is a group, and so is whatever holds a puzzle.
    fn add_group_or_field(self, node: &Node, events: &mut Vec<Event>) {
        let kind = match node.value {
            Value::List { .. } if node.is_object() => GroupKind::Record,
            Value::List { .. } => GroupKind::List,
            Value::Text(_) | Value::Cell(_) => GroupKind::String,
        };
        let start = events.len();
        events.push(Event::start(node.name(), node.location, kind));
        self.add_content(node, events);
        let is_record =
            kind == GroupKind::Record && (node.name.is_none() || !is_map_of_cells(node));
        if is_record || events[start..].iter().any(Event::is_item) {
            events.push(Event::End);
        } else {
            events.truncate(start);
            add_field(node, self.is_in_page, events);
        }
    }

    fn add_content(mut self, node: &Node, events: &mut Vec<Event>) {
        if let Some(draft) = self.draft_of_whole(node) {
            return events.push(Event::Item(draft));
        }
        let mut rows = OpenRows::default();
        if let Some(row) = row_of(node).filter(|_| node.is_list()) {
            rows.add(row, events);
            return rows.end(events);
        }
        if node.is_object() {
            let size = node.member("size").and_then(Node::number);
            self.stated_size = size.or(self.stated_size);
            events.extend(box_shape_in(node).map(Event::Shape));
        }
        rows.look_for_labels(node.items());
        for item in node.items() {
            match item.name {
                Some(_) => self.add_member(item, events),
                None => self.add_item(item, &mut rows, events),
            }
        }
        rows.end(events);
    }

    /// The puzzle of a value that is one as a whole, and not as rows.
    fn draft_of_whole(self, node: &Node) -> Option<Draft> {
        let location = node.location;
        match &node.value {
            Value::Cell(_) => None,
            Value::Text(text) => {
                let mangled = || spreadsheet_number::check(Word { text, location }).err();
                clean_grid_of(node, self.settings)
                    .map(|grid| Draft::of(Ok(grid)))
                    .or_else(|| Some(Payload::find(text)?.open(location).draft))
                    .or_else(|| mangled().map(Draft::failed))
                    .or_else(|| draft_of_named_string(node.name(), text, location))
            }
            Value::List { .. } if fpuzzles::recognises(node) => Some(fpuzzles::read(node)),
            Value::List { .. } if node.is_object() => None,
            Value::List { .. } => read_cell_objects(node, self.stated_size, self.settings)
                .or_else(|| read_triples(node, self.stated_size, self.settings)),
        }
    }
}
