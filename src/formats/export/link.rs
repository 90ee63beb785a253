//! The puzzle's object: its cells, its rules and its text.

use serde_json::{Map, Value, json};

use super::clues::{drawings_of, is_drawn_in_colour, json_of_clue};
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::common::text::join;
use crate::puzzle::syntax::fpuzzles::{FLAGS, NEGATIVES};
use crate::puzzle::{BoxShape, Cell, Constraint, PairRule, Puzzle, Rule, Symbols, decides_areas};

const START_OF_LINK: &str = "https://www.f-puzzles.com/?load=";

pub fn link_to(puzzle: &Puzzle) -> Result<String> {
    let mut object = Object(Map::new());
    object.set("size", puzzle.size());
    let notes = puzzle.notes().map(str::to_owned);
    object.set("ruleset", join(notes.chain(sentences_of(puzzle)), "\n"));
    if let Some(title) = puzzle.title() {
        object.set("title", title);
    }
    if let Some(author) = puzzle.author() {
        object.set("author", author);
    }
    let mut cells = cells_of(puzzle);
    for constraint in puzzle.constraints() {
        object.add(constraint, puzzle, &mut cells).map_err(|what| {
            let message =
                format!("an f-puzzles link cannot state {what}; save it with --show=full");
            Error::input(message).at_if_known(puzzle.location)
        })?;
    }
    object.set("grid", Value::from_iter(cells.chunks(puzzle.size())));
    let packed = lz_str::compress_to_base64(Value::Object(object.0).to_string().as_str());
    Ok(format!("{START_OF_LINK}{packed}"))
}

/// The drawings of most lines differ only in colour, so the rules must say which is which.
pub fn sentences_of(puzzle: &Puzzle) -> Vec<String> {
    let size = puzzle.size();
    let looks_of = |clue: &Constraint| match clue {
        Constraint::ExtraRegion { cells } if cells.len() < size => Some(format!(
            "An extra region of fewer than {size} cells is a dashed cage."
        )),
        _ => {
            let parts = clue.parts().filter(|each| is_drawn_in_colour(each.form))?;
            Some(format!("Each {} is {}.", clue.noun(), parts.colour(size).0))
        }
    };
    let mut sentences = puzzle.rule_sentences(&Symbols::Numbers);
    for sentence in puzzle.constraints().iter().filter_map(looks_of) {
        if !sentences.contains(&sentence) {
            sentences.push(sentence);
        }
    }
    sentences
}

/// A cell names its region only if that is not the usual one. A Latin square has its rows for regions.
fn cells_of(puzzle: &Puzzle) -> Vec<Value> {
    let size = puzzle.size();
    let is_latin = puzzle
        .constraints()
        .contains(&Constraint::Rule(Rule::Latin));
    let mut cells = Vec::new();
    for (index, &given) in puzzle.givens().iter().enumerate() {
        let cell = Cell::from_index(index, size);
        let mut object = match given {
            0 => json!({}),
            _ => json!({ "value": given, "given": true }),
        };
        let region = match is_latin {
            true => cell.row,
            false => puzzle.area_of(cell),
        };
        let usual = BoxShape::squarest(size).map_or(cell.row, |shape| shape.box_of(cell));
        if region != usual {
            object["region"] = region.into();
        }
        cells.push(object);
    }
    cells
}

struct Object(Map<String, Value>);

/// The error names what cannot be stated.
type Stated = std::result::Result<(), String>;

