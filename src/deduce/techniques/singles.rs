//! A group that has one candidate left, or none.

use crate::deduce::board::{Board, SingleKind};
use crate::deduce::deduction::{Deduction, State};

pub fn last_cell(state: &mut State) -> Option<Deduction> {
    let board = &mut state.board;
    let (house, cell) = board.take_last_cell()?;
    let candidate = board.open_in(cell).next()?;
    let cells = board.layout.cells_in(house).collect();
    let mut step = Deduction::new(Vec::new(), Vec::new(), cells, move |words| {
        let (house, value) = (words.house(house), words.value_of(candidate));
        let cell = words.cell(cell);
        format!("{house} lacks only {value}, which goes in {cell}")
    });
    step.placed = Some(candidate);
    Some(step)
}

pub fn find(state: &mut State, kind: SingleKind) -> Option<Deduction> {
    let group = state.board.take_single(kind)?;
    Some(what_is_left(group, &state.board))
}

pub fn empty_group(board: &Board) -> Option<Deduction> {
    Some(what_is_left(board.contradiction?, board))
}

/// Places the group's one candidate. If it has none, that is a contradiction.
fn what_is_left(group: usize, board: &Board) -> Deduction {
    let placed = board.open_in(group).next();
    let needs = board.removed_from(&[group]);
    let cells = board.layout.cells_of_group(group);
    let is_cell = group < board.layout.cell_count();
    let step = Deduction::new(Vec::new(), needs, cells, move |words| match placed {
        None => words.nothing_left_in(group),
        Some(each) if is_cell => {
            format!("{} can only be {}", words.cell(group), words.value_of(each))
        }
        Some(_) => words.options(group),
    });
    Deduction { placed, ..step }
}

/// A house has a given twice.
pub fn clashing_givens(board: &Board) -> Option<Deduction> {
    let layout = board.layout;
    let givens = layout.puzzle.givens();
    let mut cell_with = vec![None; layout.size() + 1];
    for house in 0..layout.house_count() {
        cell_with.fill(None);
        for cell in layout.cells_in(house).filter(|&cell| givens[cell] != 0) {
            let value = givens[cell];
            let Some(first) = cell_with[usize::from(value)].replace(cell) else {
                continue;
            };
            let cells = vec![first, cell];
            return Some(Deduction::new(
                Vec::new(),
                Vec::new(),
                cells,
                move |words| {
                    let (house, value) = (words.house(house), words.value(value));
                    let cells = words.cells(&[first, cell], "and");
                    format!("{house} has {value} twice, in {cells}")
                },
            ));
        }
    }
    None
}
