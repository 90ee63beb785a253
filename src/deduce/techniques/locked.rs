//! The techniques that remove a value from the cells that see all of its places.

use crate::deduce::board::Board;
use crate::deduce::deduction::{Deduction, State};
use crate::deduce::layout::{Candidate, Group};
use crate::deduce::wording::{Words, list};

/// Locked candidates: a value's places in one house all lie in another, which has it nowhere else.
/// It is *pointing* from a box or a region, and *claiming* from any other house.
pub fn candidates(state: &State, is_from_area: bool) -> Option<Deduction> {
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
            && board.open_in(group).all(|each| is_in(each, other))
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
    Deduction::from_groups(removed.collect(), &[group], board, move |words| {
        let (house, value) = (words.house(house), words.value(value));
        let options = words.options(group);
        format!("{options}, which takes the {value} of {house}")
    })
}

const FAMILIES_OF_A_CLASSIC_BOARD: usize = 3;

/// A cell that sees all of a value's places in a house cannot have that value. With only rows,
/// columns and boxes this finds no more than locked candidates do.
pub fn shared_neighbour(state: &mut State) -> Option<Deduction> {
    let board = &state.board;
    let layout = board.layout;
    let primitives = layout.primitives;
    let is_classic = primitives.box_shape.is_some()
        && primitives.houses.families().len() == FAMILIES_OF_A_CLASSIC_BOARD
        && primitives.has_only_houses();
    if is_classic {
        return None;
    }
    let groups = layout.cell_count()..layout.members.len();
    let mut unsolved = groups.filter(|&group| !board.is_solved[group]);
    unsolved.find_map(|group| {
        let places: Vec<usize> = board.open_in(group).collect();
        let work = layout.size() * layout.groups_of[places[0]].len();
        state.budget.spend(work);
        let reason = move |words: &Words| shared_neighbour_reason(group, words);
        Deduction::from_groups(board.seen_by_all(&places), &[group], board, reason)
    })
}

fn shared_neighbour_reason(group: usize, words: &Words) -> String {
    let primitives = words.board.layout.primitives;
    let mut ways = vec!["in a house"];
    if !primitives.distinct_sums.is_empty() {
        ways.push("in a cage");
    }
    if !primitives.distinct.is_empty() {
        ways.push("by a chess move");
    }
    let cells = list(words.removed.iter().map(|&each| words.cell_of(each)), "and");
    let (options, ways) = (words.options(group), list(ways, "or"));
    format!("{options}. Each of those sees {cells}, {ways}")
}

/// A filled cell keeps its value out of the cells that are a knight's or a king's move away.
pub fn chess_move(state: &mut State) -> Option<Deduction> {
    let board = &state.board;
    let layout = board.layout;
    while let Some(&placed) = board.placed.get(state.placements_seen_by_moves) {
        let Candidate { cell, value } = layout.candidates[placed];
        for (rule, cells_apart) in layout.primitives.distinct.iter().zip(&layout.moves) {
            let rivals = cells_apart[cell]
                .iter()
                .filter_map(|&other| layout.candidate_at(other, value));
            let removed: Vec<usize> = rivals.filter(|&rival| board.is_open[rival]).collect();
            if removed.is_empty() {
                continue;
            }
            let description = rule.description;
            let reason = move |words: &Words| format!("{}, and {description}", words.options(cell));
            return Some(Deduction::new(removed, Vec::new(), vec![cell], reason));
        }
        state.placements_seen_by_moves += 1;
    }
    None
}
