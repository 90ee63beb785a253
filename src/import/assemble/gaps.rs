//! The items of a list that hold no puzzle. One that is among puzzles, or like them, keeps its
//! place, so that the later results keep theirs. Any other describes the list.

use std::collections::BTreeSet;

use crate::common::error::Location;
use crate::import::draft::{Draft, Heading};
use crate::import::leftover::is_puzzle_name;

/// Past this many with no puzzle between them, they are judged as if the list had ended.
const MAX_UNDECIDED: usize = 10_000;

/// A record with no puzzle in it, or a `null`.
#[derive(Default)]
pub struct Gap {
    pub location: Location,
    pub keys: BTreeSet<String>,
    pub heading: Heading,
    pub has_usual_name: bool,
}

impl Gap {
    pub fn at(location: Location) -> Self {
        Self {
            location,
            ..Self::default()
        }
    }
}

#[derive(Default)]
pub struct Gaps {
    /// Those since the last puzzle.
    undecided: Vec<Gap>,
    has_puzzles: bool,
    /// The name and the keys of the last group that held a puzzle.
    usual_name: String,
    usual_keys: BTreeSet<String>,
    /// The group before that one had the same name.
    is_name_repeated: bool,
}

impl Gaps {
    pub fn note_group_with_puzzle(&mut self, name: &str, keys: BTreeSet<String>) {
        self.is_name_repeated = !name.is_empty() && name == self.usual_name;
        name.clone_into(&mut self.usual_name);
        self.usual_keys = keys;
    }

    pub fn is_usual_name(&self, name: &str) -> bool {
        self.is_name_repeated && name == self.usual_name
    }

    /// Whether a group has the name and the keys of the last one that held a puzzle.
    pub fn is_like_last(&self, name: &str, keys: &BTreeSet<String>) -> bool {
        name == self.usual_name && *keys == self.usual_keys
    }

    /// Returns whether there are now too many to wait for the next puzzle.
    pub fn add(&mut self, gap: Gap) -> bool {
        self.undecided.push(gap);
        self.undecided.len() == MAX_UNDECIDED
    }

    /// Returns the gaps that keep a place, as damaged items. What the others say goes to `shared`,
    /// the heading of the list.
    pub fn decide(&mut self, does_puzzle_follow: bool, shared: &mut Heading) -> Vec<Draft> {
        let are_between_puzzles = self.has_puzzles && does_puzzle_follow;
        self.has_puzzles |= does_puzzle_follow;
        let mut damaged = Vec::new();
        for mut gap in self.undecided.drain(..) {
            let is_usual = |key: &String| self.usual_keys.contains(key) || is_puzzle_name(key);
            let is_like_others = gap.has_usual_name || gap.keys.iter().any(is_usual);
            if self.has_puzzles && (are_between_puzzles || is_like_others) {
                let message = "expected a puzzle in this item, as in the others of its list";
                damaged.push(Draft::new(Err(gap.location.error(message)), gap.heading));
                continue;
            }
            let says_nothing = gap.heading.rules.is_none() && gap.heading.title.is_none();
            if self.has_puzzles && says_nothing {
                let message = "this item holds no puzzle, and gets no result";
                gap.heading.warn(gap.location, "empty item", message);
            }
            shared.merge_sibling_keys(gap.heading);
        }
        damaged
    }
}