impl Object {
    fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.0.insert(key.to_owned(), value.into());
    }

    fn push(&mut self, key: &str, item: Value) {
        if let Value::Array(list) = self.0.entry(key).or_insert(json!([])) {
            list.push(item);
        }
    }

    fn add(&mut self, constraint: &Constraint, puzzle: &Puzzle, cells: &mut [Value]) -> Stated {
        match constraint {
            Constraint::Boxes { .. } | Constraint::Regions(_) => {}
            Constraint::Rule(rule) => self.add_rule(*rule, puzzle)?,
            Constraint::PencilMarks { cell, values } if values.is_empty() => {
                return Err(format!("that {cell} has no candidate"));
            }
            Constraint::PencilMarks { cell, values } => {
                let object = &mut cells[cell.index(puzzle.size())];
                // SudokuPad shows only the second.
                object["givenPencilMarks"] = json!(values);
                object["centerPencilMarks"] = json!(values);
            }
            // SudokuPad would give it the sum of all the values.
            Constraint::ExtraRegion { cells } if cells.len() < puzzle.size() => {
                let cells = cells.clone();
                self.add_clue(&Constraint::Cage { sum: None, cells }, puzzle.size())?;
            }
            // Its drawing shows no order, so a player reads it from the left and from the top.
            Constraint::Arrow { bulb, .. }
                if !bulb.is_sorted_by(|a, b| a.row <= b.row && a.column <= b.column) =>
            {
                let start = bulb[0];
                return Err(format!(
                    "the pill at {start}, which reads from the right or from below"
                ));
            }
            clue => self.add_clue(clue, puzzle.size())?,
        }
        Ok(())
    }

    fn add_clue(&mut self, clue: &Constraint, size: usize) -> Stated {
        let Some(parts) = clue.parts() else {
            return Err(format!("the {}", clue.noun()));
        };
        let kind = parts.form.kind();
        let (Some(key), Some(items)) = (kind.key, json_of_clue(parts, size)) else {
            return Err(format!("the {} (`{}`)", clue.noun(), parts.form.name()));
        };
        for item in items {
            self.push(key, item);
        }
        for (list, mut drawing) in drawings_of(parts, size) {
            // This marks it as a copy, so that a program which knows the clue can drop it.
            drawing["fromConstraint"] = kind.name_of_copy.unwrap_or(key).into();
            self.push(list, drawing);
        }
        Ok(())
    }

    fn add_rule(&mut self, rule: Rule, puzzle: &Puzzle) -> Stated {
        if let Some(other) = what_changes_meaning_of(rule, puzzle) {
            return Err(format!("the rule {} together with {other}", rule.name()));
        }
        match rule {
            Rule::Diagonal => {
                self.add_rule(Rule::PositiveDiagonal, puzzle)?;
                self.add_rule(Rule::NegativeDiagonal, puzzle)?;
            }
            Rule::Windoku => {
                for window in puzzle.box_shape().into_iter().flat_map(BoxShape::windows) {
                    let cells = window.collect();
                    self.add_clue(&Constraint::ExtraRegion { cells }, puzzle.size())?;
                }
            }
            Rule::Latin => {}
            _ => {
                let is_its = |&&(_, each): &&(&str, Rule)| each == rule;
                match (FLAGS.iter().find(is_its), NEGATIVES.iter().find(is_its)) {
                    (Some(&(key, _)), _) => self.set(key, true),
                    (_, Some(&(name, _))) => self.push("negative", name.into()),
                    _ => return Err(format!("the rule {}", rule.name())),
                }
            }
        }
        Ok(())
    }
}

/// Beside some things, f-puzzles gives a rule another meaning than ours.
fn what_changes_meaning_of(rule: Rule, puzzle: &Puzzle) -> Option<String> {
    let shape = puzzle.box_shape();
    let is_usual = shape.is_some() && shape == BoxShape::squarest(puzzle.size());
    let changes_it = |each: &&Constraint| {
        let number_of = |pair| each.pair_with_rule(&[pair]).map(|(number, _)| number);
        match rule {
            Rule::NegativeRatio => number_of(PairRule::Ratio).is_some_and(|number| number != 2),
            Rule::NegativeXv => number_of(PairRule::Sum).is_some(),
            Rule::NegativeSum => number_of(PairRule::Xv).is_some(),
            Rule::NegativeDifference => number_of(PairRule::Ratio).is_some(),
            _ => rule == Rule::Disjoint && decides_areas(each) && !is_usual,
        }
    };
    let other = puzzle.constraints().iter().find(changes_it)?;
    Some(format!("the {}", other.noun()))
}
