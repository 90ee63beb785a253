//! Which clue each primitive comes from, for the comments of `--annotate`.

use crate::puzzle::Puzzle;
use crate::puzzle::lower::{PrimitiveCounts, Primitives};
use crate::puzzle::syntax::Statements;
use crate::sat::dimacs::Sink;

/// The default one names nothing.
#[derive(Default)]
pub struct ClueNames {
    /// For each constraint, where its primitives end, and its line if it is a clue.
    constraints: Vec<(PrimitiveCounts, Option<String>)>,
}

impl ClueNames {
    pub fn of(puzzle: &Puzzle, primitives: &Primitives) -> Self {
        let lines = puzzle.constraints().iter().map(Statements::line_of);
        Self {
            constraints: primitives.ends.iter().copied().zip(lines).collect(),
        }
    }

    /// Tells the sink whose clauses follow. `index` counts the primitives of one kind, and
    /// `count_of` picks that kind.
    pub fn announce(
        &self,
        index: usize,
        count_of: fn(&PrimitiveCounts) -> usize,
        sink: &mut impl Sink,
    ) {
        let owner = self
            .constraints
            .partition_point(|(end, _)| count_of(end) <= index);
        let line = self
            .constraints
            .get(owner)
            .and_then(|(_, line)| line.as_deref());
        sink.begin_source(line);
    }
}
