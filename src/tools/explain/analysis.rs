//! A puzzle's steps, checked, with what is known of its solutions.

use crate::common::error::{Error, ErrorKind, Result};
use crate::deduce::{Deduced, Difficulty, Ending, Goal, Step, deduce};
use crate::puzzle::verify::verify;
use crate::puzzle::{Cell, Grid, Puzzle};

/// What a solver has found.
#[derive(Clone)]
pub struct Evidence {
    /// Verified solutions. Two are enough.
    pub grids: Vec<Grid>,
    /// Whether it is known that there are no others.
    pub is_complete: bool,
    /// A count may show this with only one grid.
    pub has_several: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Solutions {
    None,
    One,
    Several,
    Unknown,
}

impl Evidence {
    pub(super) fn new(grids: Vec<Grid>, is_complete: bool) -> Self {
        Self {
            has_several: grids.len() > 1,
            grids,
            is_complete,
        }
    }

    pub fn solutions(&self) -> Solutions {
        match self.grids.len() {
            0 if self.is_complete => Solutions::None,
            1 if self.is_complete => Solutions::One,
            0 | 1 if !self.has_several => Solutions::Unknown,
            _ => Solutions::Several,
        }
    }

    /// The steps are taken only if the puzzle may have just one solution, which they can prove.
    pub fn grade(&self, puzzle: &Puzzle) -> Result<(Solutions, Option<Difficulty>)> {
        if self.grids.len() != 1 {
            return Ok((self.solutions(), None));
        }
        let analysis = Analysis::new(puzzle, deduce(puzzle, Goal::AllSteps, None), self)?;
        Ok((analysis.solutions, analysis.difficulty))
    }
}

pub struct Analysis {
    pub steps: Vec<Step>,
    /// `None` for a hint that has reached its placement.
    pub ending: Option<Ending>,
    pub solutions: Solutions,
    /// One that the steps have been checked against.
    pub solution: Option<Grid>,
    /// Only for all the steps of a puzzle that has one solution.
    pub difficulty: Option<Difficulty>,
    /// For a hint that needs them: the open values of each empty cell before its steps.
    pub pencil_marks: Vec<(Cell, Vec<u16>)>,
    /// The steps start from a player's entries, so `solutions` counts only those that fit them.
    pub is_from_position: bool,
}

impl Analysis {
    /// It is an error if a step does not hold in one of the solutions, or if the steps find a
    /// solution where there is said to be none.
    pub fn new(puzzle: &Puzzle, deduced: Deduced, evidence: &Evidence) -> Result<Self> {
        for grid in &evidence.grids {
            check_steps(&deduced.steps, grid)?;
        }
        if evidence.solutions() == Solutions::None && solution_by(&deduced.steps, puzzle).is_some()
        {
            let message = "the answer says that there is no solution, but the steps find one; \
                           the solver or the formula is wrong, and satrun --check shows which";
            return Err(Error::new(ErrorKind::Check, message));
        }
        let ending = match deduced.ending {
            // Once the budget is spent, singles may fill a board that breaks a clue.
            Some(Ending::Solved) if evidence.grids.is_empty() => Some(Ending::OutOfBudget),
            ending => ending,
        };
        let solutions = match ending {
            Some(Ending::Solved) => Solutions::One,
            _ => evidence.solutions(),
        };
        Ok(Self {
            steps: deduced.steps,
            ending,
            solutions,
            solution: evidence.grids.first().cloned(),
            difficulty: (solutions == Solutions::One).then_some(deduced.difficulty),
            pencil_marks: deduced.pencil_marks,
            is_from_position: false,
        })
    }
}

/// The grid that the steps fill in, if it is a verified solution.
pub fn solution_by(steps: &[Step], puzzle: &Puzzle) -> Option<Grid> {
    let mut grid = Grid::new(puzzle.givens.clone()).ok()?;
    for &(cell, value) in steps.iter().flat_map(|step| &step.place) {
        grid.values[cell.index(puzzle.size())] = value;
    }
    verify(puzzle, &grid).ok()?;
    Some(grid)
}

fn check_steps(steps: &[Step], solution: &Grid) -> Result<()> {
    let is_true =
        |&(cell, value): &(Cell, u16)| solution.values[cell.index(solution.size)] == value;
    let holds = |step: &Step| {
        let is_contradiction = step.place.is_empty() && step.remove.is_empty();
        !is_contradiction && step.place.iter().all(is_true) && !step.remove.iter().any(is_true)
    };
    let Some((number, step)) = (1..).zip(steps).find(|(_, step)| !holds(step)) else {
        return Ok(());
    };
    let message = format!(
        "step {number} ({}) does not hold in a verified solution; this is a bug in sudoku-dimacs",
        step.technique
    );
    Err(Error::new(ErrorKind::Check, message))
}
