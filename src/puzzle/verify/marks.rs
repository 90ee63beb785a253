//! Marks in single cells: pencil marks, parity, minimum and maximum, and indexers.

use std::cmp::Ordering;

use super::areas::{cells_by_area, crossings, region_of};
use super::verifier::Verifier;
use crate::common::named::Named;
use crate::puzzle::{Cell, CellRule};

pub fn check_pencil_marks(verifier: &mut Verifier, cell: Cell, allowed: &[u16]) {
    verifier.record_repeated_check(format_args!("each cell with pencil marks keeps to them"));
    let value = verifier.value(cell);
    if value != 0 && !allowed.contains(&value) {
        let value = verifier.spell(value);
        let message = format!("{cell} is {value}, which is not among its candidates");
        verifier.add_fault(message, vec![cell]);
    }
}

/// `cells` are sorted.
pub fn check_marks(verifier: &mut Verifier, rule: CellRule, cells: &[Cell]) {
    let size = verifier.size;
    let areas = cells_by_area(verifier);
    for &cell in cells {
        verifier.record_repeated_check(format_args!("each {} cell keeps its rule", rule.name()));
        match rule {
            CellRule::Odd => check_parity(verifier, rule, cell, 1),
            CellRule::Even => check_parity(verifier, rule, cell, 0),
            CellRule::Minimum => check_extreme(verifier, rule, cell, cells, Ordering::Less),
            CellRule::Maximum => check_extreme(verifier, rule, cell, cells, Ordering::Greater),
            CellRule::RowIndexer => {
                let column: Vec<Cell> = (0..size).map(|row| Cell { row, ..cell }).collect();
                check_indexer(verifier, rule, cell, &column);
            }
            CellRule::ColumnIndexer => {
                let row: Vec<Cell> = (0..size).map(|column| Cell { column, ..cell }).collect();
                check_indexer(verifier, rule, cell, &row);
            }
            CellRule::BoxIndexer => {
                check_indexer(verifier, rule, cell, &areas[region_of(verifier, cell)]);
            }
        }
    }
}

fn check_parity(verifier: &mut Verifier, rule: CellRule, cell: Cell, remainder: u64) {
    verifier.require(
        &[cell],
        format_args!("a cell that is marked {} is not", rule.name()),
        |values| values[0] % 2 == remainder,
    );
}

/// `wanted` is how the cell must compare with each neighbour that is not marked too.
fn check_extreme(
    verifier: &mut Verifier,
    rule: CellRule,
    cell: Cell,
    marked: &[Cell],
    wanted: Ordering,
) {
    let around = |line: usize| line.saturating_sub(1)..verifier.size.min(line + 2);
    for other in crossings(around(cell.row), around(cell.column)) {
        let distance = cell.row.abs_diff(other.row) + cell.column.abs_diff(other.column);
        if distance == 1 && marked.binary_search(&other).is_err() {
            verifier.require(
                &[cell, other],
                format_args!("{cell} is no {} beside {other}", rule.name()),
                |values| values[0].cmp(&values[1]) == wanted,
            );
        }
    }
}

fn check_indexer(verifier: &mut Verifier, rule: CellRule, cell: Cell, house: &[Cell]) {
    let Some(target) = usize::from(verifier.value(cell)).checked_sub(1) else {
        return;
    };
    verifier.require(
        &[cell, house[target]],
        format_args!("the {} at {cell} points at the wrong value", rule.name()),
        |values| house[values[1] as usize - 1] == cell,
    );
}
