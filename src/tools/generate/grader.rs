//! Judges the attempts at one puzzle, and counts the work, so that a search for a puzzle that does
//! not exist comes to an end. Work, unlike time, is the same on every run.

use std::sync::Arc;

use super::solution::find_solution;
use crate::common::error::Result;
use crate::deduce::{Grade, grade_up_to};
use crate::encode::reduce::{Problem, Reducer, Reduction};
use crate::puzzle::lower::Primitives;
use crate::puzzle::{Grid, Puzzle};
use crate::sat::solver::Decision;

/// In the units of `deduce`, which are about one look at a candidate. All take about half a minute.
const WORK: usize = 6_000_000_000;
/// These are for each candidate of the board.
const WORK_FOR_SOLUTION: usize = 500;
const WORK_FOR_REDUCTION: usize = 3;
const WORK_FOR_SETTING_UP_STEPS: usize = 30;
const WORK_FOR_SETTING_UP_SOLVER: usize = 500;
const WORK_FOR_CONFLICT: usize = 5;
/// A question that takes the solver longer is about a puzzle that no person would enjoy.
const MAX_CONFLICTS: u64 = 2000;

#[derive(Default)]
pub struct Grader {
    spent: usize,
    reducer: Reducer,
}

impl Grader {
    pub fn is_spent(&self) -> bool {
        self.spent > WORK
    }

    fn charge(&mut self, work_per_candidate: usize, size: usize) {
        let work = work_per_candidate.saturating_mul(size.pow(3));
        self.spent = self.spent.saturating_add(work);
    }

    pub fn charge_for_try(&mut self, size: usize) {
        self.charge(WORK_FOR_SOLUTION, size);
    }

    /// Far quicker than steps, but it knows no sums or lines, and its tiers are not theirs.
    pub fn is_finished_by(
        &mut self,
        level: Reduction,
        primitives: &Arc<Primitives>,
        givens: &[u16],
    ) -> bool {
        self.charge(WORK_FOR_REDUCTION, primitives.size());
        let problem = Problem { primitives, givens };
        let left = self
            .reducer
            .reduce(problem, None, level, u64::from(u32::MAX));
        left.is_ok_and(|candidates| candidates.count() == 0)
    }

    /// As [`grade_up_to`].
    pub fn grade_up_to(&mut self, highest: Grade, puzzle: &Puzzle) -> Option<Grade> {
        self.charge(WORK_FOR_SETTING_UP_STEPS, puzzle.size());
        grade_up_to(highest, puzzle, &mut self.spent)
    }

    /// As [`find_solution`], with few conflicts.
    pub fn find_solution(&mut self, puzzle: &Puzzle, except: Option<&Grid>) -> Result<Decision> {
        let (decision, conflicts) = find_solution(puzzle, except, MAX_CONFLICTS)?;
        let work = WORK_FOR_SETTING_UP_SOLVER + WORK_FOR_CONFLICT * conflicts as usize;
        self.charge(work, puzzle.size());
        Ok(decision)
    }
}
