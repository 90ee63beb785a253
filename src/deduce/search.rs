//! Takes the easiest step that there is, again and again, and drops those that lead to nothing.

use super::board::{Board, SingleKind};
use super::deduction::{Deduction, State};
use super::techniques::{SINGLE_COUNT, TECHNIQUES, clashing_givens, empty_group};

const CONTRADICTION_RATING: f64 = 1.0;
/// How readily people see each kind of single, for the estimate of their work.
const VISIBILITY: [(SingleKind, f64); 3] = [
    (SingleKind::InArea, 1.0),
    (SingleKind::InLine, 0.5),
    (SingleKind::Naked, 0.25),
];

/// Where the steps end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// Every cell is filled, which proves that there is no other solution.
    Solved,
    /// The last step shows that there is no solution.
    Contradiction,
    /// No technique applies. Either there are several solutions, or the puzzle is too hard.
    Stuck,
    /// The search for the next step took too much work.
    OutOfBudget,
}

/// The ending is `None` for a hint that has reached its placement.
pub fn search(state: &mut State) -> (Vec<Deduction>, Option<Ending>) {
    let mut steps: Vec<Deduction> = Vec::new();
    let mut clash = clashing_givens(&state.board);
    loop {
        let contradiction = clash.take().or_else(|| empty_group(&state.board));
        let has_placed = steps.last().is_some_and(|step| step.placed.is_some());
        if state.is_hint && has_placed && contradiction.is_none() {
            return (steps, None);
        }
        let Some(mut step) = contradiction.or_else(|| easiest_deduction(state)) else {
            return (steps, Some(ending_of(state)));
        };
        let board = &mut state.board;
        let takes_a_step = |&each: &usize| !board.is_ruled_out_by_placement[each];
        step.needs.retain(takes_a_step);
        for (_, needs) in &mut step.own_needs {
            needs.retain(takes_a_step);
        }
        if step.placed.is_none() && step.removed.is_empty() {
            (step.name, step.rating) = ("contradiction", CONTRADICTION_RATING);
            steps.push(step);
            return (steps, Some(Ending::Contradiction));
        }
        if !state.is_hint {
            step.cells = Vec::new();
        }
        step.effort = effort_of(&step, board);
        step.apply(board);
        steps.push(step);
    }
}

fn easiest_deduction(state: &mut State) -> Option<Deduction> {
    for (index, &(name, grade, rating, find)) in TECHNIQUES.iter().enumerate() {
        // Singles take no search, so they go on after the budget is spent.
        let is_too_costly = index >= SINGLE_COUNT && state.budget.is_spent();
        if is_too_costly || grade > state.highest_tier {
            return None;
        }
        if let Some(mut step) = find(state) {
            step.grade = grade;
            // Only a chain has a name and a rating of its own.
            if step.name.is_empty() {
                (step.name, step.rating) = (name, rating);
            }
            return Some(step);
        }
    }
    None
}

fn ending_of(state: &State) -> Ending {
    if state.board.empty_cells == 0 {
        Ending::Solved
    } else if state.budget.is_spent() {
        Ending::OutOfBudget
    } else {
        Ending::Stuck
    }
}

fn effort_of(step: &Deduction, board: &Board) -> f64 {
    let empty_cells = board.empty_cells as f64;
    if step.placed.is_none() {
        return empty_cells * step.rating;
    }
    let visible =
        |(kind, weight): (SingleKind, f64)| weight * board.single_counts[kind as usize] as f64;
    empty_cells / VISIBILITY.map(visible).iter().sum::<f64>()
}

/// Drops the steps whose removals lead to no placement and no contradiction. If the steps `are_stuck`,
/// a player may get further with any of them, so they stay, but do not count as effort.
pub fn trim(steps: &mut Vec<Deduction>, candidate_count: usize, are_stuck: bool) {
    let is_useful = |step: &Deduction, is_needed: &[bool]| {
        step.removed.is_empty() || step.removed.iter().any(|&each| is_needed[each])
    };
    let mut is_needed = vec![false; candidate_count];
    // From the last step to the first, so that it is known what the later ones need.
    for step in steps.iter_mut().rev() {
        if !is_useful(step, &is_needed) {
            step.effort = 0.0;
            continue;
        }
        let of_needed = step.own_needs.iter().filter(|own| is_needed[own.0]);
        let own_needs = Vec::from_iter(of_needed.flat_map(|(_, needs)| needs));
        for &candidate in step.needs.iter().chain(own_needs) {
            is_needed[candidate] = true;
        }
    }
    if are_stuck {
        return;
    }
    steps.retain(|step| is_useful(step, &is_needed));
    // Half of a step's result would look like a mistake. So it keeps every removal that needs no
    // further step.
    let mut is_removed = vec![false; candidate_count];
    for step in steps {
        for (removal, needs) in &step.own_needs {
            if !needs.iter().all(|&each| is_removed[each]) {
                step.removed.retain(|each| each != removal);
            }
        }
        for &candidate in &step.removed {
            is_removed[candidate] = true;
        }
    }
}
