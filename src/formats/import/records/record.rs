//! What the fields of one record mean. One holds the puzzle, a few state its rules, and the rest
//! must be harmless.

use std::ops::Range;

use super::document::{Document, range_of};
use crate::common::named::Named;
use crate::common::text::{join, parse_unsigned, quoted};
use crate::formats::import::draft::{About, Draft};
use crate::formats::import::json::Json;
use crate::formats::import::line::words_of;
use crate::formats::import::links;
use crate::formats::import::words::{Role, rules_named};
use crate::puzzle::{BoxShape, MIN_SIZE, Rule};

/// Puzzles are not looked for any deeper.
const MAX_DEPTH: usize = 16;
/// Lists in lists are not followed any deeper.
const MAX_OPEN_LISTS: usize = 40;
const MAX_QUOTED_WORDS: usize = 30;
const WAY_OUT: &str = "give its rows as lists, or its cells as one string";

/// Where a key and its value stand in the text. The key of a list's element is empty.
pub type Entry = [Range<u32>; 2];

pub enum Content {
    Item(Draft),
    /// The entries that hold its puzzles, and what it says about them all.
    List(Vec<Entry>, About),
}

#[derive(Clone, Copy)]
struct Field<'a> {
    key: Json<'a>,
    value: Json<'a>,
    role: Role,
}

/// The fields of a record, sorted by what they hold.
#[derive(Default)]
struct Record<'a> {
    about: About,
    with_puzzle: Vec<Field<'a>>,
    /// The first two are enough to tell a record from a list.
    puzzles: Vec<(Draft, Field<'a>)>,
    /// Solutions, and what a player has entered.
    companions: Vec<(Draft, Field<'a>)>,
    /// With puzzles further down.
    nested: Vec<Field<'a>>,
    has_other_text: bool,
    has_lost_puzzle: bool,
}

impl Record<'_> {
    /// Of just two grids, one that solves the other is no second puzzle. Nor is a list that is no grid.
    fn demote_companion(&mut self) {
        let is_companion = |&index: &usize| {
            let ((draft, field), (other, _)) = (&self.puzzles[index], &self.puzzles[1 - index]);
            match (&draft.grid, &other.grid) {
                (Ok(grid), Ok(other)) => grid.completes(other),
                (grid, other) => grid.is_err() && other.is_ok() && field.value.is_nested(),
            }
        };
        if self.with_puzzle.len() == 2
            && let Some(index) = [1, 0].into_iter().find(is_companion)
        {
            self.companions.push(self.puzzles.remove(index));
        }
    }

    fn is_only_puzzles(&self) -> bool {
        let [(one, one_field), (other, other_field)] = &self.puzzles[..] else {
            return false;
        };
        // A link beside a typed puzzle may only say where that is from.
        let are_alike = one.is_from_link == other.is_from_link;
        let has_more =
            self.has_other_text || !self.nested.is_empty() || !self.companions.is_empty();
        let is_the_puzzle = |field: &Field| {
            field.role == Role::Puzzle && !field.key.text().ends_with(char::is_numeric)
        };
        are_alike && !has_more && !is_the_puzzle(one_field) && !is_the_puzzle(other_field)
    }
}

impl Document {
    /// `open_lists` is how many lists it stands in.
    pub fn read(&self, json: Json, open_lists: usize) -> Content {
        if json.is_object() {
            return self.read_object(json);
        }
        if let Some(draft) = self.grid_of(json) {
            return Content::Item(draft);
        }
        if open_lists < MAX_OPEN_LISTS && self.holds_a_puzzle(json, 0) {
            let entry = |element| [0..0, range_of(element, &self.text)];
            return Content::List(json.elements().map(entry).collect(), About::default());
        }
        let (text, format) = (quoted(json.0), self.format);
        let message = format!("{text} in this {format} is no puzzle; {WAY_OUT}");
        Content::Item(Draft::failed(self.locate(json).error(message)))
    }

    /// Whether one of its elements or members is a puzzle, or holds one.
    fn holds_a_puzzle(&self, json: Json, depth: usize) -> bool {
        let is_puzzle = |json| self.grid_of(json).is_some_and(|draft| draft.grid.is_ok());
        let values = json.members().map(|(_, value)| value);
        let mut inner = json.elements().chain(values);
        depth < MAX_DEPTH
            && inner.any(|each| is_puzzle(each) || self.holds_a_puzzle(each, depth + 1))
    }

    fn read_object(&self, object: Json) -> Content {
        if let Some(board) = links::of_json(object) {
            return Content::Item(links::draft_of(board, self.locate(object), &self.settings));
        }
        let mut record = Record::default();
        for (key, value) in object.members() {
            let role = Role::of(&key.text());
            self.add_field(Field { key, value, role }, &mut record);
        }
        record.demote_companion();
        let listed = match record.puzzles.len() {
            0 if !record.nested.is_empty() => record.nested,
            2 if record.is_only_puzzles() => record.with_puzzle,
            _ => return Content::Item(self.one_item(record, object)),
        };
        let entry = |field: Field| [field.key, field.value].map(|part| range_of(part, &self.text));
        Content::List(listed.into_iter().map(entry).collect(), record.about)
    }

