//! The rules that span the whole board and only keep values apart: further houses and chess moves.

use super::primitives::{Distinct, Primitives};
use crate::puzzle::{BoxShape, Cell, Step};

/// Each pair of cells is named once, from its earlier cell.
const KNIGHT_STEPS: &[Step] = &[(1, -2), (1, 2), (2, -1), (2, 1)];
/// A king's straight steps stay in a row or a column, so they need no clauses.
const KING_STEPS: &[Step] = &[(1, -1), (1, 1)];

pub fn boxes(shape: BoxShape, out: &mut Primitives) {
    out.houses.add("box", shape.boxes().flatten());
}

pub fn regions(regions: &[u16], out: &mut Primitives) {
    let size = out.size();
    let mut indices: Vec<usize> = (0..regions.len()).collect();
    indices.sort_by_key(|&index| regions[index]);
    let cells = indices.iter().map(|&index| Cell::from_index(index, size));
    out.houses.add("region", cells);
}

pub fn negative_diagonal(out: &mut Primitives) {
    let cells = (0..out.size()).map(|row| Cell::new(row, row));
    out.houses.add("diagonal", cells);
}

pub fn positive_diagonal(out: &mut Primitives) {
    let size = out.size();
    let cells = (0..size).map(|row| Cell::new(row, size - 1 - row));
    out.houses.add("diagonal", cells);
}

pub fn windows(out: &mut Primitives) {
    // The builder refuses this rule on a board with no boxes.
    if let Some(shape) = out.box_shape {
        out.houses.add("window", shape.windows().flatten());
    }
}

/// The first cell of every box or region, then the second, and so on.
pub fn disjoint_groups(out: &mut Primitives) {
    let size = out.size();
    let mut cells = Vec::new();
    for position in 0..size {
        for area in 0..size {
            let index = out.houses.cell_at(out.houses.of_area(area), position);
            cells.push(Cell::from_index(index, size));
        }
    }
    out.houses.add("disjoint group", cells.into_iter());
}

pub fn anti_knight(out: &mut Primitives) {
    out.distinct.push(Distinct {
        pairs: pairs_apart(KNIGHT_STEPS, out.size()),
        description: "cells a knight's move apart differ",
    });
}

pub fn anti_king(out: &mut Primitives) {
    out.distinct.push(Distinct {
        pairs: pairs_apart(KING_STEPS, out.size()),
        description: "cells a king's move apart differ",
    });
}

fn pairs_apart(steps: &[Step], size: usize) -> Vec<[u32; 2]> {
    let mut pairs = Vec::new();
    for &step in steps {
        for index in 0..size * size {
            if let Some(other) = Cell::from_index(index, size).step(step, size) {
                pairs.push([index as u32, other.index(size) as u32]);
            }
        }
    }
    pairs
}
