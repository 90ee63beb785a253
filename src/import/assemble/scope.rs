//! A list, a record or the whole file, with the puzzles in it and what its fields say of them.
//!
//! A scope holds its puzzles until it ends, so that a field holds for all of them wherever it
//! stands. The file, and a scope that is too long to hold, *stream* instead: there a field holds
//! for the last puzzle before it and all later ones.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use super::effects::carry_out;
use super::gaps::Gaps;
use super::record::{Member, puzzles_among};
use crate::common::error::Location;
use crate::common::text::quoted;
use crate::import::draft::{Draft, Heading};
use crate::import::event::{Group, GroupKind};
use crate::import::leftover::{GridRole, Leftover, Source, has_word, judge};
use crate::import::options::ReadSettings;
use crate::puzzle::Rule;

/// A scope that holds more cells than this starts to stream. That is 12,945 puzzles of 9×9.
const MAX_CELLS_HELD: usize = 1 << 20;
/// A grid counts for no more than this, so that a huge one stays with its solution and its rules.
const MAX_CELLS_COUNTED: usize = MAX_CELLS_HELD / 16;
const CELLS_COUNTED_FOR_DAMAGED_ITEM: usize = 81;
/// Further keys are remembered only if they state rules.
const MAX_KEYS: usize = 100;

pub struct Scope {
    pub group: Group,
    /// What its fields say.
    pub heading: Heading,
    pub gaps: Gaps,
    pub holds_records: bool,
    pub is_streaming: bool,
    /// Empty if it streams.
    members: Vec<Member>,
    cells_held: usize,
    /// If it streams: the puzzle of which more may yet be said.
    pub last: Option<Draft>,
    /// That puzzle has been given what the fields say.
    is_last_complete: bool,
    has_handed_on: bool,
    keys: BTreeMap<String, KeyUse>,
    /// A key that states rules and has come twice.
    restated_key: Option<Location>,
}

#[derive(Default)]
struct KeyUse {
    /// It first came before any puzzle, so each later use heads a puzzle too.
    precedes_puzzles: bool,
    rules: Option<Vec<Rule>>,
}

impl Scope {
    pub fn new(group: Group) -> Self {
        Self {
            holds_records: group.kind == GroupKind::Record,
            group,
            heading: Heading::default(),
            gaps: Gaps::default(),
            is_streaming: false,
            members: Vec::new(),
            cells_held: 0,
            last: None,
            is_last_complete: false,
            has_handed_on: false,
            keys: BTreeMap::new(),
            restated_key: None,
        }
    }

    pub fn has_puzzles(&self) -> bool {
        self.last.is_some() || !self.members.is_empty()
    }

    pub fn holds_too_much(&self) -> bool {
        !self.is_streaming && self.cells_held > MAX_CELLS_HELD
    }

    pub fn take_keys(&mut self) -> BTreeSet<String> {
        mem::take(&mut self.keys).into_keys().collect()
    }

    /// `said` is what the field says. If its key has come before, the new rules replace the old.
    pub fn add_field(&mut self, key: String, said: Heading, location: Location) {
        let precedes_puzzles = !self.has_puzzles();
        match self.keys.get_mut(&key) {
            Some(earlier) if earlier.rules.is_some() || said.rules.is_some() => {
                let old_rules = mem::replace(&mut earlier.rules, said.rules.clone());
                let heads_next_puzzle = earlier.precedes_puzzles;
                self.restate(old_rules.unwrap_or_default(), heads_next_puzzle, location);
            }
            Some(_) => {}
            None => self.add_key(key, precedes_puzzles, &said, location),
        }
        if !said.is_empty() {
            self.heading.merge_sibling_keys(said);
        }
    }

    fn add_key(&mut self, key: String, precedes_puzzles: bool, said: &Heading, at: Location) {
        let states_rules = said.rules.is_some() && !said.is_classic();
        if self.has_handed_on && (states_rules || said.error.is_some()) {
            let message = "this is taken to hold for the last puzzle before it and all later \
                           ones; to state it for the earlier ones too, put it first";
            self.heading.warn(at, "late field", message);
        }
        if self.keys.len() < MAX_KEYS || said.rules.is_some() {
            let rules = said.rules.clone();
            let key_use = KeyUse {
                precedes_puzzles,
                rules,
            };
            self.keys.insert(key, key_use);
        }
    }

    fn restate(&mut self, old_rules: Vec<Rule>, heads_next_puzzle: bool, location: Location) {
        if !self.is_streaming {
            self.restated_key.get_or_insert(location);
            return;
        }
        if heads_next_puzzle {
            self.complete_last();
        }
        if let Some(rules) = &mut self.heading.rules {
            rules.retain(|rule| !old_rules.contains(rule));
        }
    }

