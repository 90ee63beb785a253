//! Cages and extra regions, which are drawn as a line just inside their cells.

use std::collections::BTreeSet;

use super::elements::{
    CAGE_INK, CELL, FAULT_TINT, GUIDE_INK, PAPER, WINDOW_TINT, escape, lines, tinted_cells,
    top_left,
};
use super::layers::Layers;
use crate::common::text::join;
use crate::puzzle::{Cell, SIDES, Step};

/// The distance of the dashed line from the edge of the cell.
const INSET: isize = 5;
/// A cage that overlaps earlier ones is drawn further inside, by this much for each.
const INSET_PER_OVERLAP: isize = 3;
const MAX_OVERLAPS_SHOWN: usize = 3;
const REGION_INSET: isize = 4;
const HALF_CELL: isize = CELL as isize / 2;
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
    let inset = INSET + INSET_PER_OVERLAP * overlaps.min(MAX_OVERLAPS_SHOWN) as isize;
    let style = format!("stroke=\"{CAGE_INK}\" stroke-dasharray=\"3 2\"");
    layers.above_walls += &lines("cage", &outline_path(cells, inset, size), &style);
    name_if_in_pieces(format!("cage {label}").trim_end(), cells, size, layers);

    let first_unlabelled = members.difference(&layers.labelled).next();
    if let Some(&cell) = first_unlabelled
        .or(members.first())
        .filter(|_| !label.is_empty())
    {
        let background = if at_fault.contains(&cell) {
            FAULT_TINT
        } else {
            PAPER
        };
        layers.above_walls += &draw_label(label, cell, background);
        layers.labelled.insert(cell);
    }
}

/// A patch of `background` hides the dashes behind the digits.
fn draw_label(label: &str, cell: Cell, background: &str) -> String {
    let (left, top) = top_left(cell);
    let (x, y) = (left + LABEL_MARGIN, top + LABEL_MARGIN);
    let width = LABEL_DIGIT_WIDTH * label.chars().count();
    let label = escape(label);
    let (text_x, baseline) = (x + 1, y + LABEL_HEIGHT - 1);
    format!(
        "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{LABEL_HEIGHT}\" \
         fill=\"{background}\"/>\
         <text x=\"{text_x}\" y=\"{baseline}\" font-size=\"{LABEL_FONT_SIZE}\" \
         text-anchor=\"start\">{label}</text>\n"
    )
}

/// The outline keeps regions apart that touch.
pub fn draw_extra_region(cells: &[Cell], size: usize, layers: &mut Layers) {
    let tint = tinted_cells("extra-region", cells.iter().copied(), WINDOW_TINT);
    layers.tints += &tint;
    let outline = outline_path(cells, REGION_INSET, size);
    let style = format!("stroke=\"{GUIDE_INK}\" stroke-width=\"2\"");
    layers.lines += &lines("region-outline", &outline, &style);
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
        layers
            .captions
            .push(format!("{name}: {}", join(cells, " ")));
    }
}

/// SVG path data. `inset` is the distance from the edges of the cells.
fn outline_path(cells: &[Cell], inset: isize, size: usize) -> String {
    let members: BTreeSet<Cell> = cells.iter().copied().collect();
    let mut path = String::new();
    for &cell in cells {
        let is_member = |step| {
            cell.step(step, size)
                .is_some_and(|other| members.contains(&other))
        };
        for side @ (down, right) in SIDES {
            if !is_member(side) {
                let (start_x, start_y) = edge_end(cell, side, (-right, -down), inset, is_member);
                let (end_x, end_y) = edge_end(cell, side, (right, down), inset, is_member);
                path += &format!("M{start_x} {start_y}L{end_x} {end_y}");
            }
        }
    }
    path
}

/// The x and the y where the line on one `side` of a cell ends, in the direction `along`.
fn edge_end(
    cell: Cell,
    side: Step,
    along: Step,
    inset: isize,
    is_member: impl Fn(Step) -> bool,
) -> (isize, isize) {
    let diagonal = (along.0 + side.0, along.1 + side.1);
    let length = if !is_member(along) {
        // It stops short at an outer corner.
        HALF_CELL - inset
    } else if is_member(diagonal) {
        // It runs into the next cell, to meet the line there at an inner corner.
        HALF_CELL + inset
    } else {
        // The next cell's line continues it.
        HALF_CELL
    };
    let (left, top) = top_left(cell);
    let x = left as isize + HALF_CELL + side.1 * (HALF_CELL - inset) + along.1 * length;
    let y = top as isize + HALF_CELL + side.0 * (HALF_CELL - inset) + along.0 * length;
    (x, y)
}
