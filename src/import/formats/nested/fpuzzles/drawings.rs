//! Drawings. A setter may draw a rule that only the puzzle's text explains.

use std::collections::HashSet;

use super::clues::{is_list_of_clues, key_meant_by};
use crate::common::error::Location;
use crate::common::text::quoted;
use crate::import::draft::Heading;
use crate::import::formats::nested::node::Node;

pub const DRAWING_KEYS: &[&str] = &["line", "circle", "rectangle", "text", "cage"];
/// In older files, a drawing with one of these only shows a constraint that has its own key too.
const MARKS_OF_COPIES: &[&str] = &["isNewConstraint", "isLLConstraint"];
/// A `cage` whose value starts like this carries data for a player's program.
const STARTS_OF_METADATA: &[&str] = &[
    "title:",
    "author:",
    "rules:",
    "solution:",
    "msgcorrect:",
    "msgincorrect:",
];
const VALUES_OF_FOG: &[&str] = &["fow", "foglight"];

fn value_of(drawing: &Node) -> &str {
    drawing
        .member("value")
        .and_then(Node::text)
        .unwrap_or_default()
}

/// The texts that start with `rules:`.
pub fn texts_of_rules(drawings: &Node) -> impl Iterator<Item = (&str, Location)> {
    const START: &str = "rules:";
    drawings.items().iter().filter_map(|drawing| {
        let (start, text) = value_of(drawing).split_at_checked(START.len())?;
        start
            .eq_ignore_ascii_case(START)
            .then_some((text, drawing.location))
    })
}

pub fn warn_of_drawings(drawings: &Node, originals: &Originals, heading: &mut Heading) {
    let key = drawings.name();
    let is_explained = |drawing: &Node| {
        (key == "cage" && is_metadata(drawing)) || originals.has_original_of(drawing)
    };
    if let Some(drawing) = drawings
        .items()
        .iter()
        .find(|drawing| !is_explained(drawing))
    {
        let message = format!(
            "this {} is only a drawing; if it shows a rule, that is not applied",
            quoted(key)
        );
        heading.warn(drawing.location, key, message);
    }
}

fn is_metadata(cage: &Node) -> bool {
    let value = value_of(cage).to_ascii_lowercase();
    STARTS_OF_METADATA
        .iter()
        .any(|start| value.starts_with(start))
        || VALUES_OF_FOG.contains(&value.as_str())
}

/// The puzzle's real constraints, of which a drawing may be a copy.
#[derive(Default)]
pub struct Originals<'a> {
    keys: HashSet<&'a str>,
    lines: HashSet<Vec<&'a str>>,
    cells: HashSet<&'a str>,
}

impl<'a> Originals<'a> {
    pub fn of(puzzle: &'a Node) -> Self {
        let mut originals = Self::default();
        for list in puzzle
            .items()
            .iter()
            .filter(|member| is_list_of_clues(member))
        {
            originals.keys.insert(list.name());
            for clue in list.items() {
                originals.lines.extend(lines_of(clue));
                originals
                    .cells
                    .extend(lines_of(clue).flatten().chain(cells_of(clue)));
            }
        }
        originals
    }

    /// The mark of a copy is not enough, since a program that does not know a key drops it and keeps
    /// the drawing. So the constraint that it names must be there, or else one in the same place.
    fn has_original_of(&self, drawing: &Node) -> bool {
        let name = drawing.member("fromConstraint").and_then(Node::text);
        if let Some(name) = name.filter(|name| !name.is_empty()) {
            return key_meant_by(name).is_some_and(|key| self.keys.contains(key));
        }
        let is_marked = MARKS_OF_COPIES
            .iter()
            .any(|mark| drawing.member(mark).is_some());
        let is_in_same_place = lines_of(drawing).all(|line| self.lines.contains(&line))
            && cells_of(drawing).all(|cell| self.cells.contains(cell));
        is_marked && !self.keys.is_empty() && is_in_same_place
    }
}

/// The names of the cells of each line.
fn lines_of(object: &Node) -> impl Iterator<Item = Vec<&str>> {
    let lines = object.member("lines").into_iter().flat_map(Node::items);
    lines.map(|line| line.items().iter().filter_map(Node::text).collect())
}

fn cells_of(object: &Node) -> impl Iterator<Item = &str> {
    let listed = object.member("cells").into_iter().flat_map(Node::items);
    listed.chain(object.member("cell")).filter_map(Node::text)
}
