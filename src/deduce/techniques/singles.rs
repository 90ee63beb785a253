//! A group that has one candidate left.

use crate::deduce::board::{Board, SingleKind};
use crate::deduce::deduction::{Conclusion, Deduction, Effect};
use crate::deduce::state::State;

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
        format!(
            "{house} lacks only {value}, which goes in {}",
            words.cell(cell)
        )
    }))
}

pub fn in_area(state: &mut State) -> Option<Deduction> {
    find(&mut state.board, SingleKind::InArea)
}

pub fn in_line(state: &mut State) -> Option<Deduction> {
    find(&mut state.board, SingleKind::InLine)
}

pub fn naked(state: &mut State) -> Option<Deduction> {
    find(&mut state.board, SingleKind::Naked)
}

fn find(board: &mut Board, kind: SingleKind) -> Option<Deduction> {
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
