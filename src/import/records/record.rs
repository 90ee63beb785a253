//! What the fields of one record mean. One holds the puzzle, a few state its rules, and the rest
//! must be harmless.

use std::borrow::Cow;

use super::json::{Source, Value, elements, members, unquoted};
use super::lists::{grid_of_list, grid_of_text};
use crate::common::error::{Error, Location};
use crate::common::named::Named;
use crate::common::text::{parse_unsigned, quoted};
use crate::import::draft::{About, Draft};
use crate::import::line::words_of;
use crate::import::options::ReadSettings;
use crate::import::text::Doubt;
use crate::import::words::{Role, rules_named};
use crate::puzzle::{BoxShape, MIN_SIZE, Rule};
use crate::syntax::parse_shape;

/// Puzzles are not looked for any deeper.
const MAX_DEPTH: usize = 16;

pub struct Field<'a> {
    pub name: Cow<'a, str>,
    pub role: Role,
    pub value: Value<'a>,
    pub location: Location,
}

impl<'a> Field<'a> {
    pub fn of_member((key, json): (&'a str, &'a str), source: &Source) -> Self {
        let name = unquoted(key);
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

pub struct RecordReader<'a> {
    pub source: &'a Source,
    pub settings: &'a ReadSettings,
}

impl RecordReader<'_> {
    pub fn grid_of(&self, value: &Value, location: Location) -> Option<Draft> {
        match value {
            Value::Text(text) => grid_of_text(text, location, self.settings),
            Value::List(json) => grid_of_list(json, self.source, self.settings),
            Value::Object(_) => None,
        }
    }

    pub fn holds_a_puzzle(&self, json: &str, depth: usize) -> bool {
        let value = Value::of(json);
        let is_grid = || {
            self.grid_of(&value, Location::default())
                .is_some_and(|draft| draft.grid.is_ok())
        };
        match value {
            _ if depth > MAX_DEPTH => false,
            Value::Text(_) => is_grid(),
            Value::List(_) => {
                is_grid()
                    || elements(json)
                        .iter()
                        .any(|each| self.holds_a_puzzle(each, depth + 1))
            }
            Value::Object(_) => members(json)
                .iter()
                .any(|(_, each)| self.holds_a_puzzle(each, depth + 1)),
        }
    }

