//! The step that shows that there is no solution.

use crate::deduce::board::Board;
use crate::deduce::deduction::{Deduction, Effect};
use crate::deduce::state::State;

/// A group has no candidate left.
pub fn find(state: &mut State) -> Option<Deduction> {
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
                format!(
                    "{house} has {value} twice, in {}",
                    words.cells(&[first, cell], "and")
                )
            }));
        }
    }
    None
}
