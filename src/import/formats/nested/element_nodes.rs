//! Turns elements into the tree that the same data would have in JSON.

use super::element::Element;
use super::html_cells::CellReader;
use super::node::Node;
use crate::common::error::Location;
use crate::import::leftover::names_a_variant;

const ROW_ELEMENTS: &[&str] = &["tr", "row", "r"];
const TITLE_ELEMENTS: &[&str] = &["h1", "h2", "h3", "caption"];

/// The key that an element stands for.
pub fn key_of(element: &Element) -> &str {
    match element.name.as_str() {
        name if TITLE_ELEMENTS.contains(&name) => "title",
        name => name,
    }
}

pub fn node_of(name: Option<String>, element: &Element, cells: &mut CellReader) -> Node {
    let location = element.location;
    let is_row = ROW_ELEMENTS.contains(&element.name.as_str());
    if is_row && !element.children.is_empty() {
        let children = element.children.iter().filter(|cell| cell.name != "th");
        let items = children.map(|cell| match cell.name.as_str() {
            "td" => cells.read(cell),
            _ => node_of(None, cell, cells),
        });
        return Node::of_list(name, items.collect(), location, location);
    }
    let is_row_of_text = is_row && !element.text.is_empty();
    if element.children.is_empty() && (element.attributes.is_empty() || is_row_of_text) {
        return text_of(name, element);
    }
    Node::of_list(name, members_of(element, cells), location, location)
}

/// Its attributes, its text and its children.
pub fn members_of(element: &Element, cells: &mut CellReader) -> Vec<Node> {
    if element.name == "table" {
        cells.start_table(element);
    }
    let mut members = Vec::new();
    for attribute in &element.attributes {
        let (name, value) = (attribute.name.clone(), attribute.value.clone());
        members.push(Node::of_string(Some(name), value, attribute.location));
    }
    if !element.text.is_empty() {
        members.push(text_of(Some("value".to_owned()), element));
    }
    for group in element.children.chunk_by(|a, b| a.name == b.name) {
        members.push(member_of(group, cells));
    }
    members
}

/// Several lines are a list of rows or of puzzles. `<antiknight/>` is a flag.
fn text_of(name: Option<String>, element: &Element) -> Node {
    let start = element.text_location;
    if element.text.is_empty() && names_a_variant(&element.name) {
        return Node::of_word(name, "true", start);
    }
    if !element.text.contains('\n') {
        return Node::of_string(name, element.text.clone(), start);
    }
    let mut lines = Vec::new();
    for (line, text) in (start.line..).zip(element.text.lines()) {
        let column = if line == start.line { start.column } else { 0 };
        // The other lines are blank, or part of a frame.
        if text.contains(|c: char| c.is_alphanumeric() || c == '.') {
            lines.push(Node::of_string(
                None,
                text.to_owned(),
                Location { line, column },
            ));
        }
    }
    Node::of_list(name, lines, start, start)
}

/// Elements of one name that follow each other are a list.
fn member_of(elements: &[Element], cells: &mut CellReader) -> Node {
    let first = &elements[0];
    let name = Some(key_of(first).to_owned());
    if elements.len() == 1 {
        return node_of(name, first, cells);
    }
    let items = elements.iter().map(|element| node_of(None, element, cells));
    Node::of_list(name, items.collect(), first.location, first.location)
}
