//! An element of XML or HTML, and where HTML lets it end without an end tag.

use crate::common::error::Location;

/// In HTML these have no end tag.
const VOID_ELEMENTS: &[&str] = &[
    "br", "hr", "img", "input", "meta", "link", "embed", "source", "track", "wbr", "area", "base",
];

pub struct Element {
    /// In lower case.
    pub name: String,
    pub location: Location,
    pub attributes: Vec<Attribute>,
    pub children: Vec<Element>,
    /// The text directly inside it.
    pub text: String,
    /// Just before that text.
    pub text_location: Location,
}

pub struct Attribute {
    pub name: String,
    pub value: String,
    /// Just before the value.
    pub location: Location,
}

impl Element {
    pub fn new(name: String, location: Location) -> Self {
        Self {
            name,
            location,
            attributes: Vec::new(),
            children: Vec::new(),
            text: String::new(),
            text_location: location,
        }
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        let attribute = self.attributes.iter().find(|each| each.name == name)?;
        Some(&attribute.value)
    }

    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.attribute("class")
            .unwrap_or_default()
            .split_whitespace()
    }

    pub fn add_text(&mut self, text: &str, start: Location) {
        let text = text.trim();
        if text.is_empty() {
            return;
        }
        if self.text.is_empty() {
            self.text_location = just_before(start);
        } else {
            self.text.push(' ');
        }
        self.text += text;
    }

    pub fn is_void(&self) -> bool {
        VOID_ELEMENTS.contains(&self.name.as_str())
    }

    /// Whether the input may end while it is open.
    pub fn may_stay_open(&self) -> bool {
        matches!(self.name.as_str(), "html" | "head" | "body" | "p")
    }
}

pub fn just_before(location: Location) -> Location {
    Location {
        column: location.column.saturating_sub(1),
        ..location
    }
}

/// How deep in a table an element stands.
fn depth_in_table(name: &str) -> Option<usize> {
    match name {
        "table" => Some(0),
        "caption" | "colgroup" | "thead" | "tbody" | "tfoot" => Some(1),
        "tr" => Some(2),
        "td" | "th" => Some(3),
        _ => None,
    }
}

/// How many of the `open` elements, from the innermost, end where this one starts.
pub fn count_ended_by(name: &str, open: &[Element]) -> usize {
    let open = open.iter().rev().map(|element| element.name.as_str());
    let Some(depth) = depth_in_table(name).filter(|&depth| depth > 0) else {
        let ends_its_like = matches!(name, "p" | "li" | "option");
        return open
            .take(1)
            .filter(|&innermost| ends_its_like && innermost == name)
            .count();
    };
    // A caption and a group of columns hold no rows, so they end where a row does.
    let depths = open.map(|other| match other {
        "caption" | "colgroup" => depth_in_table("tr"),
        _ => depth_in_table(other),
    });
    let within = depths.take_while(|other| other.is_none_or(|other| other >= depth));
    let parts_of_table = (1..).zip(within).filter(|(_, other)| other.is_some());
    parts_of_table.last().map_or(0, |(count, _)| count)
}
