//! The line just inside a group of cells.

use std::collections::BTreeSet;

use super::elements::{CELL, top_left};
use super::layers::Layers;
use crate::common::text::join;
use crate::puzzle::{Cell, SIDES, Step};

const HALF_CELL: isize = CELL as isize / 2;

/// Separate pieces of an outline do not show that they belong together, so a caption says so.
pub fn name_if_in_pieces(name: &str, cells: &[Cell], size: usize, layers: &mut Layers) {
    let mut unreached: BTreeSet<Cell> = cells.iter().copied().collect();
    let mut reached = Vec::from_iter(unreached.pop_first());
    while let Some(cell) = reached.pop() {
        let neighbours = SIDES.iter().filter_map(|&side| cell.step(side, size));
        reached.extend(neighbours.filter(|neighbour| unreached.remove(neighbour)));
    }
    if !unreached.is_empty() {
        layers
            .captions
            .push(format!("{name}: {}", join(cells, " ")));
    }
}

/// SVG path data. `inset` is the distance from the edges of the cells.
pub fn outline_path(cells: &[Cell], inset: isize, size: usize) -> String {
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
