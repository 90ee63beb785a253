//! X-wings, swordfish and jellyfish: k rows have a value only in k columns, or the other way round.

use super::cover::{CoverSearch, Pattern, houses_and_values};
use crate::deduce::deduction::Deduction;
use crate::deduce::state::State;
use crate::deduce::words::Words;

/// Where a candidate's row and column stand among its groups.
const ROW: usize = 1;
const COLUMN: usize = 2;

pub fn find(state: &mut State, order: usize) -> Option<Deduction> {
    let layout = state.board.layout;
    let size = layout.size();
    let mut search = CoverSearch::new(state, order, reason);
    (1..=size as u16).find_map(|value| {
        let mut directions = [(0..size, COLUMN), (size..2 * size, ROW)].into_iter();
        directions.find_map(|(lines, crossing)| {
            let bases = lines.map(|house| layout.group_in_house(house, value));
            search.find(bases, |candidate| layout.groups_of[candidate][crossing])
        })
    })
}

fn reason(pattern: Pattern, words: &Words) -> String {
    let (bases, values) = houses_and_values(pattern.bases, words);
    let (covers, _) = houses_and_values(pattern.covers, words);
    let (bases, covers, value) = (words.houses(&bases), words.houses(&covers), &values[0]);
    format!("in {bases}, {value} can only go in {covers}, which takes the {value} of each of those")
}
