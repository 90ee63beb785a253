//! Locked candidates: if one house has a value only where it overlaps a second house, then the
//! second house has the value nowhere else.

use std::mem;

use itertools::Itertools;

use super::bits::Bits;
use super::board::Board;
use super::level::Reduced;

/// The cells that a house shares with another, as positions in each of the two.
struct Overlap<const W: usize> {
    other_house: usize,
    here: Bits<W>,
    there: Bits<W>,
}

pub struct LockedCandidates<const W: usize> {
    /// For each house, its overlaps of two cells or more. One shared cell would be a hidden single.
    overlaps: Vec<Vec<Overlap<W>>>,
}

impl<const W: usize> LockedCandidates<W> {
    pub fn new(board: &Board<W>) -> Self {
        let houses = 0..board.houses().count();
        Self {
            overlaps: houses.map(|house| overlaps_of(house, board)).collect(),
        }
    }

    /// Runs to a fixed point, singles included, and returns whether it struck anything. It uses up
    /// the board's record of changes, so it reports each changed house and its values to
    /// `on_change`.
    pub fn run(
        &self,
        board: &mut Board<W>,
        mut on_change: impl FnMut(usize, Bits<W>),
    ) -> Reduced<bool> {
        let (mut has_struck, mut has_struck_in_pass) = (false, true);
        while has_struck_in_pass {
            has_struck_in_pass = false;
            for (house, overlaps) in self.overlaps.iter().enumerate() {
                if board.changed[house].is_empty() {
                    continue;
                }
                let changed = mem::replace(&mut board.changed[house], Bits::EMPTY);
                on_change(house, changed);
                for value in changed & board.missing[house] {
                    let places = board.places(house, value);
                    has_struck_in_pass |= strike_outside(board, overlaps, places, value);
                }
                has_struck |= has_struck_in_pass;
                board.place_singles()?;
                if board.is_solved() {
                    return Ok(has_struck);
                }
            }
        }
        Ok(has_struck)
    }
}

fn overlaps_of<const W: usize>(house: usize, board: &Board<W>) -> Vec<Overlap<W>> {
    let cells = board.houses().cells(house);
    let mut shared_cells = vec![0u16; board.houses().count()];
    for &cell in cells {
        for at in &board.house_positions[cell as usize] {
            shared_cells[at.house()] += 1;
        }
    }
    shared_cells[house] = 0;

    let others = shared_cells.iter().positions(|&count| count > 1);
    let mut overlaps = Vec::from_iter(others.map(|other_house| Overlap {
        other_house,
        here: Bits::EMPTY,
        there: Bits::EMPTY,
    }));
    for (position, &cell) in cells.iter().enumerate() {
        for at in &board.house_positions[cell as usize] {
            if shared_cells[at.house()] > 1 {
                let index = overlaps.partition_point(|overlap| overlap.other_house < at.house());
                overlaps[index].here.insert(position);
                overlaps[index].there.insert(at.position());
            }
        }
    }
    overlaps
}

/// Strikes the value from the rest of each house whose overlap holds all of `places`.
fn strike_outside<const W: usize>(
    board: &mut Board<W>,
    overlaps: &[Overlap<W>],
    places: Bits<W>,
    value: usize,
) -> bool {
    let Some(first) = places.first() else {
        return false;
    };
    let mut has_struck = false;
    for overlap in overlaps {
        // With wide sets, this one bit rules out most overlaps more cheaply than the full test.
        if W > 1 && !overlap.here.has(first) {
            continue;
        }
        let is_locked = (places - overlap.here).is_empty();
        // If the other house has the value already, its places mean nothing. But then the value has
        // been struck from the overlap, so `is_locked` is false.
        let outside = board.places(overlap.other_house, value) - overlap.there;
        // `&` makes this one branch that is rarely taken, rather than two.
        if is_locked & !outside.is_empty() {
            for position in outside {
                board.strike(board.houses().cell_at(overlap.other_house, position), value);
            }
            has_struck = true;
        }
    }
    has_struck
}
