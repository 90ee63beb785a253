//! What the cell of a table in HTML holds as its given. A page may also have a player's entries in
//! it, pencil marks, or a hidden solution.

use std::collections::BTreeMap;

use super::cell_objects::{VALUE_KEYS, dropped_value, is_true_for_givens};
use super::element::{Attribute, Element};
use super::html_doubts::doubts_about;
use super::node::Node;
use crate::common::error::Location;
use crate::import::cells::Token;
use crate::import::leftover::{GridRole, Note, has_word, words_of};
use crate::import::text::has_digit;

/// Such an element in a cell, or one with just this class, is small print.
const SMALL_PRINT: &[&str] = &["sup", "sub", "small"];
const WORDS_OF_PENCIL_MARKS: &[&str] = &["note", "pencil", "candidate"];
/// In a class, these name the cell itself or a part of it, and say nothing about it.
const NAMES_OF_CELLS: &[&str] = &[
    "data", "cell", "square", "tile", "box", "field", "input", "entry", "text", "marks",
];

#[derive(Default)]
pub struct CellReader {
    /// The classes and attributes by which this table tells givens from a player's entries.
    marks_of_givens: Vec<String>,
    /// The first cell in which a digit was left out.
    dropped_value: Option<Location>,
    doubts: Vec<Note>,
}

impl CellReader {
    /// Those about the tables since the last call.
    pub fn take_notes(&mut self) -> impl Iterator<Item = Note> {
        let dropped = self.dropped_value.take().map(dropped_value);
        dropped.into_iter().chain(self.doubts.drain(..))
    }

    /// A mark such as `readonly` counts only if it is not on an empty cell too.
    pub fn start_table(&mut self, table: &Element) {
        let mut is_always_filled = BTreeMap::new();
        for cell in table.children.iter().flat_map(|row| &row.children) {
            for mark in marks_of_given(cell)
                .into_iter()
                .filter(|_| cell.name == "td")
            {
                *is_always_filled.entry(mark).or_insert(true) &= !shown_text(cell).is_empty();
            }
        }
        is_always_filled.retain(|_, is_always_filled| *is_always_filled);
        self.marks_of_givens = is_always_filled.into_keys().map(str::to_owned).collect();
        self.doubts.extend(doubts_about(
            table,
            shown_text,
            !self.marks_of_givens.is_empty(),
        ));
    }

    pub fn read(&mut self, cell: &Element) -> Node {
        let counts = |mark: &&str| self.marks_of_givens.iter().any(|known| known == mark);
        let is_marked = || marks_of_given(cell).iter().any(counts);
        let is_given =
            !is_marked_as_entry(cell) && (self.marks_of_givens.is_empty() || is_marked());
        let text = if is_given {
            shown_text(cell)
        } else {
            String::new()
        };
        if text.is_empty() && self.dropped_value.is_none() && holds_a_digit(cell) {
            self.dropped_value = Some(cell.location);
        }
        // A table may also be a list, with a whole puzzle in one of its cells.
        match Token::from_word(&text) {
            Token::Word(_) => Node::of_string(None, text, cell.text_location),
            _ => Node::of_word(None, &text, cell.location),
        }
    }
}

/// The word that says what a class makes of its cell. That is the last one, as in `cell-given`, but
/// for words that name the cell itself, as in `given-cell`. So `fixed-width` is about a width.
fn main_word_of(class: &str) -> Option<String> {
    let is_about_cell = |word: &String| {
        !NAMES_OF_CELLS.contains(&word.as_str()) && !VALUE_KEYS.contains(&word.as_str())
    };
    let main_word = words_of(class).into_iter().rfind(is_about_cell)?;
    Some(main_word.trim_end_matches('s').to_owned())
}

fn is_negated(class: &str) -> bool {
    has_word(class, &["not", "non", "no"])
}

/// For a class such as `given` or `not-given`: whether it says that the value is given.
fn says_given(class: &str) -> Option<bool> {
    Some(is_true_for_givens(&main_word_of(class)?)? != is_negated(class))
}

