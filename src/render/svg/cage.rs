//! Cages and extra regions, which are drawn as a line just inside their cells.

use std::collections::BTreeSet;

use super::elements::{
    CAGE_INK, FAULT_TINT, FLUSH_LEFT, GUIDE_INK, HALF_CELL, PAPER, Point, WINDOW_TINT, lines,
    text_line, tinted_cells, top_left,
};
use super::layers::Layers;
use crate::common::text::join;
use crate::puzzle::{Cell, SIDES};

/// The distance of the dashed line from the edge of the cell.
const INSET: f64 = 5.0;
/// A cage that overlaps earlier ones is drawn further inside, by this much for each.
const INSET_PER_OVERLAP: f64 = 3.0;
const MAX_OVERLAPS_SHOWN: usize = 3;
const REGION_INSET: f64 = 4.0;
const LABEL_MARGIN: usize = 2;
const LABEL_HEIGHT: usize = 13;
/// It prints at 8 points with four 9×9 boards to a page.
const LABEL_FONT_SIZE: usize = 15;
const LABEL_DIGIT_WIDTH: usize = 9;

/// A killer cage: a dashed line just inside its cells, and any label in the first cell's corner.
pub fn draw_cage(label: &str, cells: &[Cell], size: usize, at_fault: &[Cell], layers: &mut Layers) {
    let members: BTreeSet<Cell> = cells.iter().copied().collect();
    let mut overlaps = 0;
    for &cell in cells {
        let count = layers.cage_counts.entry(cell).or_default();
        overlaps = overlaps.max(*count);
        *count += 1;
    }
    let inset = INSET + INSET_PER_OVERLAP * overlaps.min(MAX_OVERLAPS_SHOWN) as f64;
    let outline = outline_path(cells, inset, size);
    layers.above_walls += &lines("cage", &outline, CAGE_INK, 1.0, "stroke-dasharray=\"3 2\"");
    name_if_in_pieces(format!("cage {label}").trim_end(), cells, size, layers);

    let first_unlabelled = members.difference(&layers.labelled).next();
    let corner = first_unlabelled.or(members.first());
    if let Some(&cell) = corner.filter(|_| !label.is_empty()) {
        layers.above_walls += &draw_label(label, cell, at_fault.contains(&cell));
        layers.labelled.insert(cell);
    }
}

/// A patch in the cell's colour hides the dashes behind the digits.
fn draw_label(label: &str, cell: Cell, is_at_fault: bool) -> String {
    let (left, top) = top_left(cell);
    let (x, y) = (left + LABEL_MARGIN, top + LABEL_MARGIN);
    let width = LABEL_DIGIT_WIDTH * label.chars().count();
    let fill = if is_at_fault { FAULT_TINT } else { PAPER };
    let start = (x + 1, y + LABEL_HEIGHT - 1);
    let text = text_line(label, start, LABEL_FONT_SIZE, FLUSH_LEFT);
    format!(
        "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{LABEL_HEIGHT}\" fill=\"{fill}\"/>{text}"
    )
}

/// The outline keeps regions apart that touch.
pub fn draw_extra_region(cells: &[Cell], size: usize, layers: &mut Layers) {
    layers.tints += &tinted_cells("extra-region", cells, WINDOW_TINT);
    let outline = outline_path(cells, REGION_INSET, size);
    layers.lines += &lines("region-outline", &outline, GUIDE_INK, 2.0, "");
    layers.add_caption("outlined in grey: extra regions");
    name_if_in_pieces("extra region", cells, size, layers);
}

/// Separate pieces of an outline do not show that they belong together, so a caption says so.
fn name_if_in_pieces(name: &str, cells: &[Cell], size: usize, layers: &mut Layers) {
    let mut unreached: BTreeSet<Cell> = cells.iter().copied().collect();
    let mut reached = Vec::from_iter(unreached.pop_first());
    while let Some(cell) = reached.pop() {
        reached.extend(cell.neighbours(size).filter(|each| unreached.remove(each)));
    }
    if !unreached.is_empty() {
        let caption = format!("{name}: {}", join(cells, " "));
        layers.captions.push(caption);
    }
}

/// SVG path data. `inset` is the distance from the edges of the cells.
fn outline_path(cells: &[Cell], inset: f64, size: usize) -> String {
    let members: BTreeSet<Cell> = cells.iter().copied().collect();
    let mut path = String::new();
    for &cell in cells {
        let is_member = |step| {
            cell.step(step, size)
                .is_some_and(|it| members.contains(&it))
        };
        for side @ (down, right) in SIDES.into_iter().filter(|&side| !is_member(side)) {
            let middle = Point::centre_of(cell).moved(side, HALF_CELL - inset);
            let [start, end] = [(-right, -down), (right, down)].map(|along| {
                let diagonal = (along.0 + down, along.1 + right);
                let length = match (is_member(along), is_member(diagonal)) {
                    // It stops short at an outer corner.
                    (false, _) => HALF_CELL - inset,
                    // It runs into the next cell, to meet the line there at an inner corner.
                    (true, true) => HALF_CELL + inset,
                    // The next cell's line continues it.
                    (true, false) => HALF_CELL,
                };
                middle.moved(along, length)
            });
            path += &format!("M{} {}L{} {}", start.x, start.y, end.x, end.y);
        }
    }
    path
}
