//! Locked candidates: a value's places in one house all lie in another, which has it nowhere else.

use crate::deduce::board::Board;
use crate::deduce::deduction::{Deduction, Effect};
use crate::deduce::layout::Group;
use crate::deduce::state::State;

/// From a box or a region.
pub fn pointing(state: &mut State) -> Option<Deduction> {
    find(state, true)
}

/// From any other house.
pub fn claiming(state: &mut State) -> Option<Deduction> {
    find(state, false)
}

fn find(state: &State, is_from_area: bool) -> Option<Deduction> {
    let layout = state.board.layout;
    let houses = (0..layout.house_count()).filter(|&house| layout.is_area(house) == is_from_area);
    let mut groups = houses.flat_map(|house| layout.groups_in(house));
    groups.find_map(|group| {
        state.budget.spend(1 + layout.members[group].len());
        lock_of(group, &state.board)
    })
}

fn lock_of(group: usize, board: &Board) -> Option<Deduction> {
    let layout = board.layout;
    let is_in = |candidate: usize, group: usize| layout.groups_of[candidate].contains(&group);
    let locks = |&other: &usize| {
        board.open_count[other] > board.open_count[group]
            && board
                .open_in(group)
                .all(|candidate| is_in(candidate, other))
    };
    if board.is_solved[group] {
        return None;
    }
    let first = board.open_in(group).next()?;
    let other = layout.groups_of[first].iter().copied().find(locks)?;
    let Group::InHouse { house, value } = layout.group(other) else {
        return None;
    };
    let removed = board.open_in(other).filter(|&each| !is_in(each, group));
    let effect = Effect::removing(removed.collect(), &board.removed_from([group]));
    Some(Deduction::new(
        effect,
        board.open_cells_in([group]),
        move |words| {
            let (house, value) = (words.house(house), words.value(value));
            format!(
                "{}, which takes the {value} of {house}",
                words.options(group)
            )
        },
    ))
}
