//! A cell that sees all of a value's places in a house cannot have that value. With only rows,
//! columns and boxes this finds no more than locked candidates do.

use crate::deduce::deduction::{Deduction, Effect};
use crate::deduce::state::State;
use crate::deduce::words::{Words, list};

const FAMILIES_OF_A_CLASSIC_BOARD: usize = 3;

pub fn find(state: &mut State) -> Option<Deduction> {
    let board = &state.board;
    let layout = board.layout;
    let primitives = layout.primitives;
    let is_classic = primitives.box_shape.is_some()
        && primitives.houses.families().len() == FAMILIES_OF_A_CLASSIC_BOARD
        && primitives.has_only_houses();
    if is_classic {
        return None;
    }
    for group in layout.cell_count()..layout.members.len() {
        if board.is_solved[group] {
            continue;
        }
        let places: Vec<usize> = board.open_in(group).collect();
        state
            .budget
            .spend(layout.size() * layout.groups_of[places[0]].len());
        let removed = board.seen_by_all(&places);
        if !removed.is_empty() {
            let effect = Effect::removing(removed, &board.removed_from([group]));
            let cells = board.open_cells_in([group]);
            return Some(Deduction::new(effect, cells, move |words| {
                reason(group, words)
            }));
        }
    }
    None
}

fn reason(group: usize, words: &Words) -> String {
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
