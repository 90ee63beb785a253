//! Drawings of the clues that f-puzzles has only through a user script, and SudokuPad not at all.
//! Each is marked as a copy, so that a program which knows the clue can drop the drawing.

use serde_json::{Value, json};

use super::clues::{name_before, names};
use crate::puzzle::syntax::fpuzzles::NAMES_OF_COPIES;
use crate::puzzle::{Cell, CellRule, Constraint, LineRule, OutsideRule, PairRule};

const BLACK: &str = "#000000";
const WHITE: &str = "#FFFFFF";

pub struct Colour {
    pub name: &'static str,
    code: &'static str,
}

/// That of a line or an indexer which is drawn here, as the user script has it.
pub fn colour_of(clue: &Constraint, size: usize) -> Option<Colour> {
    let (name, code) = match *clue {
        Constraint::Line { rule, .. } => match rule {
            LineRule::Thermo | LineRule::Palindrome | LineRule::Between => return None,
            LineRule::SlowThermo => ("grey, with a white bulb", "#CFCFCF"),
            LineRule::DoubleArrow => ("dark red", "#C54B8B"),
            LineRule::Lockout => ("pale blue", "#AABEEF"),
            LineRule::Renban => ("pink", "#F067F0"),
            LineRule::Nabner => ("khaki", "#C9C883"),
            LineRule::Entropic => ("peach", "#FFCCAA"),
            LineRule::Modular => ("teal", "#33BBBB"),
            LineRule::RegionSum => ("bright blue", "#2ECBFF"),
            LineRule::Zipper => ("lavender", "#CDB1EC"),
        },
        Constraint::Whispers { difference, .. } => {
            if difference == Constraint::usual_whispers(size) {
                ("green", "#67F067")
            } else {
                ("orange", "#FF9A00")
            }
        }
        Constraint::MarkedCells { rule, .. } => match rule {
            CellRule::RowIndexer => ("green", "#7CC77C"),
            CellRule::ColumnIndexer => ("red", "#C77C7C"),
            CellRule::BoxIndexer => ("blue", "#7C7CC7"),
            CellRule::Odd | CellRule::Even | CellRule::Minimum | CellRule::Maximum => return None,
        },
        _ => return None,
    };
    Some(Colour { name, code })
}

/// Each with the key of its list. `key` is the clue's own.
pub fn drawings_of(clue: &Constraint, key: &str, size: usize) -> Vec<(&'static str, Value)> {
    let colour = colour_of(clue, size).map(|colour| colour.code);
    let mut drawings = match (clue, colour) {
        (Constraint::Line { rule, cells }, Some(colour)) => drawings_of_line(*rule, cells, colour),
        (Constraint::Whispers { cells, difference }, Some(colour)) => {
            let mut drawings = vec![line(cells, colour)];
            // All unusual differences have one colour.
            if *difference != Constraint::usual_whispers(size) {
                let label = format!("≥{difference}");
                drawings.push(text(names(&cells[..cells.len().min(2)]), &label, 0.3));
            }
            drawings
        }
        (Constraint::MarkedCells { cells, .. }, Some(colour)) => {
            let outline = json!({ "cells": names(cells), "outlineC": colour, "fontC": BLACK });
            vec![("cage", outline)]
        }
        _ => texts_of(clue, size),
    };
    let named = NAMES_OF_COPIES.iter().find(|&&(each, _)| each == key);
    let name = named.map_or(key, |&(_, name)| name);
    for (_, drawing) in &mut drawings {
        drawing["fromConstraint"] = name.into();
    }
    drawings
}

fn texts_of(clue: &Constraint, size: usize) -> Vec<(&'static str, Value)> {
    match clue {
        Constraint::Pair {
            rule: PairRule::Sum,
            number,
            cells,
        } => vec![text(names(cells), &number.to_string(), 0.4)],
        Constraint::OutsideClue {
            rule,
            number,
            cells,
        } => {
            let step = Cell::direction_across_board(cells, size).unwrap_or_default();
            let place = json!([name_before(cells[0], step)]);
            let number = text(place.clone(), &number.to_string(), 0.7);
            match rule {
                OutsideRule::XSum => vec![text(place, "◯", 1.2), number],
                OutsideRule::Skyscraper => vec![text(place, "□", 1.4), number],
                OutsideRule::LittleKiller | OutsideRule::Sandwich => Vec::new(),
            }
        }
        _ => Vec::new(),
    }
}

fn drawings_of_line(rule: LineRule, cells: &[Cell], colour: &str) -> Vec<(&'static str, Value)> {
    let ends = [cells[0], cells[cells.len() - 1]];
    let (key, side, marked_ends) = match rule {
        LineRule::SlowThermo => ("circle", 0.85, &ends[..1]),
        LineRule::DoubleArrow => ("circle", 0.85, &ends[..]),
        LineRule::Lockout => ("rectangle", 0.55, &ends[..]),
        _ => return vec![line(cells, colour)],
    };
    let mut drawings = vec![line(cells, colour)];
    for &cell in marked_ends {
        let shape = json!({
            "cells": names(&[cell]), "baseC": WHITE, "outlineC": colour, "fontC": BLACK,
            "width": side, "height": side, "angle": 45,
        });
        drawings.push((key, shape));
    }
    drawings
}

fn line(cells: &[Cell], colour: &str) -> (&'static str, Value) {
    (
        "line",
        json!({ "lines": [names(cells)], "outlineC": colour, "width": 0.25 }),
    )
}

fn text(cells: Value, text: &str, size: f64) -> (&'static str, Value) {
    (
        "text",
        json!({ "cells": cells, "value": text, "fontC": BLACK, "size": size }),
    )
}