    /// For a scope that does not stream.
    pub fn hold(&mut self, group: Option<Group>, mut drafts: Vec<Draft>) {
        for draft in &drafts {
            self.cells_held += match &draft.grid {
                Ok(grid) => grid.size.pow(2).min(MAX_CELLS_COUNTED),
                Err(_) => CELLS_COUNTED_FOR_DAMAGED_ITEM,
            };
        }
        match (self.members.last_mut(), group) {
            (Some(last), None) if last.group.is_none() => last.drafts.append(&mut drafts),
            (_, group) => {
                if let Some(group) = group.as_ref().filter(|_| self.keys.len() < MAX_KEYS) {
                    self.keys.entry(group.name.clone()).or_default();
                }
                self.members.push(Member { group, drafts });
            }
        }
    }

    /// For a scope that streams. Returns the puzzle before this one, which is now complete.
    pub fn pass(&mut self, draft: Draft) -> Option<Draft> {
        self.complete_last();
        self.is_last_complete = false;
        let mut earlier = self.last.replace(draft)?;
        self.has_handed_on = true;
        self.apply_name(&mut earlier);
        Some(earlier)
    }

    fn complete_last(&mut self) {
        if let Some(last) = &mut self.last
            && !mem::replace(&mut self.is_last_complete, true)
        {
            share(&mut self.heading, last);
        }
    }

    /// The puzzles that it holds, without what its fields say.
    pub fn take_held(&mut self, settings: &ReadSettings) -> Vec<Draft> {
        let drafts = puzzles_among(mem::take(&mut self.members), &mut self.heading, settings);
        let states_rules = self.heading.rules.is_some() && !self.heading.is_classic();
        if let Some(location) = self
            .restated_key
            .filter(|_| states_rules && drafts.len() > 1)
        {
            self.heading.record_error(location.error(
                "it is not clear which of these puzzles the rules are for; put each puzzle with \
                 its rules in an element or an object of its own",
            ));
        }
        drafts
    }

    /// The puzzles that have not been handed on, with all that is said of them. If there are none,
    /// the heading stays.
    pub fn finish(&mut self, settings: &ReadSettings) -> Vec<Draft> {
        let mut drafts = self.take_held(settings);
        drafts.extend(self.last.take());
        match &mut drafts[..] {
            _ if self.heading.is_empty() => {}
            [] => {}
            [only] if !self.has_handed_on && !self.is_last_complete => {
                warn_if_givens_may_be_marked(only, &mut self.heading);
                only.heading
                    .merge_sibling_keys(mem::take(&mut self.heading));
            }
            [.., last] => {
                last.heading.title = last.heading.title.take().or(self.heading.title.take());
                if self.is_last_complete {
                    // They were stated for a puzzle that never came.
                    self.heading.rules = None;
                }
                for draft in &mut drafts {
                    share(&mut self.heading, draft);
                }
            }
        }
        for draft in &mut drafts {
            self.apply_name(draft);
        }
        drafts
    }

    /// The name under which a puzzle is stored may call it a solution, or name its variant.
    fn apply_name(&self, draft: &mut Draft) {
        let Group { name, location, .. } = &self.group;
        if name.is_empty() {
            return;
        }
        // A name such as `results` may hold puzzles too, each under a name of its own.
        let is_full = || draft.grid.as_ref().is_ok_and(|grid| grid.looks_full());
        let role = GridRole::suggested_by(name).filter(|_| !self.holds_records || is_full());
        let heading = &mut draft.heading;
        heading.role = heading.role.or(role);
        // With its digits, a key such as `puzzle_1_2` would be named as data.
        let words = name.trim_end_matches(|c: char| !c.is_alphabetic());
        let label = Leftover::text(Source::Label, words, *location);
        if let Some(meaning) = carry_out(judge(&label), &label, heading) {
            heading.explain_text(*location, &meaning, name);
        }
        if ["columns", "cols", "boxes"].contains(&name.as_str()) {
            let message = format!("each list in {} is read as a row", quoted(name));
            heading.warn(*location, name, message);
        }
    }
}

/// Gives a puzzle what is said of several, but not their title. Each note goes to only the first.
fn share(shared: &mut Heading, draft: &mut Draft) {
    if shared.is_empty() {
        return;
    }
    // A puzzle that calls itself classic is an exception to the rules of its list.
    let rules = shared.rules.clone().filter(|_| !draft.heading.is_classic());
    draft.heading.merge_sibling_keys(Heading {
        rules,
        notes: mem::take(&mut shared.notes),
        shape: shared.shape,
        hinted_shape: shared.hinted_shape,
        unread: shared.unread.clone(),
        error: shared.error.clone(),
        ..Heading::default()
    });
}

/// A grid with a mask beside it may have a player's entries, and a full one is a solution.
fn warn_if_givens_may_be_marked(draft: &Draft, beside: &mut Heading) {
    let (Some(name), Ok(grid), None) = (beside.unread.clone(), &draft.grid, draft.heading.role)
    else {
        return;
    };
    let reason = if grid.looks_full() {
        "this grid is full"
    } else if has_word(&name, &["fixed"]) {
        "all the values of this grid are read as givens"
    } else {
        return;
    };
    let message = format!("{reason}; if {name} says which cells are given, that is not applied");
    beside.warn(grid.location, &format!("mask {name}"), message);
}
