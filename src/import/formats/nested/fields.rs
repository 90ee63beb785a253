//! The events of a value that is no puzzle.

use super::node::{Node, Value};
use crate::common::text::join;
use crate::import::event::Event;
use crate::import::leftover::{
    Leftover, Source, foreign, is_player_data, is_title_key, may_hold_rules, names_a_variant,
    words_of,
};
use crate::import::text::has_digit;
use crate::puzzle::BoxShape;
use crate::syntax::parse_cell_name;

/// `is_in_page` says that the value is part of a web page, where most lists are only menus and text.
pub fn add_field(node: &Node, is_in_page: bool, events: &mut Vec<Event>) {
    let (key, location) = (node.name(), node.location);
    let nested = |source| Event::Leftover(Leftover::nested(source, key, location));
    let items = node.items();
    if let Some(text) = text_of(node) {
        let leftover = if is_title_key(key) && !node.holds_nothing() {
            Leftover::title(&text, location).under(key)
        } else if is_in_page && key == "type" && !names_a_variant(&text) {
            // In HTML this is the kind of a button or the like.
            Leftover::text(Source::Remark, &text, location)
        } else {
            Leftover::field(key, &text, location)
        };
        events.push(Event::Leftover(leftover));
    } else if let Some(shape) = node
        .numbers()
        .and_then(|[rows, columns]| BoxShape::new(rows, columns))
    {
        events.extend([nested(Source::Object), Event::Shape(shape)]);
    } else if holds_cells(node) {
        // With no name, one number is an index or an argument in a program.
        if !key.is_empty() || items.len() > 1 {
            events.push(nested(Source::Cells));
        }
    } else if may_hold_rules(key) && !node.is_object() {
        events.push(nested(Source::Object));
        for item in items {
            add_item_of_rules(key, item, is_in_page, events);
        }
    } else if is_in_page || key.is_empty() {
        let remark = Leftover::text(Source::Remark, &join(texts_within(node), ", "), location);
        events.extend([nested(Source::Object), Event::Leftover(remark)]);
    } else {
        events.push(nested(Source::List));
    }
    // A harmless name such as `hints` must not hide what its members are called.
    if node.is_object() && is_player_data(key) {
        let holds_rules = |member: &&Node| foreign::names_rule_data(member.name());
        for member in items.iter().filter(holds_rules) {
            add_field(member, is_in_page, events);
        }
    }
}

/// A string, or a list of strings joined by commas.
fn text_of(node: &Node) -> Option<String> {
    match &node.value {
        Value::Text(text) => Some(text.clone()),
        Value::List { items, .. } if !node.is_object() => {
            let texts: Option<Vec<&str>> = items.iter().map(Node::text).collect();
            texts.map(|texts| join(texts, ", "))
        }
        Value::List { .. } | Value::Cell(_) => None,
    }
}

fn texts_within(node: &Node) -> Vec<&str> {
    let inner = node.items().iter().flat_map(texts_within);
    node.text().into_iter().chain(inner).collect()
}

/// In `"rules": [{"name": "diagonal"}]`, the name is a value of `rules`.
fn add_item_of_rules(key: &str, item: &Node, is_in_page: bool, events: &mut Vec<Event>) {
    let name = item.member("name").or(item.member("type")).unwrap_or(item);
    if let Some(text) = name.text() {
        events.push(Event::Leftover(Leftover::field(key, text, item.location)));
        return;
    }
    for member in item.items() {
        add_field(member, is_in_page, events);
    }
}

fn holds_cells(node: &Node) -> bool {
    let is_or_holds_cell =
        |item: &Node| may_be_a_cell(item) || item.items().iter().any(may_be_a_cell);
    is_map_of_cells(node) || node.items().iter().any(is_or_holds_cell)
}

/// Such as `{"A1": 5, "B3": 2}`.
pub fn is_map_of_cells(node: &Node) -> bool {
    const MAX_BYTES_IN_CELL_NAME: usize = "r10c10".len();

    let is_cell =
        |item: &Node| has_digit(item.name()) && item.name().len() <= MAX_BYTES_IN_CELL_NAME;
    node.items().len() > 1 && node.items().iter().all(is_cell)
}

/// Such as `4`, `[0, 4]`, `"r1c5"` or `{"row": 0, "col": 4}`.
fn may_be_a_cell(node: &Node) -> bool {
    let is_cell_name = node
        .text()
        .is_some_and(|text| parse_cell_name(text).is_some());
    is_cell_name
        || (node.name.is_none() && node.number().is_some())
        || node.numbers::<2>().is_some()
        || node.member("row").is_some()
}

/// The shape under keys such as `boxHeight` and `block_cols`.
pub fn box_shape_in(object: &Node) -> Option<BoxShape> {
    let side = |side_words: [&str; 2]| {
        object.items().iter().find_map(|member| {
            let number = member.number()?;
            let [area, side] = &words_of(member.name())[..] else {
                return None;
            };
            let is_box = ["box", "block", "subgrid", "region"].contains(&area.as_str());
            (is_box && side_words.iter().any(|word| side.starts_with(word))).then_some(number)
        })
    };
    BoxShape::new(side(["height", "rows"])?, side(["width", "col"])?)
}
