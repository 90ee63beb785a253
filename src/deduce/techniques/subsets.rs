//! Pairs, triples and quads: in a house, k cells and k values that take each other.

use super::cover::{CoverSearch, Pattern, houses_and_values};
use crate::deduce::deduction::Deduction;
use crate::deduce::state::State;
use crate::deduce::words::{Words, list};

/// The cells have no other values.
pub fn naked(state: &mut State, order: usize) -> Option<Deduction> {
    let layout = state.board.layout;
    let mut search = CoverSearch::new(state, order, naked_reason);
    (0..layout.house_count()).find_map(|house| {
        let cover_of = |each: usize| layout.group_in_house(house, layout.candidates[each].value);
        search.find(layout.cells_in(house), cover_of)
    })
}

/// The values have no other cells.
pub fn hidden(state: &mut State, order: usize) -> Option<Deduction> {
    let layout = state.board.layout;
    let mut search = CoverSearch::new(state, order, hidden_reason);
    (0..layout.house_count())
        .find_map(|house| search.find(layout.groups_in(house), |each| layout.candidates[each].cell))
}

fn naked_reason(pattern: Pattern, words: &Words) -> String {
    let (houses, values) = houses_and_values(pattern.covers, words);
    let cells = words.cells(pattern.bases.as_slice(), "and");
    let (house, values) = (words.house(houses[0]), list(values, "or"));
    format!("in {house}, {cells} can only be {values}, and use those up")
}

fn hidden_reason(pattern: Pattern, words: &Words) -> String {
    let (houses, values) = houses_and_values(pattern.bases, words);
    let cells = words.cells(pattern.covers.as_slice(), "and");
    let (house, values) = (words.house(houses[0]), list(values, "and"));
    format!("in {house}, {values} can only go in {cells}, and fill those")
}
