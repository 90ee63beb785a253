//! Cages, extra regions, clones and quadruples.

use super::primitives::{DistinctSum, Primitives};
use crate::puzzle::Cell;

/// Reduction has tables for each two houses that meet, so their number is bounded. Further extra
/// regions only get their cells kept apart, which means the same.
const MAX_HOUSES_PER_VALUE: usize = 8;

pub fn cage(sum: Option<u32>, cells: &[Cell], out: &mut Primitives) {
    out.distinct_sums.push(DistinctSum {
        cells: out.indices(cells),
        sum: sum.map(|sum| sum as usize),
        distinct_description: "a cage holds no value twice",
        sum_description: "a cage's values add up to its sum",
    });
}

pub fn extra_region(cells: &[Cell], out: &mut Primitives) {
    let size = out.size();
    if cells.len() == size && out.houses.count() < MAX_HOUSES_PER_VALUE * size {
        out.houses.add("extra region", cells.iter().copied());
    } else {
        distinct_cells(cells, out);
    }
}

/// An extra region that is no house.
pub fn distinct_cells(cells: &[Cell], out: &mut Primitives) {
    let description = "an extra region holds no value twice";
    out.distinct_sums.push(DistinctSum {
        cells: out.indices(cells),
        sum: None,
        distinct_description: description,
        sum_description: description,
    });
}

pub fn clone(cells: &[Cell], copies: &[Cell], out: &mut Primitives) {
    for (&cell, &copy) in cells.iter().zip(copies) {
        out.add_pairs(&[cell, copy], "a clone equals its original", |a, b| a == b);
    }
}

/// The state has a bit for each of the listed values that has been found.
pub fn quadruple(values: &[u16], cells: &[Cell], out: &mut Primitives) {
    let listed: Vec<usize> = values.iter().copied().map(usize::from).collect();
    let cell_count = cells.len();
    let description = "a quadruple's cells hold its values";
    out.add_automaton(cells, description, move |position, (found, _), value| {
        let is_wanted = |&index: &usize| listed[index] == value && found & (1 << index) == 0;
        let found = match (0..listed.len()).find(is_wanted) {
            Some(index) => found | (1 << index),
            None => found,
        };
        let values_missing = listed.len() - found.count_ones() as usize;
        let cells_left = cell_count - position - 1;
        (values_missing <= cells_left).then_some((found, 0))
    });
}
