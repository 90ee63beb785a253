//! One attempt at a puzzle of a given grade.
//!
//! Givens go, a symmetric *set* at a time, for as long as reduction finishes the puzzle, since that
//! test is so cheap. The steps then correct the result: givens come back if it is too hard, and more
//! go if it is too easy. A puzzle that is finished by deduction has no second solution.

use std::sync::Arc;

use fastrand::Rng;

use super::budget::Grader;
use super::givens::Givens;
use super::minimizer::remove_givens;
use crate::common::error::Result;
use crate::deduce::Grade;
use crate::encode::reduce::Reduction;
use crate::puzzle::lower::{Primitives, lower};
use crate::puzzle::{Grid, Puzzle};

type Set = Vec<usize>;

/// `full` has every cell given. `None` if this attempt has come out at another grade.
pub fn puzzle_of_grade(
    wanted: Grade,
    full: Puzzle,
    mut removable: Vec<Set>,
    min_givens: usize,
    grader: &mut Grader,
    random: &mut Rng,
) -> Result<Option<Puzzle>> {
    random.shuffle(&mut removable);
    let mut attempt = Attempt {
        wanted,
        primitives: Arc::new(lower(&full)),
        solution: Grid::new(full.givens.clone())?,
        puzzle: full,
        removed: Vec::new(),
        kept: removable,
        grader,
    };
    attempt.remove_while_reduction_finishes();
    if wanted >= Grade::Expert {
        attempt.remove_while_unique()?;
    }
    let mut grade = attempt.restore_until_finished();
    // Reduction knows no clues, and no fish or wings. Short of those, a new attempt is cheaper.
    let lacks_hard_steps = wanted == Grade::Hard && grade < Some(wanted);
    let has_unused_clues = wanted < Grade::Expert && attempt.primitives.has_arithmetic();
    if lacks_hard_steps || has_unused_clues {
        grade = attempt.remove_while_steps_finish().or(grade);
    }
    let is_made = grade == Some(wanted) && attempt.restore_up_to(min_givens, random);
    Ok(is_made.then_some(attempt.puzzle))
}

struct Attempt<'a> {
    wanted: Grade,
    primitives: Arc<Primitives>,
    solution: Grid,
    /// It always has just that solution.
    puzzle: Puzzle,
    /// In the order in which they went.
    removed: Vec<Set>,
    /// The other sets that may go.
    kept: Vec<Set>,
    grader: &'a mut Grader,
}

impl Attempt<'_> {
    fn grade(&mut self) -> Option<Grade> {
        self.grader.grade_up_to(self.wanted, &self.puzzle)
    }

    fn blank(&mut self, set: &[usize]) {
        for &cell in set {
            self.puzzle.givens[cell] = 0;
        }
    }

    fn restore(&mut self, set: &[usize]) {
        for &cell in set {
            self.puzzle.givens[cell] = self.solution.values[cell];
        }
    }

    fn remove_while_reduction_finishes(&mut self) {
        let level = match self.wanted {
            Grade::Easy => Reduction::Singles,
            _ => Reduction::Full,
        };
        let solution = self.solution.values();
        let mut givens = Givens::new(solution, &self.primitives.houses, solution);
        for set in std::mem::take(&mut self.kept) {
            let mut are_singles = true;
            for &cell in &set {
                are_singles = are_singles && givens.is_single(cell);
                givens.remove(cell);
            }
            let grader = &mut *self.grader;
            if are_singles
                || (!grader.is_spent()
                    && grader.is_finished_by(level, &self.primitives, givens.values()))
            {
                self.removed.push(set);
            } else {
                givens.restore(&set);
                self.kept.push(set);
            }
        }
        self.puzzle.givens.copy_from_slice(givens.values());
    }

    /// For an expert puzzle only about N more givens go, or a large board would become extreme.
    fn remove_while_unique(&mut self) -> Result<()> {
        let size = self.puzzle.size();
        let min_givens = match self.wanted {
            Grade::Extreme => 0,
            _ => self.puzzle.given_count().saturating_sub(size),
        };
        let houses = &self.primitives.houses;
        remove_givens(
            &mut self.puzzle,
            houses,
            &self.solution,
            &self.kept,
            min_givens,
        )?;
        self.grader.charge_for_try(size);
        let givens = &self.puzzle.givens;
        self.removed
            .extend(self.kept.extract_if(.., |set| givens[set[0]] == 0));
        Ok(())
    }

    /// Brings back the sets that went last, and returns the grade. Fewer givens never make a puzzle
    /// easier, so the number of those sets is found by bisection.
    fn restore_until_finished(&mut self) -> Option<Grade> {
        if let Some(grade) = self.grade() {
            return Some(grade);
        }
        let removed = std::mem::take(&mut self.removed);
        // Numbers of sets that are gone, at which the steps finish the puzzle or get stuck.
        let (mut finishes_at, mut is_stuck_at) = (0, removed.len());
        while is_stuck_at - finishes_at > 1 {
            let middle = finishes_at.midpoint(is_stuck_at);
            self.keep_blank(&removed, middle);
            match self.grade() {
                Some(_) => finishes_at = middle,
                None => is_stuck_at = middle,
            }
        }
        self.keep_blank(&removed, finishes_at);
        self.removed = removed;
        self.kept.extend(self.removed.drain(finishes_at..));
        self.grade()
    }

    /// Leaves just the first `count` of the sets blank.
    fn keep_blank(&mut self, sets: &[Set], count: usize) {
        let (blank, given) = sets.split_at(count);
        self.blank(&blank.concat());
        self.restore(&given.concat());
    }

    /// Returns the new grade, if any set has gone.
    fn remove_while_steps_finish(&mut self) -> Option<Grade> {
        let mut latest = None;
        while let Some(set) = self.kept.pop().filter(|_| !self.grader.is_spent()) {
            self.blank(&set);
            match self.grade() {
                Some(grade) => {
                    latest = Some(grade);
                    self.removed.push(set);
                }
                None => self.restore(&set),
            }
        }
        latest
    }

    /// Brings back givens that leave the grade as it is. Returns whether there are then enough.
    fn restore_up_to(&mut self, min_givens: usize, random: &mut Rng) -> bool {
        random.shuffle(&mut self.removed);
        while self.puzzle.given_count() < min_givens {
            let Some(set) = self.removed.pop().filter(|_| !self.grader.is_spent()) else {
                return false;
            };
            self.restore(&set);
            if self.wanted != Grade::Easy && self.grade() != Some(self.wanted) {
                self.blank(&set);
            }
        }
        true
    }
}
