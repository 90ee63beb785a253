//! One board: its lines, the layers of its constraints, and its values.

use super::elements::{
    BASELINE_PERCENT, CELL, FAULT_TINT, GUIDE_INK, INK, SOLVED_INK, escape, lines, tinted_cells,
    top_left,
};
use super::layers::Layers;
use super::pencil_marks::draw_pencil_marks;
use crate::puzzle::Cell;
use crate::puzzle::walls::Walls;
use crate::render::view::View;

/// For values of one, two, three and four characters.
const FONT_SIZES: [usize; 4] = [28, 24, 20, 16];
const FONT_REDUCTION_FOR_LABELS: usize = 3;

pub fn draw_board(view: View, layers: &Layers, at_fault: &[Cell]) -> String {
    [
        layers.tints.as_str(),
        &tinted_cells("faults", at_fault, FAULT_TINT),
        &draw_cell_lines(view.size()),
        &layers.background,
        &layers.lines,
        &layers.line_ends,
        &draw_walls(view),
        &layers.above_walls,
        &draw_values(view, !layers.labelled.is_empty()),
        &draw_pencil_marks(view, layers),
    ]
    .concat()
}

fn draw_cell_lines(size: usize) -> String {
    let side = size * CELL;
    let offsets = (1..size).map(|line| line * CELL);
    let path: String = offsets
        .map(|offset| format!("M0 {offset}H{side}M{offset} 0V{side}"))
        .collect();
    lines("cells", &path, GUIDE_INK, 1.0, "")
}

fn draw_walls(view: View) -> String {
    let walls = Walls(view.puzzle);
    let mut path = String::new();
    for row in 0..=view.size() {
        for column in 0..=view.size() {
            let (x, y) = top_left(Cell::new(row, column));
            if walls.is_above(row, column) {
                path += &format!("M{x} {y}h{CELL}");
            }
            if walls.is_left_of(row, column) {
                path += &format!("M{x} {y}v{CELL}");
            }
        }
    }
    lines("walls", &path, INK, 3.0, "stroke-linecap=\"square\"")
}

/// Givens are bold as well as black, so that they stand out in grey print too.
fn draw_values(view: View, has_corner_labels: bool) -> String {
    let size = view.size();
    let mut font_size = FONT_SIZES[view.symbols.width(size).min(FONT_SIZES.len()) - 1];
    if has_corner_labels {
        font_size -= FONT_REDUCTION_FOR_LABELS;
    }
    let (mut givens, mut solved) = (String::new(), String::new());
    for (index, (&value, &given)) in view.values.iter().zip(view.puzzle.givens()).enumerate() {
        if value == 0 {
            continue;
        }
        let (left, top) = top_left(Cell::from_index(index, size));
        let x = left + CELL / 2;
        let y = top + CELL / 2 + font_size * BASELINE_PERCENT / 100;
        let text = escape(&view.symbols.spell(value));
        let element = format!("<text x=\"{x}\" y=\"{y}\">{text}</text>\n");
        if value == given {
            givens += &element;
        } else {
            solved += &element;
        }
    }
    format!(
        "<g class=\"givens\" font-size=\"{font_size}\" fill=\"{INK}\" font-weight=\"bold\">\n\
         {givens}</g>\n\
         <g class=\"solved\" font-size=\"{font_size}\" fill=\"{SOLVED_INK}\">\n\
         {solved}</g>\n"
    )
}
