//! Marks in single cells: pencil marks, parity, minimum and maximum, and indexers.

use std::cmp::Ordering;

use super::primitives::{Allowed, Primitives};
use crate::puzzle::{Cell, CellRule, Puzzle};

pub fn pencil_marks(cell: Cell, values: &[u16], out: &mut Primitives) {
    out.allowed.push(Allowed {
        cell: cell.index(out.size()),
        values: values.to_vec(),
        description: "what the pencil marks exclude",
    });
}

/// `cells` are sorted.
pub fn marked_cells(rule: CellRule, cells: &[Cell], puzzle: &Puzzle, out: &mut Primitives) {
    for &cell in cells {
        match rule {
            CellRule::Odd => every_other_value(1, cell, out),
            CellRule::Even => every_other_value(2, cell, out),
            CellRule::Minimum | CellRule::Maximum => extreme(rule, cell, cells, out),
            CellRule::RowIndexer => indexer(cell, out.houses.of_column(cell.column), out),
            CellRule::ColumnIndexer => indexer(cell, out.houses.of_row(cell.row), out),
            CellRule::BoxIndexer => indexer(cell, out.houses.of_area(puzzle.area_of(cell)), out),
        }
    }
}

fn every_other_value(first: u16, cell: Cell, out: &mut Primitives) {
    let size = out.size();
    out.allowed.push(Allowed {
        cell: cell.index(size),
        values: (first..=size as u16).step_by(2).collect(),
        description: "what the odd and even cells exclude",
    });
}

fn extreme(rule: CellRule, cell: Cell, marked: &[Cell], out: &mut Primitives) {
    let (wanted, description) = match rule {
        CellRule::Minimum => (Ordering::Less, "a minimum is below its neighbours"),
        _ => (Ordering::Greater, "a maximum is above its neighbours"),
    };
    let neighbours = cell.neighbours(out.size());
    for other in neighbours.filter(|other| marked.binary_search(other).is_err()) {
        out.add_pairs(&[cell, other], description, move |a, b| a.cmp(&b) == wanted);
    }
}

/// The indexer says where in the house its own position stands as a value. The house holds that
/// value only once, so this goes both ways.
fn indexer(indexer: Cell, house: usize, out: &mut Primitives) {
    let size = out.size();
    let indices = out.houses.cells(house).iter();
    let cells: Vec<Cell> = indices
        .map(|&index| Cell::from_index(index as usize, size))
        .collect();
    let own_position = 1 + cells.iter().take_while(|&&cell| cell != indexer).count();
    for (position, cell) in (1..).zip(cells) {
        let description = "an indexer points at its own position";
        out.add_pairs(&[indexer, cell], description, move |pointer, value| {
            (pointer == position) == (value == own_position)
        });
    }
}
