//! Applies the rules of a level to one board, until none of them strikes.

use std::sync::Arc;

use super::board::Board;
use super::level::{ReduceError, Reduction};
use super::locked::LockedCandidates;
use super::matching::Matching;
use super::probing::{MAX_PROBED_SIZE, Probing};
use crate::puzzle::Candidates;
use crate::puzzle::lower::Primitives;

/// Where the reduction of a puzzle begins.
pub struct Start<'a> {
    pub primitives: &'a Arc<Primitives>,
    /// The givens, and any cells that a sweep has settled.
    pub settled: &'a [u16],
    /// Each cell's values after a sweep, or nothing if there was none.
    pub swept: &'a [u16],
}

/// Hides the width of the bitsets. It is a compile-time constant, so a 9×9 pays for one word only.
pub trait Propagate {
    fn reduce(
        &mut self,
        start: Start,
        level: Reduction,
        max_candidates: u64,
    ) -> Result<Candidates, ReduceError>;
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

    /// Probing goes first: on the small boards where it is the default, it solves most puzzles
    /// before the other rules would have paid for their tables.
    fn run_with_probing(&mut self) -> Result<(), ReduceError> {
        while !self.board.is_solved() {
            let mut has_struck = self.probing.run(&mut self.board)?;
            if !has_struck {
                has_struck = self.run_locked_and_matching()?;
            }
            if !has_struck {
                break;
            }
        }
        Ok(())
    }

    /// Runs the two to a fixed point, and returns whether they struck anything.
    fn run_locked_and_matching(&mut self) -> Result<bool, ReduceError> {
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
            if board.is_solved() {
                return Ok(has_struck);
            }
            let has_pruned = matching.prune_once(board)?;
            if !has_pruned {
                return Ok(has_struck);
            }
            has_struck = true;
        }
    }
}

impl<const W: usize> Propagate for Propagator<W> {
    fn reduce(
        &mut self,
        start: Start,
        level: Reduction,
        max_candidates: u64,
    ) -> Result<Candidates, ReduceError> {
        self.board.set_primitives(start.primitives);
        self.board.start(start.settled, start.swept)?;
        self.board.check_candidate_limit(max_candidates)?;
        if level != Reduction::Givens {
            self.board.find_places();
            self.board.place_singles()?;
        }
        if level.includes_probing() && self.board.size <= MAX_PROBED_SIZE {
            self.run_with_probing()?;
        } else if level.includes_full() {
            self.run_locked_and_matching()?;
        }
        Ok(self.board.candidates())
    }
}
