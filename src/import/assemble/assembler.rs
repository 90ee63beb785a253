//! Hands each event to the scope or the item that it belongs to.

use std::collections::VecDeque;
use std::mem;

use super::companions::BuiltPuzzle;
use super::gaps::Gap;
use super::harmless::HarmlessFieldCache;
use super::outline::Outline;
use super::scope::Scope;
use crate::common::error::{Error, Location, Result};
use crate::import::draft::{Draft, Heading};
use crate::import::event::{Event, Group, GroupKind};
use crate::import::leftover::{Leftover, Note, Source, judge};
use crate::import::options::ReadSettings;
use crate::puzzle::Puzzle;

pub struct Assembler {
    settings: ReadSettings,
    outline: Outline,
    harmless: HarmlessFieldCache,
    /// The file, and then the groups that are open. Those that stream come first.
    scopes: Vec<Scope>,
    complete: VecDeque<Draft>,
    /// Held back until the next grid is known, since that may be its solution or its regions.
    previous: Option<BuiltPuzzle>,
    is_finished: bool,
}

impl Assembler {
    pub fn new(settings: ReadSettings) -> Self {
        let mut file = Scope::new(Group {
            name: String::new(),
            location: Location::line(1),
            kind: GroupKind::List,
        });
        file.is_streaming = true;
        Self {
            settings,
            outline: Outline::default(),
            harmless: HarmlessFieldCache::default(),
            scopes: vec![file],
            complete: VecDeque::new(),
            previous: None,
            is_finished: false,
        }
    }

    /// The next puzzle with its notes, if no later event can change it.
    pub fn pop(&mut self) -> Option<(Result<Puzzle>, Vec<Note>)> {
        while let Some(draft) = self.complete.pop_front() {
            let next = BuiltPuzzle::new(draft, &self.settings);
            let Some(previous) = &mut self.previous else {
                self.previous = Some(next);
                continue;
            };
            if let Some(separate) = next.merge_with_previous(previous) {
                return Some(mem::replace(previous, separate).finish(&self.settings));
            }
        }
        let last = self.previous.take_if(|_| self.is_finished)?;
        Some(last.finish(&self.settings))
    }

    pub fn add(&mut self, event: Event) {
        let depth = self.scopes.len() - 1;
        let last = self.scopes[0].last.as_mut();
        match event {
            Event::Item(draft) => self.add_item(draft),
            Event::Line(line) => self.outline.add_line(line, last, &self.settings),
            Event::LaterField(line) => match last {
                Some(last) => self.outline.add_later_field(&line, last, &self.settings),
                None => self.outline.add_line(line, None, &self.settings),
            },
            Event::Section(section) => self.outline.add_section(section, last),
            Event::Fault(error) if depth == 0 => self.outline.add_fault(error, last),
            Event::Fault(error) => self.heading().record_error(error),
            Event::Leftover(leftover) if depth == 0 && is_text(&leftover) => {
                self.outline
                    .add_judged(judge(&leftover), leftover, last, &self.settings);
            }
            Event::Leftover(field) => self.add_field(field, Heading::default()),
            Event::Shape(shape) => self.scopes[depth].heading.hinted_shape = Some(shape),
            Event::SymbolsAndTitle(symbols, title) => {
                let heading = self.heading();
                heading.symbols = Some(symbols);
                heading.title = title.or(heading.title.take());
            }
            Event::Note(note) => self.heading().add_note(note),
            Event::Empty(location) => self.add_gap(Gap::at(location)),
            Event::Start(group) => {
                self.scopes[depth].holds_records |= group.kind == GroupKind::Record;
                self.scopes.push(Scope::new(group));
            }
            Event::End => self.end_group(),
        }
        if self.scopes.last().is_some_and(Scope::holds_too_much) {
            self.start_streaming();
        }
    }

    /// That of the innermost group, or else of the next item.
    fn heading(&mut self) -> &mut Heading {
        match &mut self.scopes[..] {
            [_, .., innermost] => &mut innermost.heading,
            _ => &mut self.outline.next,
        }
    }

    fn add_item(&mut self, mut draft: Draft) {
        for leftover in mem::take(&mut draft.heading.leftovers) {
            self.harmless
                .apply(&leftover, &mut draft.heading, &self.settings);
        }
        let depth = self.scopes.len() - 1;
        self.decide_gaps(depth, true);
        self.push(depth, draft);
    }

