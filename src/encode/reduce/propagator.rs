//! Applies the rules of a level to one board, until none of them strikes.

use std::sync::Arc;

use super::board::Board;
use super::level::{Reduced, Reduction};
use super::locked::LockedCandidates;
use super::matching::Matching;
use super::probing::{MAX_PROBED_SIZE, Probing};
use crate::puzzle::Candidates;
use crate::puzzle::lower::Primitives;

/// Hides the width of the bitsets. It is a compile-time constant, so a 9×9 pays for one word only.
pub trait Propagate {
    /// As [`Board::start`].
    fn start(&mut self, primitives: &Arc<Primitives>, settled: &[u16], swept: &[u16]) -> Reduced;

    fn finish(&mut self, level: Reduction, max_candidates: u64) -> Reduced<Candidates>;
}

/// A propagator for any puzzles that have the houses of these primitives.
pub fn propagator_for(primitives: &Arc<Primitives>) -> Box<dyn Propagate> {
    match primitives.size().div_ceil(u64::BITS as usize) {
        1 => Propagator::<1>::boxed(primitives),
        2 => Propagator::<2>::boxed(primitives),
        3..=4 => Propagator::<4>::boxed(primitives),
        5..=8 => Propagator::<8>::boxed(primitives),
        _ => Propagator::<16>::boxed(primitives),
    }
}

struct Propagator<const W: usize> {
    board: Board<W>,
    probing: Probing<W>,
    /// Built the first time that singles are not enough.
    stronger_rules: Option<(LockedCandidates<W>, Matching<W>)>,
}

impl<const W: usize> Propagator<W> {
    fn boxed(primitives: &Arc<Primitives>) -> Box<dyn Propagate> {
        Box::new(Self {
            board: Board::new(primitives),
            probing: Probing::default(),
            stronger_rules: None,
        })
    }

    /// Runs the two to a fixed point, and returns whether they struck anything.
    fn run_locked_and_matching(&mut self) -> Reduced<bool> {
        let board = &mut self.board;
        if board.is_solved() {
            return Ok(false);
        }
        let (locked, matching) = self
            .stronger_rules
            .get_or_insert_with(|| (LockedCandidates::new(board), Matching::new(board)));
        let mut has_struck = false;
        loop {
            has_struck |=
                locked.run(board, |house, values| matching.record_change(house, values))?;
            let has_pruned = !board.is_solved() && matching.prune_once(board)?;
            if !has_pruned {
                return Ok(has_struck);
            }
            has_struck = true;
        }
    }
}

impl<const W: usize> Propagate for Propagator<W> {
    fn start(&mut self, primitives: &Arc<Primitives>, settled: &[u16], swept: &[u16]) -> Reduced {
        self.board.set_primitives(primitives);
        self.board.start(settled, swept)
    }

    fn finish(&mut self, level: Reduction, max_candidates: u64) -> Reduced<Candidates> {
        self.board.check_candidate_limit(max_candidates)?;
        if level != Reduction::Givens {
            self.board.find_places();
            self.board.place_singles()?;
        }
        if level.includes_probing() && self.board.size <= MAX_PROBED_SIZE {
            // Probing goes first: on the small boards where it is the default, it solves most
            // puzzles before the other rules would have paid for their tables.
            let mut has_struck = true;
            while has_struck && !self.board.is_solved() {
                has_struck =
                    self.probing.run(&mut self.board)? || self.run_locked_and_matching()?;
            }
        } else if level.includes_full() {
            self.run_locked_and_matching()?;
        }
        Ok(self.board.candidates())
    }
}
