//! A candidate goes if no way to fill a clue's cells has it.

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
