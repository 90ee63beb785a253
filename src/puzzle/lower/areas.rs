//! The rules that span the whole board. Most only keep values apart: further houses and chess moves.

use super::pairs;
use super::primitives::{Distinct, Primitives};
use crate::puzzle::{Cell, Puzzle, Rule, Step};

/// Each pair of cells is named once, from its earlier cell.
const KNIGHT_STEPS: &[Step] = &[(1, -2), (1, 2), (2, -1), (2, 1)];
/// A king's straight steps stay in a row or a column, so they need no clauses.
const KING_STEPS: &[Step] = &[(1, -1), (1, 1)];

pub fn regions(regions: &[u16], out: &mut Primitives) {
    let size = out.size();
    let mut indices: Vec<usize> = (0..regions.len()).collect();
    indices.sort_by_key(|&index| regions[index]);
    let cells = indices.iter().map(|&index| Cell::from_index(index, size));
    out.houses.add("region", cells);
}

pub fn rule(rule: Rule, puzzle: &Puzzle, out: &mut Primitives) {
    let size = out.size();
    let falling = (0..size).map(|row| Cell::new(row, row));
    let rising = (0..size).map(|row| Cell::new(row, size - 1 - row));
    match rule {
        Rule::Latin => {}
        Rule::Diagonal => out.houses.add("diagonal", falling.chain(rising)),
        Rule::PositiveDiagonal => out.houses.add("diagonal", rising),
        Rule::NegativeDiagonal => out.houses.add("diagonal", falling),
        Rule::Windoku => {
            // The builder refuses this rule on a board with no boxes.
            let windows = out.box_shape.into_iter().flat_map(|shape| shape.windows());
            out.houses.add("window", windows.flatten());
        }
        Rule::Disjoint => disjoint_groups(out),
        Rule::AntiKnight => keep_apart(KNIGHT_STEPS, "cells a knight's move apart differ", out),
        Rule::AntiKing => keep_apart(KING_STEPS, "cells a king's move apart differ", out),
        Rule::Nonconsecutive
        | Rule::NegativeRatio
        | Rule::NegativeXv
        | Rule::NegativeDifference
        | Rule::NegativeSum => pairs::negative_rule(rule, puzzle, out),
    }
}

/// The first cell of every box or region, then the second, and so on.
fn disjoint_groups(out: &mut Primitives) {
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

fn keep_apart(steps: &[Step], description: &'static str, out: &mut Primitives) {
    let size = out.size();
    let mut pairs = Vec::new();
    for &step in steps {
        for index in 0..size * size {
            if let Some(other) = Cell::from_index(index, size).step(step, size) {
                pairs.push([index as u32, other.index(size) as u32]);
            }
        }
    }
    out.distinct.push(Distinct { pairs, description });
}
