//! What the fields of one record mean. One holds the puzzle, a few state its rules, and the rest
//! must be harmless.

use std::borrow::Cow;

use super::grids::{grid_of_list, grid_of_text};
use super::value::{Source, Value};
use crate::common::error::{Error, Location};
use crate::common::named::Named;
use crate::common::text::{join, parse_unsigned, quoted};
use crate::formats::import::draft::{About, Draft};
use crate::formats::import::json::Json;
use crate::formats::import::line::words_of;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::text::Doubt;
use crate::formats::import::words::{Role, rules_named};
use crate::puzzle::{BoxShape, MIN_SIZE, Rule};

/// Puzzles are not looked for any deeper.
const MAX_DEPTH: usize = 16;
const MAX_QUOTED_WORDS: usize = 30;

pub struct Field<'a> {
    pub name: Cow<'a, str>,
    pub role: Role,
    pub value: Value<'a>,
    pub location: Location,
}

impl<'a> Field<'a> {
    pub fn of_member((key, json): (Json<'a>, Json<'a>), source: &Source) -> Self {
        let name = key.text();
        Self {
            role: Role::of(&name),
            name,
            value: Value::of(json),
            location: source.locate(json),
        }
    }
}

pub enum Content {
    Item(Draft),
    /// The indices of the fields that hold its puzzles, and what it says about them all.
    List(Vec<usize>, About),
}

/// The fields of a record, sorted by what they hold.
#[derive(Default)]
struct Findings<'a> {
    about: About,
    /// The first two are enough to tell a record from a list.
    puzzles: Vec<(Draft, Field<'a>)>,
    puzzle_indices: Vec<usize>,
    /// Solutions, and what a player has entered.
    companions: Vec<(Draft, Field<'a>)>,
    /// Of the fields with puzzles further down.
    first_nested: Option<Field<'a>>,
    nested_indices: Vec<usize>,
    has_other_text: bool,
    has_lost_puzzle: bool,
}

impl<'a> Findings<'a> {
    fn add_grid(&mut self, index: usize, draft: Draft, field: Field<'a>) {
        if matches!(field.role, Role::Solution | Role::State) {
            return self.companions.push((draft, field));
        }
        self.puzzle_indices.push(index);
        if self.puzzles.len() < 2 {
            self.puzzles.push((draft, field));
        }
    }

    fn add_nested(&mut self, index: usize, field: Field<'a>) {
        if field.role != Role::Solution {
            self.nested_indices.push(index);
            self.first_nested.get_or_insert(field);
        }
    }

    /// Of just two grids, one that solves the other is no second puzzle. Nor is a list that is no grid.
    fn demote_companion(&mut self) {
        if self.puzzle_indices.len() != 2 {
            return;
        }
        let is_companion = |&index: &usize| {
            let ((draft, field), (other, _)) = (&self.puzzles[index], &self.puzzles[1 - index]);
            match (&draft.grid, &other.grid) {
                (Ok(grid), Ok(other)) => grid.completes(other),
                (Err(_), Ok(_)) => matches!(field.value, Value::Nested(_)),
                _ => false,
            }
        };
        if let Some(index) = [1, 0].into_iter().find(is_companion) {
            self.companions.push(self.puzzles.remove(index));
        }
    }

    fn is_only_puzzles(&self) -> bool {
        let [(one, one_field), (other, other_field)] = &self.puzzles[..] else {
            return false;
        };
        // A link beside a typed puzzle may only say where that is from.
        let are_alike = one.is_from_link == other.is_from_link;
        let has_more = self.has_other_text || self.first_nested.is_some();
        let is_the_puzzle =
            |field: &Field| field.role == Role::Puzzle && !field.name.ends_with(char::is_numeric);
        let is_record = is_the_puzzle(one_field) || is_the_puzzle(other_field);
        are_alike && !has_more && !is_record && self.companions.is_empty()
    }
}

pub struct RecordReader<'a> {
    pub source: &'a Source,
    pub settings: &'a ReadSettings,
}

