//! What a hint adds to the picture of a board: where to look, what goes, and what is placed.

use std::collections::BTreeSet;

use super::elements::{CAGE_INK, CELL, HALF_CELL, Point, label, tinted_cells};
use super::layers::Layers;
use crate::puzzle::Cell;
use crate::tools::explain::Analysis;

pub const KEY: &str = "Look at the yellow cells. Red marks go, and green is placed.";
const NUMBER_FONT_SIZE: usize = 9;
const NUMBER_OFFSET: f64 = 7.0;
const FOCUS_TINT: &str = "#fff3b8";
const TARGET_TINT: &str = "#b8e6b8";

pub fn draw_hint(hint: &Analysis, size: usize, layers: &mut Layers) {
    let steps = hint.steps.iter();
    let focus: BTreeSet<Cell> = steps
        .clone()
        .flat_map(|step| &step.cells)
        .copied()
        .collect();
    let targets = steps
        .clone()
        .flat_map(|step| &step.place)
        .map(|&(cell, _)| cell);
    layers.tints += &tinted_cells("focus", focus.iter().copied(), FOCUS_TINT);
    layers.tints += &tinted_cells("target", targets, TARGET_TINT);
    if !hint.pencil_marks.is_empty() {
        layers.pencil_marks.clone_from(&hint.pencil_marks);
    }
    layers
        .struck_marks
        .extend(steps.flat_map(|step| &step.remove));
    number_rows_and_columns(size, layers);
}

/// The numbers stand in the margin, beyond any outside clues.
fn number_rows_and_columns(size: usize, layers: &mut Layers) {
    let distance = (layers.border_cells() * CELL) as f64 + HALF_CELL + NUMBER_OFFSET;
    for line in 0..size {
        for (cell, outwards) in [(Cell::new(line, 0), (0, -1)), (Cell::new(0, line), (-1, 0))] {
            let place = Point::centre_of(cell).moved(outwards, distance);
            layers.above_walls +=
                &label(&(line + 1).to_string(), place, NUMBER_FONT_SIZE, CAGE_INK);
        }
    }
}
