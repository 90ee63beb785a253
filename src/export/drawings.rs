//! Drawings of the clues that f-puzzles has only through a user script, and SudokuPad not at all.
//! Each is marked as a copy, so that a program which knows the clue can drop the drawing.

use serde_json::{Value, json};

use super::clues::{name_before, names};
use crate::puzzle::{Cell, CellRule, Constraint, LineRule, OutsideRule, PairRule};

const BLACK: &str = "#000000";
const WHITE: &str = "#FFFFFF";
const GREY: &str = "#CFCFCF";

/// Each with the key of its list. `key` is the clue's own.
pub fn drawings_of(clue: &Constraint, key: &str, size: usize) -> Vec<(&'static str, Value)> {
    let mut drawings = match clue {
        Constraint::Line { rule, cells } => drawings_of_line(*rule, cells),
        Constraint::Whispers { difference, cells } => {
            let is_usual = *difference == Constraint::usual_whispers(size);
            vec![line(cells, if is_usual { "#67F067" } else { "#FF9A00" })]
        }
        Constraint::Pair {
            rule: PairRule::Sum,
            number,
            cells,
        } => vec![text(names(cells), &number.to_string(), 0.4)],
        Constraint::MarkedCells { rule, cells } => {
            Vec::from_iter(outline_of_indexers(*rule, cells))
        }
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
    };
    for (_, drawing) in &mut drawings {
        drawing["fromConstraint"] = key.into();
    }
    drawings
}

/// In the colours that the user script gives them.
fn drawings_of_line(rule: LineRule, cells: &[Cell]) -> Vec<(&'static str, Value)> {
    let ends = [cells[0], cells[cells.len() - 1]];
    let with_ends = |colour: &str, key: &'static str, side: f64, ends: &[Cell]| {
        let shape = |&cell: &Cell| {
            let shape = json!({
                "cells": names(&[cell]), "baseC": WHITE, "outlineC": colour, "fontC": BLACK,
                "width": side, "height": side, "angle": 45,
            });
            (key, shape)
        };
        [line(cells, colour)]
            .into_iter()
            .chain(ends.iter().map(shape))
            .collect()
    };
    match rule {
        LineRule::Thermo | LineRule::Palindrome | LineRule::Between => Vec::new(),
        LineRule::SlowThermo => with_ends(GREY, "circle", 0.85, &ends[..1]),
        LineRule::DoubleArrow => with_ends("#C54B8B", "circle", 0.85, &ends),
        LineRule::Lockout => with_ends("#AABEEF", "rectangle", 0.55, &ends),
        LineRule::Renban => vec![line(cells, "#F067F0")],
        LineRule::Nabner => vec![line(cells, "#C9C883")],
        LineRule::Entropic => vec![line(cells, "#FFCCAA")],
        LineRule::Modular => vec![line(cells, "#33BBBB")],
        LineRule::RegionSum => vec![line(cells, "#2ECBFF")],
        LineRule::Zipper => vec![line(cells, "#CDB1EC")],
    }
}

fn outline_of_indexers(rule: CellRule, cells: &[Cell]) -> Option<(&'static str, Value)> {
    let colour = match rule {
        CellRule::RowIndexer => "#7CC77C",
        CellRule::ColumnIndexer => "#C77C7C",
        CellRule::BoxIndexer => "#7C7CC7",
        CellRule::Odd | CellRule::Even | CellRule::Minimum | CellRule::Maximum => return None,
    };
    Some((
        "cage",
        json!({ "cells": names(cells), "outlineC": colour, "fontC": BLACK }),
    ))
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
