//! Probing: a value of a two-candidate cell is struck if placing it leads singles to a
//! contradiction. A probe that does not fail is undone, so this is look-ahead and not search.

use super::bits::Bits;
use super::board::{Board, Snapshot};
use super::level::Reduced;

/// Each probe copies the board, which would take too long on a larger one.
pub const MAX_PROBED_SIZE: usize = 64;

#[derive(Default)]
pub struct Probing<const W: usize> {
    snapshot: Snapshot<W>,
    /// For each cell, the values that a probe has placed without failing since the last strike.
    /// Probing one of them would place only what that probe did, so it could not fail either.
    harmless: Vec<Bits<W>>,
}

impl<const W: usize> Probing<W> {
    /// Makes one pass over the cells, placing singles after each strike. Returns whether it struck.
    pub fn run(&mut self, board: &mut Board<W>) -> Reduced<bool> {
        let mut has_struck = false;
        let mut is_snapshot_current = false;
        for cell in 0..board.size * board.size {
            if !board.is_open(cell) || board.values(cell).count() != 2 {
                continue;
            }
            if !is_snapshot_current {
                board.save(&mut self.snapshot);
                self.harmless.clear();
                self.harmless.resize(board.size * board.size, Bits::EMPTY);
                is_snapshot_current = true;
            }
            if let Some(value) = self.failing_value(board, cell) {
                board.strike(cell, value);
                board.place_singles()?;
                has_struck = true;
                is_snapshot_current = false;
            }
        }
        Ok(has_struck)
    }

    fn failing_value(&mut self, board: &mut Board<W>, cell: usize) -> Option<usize> {
        for value in board.values(cell) - self.harmless[cell] {
            board.place(cell, value);
            let outcome = board.place_singles();
            if outcome.is_ok() {
                board.add_settled_values_to(&mut self.harmless);
            }
            board.restore(&self.snapshot);
            if outcome.is_err() {
                return Some(value);
            }
        }
        None
    }
}
