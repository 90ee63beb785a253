//! If a clue must have a value in a house, the rest of that house cannot have it.

use crate::deduce::board::Board;
use crate::deduce::budget::Budget;
use crate::deduce::clues::{Clue, ClueKind};
use crate::deduce::deduction::{Deduction, Effect};
use crate::deduce::layout::Group;
use crate::deduce::state::State;

pub fn find(state: &mut State) -> Option<Deduction> {
    let (board, budget) = (&state.board, state.budget);
    for (index, clue) in state.clues.iter_mut().enumerate() {
        let is_unchanged = !clue.has_changed_since(clue.searched_for_required_at, board);
        let is_ready = clue.kind != ClueKind::RuleOf45 || clue.is_up_to_date(board);
        if is_unchanged || !is_ready || budget.is_spent() {
            continue;
        }
        let found = in_clue(index, clue, board, budget);
        if found.is_some() {
            return found;
        }
        clue.searched_for_required_at = Some(board.removal_count);
    }
    None
}

fn in_clue(index: usize, clue: &Clue, board: &Board, budget: &Budget) -> Option<Deduction> {
    let layout = board.layout;
    clue.shared_groups(board).into_iter().find_map(|group| {
        let is_inside = |&each: &usize| clue.cells.contains(&layout.candidates[each].cell);
        let removed: Vec<usize> = board
            .open_in(group)
            .filter(|each| !is_inside(each))
            .collect();
        let is_elsewhere = |each: usize| !layout.groups_of[each].contains(&group);
        let is_allowed = |each| board.is_open[each] && is_elsewhere(each);
        if removed.is_empty() || clue.can_be_filled(is_allowed, budget) {
            return None;
        }
        let Group::InHouse { house, value } = layout.group(group) else {
            return None;
        };
        let inside: Vec<usize> = layout.members[group]
            .iter()
            .copied()
            .filter(is_inside)
            .collect();
        let effect = Effect::removing(removed, &clue.needs_of(None, board, &inside, budget));
        Some(Deduction::new(effect, clue.cells.clone(), move |words| {
            let (house, value) = (words.house(house), words.value(value));
            format!(
                "{}. Every way to fill it has {value} in {house}",
                words.why_clue_needs_value(index)
            )
        }))
    })
}
