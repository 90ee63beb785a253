//! Limits on the effort for one puzzle. Conflicts and work, unlike seconds, are the same on every run.

use super::givens::Givens;
use crate::common::error::Result;
use crate::deduce::{Grade, grade_up_to};
use crate::encode::reduce::{Reducer, Reduction};
use crate::encode::{CageEncoding, EncodeOptions, Encoder};
use crate::puzzle::{Grid, Puzzle};
use crate::sat::solver::IncrementalSolver;

/// On a larger board even a few conflicts for each given would take minutes.
const MAX_SIZE_WITH_SOLVER: usize = 100;
const USUAL_SIZE: u64 = 9;
const CONFLICTS_AT_USUAL_SIZE: u64 = 1_000_000;
/// One hard question must leave most of the budget to the others.
const MAX_SHARE_OF_ONE_QUESTION: u64 = 4;
/// Most givens that can go from a large board take no more than this, so it is always granted.
const MIN_CONFLICTS_PER_QUESTION: u64 = 5;

/// The conflicts that the solver may spend on dropping the givens or clues of one puzzle.
pub struct Budget {
    conflicts_left: u64,
}

impl Budget {
    /// `None` if the solver is not to be asked at all.
    ///
    /// The budget falls with the fourth power of the size. That is ample for a 16×16. From 25×25
    /// up, where no budget would settle every given, more conflicts gain hardly anything.
    pub fn for_size(size: usize) -> Option<Self> {
        if size > MAX_SIZE_WITH_SOLVER {
            return None;
        }
        let size = USUAL_SIZE.max(size as u64);
        Some(Self {
            conflicts_left: CONFLICTS_AT_USUAL_SIZE * USUAL_SIZE.pow(4) / size.pow(4),
        })
    }

    /// `None` if this question's share of the budget is too small to tell.
    pub fn has_model(
        &mut self,
        solver: &mut IncrementalSolver,
        assumed: &[i32],
    ) -> Result<Option<bool>> {
        let share = MIN_CONFLICTS_PER_QUESTION.max(self.conflicts_left / MAX_SHARE_OF_ONE_QUESTION);
        let conflicts_before = solver.conflicts();
        let decision = solver.solve(assumed, share)?;
        let spent = solver.conflicts() - conflicts_before;
        self.conflicts_left = self.conflicts_left.saturating_sub(spent);
        Ok(decision.has_model())
    }
}

/// Its models are the puzzle's solutions other than `except`.
pub fn solver_for(
    puzzle: &Puzzle,
    except: Option<&Grid>,
    cages: Option<CageEncoding>,
) -> Result<IncrementalSolver> {
    let options = EncodeOptions {
        cages,
        ..EncodeOptions::fastest()
    };
    let encoded = Encoder::new(&options).encode_one(puzzle.clone(), except.cloned())?;
    Ok(IncrementalSolver::new(encoded.to_formula()))
}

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

/// Judges the attempts at one puzzle, and counts the work, so that a search for a puzzle that does
/// not exist comes to an end.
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
    pub fn is_finished_by(&mut self, level: Reduction, givens: &Givens) -> bool {
        self.charge(WORK_FOR_REDUCTION, givens.size);
        let (reducer, primitives) = (&mut self.reducer, &givens.primitives);
        let left = reducer.reduce(primitives, &givens.values, None, level, u64::MAX);
        left.is_ok_and(|candidates| candidates.count() == 0)
    }

    /// As [`grade_up_to`].
    pub fn grade_up_to(&mut self, highest: Grade, puzzle: &Puzzle) -> Option<Grade> {
        self.charge(WORK_FOR_SETTING_UP_STEPS, puzzle.size());
        grade_up_to(highest, puzzle, &mut self.spent)
    }

    /// Whether there is one other than `except`, if a few conflicts can tell.
    pub fn has_solution(&mut self, puzzle: &Puzzle, except: Option<&Grid>) -> Result<Option<bool>> {
        // Naming it keeps the houses plain. On so short a search, parts cost more than they save.
        let mut solver = solver_for(puzzle, except, Some(CageEncoding::Implied))?;
        let decision = solver.solve(&[], MAX_CONFLICTS)?;
        let work = WORK_FOR_SETTING_UP_SOLVER + WORK_FOR_CONFLICT * solver.conflicts() as usize;
        self.charge(work, puzzle.size());
        Ok(decision.has_model())
    }
}