    pub fn read<'a>(&self, fields: impl Iterator<Item = Field<'a>>, location: Location) -> Content {
        let mut about = About::default();
        // The first two puzzles are enough to tell a record from a list.
        let (mut puzzles, mut companions) = (Vec::new(), Vec::new());
        let (mut puzzle_indices, mut nested_indices) = (Vec::new(), Vec::new());
        let mut first_nested = None;
        let (mut has_other_text, mut has_empty_field) = (false, false);
        for (index, field) in fields.enumerate() {
            let may_be_grid = !matches!(
                field.role,
                Role::Rules
                    | Role::BoxShape
                    | Role::Size
                    | Role::NotRows
                    | Role::IsGiven
                    | Role::Fact
            );
            let grid = may_be_grid
                .then(|| self.grid_of(&field.value, field.location))
                .flatten();
            match (grid, &field.value) {
                (Some(draft), _) if matches!(field.role, Role::Solution | Role::State) => {
                    companions.push((draft, field))
                }
                (Some(draft), _) => {
                    puzzle_indices.push(index);
                    puzzles.extend((puzzles.len() < 2).then_some((draft, field)));
                }
                (None, Value::List(json) | Value::Object(json))
                    if may_be_grid && self.holds_a_puzzle(json, 0) =>
                {
                    nested_indices.extend((field.role != Role::Solution).then_some(index));
                    first_nested.get_or_insert(field);
                }
                (None, _) => {
                    has_other_text |= field.role != Role::Rules;
                    has_empty_field |= matches!(&field.value, Value::Text(text) if text.is_empty());
                    self.read_field(&field, &mut about);
                }
            }
        }
        if puzzle_indices.len() == 2 {
            // A list that is no grid, or a grid that solves the other, is no second puzzle.
            let is_secondary = |(draft, field): &(Draft, Field), (other, _): &(Draft, Field)| match (
                &draft.grid,
                &other.grid,
            ) {
                (Ok(grid), Ok(other)) => grid.completes(other),
                (Err(_), Ok(_)) => matches!(field.value, Value::List(_)),
                _ => false,
            };
            if let Some(index) = [1, 0]
                .into_iter()
                .find(|&index| is_secondary(&puzzles[index], &puzzles[1 - index]))
            {
                companions.push(puzzles.remove(index));
            }
        }
        // A link beside a typed puzzle may only say where that is from.
        let are_alike = matches!(&puzzles[..], [(one, _), (other, _)] if one.is_from_link == other.is_from_link);
        if are_alike && !has_other_text && companions.is_empty() && first_nested.is_none() {
            return Content::List(puzzle_indices, about);
        }
        if puzzles.is_empty() && !nested_indices.is_empty() {
            return Content::List(nested_indices, about);
        }
        // A solution is the puzzle only if no other field can have lost that.
        if puzzles.is_empty() && has_empty_field {
            companions.clear();
        }
        let mut grids = puzzles.into_iter().chain(companions);
        let Some((mut draft, field)) = grids.next() else {
            return Content::Item(Draft::failed(self.no_puzzle(&about, location)));
        };
        about.doubts.judge_comment(&field.name, field.location);
        for (other, field) in grids {
            let belongs = matches!((&other.grid, &draft.grid), (Ok(other), Ok(grid)) if other.keeps_givens_of(grid));
            let may_stand_beside =
                field.role == Role::State || other.grid.is_ok_and(|other| other.is_full());
            if !belongs || !may_stand_beside {
                about
                    .doubts
                    .push(self.unknown(&field, "is not the solution of the puzzle beside it"));
            }
        }
        if let Some(field) = first_nested.filter(|field| field.role != Role::Solution) {
            about
                .doubts
                .push(self.unknown(&field, "holds further grids"));
        }
        draft.about.inherit(about);
        Content::Item(draft)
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

    fn unknown(&self, field: &Field, complaint: &str) -> Doubt {
        let message = format!(
            "{} in this {} {complaint}",
            quoted(&*field.name),
            self.source.format
        );
        Doubt::new(field.location, message)
    }

    /// For a field that holds no puzzle.
    fn read_field(&self, field: &Field, about: &mut About) {
        let is_understood = match (field.role, &field.value) {
            (Role::NotRows, Value::Text(text)) => {
                text.is_empty() || parse_unsigned::<u16>(&**text).is_some()
            }
            (Role::Fact, _) => true,
            (_, value) if value.says_nothing() => true,
            (Role::Rules, value) => texts_of(value).iter().all(|text| add_rules(text, about)),
            (Role::BoxShape | Role::Size, value) => {
                add_size(field, &texts_of(value).join("x"), about)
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
                role != Role::IsGiven || text.len() < MIN_SIZE
            }
            (_, Value::List(_) | Value::Object(_)) => false,
        };
        if !is_understood {
            let (Value::Text(Cow::Borrowed(text)) | Value::List(text) | Value::Object(text)) =
                &field.value
            else {
                return about
                    .doubts
                    .push(self.unknown(field, "is not understood, and may state a rule"));
            };
            let complaint = format!(
                "is {}, which is not understood and may state a rule",
                quoted(text)
            );
            about.doubts.push(self.unknown(field, &complaint));
        }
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
        Value::List(json) => elements(json).into_iter().map(text_of).collect(),
        Value::Object(json) => vec![text_of(json)],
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
    let side = parse_unsigned::<usize>(text);
    let (rows, columns) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
    match (
        field.role,
        parse_unsigned::<usize>(rows.trim()),
        parse_unsigned::<usize>(columns.trim()),
    ) {
        (Role::Size, Some(rows), Some(columns)) if rows == columns => {
            about.stated_size = Some((rows, field.location))
        }
        _ => {
            about.shape = parse_shape(text).or_else(|| BoxShape::new(side?, side?));
            return about.shape.is_some();
        }
    }
    true
}
