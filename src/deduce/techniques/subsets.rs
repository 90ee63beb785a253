//! Pairs, triples and quads: in a house, k cells and k values that take each other. Fish are the same
//! pattern among the rows and columns of one value.

use super::cover::CoverSearch;
use crate::deduce::deduction::{Deduction, State};
use crate::deduce::layout::Group;
use crate::deduce::wording::{Words, list};

/// The cells have no other values.
pub fn naked(state: &mut State, order: usize) -> Option<Deduction> {
    let layout = state.board.layout;
    let mut search = CoverSearch::new(&state.board, order, naked_reason);
    (0..layout.house_count()).find_map(|house| {
        let cover_of = |each: usize| layout.group_in_house(house, layout.value_of(each));
        search.find(layout.cells_in(house), cover_of)
    })
}

/// The values have no other cells.
pub fn hidden(state: &mut State, order: usize) -> Option<Deduction> {
    let layout = state.board.layout;
    let mut search = CoverSearch::new(&state.board, order, hidden_reason);
    (0..layout.house_count())
        .find_map(|house| search.find(layout.groups_in(house), |each| layout.cell_of(each)))
}

fn naked_reason(bases: &[usize], covers: &[usize], words: &Words) -> String {
    let (houses, values) = houses_and_values(covers, words);
    let cells = words.cells(bases, "and");
    let (house, values) = (words.house(houses[0]), list(values, "or"));
    format!("in {house}, {cells} can only be {values}, and use those up")
}

fn hidden_reason(bases: &[usize], covers: &[usize], words: &Words) -> String {
    let (houses, values) = houses_and_values(bases, words);
    let cells = words.cells(covers, "and");
    let (house, values) = (words.house(houses[0]), list(values, "and"));
    format!("in {house}, {values} can only go in {cells}, and fill those")
}

/// Where a candidate's row and column stand among its groups.
const ROW: usize = 1;
const COLUMN: usize = 2;

/// X-wings, swordfish and jellyfish: k rows have a value only in k columns, or the other way round.
pub fn fish(state: &mut State, order: usize) -> Option<Deduction> {
    let layout = state.board.layout;
    let size = layout.size();
    let mut search = CoverSearch::new(&state.board, order, fish_reason);
    (1..=size as u16).find_map(|value| {
        let mut directions = [(0..size, COLUMN), (size..2 * size, ROW)].into_iter();
        directions.find_map(|(lines, crossing)| {
            let bases = lines.map(|house| layout.group_in_house(house, value));
            search.find(bases, |candidate| layout.groups_of[candidate][crossing])
        })
    })
}

fn fish_reason(bases: &[usize], covers: &[usize], words: &Words) -> String {
    let (bases, values) = houses_and_values(bases, words);
    let (covers, _) = houses_and_values(covers, words);
    let (bases, covers, value) = (words.houses(&bases), words.houses(&covers), &values[0]);
    format!("in {bases}, {value} can only go in {covers}, which takes the {value} of each of those")
}

/// The house and the value of each of these groups.
fn houses_and_values(groups: &[usize], words: &Words) -> (Vec<usize>, Vec<String>) {
    let house_and_value = |&group: &usize| match words.board.layout.group(group) {
        Group::InHouse { house, value } => Some((house, words.value(value))),
        Group::Cell(_) => None,
    };
    groups.iter().filter_map(house_and_value).unzip()
}
