//! The small values in a cell that is not filled.

use super::elements::{Point, SOLVED_INK, STRIKING_INK, label, polyline};
use super::layers::Layers;
use crate::puzzle::Cell;
use crate::render::view::View;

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
    let mark_width = CHARACTER_WIDTH * view.symbols.width(view.size()) as f64;
    let mut marks = String::new();
    let is_open = |(cell, _): &&(Cell, _)| view.values[cell.index(view.size())] == 0;
    for (cell, values) in layers.pencil_marks.iter().filter(is_open) {
        for &value in values {
            let (centre, pitch) = place_among(values, (*cell, value), view, layers);
            let font_size = ((pitch / mark_width.max(1.0)) as usize).clamp(1, MAX_FONT_SIZE);
            let is_struck = layers.struck_marks.contains(&(*cell, value));
            let ink = if is_struck { STRIKING_INK } else { SOLVED_INK };
            marks += &label(&view.symbols.spell(value), centre, font_size, ink);
            if is_struck {
                let stroke = [(1, -1), (-1, 1)].map(|step| centre.moved(step, pitch / 3.0));
                marks += &polyline("struck", &stroke, ink, 1.0);
            }
        }
    }
    if marks.is_empty() {
        return marks;
    }
    format!("<g class=\"pencil-marks\">\n{marks}</g>\n")
}

/// For a mark that is drawn.
pub fn place_of_mark(mark: (Cell, u16), view: View, layers: &Layers) -> Point {
    let own = layers.pencil_marks.iter().find(|(cell, _)| *cell == mark.0);
    place_among(own.map_or(&[], |(_, values)| values), mark, view, layers).0
}

/// The centre of a mark in a cell that has these `values`, and the distance between two marks.
fn place_among(values: &[u16], mark: (Cell, u16), view: View, layers: &Layers) -> (Point, f64) {
    let (cell, value) = mark;
    let (side, shift) = if layers.labelled.is_empty() {
        (SIDE, 0.0)
    } else {
        (SIDE_BELOW_LABEL, SHIFT_BELOW_LABEL)
    };
    let (places, index) = if view.size() > MAX_SIZE_WITH_FIXED_PLACES {
        (values.len(), values.partition_point(|&each| each < value))
    } else {
        (view.size(), usize::from(value) - 1)
    };
    let columns = (places as f64).sqrt().ceil().max(1.0) as usize;
    let pitch = side / columns as f64;
    let offset = |index: usize, count: usize| pitch * (index as f64 - (count as f64 - 1.0) / 2.0);
    let mut place = Point::centre_of(cell);
    place.x += offset(index % columns, columns);
    place.y += offset(index / columns, places.div_ceil(columns)) + shift;
    (place, pitch)
}
