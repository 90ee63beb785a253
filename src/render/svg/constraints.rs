//! Hands each constraint to the file that draws its family.

use std::f64::consts::SQRT_2;

use super::cage::draw_cage;
use super::elements::{CELL, GUIDE_INK, WINDOW_TINT, lines, tinted_cells};
use super::layers::Layers;
use super::lines::{draw_arrow, draw_line, draw_whispers};
use super::marks::{draw_clone, draw_extra_region, draw_marks, draw_pair, draw_quadruple};
use super::outside::draw_clue;
use crate::common::named::Named;
use crate::puzzle::{BoxShape, Cell, Constraint, Puzzle, Rule};

pub fn draw_constraints(puzzle: &Puzzle, at_fault: &[Cell]) -> Layers {
    let mut layers = Layers::default();
    for constraint in puzzle.constraints() {
        draw_constraint(constraint, puzzle, at_fault, &mut layers);
    }
    layers
}

fn draw_constraint(
    constraint: &Constraint,
    puzzle: &Puzzle,
    at_fault: &[Cell],
    layers: &mut Layers,
) {
    let size = puzzle.size();
    match constraint {
        // The board's walls show these.
        Constraint::Boxes { .. } | Constraint::Regions(_) => {}
        Constraint::PencilMarks { cell, values } => {
            layers.pencil_marks.push((*cell, values.clone()));
        }
        Constraint::Rule(rule) => draw_rule(*rule, puzzle, layers),
        Constraint::Cage { sum, cells } => draw_cage(*sum, cells, size, at_fault, layers),
        Constraint::ExtraRegion { cells } => draw_extra_region(cells, size, layers),
        Constraint::Clone { cells, copies } => draw_clone(cells, copies, layers),
        Constraint::Quadruple { values, cells } => draw_quadruple(values, cells, puzzle, layers),
        Constraint::Line { rule, cells } => draw_line(*rule, cells, layers),
        Constraint::Whispers { difference, cells } => {
            draw_whispers(*difference, cells, size, layers);
        }
        Constraint::Arrow { bulb, shaft } => draw_arrow(bulb, shaft, layers),
        Constraint::Pair {
            rule,
            number,
            cells,
        } => draw_pair(*rule, *number, cells, layers),
        Constraint::MarkedCells { rule, cells } => draw_marks(*rule, cells, size, layers),
        Constraint::OutsideClue {
            rule,
            number,
            cells,
        } => draw_clue(*rule, *number, cells, size, layers),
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
            layers.tints += &tinted_cells("windows", windows.flatten(), WINDOW_TINT);
        }
        Rule::Disjoint
        | Rule::AntiKnight
        | Rule::AntiKing
        | Rule::Nonconsecutive
        | Rule::NegativeRatio
        | Rule::NegativeXv
        | Rule::NegativeDifference
        | Rule::NegativeSum => layers.add_caption(rule.name()),
    }
}

fn draw_diagonals(path: &str, layers: &mut Layers) {
    /// Of the 68 pixels from corner to corner, this many are drawn at each end.
    const STROKE: f64 = 17.0;

    // The line is broken in the middle of each cell, where the value stands.
    let gap = CELL as f64 * SQRT_2 - 2.0 * STROKE;
    let style = format!(
        "stroke=\"{GUIDE_INK}\" stroke-width=\"3\" stroke-dasharray=\"{STROKE} {gap:.3} {STROKE} 0\""
    );
    layers.lines += &lines("diagonals", path, &style);
}
