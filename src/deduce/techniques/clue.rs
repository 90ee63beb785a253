//! A candidate goes if no way to fill a clue's cells has it. With no way at all, that is a
//! contradiction.

use crate::deduce::clues::ClueKind;
use crate::deduce::deduction::{Conclusion, Deduction, Effect};
use crate::deduce::state::State;

/// The clues are in the order of their sizes, so the smallest that has something to say is taken.
pub fn find(state: &mut State, kind: ClueKind) -> Option<Deduction> {
    let (board, budget) = (&state.board, state.budget);
    for (index, clue) in state.clues.iter_mut().enumerate() {
        if clue.kind != kind || budget.is_spent() {
            continue;
        }
        let removed = clue.catch_up(board, budget);
        if removed.is_empty() {
            continue;
        }
        if !clue.can_be_filled(|each| board.is_open[each], budget) {
            let effect = Effect::Contradiction(clue.needs_of(None, board, &[], budget));
            return Some(Deduction::new(effect, clue.cells.clone(), move |words| {
                let rule = words.rule_of_clue(index);
                format!("{rule}. There is no way to fill it")
            }));
        }
        let conclusion = |candidate| Conclusion {
            candidate,
            needs: clue.needs_of(Some(candidate), board, &[], budget),
        };
        let effect = Effect::Remove(removed.into_iter().map(conclusion).collect());
        return Some(Deduction::new(effect, clue.cells.clone(), move |words| {
            words.why_clue_removes(index, None)
        }));
    }
    None
}
