//! Hands each constraint to the file that draws its family.

use std::f64::consts::SQRT_2;

use super::cage::{draw_cage, draw_extra_region};
use super::elements::{CELL, GUIDE_INK, WINDOW_TINT, lines, tinted_cells};
use super::layers::Layers;
use super::lines::{draw_arrow, draw_line};
use super::marks::{draw_clone, draw_marks, draw_pair, draw_quadruple, draw_tagged};
use super::outside::draw_outside_clue;
use crate::common::named::Named;
use crate::puzzle::{BoxShape, Cell, Constraint, Form, Marking, Parts, Puzzle, Rule};

pub fn draw_constraints(puzzle: &Puzzle, at_fault: &[Cell]) -> Layers {
    let mut layers = Layers::default();
    for constraint in puzzle.constraints() {
        match (constraint, constraint.parts()) {
            (_, Some(clue)) => draw_clue(clue, puzzle, at_fault, &mut layers),
            (Constraint::Rule(rule), _) => draw_rule(*rule, puzzle, &mut layers),
            (Constraint::PencilMarks { cell, values }, _) => {
                layers.pencil_marks.push((*cell, values.clone()));
            }
            // The board's walls show the boxes or regions.
            _ => {}
        }
    }
    for (condition, marking) in puzzle.marked_conditions() {
        let (cells, layers) = (&condition.cells, &mut layers);
        match marking {
            Marking::Cage => draw_cage(condition.wording(), cells, puzzle.size(), at_fault, layers),
            Marking::Letter(letter) => draw_tagged("where", &letter.to_string(), cells, layers),
            Marking::None => {}
        }
        layers.own_rules.extend(condition.sentence(marking));
    }
    layers
}

fn draw_clue(clue: Parts, puzzle: &Puzzle, at_fault: &[Cell], layers: &mut Layers) {
    let (cells, size) = (clue.cells, puzzle.size());
    match clue.form {
        Form::Cage => draw_cage(&clue.label(), cells, size, at_fault, layers),
        Form::ExtraRegion => draw_extra_region(cells, size, layers),
        Form::Clone => draw_clone(cells, clue.second_cells, layers),
        Form::Quadruple => draw_quadruple(clue.values, cells, puzzle, layers),
        Form::Line(_) | Form::Whispers => draw_line(clue, size, layers),
        Form::Arrow => draw_arrow(cells, clue.second_cells, layers),
        Form::Pair(_) => draw_pair(clue, size, layers),
        Form::MarkedCells(rule) => draw_marks(rule, cells, size, layers),
        Form::OutsideClue(rule) => draw_outside_clue(rule, &clue.label(), cells, size, layers),
        // Its marking depends on the puzzle's other `where` lines.
        Form::Where => {}
    }
}

fn draw_rule(rule: Rule, puzzle: &Puzzle, layers: &mut Layers) {
    let side = puzzle.size() * CELL;
    let (negative, positive) = (format!("M0 0L{side} {side}"), format!("M{side} 0L0 {side}"));
    match rule {
        // The walls show that there are no boxes.
        Rule::Latin => {}
        Rule::Diagonal => draw_diagonals(&(negative + &positive), layers),
        Rule::PositiveDiagonal => draw_diagonals(&positive, layers),
        Rule::NegativeDiagonal => draw_diagonals(&negative, layers),
        Rule::Windoku => {
            let windows = puzzle.box_shape().into_iter().flat_map(BoxShape::windows);
            layers.tints +=
                &tinted_cells("windows", &Vec::from_iter(windows.flatten()), WINDOW_TINT);
        }
        _ => layers.add_caption(rule.name()),
    }
}

fn draw_diagonals(path: &str, layers: &mut Layers) {
    /// Of the 68 pixels from corner to corner, this many are drawn at each end.
    const STROKE: f64 = 17.0;

    // The line is broken in the middle of each cell, where the value stands.
    let gap = CELL as f64 * SQRT_2 - 2.0 * STROKE;
    let dashes = format!("stroke-dasharray=\"{STROKE} {gap:.3} {STROKE} 0\"");
    layers.lines += &lines("diagonals", path, GUIDE_INK, 3.0, &dashes);
}
