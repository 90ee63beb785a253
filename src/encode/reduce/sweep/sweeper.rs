//! Keeps the lanes supplied with puzzles, and decides what each does next.

use std::array;

use super::boards::{BoardState, Boards};
use super::lanes::LANES;
use super::probes::Probes;

/// A round costs the same however many lanes are in use, so the propagator is faster for fewer.
pub const MIN_PUZZLES_IN_SWEEP: usize = 3;

/// What a sweep left of one puzzle.
#[derive(Clone, Default)]
pub struct Swept {
    /// Each cell's values, as bits.
    pub values: Vec<u16>,
    /// Each cell has one value, and each house has them all.
    pub is_solved: bool,
}

impl Swept {
    /// The value, from 1, of each cell that has exactly one. The other cells get 0.
    pub fn settled(&self) -> Vec<u16> {
        let value_of = |bits: &u16| match bits.is_power_of_two() {
            true => bits.trailing_zeros() as u16 + 1,
            false => 0,
        };
        self.values.iter().map(value_of).collect()
    }
}

/// The puzzle in a lane.
#[derive(Default)]
struct Task {
    index: usize,
    /// Present while the lane holds a probe, and not the puzzle's own board.
    probes: Option<Probes>,
    /// Cells before it have been probed in vain, so they are tried last.
    last_struck_cell: usize,
}

impl Boards {
    /// Takes the givens of puzzles that have these houses.
    pub fn sweep(&mut self, puzzles: &[&[u16]], may_probe: bool) -> Vec<Swept> {
        let mut results = vec![Swept::default(); puzzles.len()];
        let mut waiting = 0..puzzles.len();
        let mut tasks: [Option<Task>; LANES] = array::from_fn(|_| None);
        loop {
            for (lane, task) in tasks.iter_mut().enumerate() {
                if task.is_none()
                    && let Some(index) = waiting.next()
                {
                    self.set_givens(lane, puzzles[index]);
                    task.insert(Task::default()).index = index;
                }
            }
            let is_last_round = tasks.iter().flatten().count() < MIN_PUZZLES_IN_SWEEP;
            let is_probing = |task: &Option<Task>| task.iter().any(|task| task.probes.is_some());
            let states = self.run_round(tasks.each_ref().map(is_probing));
            for (lane, slot) in tasks.iter_mut().enumerate() {
                let Some(task) = slot else {
                    continue;
                };
                let goes_on = !is_last_round && self.advance(lane, task, states[lane], may_probe);
                if !goes_on {
                    results[task.index] = self.finish(lane, task, states[lane]);
                    *slot = None;
                }
            }
            if is_last_round {
                return results;
            }
        }
    }

    /// Readies the lane for its next round. Returns false if the sweep can do no more for it.
    fn advance(
        &mut self,
        lane: usize,
        task: &mut Task,
        state: BoardState,
        may_probe: bool,
    ) -> bool {
        match (state, &mut task.probes) {
            (BoardState::Changing, _) => true,
            (BoardState::Stuck, None) if may_probe => {
                let probes = Probes::new(self.values(lane), task.last_struck_cell);
                self.start_probe(lane, task.probes.insert(probes))
            }
            (_, None) => false,
            (BoardState::Contradictory, Some(probes)) => {
                task.last_struck_cell = probes.strike();
                self.set_values(lane, &probes.values);
                task.probes = None;
                true
            }
            (BoardState::Stuck | BoardState::Solved, Some(probes)) => {
                probes.record_harmless(&self.values(lane));
                self.start_probe(lane, probes)
            }
        }
    }

    /// Returns false if nothing is left to probe.
    fn start_probe(&mut self, lane: usize, probes: &mut Probes) -> bool {
        let Some(board) = probes.start_next() else {
            return false;
        };
        self.set_values(lane, &board);
        true
    }

    fn finish(&self, lane: usize, task: &mut Task, state: BoardState) -> Swept {
        // What a probe has placed is only supposed, even if it solves the board.
        let before_probe = task.probes.take().map(|probes| probes.values);
        Swept {
            is_solved: before_probe.is_none() && state == BoardState::Solved,
            values: before_probe.unwrap_or_else(|| self.values(lane)),
        }
    }
}
