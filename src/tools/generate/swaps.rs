//! Shows without a solver that a given is needed: without it, two values can trade places. In a
//! minimal 9×9, about half the givens are of this kind.

use super::givens::Givens;
use crate::puzzle::verify::faults;
use crate::puzzle::{Grid, Puzzle};

/// Whether a swap of two values gives a second solution once the `cells` are blank.
pub fn swap_gives_second_solution(cells: &[usize], givens: &Givens, empty_board: &Puzzle) -> bool {
    let is_free = |cell: usize| !givens.has(cell) || cells.contains(&cell);
    for &start in cells {
        let own_value = givens.solution[start];
        for other_value in (1..=givens.size() as u16).filter(|&value| value != own_value) {
            let swap = Swap(own_value, other_value);
            // The cycle respects the houses, but knows nothing of other constraints.
            if let Some(cycle) = swap.cycle_through(start, givens, is_free)
                && faults(empty_board, &swap.applied_to(&cycle, givens)).is_empty()
            {
                return true;
            }
        }
    }
    false
}

#[derive(Clone, Copy)]
struct Swap(u16, u16);

impl Swap {
    fn other_than(self, value: u16) -> u16 {
        if value == self.0 { self.1 } else { self.0 }
    }

    /// The cells that must change with `start`, so that each house keeps both values. `None` if one
    /// of them is not free.
    fn cycle_through(
        self,
        start: usize,
        givens: &Givens,
        is_free: impl Fn(usize) -> bool,
    ) -> Option<Vec<usize>> {
        let mut cycle = vec![start];
        let mut next = 0;
        while let Some(&cell) = cycle.get(next) {
            next += 1;
            for place in givens.places_around(cell, self.other_than(givens.solution[cell])) {
                if !is_free(place) {
                    return None;
                }
                if !cycle.contains(&place) {
                    cycle.push(place);
                }
            }
        }
        Some(cycle)
    }

    fn applied_to(self, cycle: &[usize], givens: &Givens) -> Grid {
        let mut values = givens.solution.to_vec();
        for &cell in cycle {
            values[cell] = self.other_than(values[cell]);
        }
        Grid {
            size: givens.size(),
            values,
        }
    }
}
