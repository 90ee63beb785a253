//! XY- and XYZ-wings. A *pivot* sees two *pincers*, which can be x or z, and y or z. The pivot can be
//! x or y, and in an XYZ-wing also z. So one of these cells is z.

use itertools::Itertools;

use crate::deduce::board::Board;
use crate::deduce::deduction::{Deduction, State};
use crate::deduce::wording::list;

/// A cell and its two values.
type Pincer = (usize, [u16; 2]);

/// `pivot_values` is 2 or 3.
pub fn find(state: &mut State, pivot_values: u16) -> Option<Deduction> {
    let board = &state.board;
    let layout = board.layout;
    let with_count =
        |count| (0..layout.cell_count()).filter(move |&cell| board.open_count[cell] == count);
    let as_pincer = |cell| Some((cell, board.values_in(cell).collect_array()?));
    let all_pincers: Vec<Pincer> = with_count(2).filter_map(as_pincer).collect();
    state.budget.spend(layout.cell_count());

    for pivot in with_count(pivot_values) {
        state.budget.spend(all_pincers.len());
        if state.budget.is_spent() {
            return None;
        }
        let own: Vec<u16> = board.values_in(pivot).collect();
        let fits = |&&(cell, values): &&Pincer| {
            let shared = values.iter().filter(|value| own.contains(value)).count();
            shared + 1 == own.len() && layout.sees(pivot, cell)
        };
        let pincers: Vec<&Pincer> = all_pincers.iter().filter(fits).collect();
        for (&first, &second) in pincers.iter().tuple_combinations() {
            if let Some(wing) = wing_of(pivot, &own, [first, second], board) {
                return Some(wing);
            }
        }
    }
    None
}

fn wing_of(pivot: usize, own: &[u16], pincers: [&Pincer; 2], board: &Board) -> Option<Deduction> {
    let [&(first, first_values), &(second, second_values)] = pincers;
    let &z = first_values.iter().find(|it| second_values.contains(it))?;
    let is_in_pincers = |value| first_values.contains(value) || second_values.contains(value);
    if first_values == second_values || !own.iter().all(is_in_pincers) {
        return None;
    }
    let cells = [pivot, first, second];
    let open = cells.iter().flat_map(|&cell| board.open_in(cell));
    let with_z = Vec::from_iter(open.filter(|&each| board.layout.value_of(each) == z));
    Deduction::from_groups(board.seen_by_all(&with_z), &cells, board, move |words| {
        let [pivot, first, second] = cells.map(|cell| words.options(cell));
        let holders = list(with_z.iter().map(|&each| words.cell_of(each)), "or");
        let z = words.value(z);
        format!(
            "{pivot}; {first}; and {second}. The first sees the other two, so whatever it is, {holders} is {z}"
        )
    })
}