    /// `within` is what the members of the field say.
    fn add_field(&mut self, field: Leftover, mut within: Heading) {
        self.harmless.apply(&field, &mut within, &self.settings);
        let is_in_group = self.scopes.len() > 1;
        let scope = self.innermost();
        // Such as an empty `<puzzle/>` among full ones. In a program, a variable may be used again.
        if is_in_group && scope.gaps.is_usual_name(&field.key) {
            let mut gap = Gap::at(field.location);
            gap.has_usual_name = true;
            return self.add_gap(gap);
        }
        scope.add_field(field.key, within, field.location);
    }

    fn innermost(&mut self) -> &mut Scope {
        let depth = self.scopes.len() - 1;
        &mut self.scopes[depth]
    }

    fn add_gap(&mut self, gap: Gap) {
        if self.innermost().gaps.add(gap) {
            self.decide_gaps(self.scopes.len() - 1, false);
        }
    }

    /// Those that turn out to keep a place become damaged items.
    fn decide_gaps(&mut self, depth: usize, does_puzzle_follow: bool) {
        let scope = &mut self.scopes[depth];
        for damaged in scope.gaps.decide(does_puzzle_follow, &mut scope.heading) {
            self.push(depth, damaged);
        }
    }

    /// Call this once the gaps before the item have been decided.
    fn push(&mut self, depth: usize, mut draft: Draft) {
        let scope = &mut self.scopes[depth];
        if !scope.is_streaming {
            return scope.hold(None, vec![draft]);
        }
        if depth == 0 {
            self.outline
                .complete(&mut draft, scope.last.as_mut(), &self.settings);
        }
        match scope.pass(draft) {
            Some(earlier) if depth == 0 => self.complete.push_back(earlier),
            Some(earlier) => {
                self.decide_gaps(depth - 1, true);
                self.push(depth - 1, earlier);
            }
            None => {}
        }
    }

    fn start_streaming(&mut self) {
        for depth in 1..self.scopes.len() {
            let held = self.scopes[depth].take_held(&self.settings);
            self.scopes[depth].is_streaming = true;
            for draft in held {
                self.push(depth, draft);
            }
        }
    }

    fn end_group(&mut self) {
        self.decide_gaps(self.scopes.len() - 1, false);
        let depth = self.scopes.len().saturating_sub(2);
        let Some(mut scope) = self.scopes.drain(depth + 1..).next() else {
            return;
        };
        let drafts = scope.finish(&self.settings);
        let keys = scope.take_keys();
        let Scope { group, heading, .. } = scope;
        let (is_named, location) = (!group.name.is_empty(), group.location);
        let gaps = &self.scopes[depth].gaps;
        let is_like_only_one =
            is_named && gaps.is_like_last(&group.name, &keys) && !gaps.is_usual_name(&group.name);
        if drafts.is_empty() && is_like_only_one {
            // It is an item of a list only if a further puzzle follows.
            self.add_gap(Gap {
                heading,
                ..Gap::at(location)
            });
        } else if drafts.is_empty() && is_named {
            let field = Leftover::nested(Source::Object, &group.name, location);
            self.add_field(field, heading);
        } else if drafts.is_empty() {
            self.add_gap(Gap {
                keys,
                heading,
                ..Gap::at(location)
            });
        } else {
            self.decide_gaps(depth, true);
            let parent = &mut self.scopes[depth];
            parent.gaps.note_group_with_puzzle(&group.name, keys);
            if is_named && !parent.is_streaming {
                return parent.hold(Some(group), drafts);
            }
            for draft in drafts {
                self.push(depth, draft);
            }
        }
    }

    /// Call this after the last event. If reading `has_broken_off` after a grid of rows, the rest
    /// of that puzzle may have been lost, so it is dropped.
    pub fn finish(&mut self, has_broken_off: bool) {
        while self.scopes.len() > 1 {
            self.end_group();
        }
        self.decide_gaps(self.scopes.len() - 1, false);
        let file = &mut self.scopes[0];
        let after_last = mem::take(&mut self.outline.next);
        match &mut file.last {
            Some(last) => last.heading.merge_later_text(after_last),
            None => file.heading.merge_later_text(after_last),
        }
        let mut drafts = file.finish(&self.settings);
        if drafts.is_empty() {
            drafts.extend(file.heading.error.take().map(Draft::failed));
        }
        drafts.retain(|draft| !has_broken_off || draft.is_one_line());
        self.complete.extend(drafts);
        self.is_finished = true;
    }

    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// The error for input that holds no item.
    pub fn nothing_found(&self) -> Error {
        self.outline.nothing_found()
    }
}

/// Outside all groups, text heads the next item, while a field holds for all later ones too.
fn is_text(leftover: &Leftover) -> bool {
    leftover.key.is_empty()
        && matches!(
            leftover.source,
            Source::Line | Source::Label | Source::Remark
        )
}
