//! Cages, extra regions, clones, quadruples and the clues outside the board.

use super::primitives::{DistinctSum, Primitives};
use crate::puzzle::{Cell, OutsideRule};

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

/// But for a little killer, each reads a whole row or column, so its automaton may rely on seeing
/// every value once.
pub fn outside_clue(rule: OutsideRule, number: u32, cells: &[Cell], out: &mut Primitives) {
    match rule {
        OutsideRule::LittleKiller => {
            let description = "a little killer's diagonal adds up to its clue";
            out.add_total(cells, number, description);
        }
        OutsideRule::Sandwich => sandwich(number as usize, cells, out),
        OutsideRule::XSum => x_sum(number as usize, cells, out),
        OutsideRule::Skyscraper => skyscraper(number as usize, cells, out),
    }
}

/// The *crusts* are the values 1 and N.
fn sandwich(total: usize, cells: &[Cell], out: &mut Primitives) {
    let size = out.size();
    let description = "a sandwich adds up to its clue";
    out.add_automaton(cells, description, move |position, (crusts, sum), value| {
        let is_crust = value == 1 || value == size;
        let (crusts, sum) = match crusts {
            _ if is_crust => (crusts + 1, sum),
            1 => (crusts, sum + value),
            _ => (crusts, sum),
        };
        let is_possible = match crusts {
            0 | 1 => sum <= total && position + 1 < size,
            2 => sum == total,
            _ => false,
        };
        is_possible.then_some((crusts, sum))
    });
}

fn x_sum(total: usize, cells: &[Cell], out: &mut Primitives) {
    let description = "an X-sum adds up to its clue";
    out.add_automaton(cells, description, move |position, (x, sum), value| {
        let x = if position == 0 { value } else { x };
        let sum = if position < x { sum + value } else { sum };
        let is_complete = position + 1 >= x;
        let is_possible = if is_complete {
            sum == total
        } else {
            sum < total
        };
        is_possible.then_some((x, sum))
    });
}

fn skyscraper(wanted: usize, cells: &[Cell], out: &mut Primitives) {
    let size = out.size();
    let description = "a skyscraper clue counts what is seen";
    out.add_automaton(cells, description, move |position, state, value| {
        let (tallest, seen) = state;
        let seen = seen + usize::from(value > tallest);
        let is_repeat = value == tallest;
        let tallest = tallest.max(value);
        // The values so far differ, so the tallest is at least their number. At the end it is N.
        let has_room_below = tallest > position;
        let is_possible = if tallest == size {
            seen == wanted
        } else {
            seen < wanted
        };
        (!is_repeat && has_room_below && is_possible).then_some((tallest, seen))
    });
}
