//! A filled cell keeps its value out of the cells that are a knight's or a king's move away.

use crate::deduce::deduction::{Deduction, Effect};
use crate::deduce::layout::Candidate;
use crate::deduce::state::State;

pub fn find(state: &mut State) -> Option<Deduction> {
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
            let effect = Effect::removing(removed, &[]);
            return Some(Deduction::new(effect, vec![cell], move |words| {
                format!("{}, and {description}", words.options(cell))
            }));
        }
        state.placements_seen_by_moves += 1;
    }
    None
}
