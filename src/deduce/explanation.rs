//! The steps of a puzzle, as callers get them.

use std::cell::RefCell;
use std::collections::HashSet;

use super::board::Board;
use super::budget::Budget;
use super::deduction::{Deduction, State, Stroke};
use super::grade::Grade;
use super::layout::{Layout, pencil_marks_in};
use super::search::{Ending, search, trim};
use super::wording::{Words, capitalized};
use crate::common::named::named_enum;
use crate::puzzle::lower::lower;
use crate::puzzle::{Cell, Puzzle, Symbols};

/// Sudoku Explainer needs nested chains from here on, so an extreme puzzle is rated so.
const EXTREME_RATING: f64 = 9.5;
/// Brings the effort of a newspaper's puzzle to about 10.
const WORK_PER_UNIT_OF_EFFORT: f64 = 50.0;

/// How hard a puzzle is. The figures may change between releases.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Difficulty {
    /// The lowest tier of techniques that finishes it.
    pub grade: Grade,
    /// That of its hardest step, on Sudoku Explainer's scale.
    pub rating: f64,
    /// The technique of that step. For an extreme puzzle, `beyond chains` or `beyond the budget`.
    pub hardest: &'static str,
    /// An estimate of a person's work, for comparing puzzles of one size.
    pub effort: f64,
}

/// One deduction. Only a single places a value, which removes it from the cell's houses without
/// saying so. A contradiction neither places nor removes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// Such as `hidden single` or `X-wing`.
    pub technique: &'static str,
    /// On Sudoku Explainer's scale.
    pub rating: f64,
    /// Where to look, and why, in English. That of a long chain has several lines.
    pub text: String,
    /// Cells with their values, from 1.
    pub place: Vec<(Cell, u16)>,
    /// Likewise.
    pub remove: Vec<(Cell, u16)>,
    pub(crate) grade: Grade,
    /// Whether it only places a value that an earlier step's text has come to.
    pub(crate) is_already_told: bool,
    /// Where to look, and the links of a chain. Only a hint has these two.
    pub(crate) cells: Vec<Cell>,
    pub(crate) strokes: Vec<Stroke>,
}

/// What the steps come to, before anything is known from a solver.
pub struct Deduced {
    pub steps: Vec<Step>,
    /// `None` if the goal was one placement, and that was reached.
    pub ending: Option<Ending>,
    /// It holds if the puzzle has one solution.
    pub difficulty: Difficulty,
    /// For a hint that needs them: the open values of each empty cell before its steps.
    pub pencil_marks: Vec<(Cell, Vec<u16>)>,
}

named_enum! {
    pub enum Goal {
        AllSteps = "all",
        NextPlacement = "next",
        /// The text of each step up to that placement says only where to look.
        Nudge = "nudge",
    }
}

/// Without `symbols` to spell the values in, the steps get no text.
pub fn deduce(puzzle: &Puzzle, goal: Goal, symbols: Option<&Symbols>) -> Deduced {
    let primitives = lower(puzzle);
    let budget = Budget::default();
    let Some(layout) = Layout::new(puzzle, &primitives, &budget) else {
        let empty_cells = puzzle.givens().len() - puzzle.given_count();
        return Deduced {
            steps: Vec::new(),
            ending: Some(Ending::OutOfBudget),
            difficulty: difficulty_of(&[], Some(Ending::OutOfBudget), empty_cells),
            pencil_marks: Vec::new(),
        };
    };
    let mut state = State::new(&layout, Grade::Extreme);
    state.is_hint = goal != Goal::AllSteps;
    let (mut taken, ending) = search(&mut state);
    let are_stuck = matches!(ending, Some(Ending::Stuck | Ending::OutOfBudget));
    trim(&mut taken, layout.candidates.len(), are_stuck);
    let needs_marks = taken.len() > 1 || are_stuck || pencil_marks_in(puzzle).next().is_some();
    let pencil_marks = (state.is_hint && needs_marks).then(|| pencil_marks_of(&layout));
    Deduced {
        difficulty: difficulty_of(&taken, ending, state.board.empty_cells),
        steps: steps_of(taken, &state, goal, symbols),
        ending,
        pencil_marks: pencil_marks.unwrap_or_default(),
    }
}