/// For each attribute such as `readonly` or `data-given="false"`: its name, and whether it says that
/// the value is given.
fn flags_of(element: &Element) -> impl Iterator<Item = (&str, bool)> {
    element.attributes.iter().filter_map(|attribute| {
        let is_on = !["false", "0", "no"].contains(&attribute.value.to_ascii_lowercase().as_str());
        let says_given = is_true_for_givens(&attribute.name)? == is_on;
        (attribute.name != "hidden").then_some((attribute.name.as_str(), says_given))
    })
}

/// Those of a cell, and of the elements inside it.
fn marks_of_given(element: &Element) -> Vec<&str> {
    let marks_given = |class: &&str| says_given(class) == Some(true);
    let flags = flags_of(element).filter_map(|(name, says_given)| says_given.then_some(name));
    let inner = element.children.iter().flat_map(marks_of_given);
    element
        .classes()
        .filter(marks_given)
        .chain(flags)
        .chain(inner)
        .collect()
}

/// Whether it has marks, on itself or around its text, and all say that the value is not given.
fn is_marked_as_entry(element: &Element) -> bool {
    let flags = flags_of(element).map(|(_, says_given)| says_given);
    // A class that does not speak of givens, such as `overflow-hidden`, may be about anything.
    let classes = element
        .classes()
        .filter_map(|class| says_given(class).filter(|&is_given| is_given || is_negated(class)));
    let marks = Vec::from_iter(flags.chain(classes));
    match (&marks[..], &element.children[..]) {
        ([], [only]) => element.text.is_empty() && is_marked_as_entry(only),
        ([], _) => false,
        _ => !marks.contains(&true),
    }
}

fn is_hidden(element: &Element) -> bool {
    let style = element.attribute("style").unwrap_or_default();
    let style = style.to_ascii_lowercase().replace(' ', "");
    style.contains("display:none")
        || style.contains("visibility:hidden")
        || element.attribute("hidden").is_some()
        || element.attribute("type") == Some("hidden")
        || element.classes().any(|class| class == "hidden")
}

fn holds_pencil_marks(element: &Element) -> bool {
    let is_such = |word: &str| WORDS_OF_PENCIL_MARKS.contains(&word.trim_end_matches('s'));
    let is_such_class = |class: &str| match element.name.as_str() {
        "td" => !is_negated(class) && main_word_of(class).is_some_and(|word| is_such(&word)),
        _ => SMALL_PRINT.contains(&class) || words_of(class).iter().any(|word| is_such(word)),
    };
    let name = element.name.as_str();
    SMALL_PRINT.contains(&name) || is_such(name) || element.classes().any(is_such_class)
}

fn value_attributes(element: &Element) -> impl Iterator<Item = &Attribute> {
    let attributes = element.attributes.iter();
    attributes.filter(|attribute| attribute.name.ends_with("value"))
}

/// Such as `data-correct-value`.
fn holds_the_answer(attribute: &&Attribute) -> bool {
    has_word(&attribute.name, &["correct"]) || GridRole::suggested_by(&attribute.name).is_some()
}

/// The text inside a cell, or else an attribute such as `value` or `data-value`.
fn shown_text(element: &Element) -> String {
    if is_hidden(element) || holds_pencil_marks(element) {
        return String::new();
    }
    let mut text = element.text.clone();
    text.extend(element.children.iter().map(shown_text));
    if text.is_empty() {
        let shown = value_attributes(element).find(|attribute| !holds_the_answer(attribute));
        text += shown.map_or("", |attribute| attribute.value.trim());
    }
    text
}

/// Whether there is a digit other than a blank's 0 anywhere in it.
fn holds_a_digit(element: &Element) -> bool {
    let mut texts = value_attributes(element)
        .map(|attribute| attribute.value.trim())
        .chain([element.text.as_str()]);
    texts.any(|text| has_digit(text) && text != "0") || element.children.iter().any(holds_a_digit)
}
