//! What the easier steps leave of each cell's values, for an encoder to start from.

use super::budget::Budget;
use super::deduction::State;
use super::grade::Grade;
use super::layout::Layout;
use super::search::{Ending, search};
use crate::puzzle::Puzzle;
use crate::puzzle::lower::{Allowed, Primitives};

/// It has every technique that looks at a clue. Reduction has the harder subsets and fish itself.
const HIGHEST_TIER: Grade = Grade::Medium;

/// `None` if the steps run into a contradiction. A board that is too large is not narrowed.
pub fn values_left(puzzle: &Puzzle, primitives: &Primitives) -> Option<Vec<Allowed>> {
    let budget = Budget::default();
    let Some(layout) = Layout::new(puzzle, primitives, &budget) else {
        return Some(Vec::new());
    };
    let mut state = State::new(&layout, HIGHEST_TIER);
    let (_, ending) = search(&mut state);
    if ending == Some(Ending::Contradiction) {
        return None;
    }
    let left_in = |cell| Allowed {
        cell,
        values: state.board.values_in(cell).collect(),
        description: "the clues leave these values",
    };
    Some((0..layout.cell_count()).map(left_in).collect())
}
