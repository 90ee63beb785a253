//! Takes the easiest step that there is, again and again, and drops those that lead to nothing.

use super::board::{Board, SingleKind};
use super::deduction::{Conclusion, Deduction, Effect, State};
use super::techniques::{CONTRADICTION, TECHNIQUES, Technique, clashing_givens};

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

/// A deduction that was acted on.
pub struct Taken {
    pub technique: &'static Technique,
    pub deduction: Deduction,
    /// An estimate of a person's work to find it: the cells to look at, for each thing to be found.
    pub effort: f64,
}

impl Taken {
    pub fn name(&self) -> &'static str {
        self.deduction.name.unwrap_or(self.technique.name)
    }

    pub fn rating(&self) -> f64 {
        self.deduction.rating.unwrap_or(self.technique.rating)
    }
}

/// `None` in place of the ending if it stopped after `max_placements`.
pub fn search(state: &mut State, max_placements: usize) -> (Vec<Taken>, Option<Ending>) {
    if let Some(clash) = clashing_givens(&state.board) {
        let step = take(&CONTRADICTION, clash, &mut state.board);
        return (vec![step], Some(Ending::Contradiction));
    }
    let mut steps = Vec::new();
    let mut placements = 0;
    loop {
        if let Some(deduction) = (CONTRADICTION.find)(state) {
            steps.push(take(&CONTRADICTION, deduction, &mut state.board));
            return (steps, Some(Ending::Contradiction));
        }
        if placements == max_placements {
            return (steps, None);
        }
        let Some((technique, mut deduction)) = easiest_deduction(state) else {
            return (steps, Some(ending_of(state)));
        };
        if !state.is_drawn {
            deduction.cells = Vec::new();
        }
        if matches!(deduction.effect, Effect::Contradiction(_)) {
            steps.push(take(&CONTRADICTION, deduction, &mut state.board));
            return (steps, Some(Ending::Contradiction));
        }
        placements += usize::from(matches!(deduction.effect, Effect::Place(_)));
        steps.push(take(technique, deduction, &mut state.board));
    }
}

fn easiest_deduction(state: &mut State) -> Option<(&'static Technique, Deduction)> {
    for technique in TECHNIQUES {
        // Singles take no search, so they go on after the budget is spent.
        let is_too_costly = !technique.is_single && state.budget.is_spent();
        if is_too_costly || technique.grade > state.highest_tier {
            return None;
        }
        if let Some(deduction) = (technique.find)(state) {
            return Some((technique, deduction));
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

fn take(technique: &'static Technique, mut deduction: Deduction, board: &mut Board) -> Taken {
    for needs in deduction.effect.needs_mut() {
        needs.retain(|&candidate| !board.is_ruled_out_by_placement[candidate]);
    }
    let mut step = Taken {
        technique,
        deduction,
        effort: 0.0,
    };
    step.effort = effort_of(&step, board);
    apply(&step.deduction.effect, board);
    step
}

fn effort_of(step: &Taken, board: &Board) -> f64 {
    let empty_cells = board.empty_cells as f64;
    if !step.technique.is_single {
        return empty_cells * step.rating();
    }
    let visible = |(kind, weight)| weight * board.singles_on_offer(kind) as f64;
    empty_cells / VISIBILITY.map(visible).iter().sum::<f64>()
}

pub fn apply(effect: &Effect, board: &mut Board) {
    match effect {
        Effect::Place(placement) => board.place(placement.candidate),
        Effect::Remove(removals) => {
            for removal in removals {
                board.remove(removal.candidate);
            }
        }
        Effect::Contradiction(_) => {}
    }
}

/// Drops the steps whose removals lead to no placement and no contradiction. If the steps `are_stuck`,
/// a player may get further with any of them, so they stay, but do not count as effort.
pub fn trim(steps: &mut Vec<Taken>, candidate_count: usize, are_stuck: bool) {
    let is_needed = needed_removals(steps, candidate_count);
    let mut is_removed = vec![false; candidate_count];
    steps.retain_mut(|step| {
        let Effect::Remove(removals) = &mut step.deduction.effect else {
            return true;
        };
        if !removals.iter().any(|removal| is_needed[removal.candidate]) {
            step.effort = 0.0;
            if !are_stuck {
                return false;
            }
        }
        // Half of a step's result would look like a mistake. So it keeps every removal that needs no
        // further step.
        removals.retain(|removal| are_stuck || removal.needs.iter().all(|&each| is_removed[each]));
        for removal in removals {
            is_removed[removal.candidate] = true;
        }
        true
    });
}

/// Goes from the last step to the first, so that it knows what the later steps need.
fn needed_removals(steps: &[Taken], candidate_count: usize) -> Vec<bool> {
    let mut is_needed = vec![false; candidate_count];
    for step in steps.iter().rev() {
        let needs = match &step.deduction.effect {
            Effect::Place(Conclusion { needs, .. }) | Effect::Contradiction(needs) => needs.clone(),
            Effect::Remove(removals) => {
                let needed = removals.iter().filter(|each| is_needed[each.candidate]);
                needed.flat_map(|each| &each.needs).copied().collect()
            }
        };
        for candidate in needs {
            is_needed[candidate] = true;
        }
    }
    is_needed
}
