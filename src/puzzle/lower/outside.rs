//! Clues outside the board. But for a little killer, each reads a whole row or column, so its
//! automaton may rely on seeing every value once.

use super::primitives::Primitives;
use crate::puzzle::{Cell, OutsideRule};

pub fn clue(rule: OutsideRule, number: u32, cells: &[Cell], out: &mut Primitives) {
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
