//! The small values in a cell that is not filled.

use super::elements::{Point, SOLVED_INK, label, polyline};
use super::layers::Layers;
use crate::puzzle::Cell;
use crate::render::view::View;

const STRUCK_INK: &str = "#d01010";
/// The side of the square that the marks fill.
const SIDE: f64 = 39.0;
/// The same, and how far down it is moved, on a board that has labels in the corners of cells.
const SIDE_BELOW_LABEL: f64 = 30.0;
const SHIFT_BELOW_LABEL: f64 = 3.5;
/// Up to this size, each value has its own place in a cell. Above it, the marks would then be too
/// small to read, so they are packed.
const MAX_SIZE_WITH_FIXED_PLACES: usize = 16;
const MAX_FONT_SIZE: usize = 13;
/// The room that a character takes in a row of marks, as a share of the font size.
const CHARACTER_WIDTH: f64 = 0.7;

pub fn draw_pencil_marks(view: View, layers: &Layers) -> String {
    let mut marks = String::new();
    for (cell, values) in &layers.pencil_marks {
        if view.values[cell.index(view.size())] == 0 {
            marks += &draw_cell(*cell, values, view, layers);
        }
    }
    if marks.is_empty() {
        return marks;
    }
    format!("<g class=\"pencil-marks\">\n{marks}</g>\n")
}

fn draw_cell(cell: Cell, values: &[u16], view: View, layers: &Layers) -> String {
    let has_corner_labels = !layers.labelled.is_empty();
    let (side, shift) = if has_corner_labels {
        (SIDE_BELOW_LABEL, SHIFT_BELOW_LABEL)
    } else {
        (SIDE, 0.0)
    };
    let has_fixed_places = view.size() <= MAX_SIZE_WITH_FIXED_PLACES;
    let places = if has_fixed_places {
        view.size()
    } else {
        values.len()
    };
    let columns = (places as f64).sqrt().ceil().max(1.0) as usize;
    let rows = places.div_ceil(columns);
    let pitch = side / columns as f64;
    let mark_width = CHARACTER_WIDTH * view.symbols.width(view.size()) as f64;
    let font_size = ((pitch / mark_width.max(1.0)) as usize).clamp(1, MAX_FONT_SIZE);
    let first_place = Point::centre_of(cell)
        .moved((1, 0), shift - pitch * (rows as f64 - 1.0) / 2.0)
        .moved((0, -1), pitch * (columns as f64 - 1.0) / 2.0);

    let mut marks = String::new();
    for (index, &value) in values.iter().enumerate() {
        let place = if has_fixed_places {
            usize::from(value) - 1
        } else {
            index
        };
        let step = ((place / columns) as isize, (place % columns) as isize);
        let text = view.symbols.spell(value);
        let centre = first_place.moved(step, pitch);
        if layers.struck_marks.contains(&(cell, value)) {
            let stroke = [(1, -1), (-1, 1)].map(|step| centre.moved(step, pitch / 3.0));
            marks += &label(&text, centre, font_size, STRUCK_INK);
            marks += &polyline("struck", &stroke, STRUCK_INK, 1.0);
        } else {
            marks += &label(&text, centre, font_size, SOLVED_INK);
        }
    }
    marks
}
