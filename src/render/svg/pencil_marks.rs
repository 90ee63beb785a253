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

/// For a mark that is drawn.
pub fn place_of_mark(cell: Cell, value: u16, view: View, layers: &Layers) -> Point {
    let own = layers.pencil_marks.iter().find(|(each, _)| *each == cell);
    Arrangement::new(cell, own.map_or(&[], |(_, values)| values), view, layers).place_of(value)
}

/// Where one cell's marks stand.
struct Arrangement<'a> {
    /// `None` if each value has its own place.
    packed: Option<&'a [u16]>,
    first_place: Point,
    columns: usize,
    pitch: f64,
}

impl<'a> Arrangement<'a> {
    fn new(cell: Cell, values: &'a [u16], view: View, layers: &Layers) -> Self {
        let has_corner_labels = !layers.labelled.is_empty();
        let (side, shift) = if has_corner_labels {
            (SIDE_BELOW_LABEL, SHIFT_BELOW_LABEL)
        } else {
            (SIDE, 0.0)
        };
        let packed = (view.size() > MAX_SIZE_WITH_FIXED_PLACES).then_some(values);
        let places = packed.map_or(view.size(), <[u16]>::len);
        let columns = (places as f64).sqrt().ceil().max(1.0) as usize;
        let rows = places.div_ceil(columns);
        let pitch = side / columns as f64;
        let first_place = Point::centre_of(cell)
            .moved((1, 0), shift - pitch * (rows as f64 - 1.0) / 2.0)
            .moved((0, -1), pitch * (columns as f64 - 1.0) / 2.0);
        Self {
            packed,
            first_place,
            columns,
            pitch,
        }
    }

    fn place_of(&self, value: u16) -> Point {
        let index = match self.packed {
            Some(values) => values.partition_point(|&each| each < value),
            None => usize::from(value) - 1,
        };
        let step = (
            (index / self.columns) as isize,
            (index % self.columns) as isize,
        );
        self.first_place.moved(step, self.pitch)
    }
}

fn draw_cell(cell: Cell, values: &[u16], view: View, layers: &Layers) -> String {
    let arrangement = Arrangement::new(cell, values, view, layers);
    let pitch = arrangement.pitch;
    let mark_width = CHARACTER_WIDTH * view.symbols.width(view.size()) as f64;
    let font_size = ((pitch / mark_width.max(1.0)) as usize).clamp(1, MAX_FONT_SIZE);
    let mut marks = String::new();
    for &value in values {
        let (text, centre) = (view.symbols.spell(value), arrangement.place_of(value));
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
