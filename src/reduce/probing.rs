//! Probing: a value of a two-candidate cell is struck if placing it lets singles run into a contradiction.
//!
//! It looks one step ahead and keeps nothing from a probe that does not fail, so it is no search.

use super::Halt;
use super::board::{Board, Snapshot};

/// Each probe copies the board, which a larger one could not afford.
pub const LARGEST_SIZE: usize = 64;

#[derive(Default)]
pub struct Probing<const W: usize> {
    snapshot: Snapshot<W>,
}

impl<const W: usize> Probing<W> {
    /// One pass over the cells, with singles after each strike. Returns whether it struck anything.
    pub fn run(&mut self, board: &mut Board<W>) -> Result<bool, Halt> {
        let (mut has_struck, mut is_saved) = (false, false);
        for cell in 0..board.size * board.size {
            if !board.is_open(cell) || board.values(cell).count() != 2 {
                continue;
            }
            if !std::mem::replace(&mut is_saved, true) {
                board.save(&mut self.snapshot);
            }
            let failing = board.values(cell).into_iter().find(|&value| {
                board.place(cell, value);
                let fails = board.settle_singles().is_err();
                board.restore(&self.snapshot);
                fails
            });
            if let Some(value) = failing {
                board.strike(cell, value);
                board.settle_singles()?;
                (has_struck, is_saved) = (true, false);
            }
        }
        Ok(has_struck)
    }
}
