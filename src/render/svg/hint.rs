//! What a hint adds to the picture of a board: where to look, what goes, and what is placed.

use std::collections::BTreeSet;

use super::elements::tinted_cells;
use super::layers::Layers;
use crate::explain::Analysis;
use crate::puzzle::Cell;

const FOCUS_TINT: &str = "#fff3b8";
const TARGET_TINT: &str = "#b8e6b8";

pub fn draw_hint(hint: &Analysis, layers: &mut Layers) {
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
}
