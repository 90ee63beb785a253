//! The techniques that look at the ways to fill one clue.

use crate::deduce::board::Board;
use crate::deduce::clues::{Clue, ClueKind};
use crate::deduce::deduction::{Deduction, State};
use crate::deduce::layout::Group;
use crate::deduce::wording::Words;

/// Which clues a technique looks at.
type Choice = fn(&Clue, &Board) -> bool;

pub const ALONE: Choice = |clue, _| clue.kind == ClueKind::Alone;
pub const WITH_HOUSES: Choice = |clue, _| clue.kind == ClueKind::WithHouses;
pub const SHORT_SUMS: Choice =
    |clue, board| clue.kind == ClueKind::RuleOf45 && !clue.is_long_sum(board);
pub const ALL_BUT_LONG_SUMS: Choice = |clue, board| !clue.is_long_sum(board);
const LONG_SUMS: Choice = |clue, board| clue.is_long_sum(board);

/// All that the other techniques here do, for the rule of 45 on several empty cells.
pub fn long_rule_of_45(state: &mut State) -> Option<Deduction> {
    impossible_value(state, LONG_SUMS)
        .or_else(|| required_value(state, LONG_SUMS))
        .or_else(|| confined_value(state, LONG_SUMS))
}

/// A candidate goes if no way to fill a clue's cells has it. With no way at all, that is a
/// contradiction.
///
/// The clues are in the order of their sizes, so the smallest that has something to say is taken.
pub fn impossible_value(state: &mut State, is_chosen: Choice) -> Option<Deduction> {
    let (board, budget) = (&state.board, state.budget);
    for (index, clue) in state.clues.iter_mut().enumerate() {
        if !is_chosen(clue, board) || budget.is_spent() {
            continue;
        }
        let removed = clue.catch_up(board);
        if removed.is_empty() {
            continue;
        }
        let cells = clue.cells.clone();
        if !clue.can_be_filled(|each| board.is_open[each]) {
            let needs = clue.needs_of(None, board, &[]);
            return Some(Deduction::new(Vec::new(), needs, cells, move |words| {
                words.rule_of_clue(index) + ". There is no way to fill it"
            }));
        }
        let with_needs = |&each: &usize| (each, clue.needs_of(Some(each), board, &[]));
        let reason = move |words: &Words| words.why_clue_removes(index, None);
        return Some(Deduction {
            own_needs: removed.iter().map(with_needs).collect(),
            ..Deduction::new(removed, Vec::new(), cells, reason)
        });
    }
    None
}

/// If a clue must have a value in a house, the rest of that house cannot have it.
pub fn required_value(state: &mut State, is_chosen: Choice) -> Option<Deduction> {
    let (board, budget) = (&state.board, state.budget);
    for (index, clue) in state.clues.iter_mut().enumerate() {
        let is_unchanged = !clue.has_changed_since(clue.searched_for_required_at, board);
        let is_ready = clue.kind != ClueKind::RuleOf45 || clue.is_up_to_date(board);
        if is_unchanged || !is_ready || !is_chosen(clue, board) || budget.is_spent() {
            continue;
        }
        let found = required_in_clue(index, clue, board);
        if found.is_some() {
            return found;
        }
        clue.searched_for_required_at = Some(board.removal_count);
    }
    None
}

fn required_in_clue(index: usize, clue: &Clue, board: &Board) -> Option<Deduction> {
    let layout = board.layout;
    clue.shared_groups(board).into_iter().find_map(|group| {
        let is_inside = |&each: &usize| clue.cells.contains(&layout.cell_of(each));
        let removed = Vec::from_iter(board.open_in(group).filter(|each| !is_inside(each)));
        let is_elsewhere = |each: usize| !layout.groups_of[each].contains(&group);
        let is_allowed = |each| board.is_open[each] && is_elsewhere(each);
        if removed.is_empty() || clue.can_be_filled(is_allowed) {
            return None;
        }
        let Group::InHouse { house, value } = layout.group(group) else {
            return None;
        };
        let inside = Vec::from_iter(layout.members[group].iter().copied().filter(is_inside));
        let (needs, cells) = (clue.needs_of(None, board, &inside), clue.cells.clone());
        Some(Deduction::new(removed, needs, cells, move |words| {
            let (house, value) = (words.house(house), words.value(value));
            let ways = words.why_clue_needs_value(index);
            format!("{ways}. Every way to fill it has {value} in {house}")
        }))
    })
}

/// If a house can have a value only in a clue's cells, the clue must have it there.
pub fn confined_value(state: &mut State, is_chosen: Choice) -> Option<Deduction> {
    let (board, budget) = (&state.board, state.budget);
    let mut clues = state.clues.iter().enumerate();
    clues.find_map(|(index, clue)| {
        if !clue.is_up_to_date(board) || !is_chosen(clue, board) || budget.is_spent() {
            return None;
        }
        let mut groups = clue.shared_groups(board).into_iter();
        groups.find_map(|group| confined_in_group(index, clue, group, board))
    })
}

fn confined_in_group(index: usize, clue: &Clue, group: usize, board: &Board) -> Option<Deduction> {
    let cell_of = |candidate: usize| board.layout.cell_of(candidate);
    let is_inside = |each| clue.cells.contains(&cell_of(each));
    if !board.open_in(group).all(is_inside) {
        return None;
    }
    let open = clue.cells.iter().flat_map(|&cell| board.open_in(cell));
    let mut removed: Vec<usize> = open.collect();
    for place in board.open_in(group) {
        let is_allowed =
            |each| board.is_open[each] && (each == place || cell_of(each) != cell_of(place));
        let impossible = clue.impossible(is_allowed);
        removed.retain(|&each| !is_allowed(each) || impossible.contains(&each));
        if removed.is_empty() {
            return None;
        }
    }
    removed.sort_unstable();
    removed.dedup();
    let needs = board.removed_from(&[&clue.cells[..], &[group]].concat());
    let reason = move |words: &Words| words.why_clue_removes(index, Some(group));
    Some(Deduction::new(removed, needs, clue.cells.clone(), reason))
}
