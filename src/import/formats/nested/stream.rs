//! Nested data that comes piece by piece: the values outside all brackets, and those of a list or
//! an object that is too long to hold as one tree.

use std::borrow::Borrow;
use std::mem;

use super::node::Node;
use super::puzzles::{Finder, rules_out_puzzles};
use super::rows::{OpenRows, row_of};
use crate::common::error::Location;
use crate::import::cells::row_or_puzzle::board_size_for;
use crate::import::event::{Event, GroupKind};
use crate::import::leftover::{Leftover, Source, is_puzzle_name};
use crate::import::options::ReadSettings;
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

/// A shorter list is always held as one tree.
const MIN_ITEMS_TO_STREAM: usize = 16;

#[derive(Default)]
pub struct Stream {
    settings: ReadSettings,
    pub events: Vec<Event>,
    pub is_in_page: bool,
    /// Those of the innermost group, or of the file.
    pub rows: OpenRows,
    /// A group is open for the rows that follow a name, as in YAML.
    has_named_rows: bool,
    /// For each open group, what a `size` key has said.
    stated_sizes: Vec<Option<usize>>,
    /// How many further groups are open, from one whose name says that it holds no puzzle.
    skipped_groups: usize,
}

impl Stream {
    pub fn new(settings: ReadSettings) -> Self {
        Self {
            settings,
            rows: OpenRows::without_brackets(),
            ..Self::default()
        }
    }

    /// Whether a list with this many items should stream from now on.
    pub fn is_due<T: Borrow<Node>>(
        &self,
        count: usize,
        mut items: impl Iterator<Item = T>,
    ) -> bool {
        // Until there are too many for the rows of one grid, a row could pass for a puzzle.
        let is_sure = |item: &Node| count > MAX_SIZE || (item.name.is_none() && is_no_row(item));
        // Looking only when the list has doubled keeps the total work linear.
        count >= MIN_ITEMS_TO_STREAM
            && count.is_power_of_two()
            && items.any(|item| is_sure(item.borrow()) && self.holds_a_puzzle(item.borrow()))
    }

    pub fn holds_a_puzzle(&self, node: &Node) -> bool {
        match row_of(node) {
            Some(row) if node.name.is_none() => board_size_for(row.width()).is_some(),
            _ => Finder::new(&self.settings).holds_a_grid(node),
        }
    }

    pub fn add(&mut self, node: &Node) {
        if self.skipped_groups > 0 {
            return;
        }
        if node.name.is_some() {
            self.end_rows();
        }
        if let Some(size) = self
            .stated_sizes
            .last_mut()
            .filter(|_| node.name() == "size")
        {
            *size = node.number();
        }
        let finder = Finder {
            stated_size: self.stated_sizes.iter().rev().find_map(|size| *size),
            is_in_page: self.is_in_page,
            ..Finder::new(&self.settings)
        };
        let may_name_rows = || match node.is_list() {
            true => !rules_out_puzzles(node.name()),
            false => is_puzzle_name(node.name()) && !finder.holds_a_grid(node),
        };
        if node.name.is_none() {
            finder.add_item(node, &mut self.rows, &mut self.events);
        } else if self.stated_sizes.is_empty()
            && may_name_rows()
            && let Some(row) = row_of(node).filter(|row| row.width() >= MIN_SIZE)
        {
            self.events
                .push(Event::start(node.name(), node.location, GroupKind::List));
            self.has_named_rows = true;
            self.rows.add(row, &mut self.events);
        } else {
            finder.add_member(node, &mut self.events);
        }
    }

    pub fn end_rows(&mut self) {
        self.rows.end(&mut self.events);
        if mem::take(&mut self.has_named_rows) {
            self.events.push(Event::End);
        }
    }

    /// Returns whether there were any.
    pub fn discard_rows(&mut self) -> bool {
        let had_rows = !self.rows.is_empty();
        self.start_rows();
        self.end_rows();
        had_rows
    }

    fn start_rows(&mut self) {
        self.rows = match self.stated_sizes[..] {
            [] => OpenRows::without_brackets(),
            _ => OpenRows::default(),
        };
    }

    pub fn open(&mut self, name: &str, location: Location, kind: GroupKind) {
        self.end_rows();
        if self.skipped_groups > 0 {
            self.skipped_groups += 1;
        } else if rules_out_puzzles(name) {
            self.skipped_groups = 1;
            self.events
                .push(Leftover::nested(Source::List, name, location).into());
        } else {
            self.events.push(Event::start(name, location, kind));
            self.stated_sizes.push(None);
            self.start_rows();
        }
    }

    pub fn close(&mut self) {
        self.end_rows();
        if self.skipped_groups > 0 {
            self.skipped_groups -= 1;
        } else if self.stated_sizes.pop().is_some() {
            self.events.push(Event::End);
            self.start_rows();
        }
    }

    pub fn close_all(&mut self) {
        for _ in 0..=self.skipped_groups + self.stated_sizes.len() {
            self.close();
        }
    }
}

/// Whether it is an object or a list of lists.
fn is_no_row(node: &Node) -> bool {
    let is_row = |item: &Node| item.is_list() && !item.is_object();
    node.is_object() || node.items().first().is_some_and(is_row)
}