/// The grade of a puzzle that has one solution, or `None` if that is above `highest`. Short of
/// `Extreme`, a grade also proves that there is no second solution. The work is added to `spent`.
pub fn grade_up_to(highest: Grade, puzzle: &Puzzle, spent: &mut usize) -> Option<Grade> {
    let primitives = lower(puzzle);
    let budget = Budget::default();
    let grade = Layout::new(puzzle, &primitives, &budget).map_or(Grade::Extreme, |layout| {
        let (taken, ending) = search(&mut State::new(&layout, highest));
        difficulty_of(&taken, ending, 0).grade
    });
    *spent = spent.saturating_add(budget.spent());
    (grade <= highest).then_some(grade)
}

fn difficulty_of(taken: &[Deduction], ending: Option<Ending>, empty_cells: usize) -> Difficulty {
    // Of several, it is the first.
    let hardest = taken.iter().min_by(|a, b| b.rating.total_cmp(&a.rating));
    let tier = taken.iter().map(|step| step.grade).max();
    let (grade, rating, hardest) = match (ending, tier.zip(hardest)) {
        (Some(Ending::Solved), Some((tier, step))) => (tier, step.rating, step.name),
        (Some(Ending::Solved), None) => (Grade::Easy, 0.0, "none"),
        (Some(Ending::OutOfBudget), _) => (Grade::Extreme, EXTREME_RATING, "beyond the budget"),
        _ => (Grade::Extreme, EXTREME_RATING, "beyond chains"),
    };
    // Each cell that is left counts as one more step, of the highest rating.
    let work_left = EXTREME_RATING * (empty_cells * empty_cells) as f64 / 2.0;
    let work = taken.iter().map(|step| step.effort).sum::<f64>() + work_left;
    Difficulty {
        grade,
        rating,
        hardest,
        effort: (10.0 * work / WORK_PER_UNIT_OF_EFFORT).round() / 10.0,
    }
}

/// The steps are taken again on a new board, so that each text is true of what the reader has.
fn steps_of(
    taken: Vec<Deduction>,
    state: &State,
    goal: Goal,
    symbols: Option<&Symbols>,
) -> Vec<Step> {
    let layout = state.board.layout;
    let cell_at = |cell| Cell::from_index(cell, layout.size());
    let named = |&each: &usize| layout.named(each);
    let mut reader = symbols.map(|symbols| (Board::new(layout), symbols));
    let stated_rules = RefCell::default();
    let mut told_cells = HashSet::new();
    let mut steps = Vec::with_capacity(taken.len());
    for mut step in taken {
        let mut text = String::new();
        if let Some((board, symbols)) = &mut reader {
            let words = Words {
                board,
                clues: &state.clues,
                symbols,
                removed: &step.removed,
                stated_rules: &stated_rules,
            };
            if goal == Goal::Nudge {
                (text, step.cells) = words.where_to_look(&step.cells, step.placed.is_some());
                text = format!("Look at {text}.");
            } else {
                text = text_of(&step, &words);
            }
            step.apply(board);
            let losers = step.removed.iter().map(|&each| layout.cell_of(each));
            told_cells.extend(losers.filter(|&cell| board.open_count[cell] == 1));
        }
        let is_told = |each: usize| told_cells.contains(&layout.cell_of(each));
        steps.push(Step {
            technique: step.name,
            rating: step.rating,
            text,
            place: step.placed.iter().map(named).collect(),
            remove: step.removed.iter().map(named).collect(),
            grade: step.grade,
            is_already_told: step.placed.is_some_and(is_told),
            cells: step.cells.into_iter().map(cell_at).collect(),
            strokes: step.strokes,
        });
    }
    steps
}

fn text_of(step: &Deduction, words: &Words) -> String {
    let reason = capitalized(&(step.reason)(words));
    if words.removed.is_empty() {
        return reason + ".";
    }
    let separator = if reason.contains('\n') { '\n' } else { ' ' };
    format!("{reason}.{separator}So {}.", words.conclusion())
}

fn pencil_marks_of(layout: &Layout) -> Vec<(Cell, Vec<u16>)> {
    let marks_of = |cell| {
        let values = layout.members[cell].iter().map(|&it| layout.value_of(it));
        (Cell::from_index(cell, layout.size()), values.collect())
    };
    let empty_cells = (0..layout.cell_count()).filter(|&cell| !layout.has_given[cell]);
    empty_cells.map(marks_of).collect()
}