impl RecordReader<'_> {
    pub fn grid_of(&self, value: &Value, location: Location) -> Option<Draft> {
        match value {
            Value::Text(text) => grid_of_text(text, location, self.settings),
            Value::Nested(json) => grid_of_list(*json, self.source, self.settings),
        }
    }

    pub fn holds_a_puzzle(&self, json: Json, depth: usize) -> bool {
        if depth > MAX_DEPTH {
            return false;
        }
        let draft = self.grid_of(&Value::of(json), Location::default());
        let values = json.members().map(|(_, value)| value);
        let mut inner = json.elements().chain(values);
        draft.is_some_and(|draft| draft.grid.is_ok())
            || inner.any(|each| self.holds_a_puzzle(each, depth + 1))
    }

    pub fn read<'a>(&self, fields: impl Iterator<Item = Field<'a>>, location: Location) -> Content {
        let mut found = Findings::default();
        for (index, field) in fields.enumerate() {
            self.sort_field(index, field, &mut found);
        }
        found.demote_companion();
        if found.is_only_puzzles() {
            return Content::List(found.puzzle_indices, found.about);
        }
        if found.puzzles.is_empty() && !found.nested_indices.is_empty() {
            return Content::List(found.nested_indices, found.about);
        }
        Content::Item(self.one_item(found, location))
    }

    fn sort_field<'a>(&self, index: usize, field: Field<'a>, found: &mut Findings<'a>) {
        if field.role.may_hold_a_grid() {
            if let Some(draft) = self.grid_of(&field.value, field.location) {
                return found.add_grid(index, draft, field);
            }
            if let Value::Nested(json) = field.value
                && self.holds_a_puzzle(json, 0)
            {
                return found.add_nested(index, field);
            }
        }
        found.has_other_text |= field.role != Role::Rules;
        let is_empty = field.value.as_written().is_empty();
        found.has_lost_puzzle |= is_empty || field.role == Role::Puzzle;
        // In XML, an element may state a rule just by being there.
        if is_empty && self.source.format == "XML" {
            let doubts = &mut found.about.doubts;
            doubts.judge_comment(&field.name, field.location);
        }
        if !understand_field(&field, &mut found.about) {
            let words = field.value.as_written().split_whitespace();
            let value = quoted(join(words.take(MAX_QUOTED_WORDS), " "));
            let complaint = format!("is {value}, which is not understood and may state a rule");
            found.about.doubts.push(self.doubt(&field, &complaint));
        }
    }

    /// The first grid is the puzzle. Each other must be its solution, or a player's state.
    fn one_item(&self, mut found: Findings, location: Location) -> Draft {
        // A solution or a state is the puzzle only if no other field can have lost that.
        let is_solution = |(_, field): &(Draft, Field)| field.role == Role::Solution;
        let is_solution_of_other = found.companions.iter().any(is_solution)
            && found.has_other_text
            && !self.settings.are_filled_grids;
        if found.puzzles.is_empty() && (found.has_lost_puzzle || is_solution_of_other) {
            found.companions.clear();
        }
        let mut about = found.about;
        let mut grids = found.puzzles.into_iter().chain(found.companions);
        let Some((mut draft, field)) = grids.next() else {
            return Draft::failed(self.no_puzzle(&about, location));
        };
        about.doubts.judge_comment(&field.name, field.location);
        for (other, field) in grids {
            let belongs = match (&other.grid, &draft.grid) {
                (Ok(state), Ok(grid)) if field.role == Role::State => state.agrees_with(grid),
                (Ok(solution), Ok(grid)) => solution.completes(grid),
                _ => false,
            };
            if !belongs {
                let complaint = "is not the solution of the puzzle beside it";
                about.doubts.push(self.doubt(&field, complaint));
            }
        }
        if let Some(field) = found.first_nested {
            about.doubts.push(self.doubt(&field, "holds further grids"));
        }
        draft.about.inherit(about);
        draft
    }

    fn no_puzzle(&self, about: &About, location: Location) -> Error {
        let reason = about
            .doubts
            .0
            .first()
            .map(|doubt| format!(" ({})", doubt.message));
        location.error(format!(
            "no field of this {} holds a puzzle{}; give its rows as lists, or its cells as one string",
            self.source.format,
            reason.unwrap_or_default()
        ))
    }

    fn doubt(&self, field: &Field, complaint: &str) -> Doubt {
        let message = format!(
            "{} in this {} {complaint}",
            quoted(&*field.name),
            self.source.format
        );
        Doubt::new(field.location, message)
    }
}

/// For a field that holds no puzzle. Returns whether it is harmless, or states what we know.
fn understand_field(field: &Field, about: &mut About) -> bool {
    match (field.role, &field.value) {
        (Role::NotRows, Value::Text(text)) => {
            text.is_empty() || parse_unsigned::<u16>(&**text).is_some()
        }
        (Role::Fact, value) => {
            about
                .doubts
                .judge_comment(value.as_written(), field.location);
            true
        }
        (_, value) if value.says_nothing() => true,
        (Role::Rules, value) => texts_of(value).iter().all(|text| add_rules(text, about)),
        (Role::BoxShape | Role::Size, value) => add_size(field, &texts_of(value).join("x"), about),
        (Role::BoxRows | Role::BoxColumns, value) => {
            let side = &mut about.box_sides[usize::from(field.role == Role::BoxColumns)];
            *side = parse_unsigned(value.as_written());
            side.is_some()
        }
        (Role::Type, Value::Text(text)) if add_rules(text, about) => true,
        (Role::Solution | Role::State, value) if value.is_true() => true,
        (_, value) if value.is_true() => add_rules(&field.name, about),
        (role, Value::Text(text)) => {
            if role == Role::Title {
                about.set_title(text);
            }
            about.doubts.judge_comment(&field.name, field.location);
            about.doubts.judge(text, field.location);
            // A longer one is a mask of the givens.
            role != Role::IsGiven || text.len() < MIN_SIZE
        }
        (_, Value::Nested(_)) => false,
    }
}

/// A nested element stays JSON, which no parser of rules or sizes takes.
fn texts_of<'a>(value: &Value<'a>) -> Vec<Cow<'a, str>> {
    let text_of = |json| match Value::of(json) {
        Value::Text(text) => text,
        _ => "?".into(),
    };
    match value {
        Value::Text(text) => vec![text.clone()],
        Value::Nested(json) if json.is_list() => json.elements().map(text_of).collect(),
        Value::Nested(json) => vec![text_of(*json)],
    }
}

/// Returns whether the text is nothing but names of rules.
fn add_rules(text: &str, about: &mut About) -> bool {
    let by_own_names = || {
        words_of(text)
            .map(Rule::from_name)
            .collect::<Option<Vec<Rule>>>()
    };
    let rules = rules_named(text).or_else(by_own_names);
    rules.map(|rules| about.add_rules(&rules)).is_some()
}

/// Returns whether the text is a number or a shape.
fn add_size(field: &Field, text: &str, about: &mut About) -> bool {
    let (rows, columns) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
    let [rows, columns] = [rows, columns].map(|side| parse_unsigned::<usize>(side.trim()));
    let Some((rows, columns)) = rows.zip(columns) else {
        return false;
    };
    if field.role == Role::Size && rows == columns {
        about.stated_size = Some((rows, field.location));
        return true;
    }
    about.shape = BoxShape::new(rows, columns);
    about.shape.is_some()
}
