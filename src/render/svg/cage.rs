//! A killer cage: a dashed line just inside its cells, and its sum in the first cell's corner.

use std::collections::BTreeSet;

use super::elements::{CAGE_INK, FAULT_TINT, PAPER, lines, top_left};
use super::layers::Layers;
use super::outline::{name_if_in_pieces, outline_path};
use crate::puzzle::Cell;

/// The distance of the dashed line from the edge of the cell.
const INSET: isize = 5;
/// A cage that overlaps earlier ones is drawn further inside, by this much for each.
const INSET_PER_OVERLAP: isize = 3;
const MAX_OVERLAPS_SHOWN: usize = 3;
const LABEL_MARGIN: usize = 2;
const LABEL_HEIGHT: usize = 12;
const LABEL_FONT_SIZE: usize = 11;
const LABEL_DIGIT_WIDTH: usize = 7;

pub fn draw_cage(
    sum: Option<u32>,
    cells: &[Cell],
    size: usize,
    at_fault: &[Cell],
    layers: &mut Layers,
) {
    let members: BTreeSet<Cell> = cells.iter().copied().collect();
    let mut overlaps = 0;
    for &cell in cells {
        let count = layers.cage_counts.entry(cell).or_default();
        overlaps = overlaps.max(*count);
        *count += 1;
    }
    let inset = INSET + INSET_PER_OVERLAP * overlaps.min(MAX_OVERLAPS_SHOWN) as isize;
    let style = format!("stroke=\"{CAGE_INK}\" stroke-dasharray=\"3 2\"");
    layers.above_walls += &lines("cage", &outline_path(cells, inset, size), &style);
    let name = sum.map_or("cage".to_owned(), |sum| format!("cage {sum}"));
    name_if_in_pieces(&name, cells, size, layers);

    let first_unlabelled = members.difference(&layers.labelled).next();
    if let (Some(sum), Some(&cell)) = (sum, first_unlabelled.or(members.first())) {
        let background = if at_fault.contains(&cell) {
            FAULT_TINT
        } else {
            PAPER
        };
        layers.above_walls += &draw_label(sum, cell, background);
        layers.labelled.insert(cell);
    }
}

/// A patch of `background` hides the dashes behind the digits.
fn draw_label(sum: u32, cell: Cell, background: &str) -> String {
    let (left, top) = top_left(cell);
    let label = sum.to_string();
    let (x, y) = (left + LABEL_MARGIN, top + LABEL_MARGIN);
    let width = LABEL_DIGIT_WIDTH * label.len() + LABEL_MARGIN;
    let (text_x, baseline) = (x + LABEL_MARGIN / 2, top + LABEL_HEIGHT);
    format!(
        "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{LABEL_HEIGHT}\" \
         fill=\"{background}\"/>\
         <text x=\"{text_x}\" y=\"{baseline}\" font-size=\"{LABEL_FONT_SIZE}\" \
         text-anchor=\"start\">{label}</text>\n"
    )
}
