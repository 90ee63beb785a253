//! If a house can have a value only in a clue's cells, the clue must have it there.

use crate::deduce::board::Board;
use crate::deduce::budget::Budget;
use crate::deduce::clues::Clue;
use crate::deduce::deduction::{Deduction, Effect};
use crate::deduce::state::State;

pub fn find(state: &mut State) -> Option<Deduction> {
    let (board, budget) = (&state.board, state.budget);
    let mut clues = state.clues.iter().enumerate();
    clues.find_map(|(index, clue)| {
        if !clue.is_up_to_date(board) || budget.is_spent() {
            return None;
        }
        let mut groups = clue.shared_groups(board).into_iter();
        groups.find_map(|group| in_group(index, clue, group, board, budget))
    })
}

fn in_group(
    index: usize,
    clue: &Clue,
    group: usize,
    board: &Board,
    budget: &Budget,
) -> Option<Deduction> {
    let cell_of = |candidate: usize| board.layout.candidates[candidate].cell;
    if !board
        .open_in(group)
        .all(|each| clue.cells.contains(&cell_of(each)))
    {
        return None;
    }
    let open = clue.cells.iter().flat_map(|&cell| board.open_in(cell));
    let mut removed: Vec<usize> = open.collect();
    for place in board.open_in(group) {
        let is_allowed =
            |each| board.is_open[each] && (each == place || cell_of(each) != cell_of(place));
        let impossible = clue.impossible(is_allowed, budget);
        removed.retain(|&each| !is_allowed(each) || impossible.contains(&each));
        if removed.is_empty() {
            return None;
        }
    }
    removed.sort_unstable();
    removed.dedup();
    let needs = board.removed_from(clue.cells.iter().copied().chain([group]));
    let effect = Effect::removing(removed, &needs);
    Some(Deduction::new(effect, clue.cells.clone(), move |words| {
        words.why_clue_removes(index, Some(group))
    }))
}