    fn add_field<'a>(&self, field: Field<'a>, record: &mut Record<'a>) {
        let Field { value, role, .. } = field;
        match role.may_hold_a_grid().then(|| self.grid_of(value)) {
            Some(Some(draft)) if matches!(role, Role::Solution | Role::State) => {
                record.companions.push((draft, field));
            }
            Some(Some(draft)) => {
                record.with_puzzle.push(field);
                record.puzzles.push((draft, field));
                record.puzzles.truncate(2);
            }
            Some(None) if self.holds_a_puzzle(value, 0) => match role {
                Role::Solution => {}
                _ => record.nested.push(field),
            },
            _ => {
                record.has_other_text |= role != Role::Rules;
                record.has_lost_puzzle |= value.text().is_empty() || role == Role::Puzzle;
                if !self.understand(field, &mut record.about) {
                    let text = value.text();
                    let text = quoted(join(text.split_whitespace().take(MAX_QUOTED_WORDS), " "));
                    let complaint =
                        format!("is {text}, which is not understood and may state a rule");
                    self.doubt(field, &complaint, &mut record.about);
                }
            }
        }
    }

    /// The first grid is the puzzle. Each other must be its solution, or a player's state.
    fn one_item(&self, mut record: Record, object: Json) -> Draft {
        // A solution or a state is the puzzle only if no other field can have lost that.
        let is_solution = |(_, field): &(Draft, Field)| field.role == Role::Solution;
        let is_solution_of_other = record.companions.iter().any(is_solution)
            && record.has_other_text
            && !self.settings.are_filled_grids;
        if record.puzzles.is_empty() && (record.has_lost_puzzle || is_solution_of_other) {
            record.companions.clear();
        }
        let mut about = record.about;
        let mut grids = record.puzzles.into_iter().chain(record.companions);
        let Some((mut draft, Field { key, value, .. })) = grids.next() else {
            let doubt = about.doubts.0.first();
            let reason = doubt.map_or(String::new(), |doubt| format!(" ({})", doubt.message));
            let format = self.format;
            let message = format!("no field of this {format} holds a puzzle{reason}; {WAY_OUT}");
            return Draft::failed(self.locate(object).error(message));
        };
        about.doubts.judge_comment(&key.text(), self.locate(value));
        for (other, field) in grids {
            let belongs = match (&other.grid, &draft.grid) {
                (Ok(state), Ok(grid)) if field.role == Role::State => state.agrees_with(grid),
                (Ok(solution), Ok(grid)) => solution.completes(grid),
                _ => false,
            };
            if !belongs {
                let complaint = "is not the solution of the puzzle beside it";
                self.doubt(field, complaint, &mut about);
            }
        }
        if let Some(&field) = record.nested.first() {
            self.doubt(field, "holds further grids", &mut about);
        }
        draft.about.inherit(about);
        draft
    }

    fn doubt(&self, field: Field, complaint: &str, about: &mut About) {
        let (name, format) = (quoted(&*field.key.text()), self.format);
        let message = format!("{name} in this {format} {complaint}");
        about.doubts.add(self.locate(field.value), message);
    }

    /// For a field that holds no puzzle. Returns whether it is harmless, or states what we know.
    fn understand(&self, Field { key, value, role }: Field, about: &mut About) -> bool {
        let (name, text, location) = (key.text(), value.text(), self.locate(value));
        let is_true = text.trim().eq_ignore_ascii_case("true");
        // In XML, an element may state a rule just by being there.
        if text.is_empty() && self.format == "XML" {
            about.doubts.judge_comment(&name, location);
        }
        // An object or a nested list stays JSON, which is no name and no number.
        let mut parts = value.elements().chain((!value.is_list()).then_some(value));
        match role {
            Role::NotRows if !value.is_nested() => {
                text.is_empty() || value.number::<u16>().is_some()
            }
            Role::Fact => {
                about.doubts.judge_comment(&text, location);
                true
            }
            _ if value.says_nothing() => true,
            Role::Rules => parts.all(|part| !part.is_nested() && add_rules(&part.text(), about)),
            Role::BoxShape | Role::Size => match sides_of(&join(parts.map(Json::text), "x")) {
                Some((rows, columns)) if role == Role::Size && rows == columns => {
                    about.stated_size = Some((rows, location));
                    true
                }
                sides => {
                    about.shape = sides.and_then(|(rows, columns)| BoxShape::new(rows, columns));
                    about.shape.is_some()
                }
            },
            _ if role == Role::BoxSide || value.is_nested() => false,
            Role::Type if add_rules(&text, about) => true,
            _ if is_true => matches!(role, Role::Solution | Role::State) || add_rules(&name, about),
            _ => {
                if role == Role::Title {
                    about.set_title(&text);
                }
                about.doubts.judge_comment(&name, location);
                about.doubts.judge(&text, location);
                // A longer one is a mask of the givens.
                role != Role::IsGiven || text.len() < MIN_SIZE
            }
        }
    }
}

/// Returns whether the text is nothing but names of rules.
fn add_rules(text: &str, about: &mut About) -> bool {
    let rules = rules_named(text).or_else(|| words_of(text).map(Rule::from_name).collect());
    rules.map(|rules| about.add_rules(&rules)).is_some()
}

/// Of `2x3`, or of one number for both.
fn sides_of(text: &str) -> Option<(usize, usize)> {
    let (rows, columns) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
    parse_unsigned(rows.trim()).zip(parse_unsigned(columns.trim()))
}
