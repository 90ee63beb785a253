//! A group that has one candidate left, or none.

use crate::deduce::board::{Board, SingleKind};
use crate::deduce::deduction::{Conclusion, Deduction, Effect, State};

pub fn last_cell(state: &mut State) -> Option<Deduction> {
    let board = &mut state.board;
    let (house, cell) = board.take_last_cell()?;
    let candidate = board.open_in(cell).next()?;
    let effect = Effect::Place(Conclusion {
        candidate,
        needs: Vec::new(),
    });
    let cells = board.layout.cells_in(house).collect();
    Some(Deduction::new(effect, cells, move |words| {
        let (house, value) = (words.house(house), words.value_of(candidate));
        let cell = words.cell(cell);
        format!("{house} lacks only {value}, which goes in {cell}")
    }))
}

pub fn find(state: &mut State, kind: SingleKind) -> Option<Deduction> {
    let board = &mut state.board;
    let group = board.take_single(kind)?;
    let candidate = board.open_in(group).next()?;
    let needs = board.removed_from([group]);
    let effect = Effect::Place(Conclusion { candidate, needs });
    let cells = board.layout.cells_of_group(group);
    Some(Deduction::new(effect, cells, move |words| match kind {
        SingleKind::Naked => {
            let (cell, value) = (words.cell_of(candidate), words.value_of(candidate));
            format!("{cell} can only be {value}")
        }
        _ => words.options(group),
    }))
}

/// A group has no candidate left.
pub fn empty_group(state: &mut State) -> Option<Deduction> {
    let board = &state.board;
    let group = board.contradiction?;
    let effect = Effect::Contradiction(board.removed_from([group]));
    let cells = board.layout.cells_of_group(group);
    Some(Deduction::new(effect, cells, move |words| {
        words.nothing_left_in(group)
    }))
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
            let effect = Effect::Contradiction(Vec::new());
            return Some(Deduction::new(effect, vec![first, cell], move |words| {
                let (house, value) = (words.house(house), words.value(value));
                let cells = words.cells(&[first, cell], "and");
                format!("{house} has {value} twice, in {cells}")
            }));
        }
    }
    None
}
