//! A candidate goes if supposing it leads, by singles and clues, to a contradiction.

use std::mem;

use super::chain_words::name_of;
use super::trial::{Chain, Source, Trial};
use crate::deduce::deduction::{Deduction, State};

/// A chain of two links on one value is a skyscraper, a kite or a turbot fish. If a link has more than
/// two places, it is a grouped one, such as an empty rectangle.
const TURBOT_FISH_RATING: f64 = 4.1;
const GROUPED_TURBOT_FISH_RATING: f64 = 4.3;
/// The rating of any other chain is linear in the logarithm of its size.
const RATING_AT_SIZE_ONE: f64 = 4.7;
const RATING_PER_DOUBLING: f64 = 1.2;
/// A link that dismisses one alternative has size 1. Each further one makes the chain branch.
const SIZE_OF_A_BRANCH: f64 = 1.5;
const MAX_RATING: f64 = 9.4;

/// The easiest chain takes a trial of every candidate. But a puzzle's rating is that of its hardest
/// step, so the other chains of that search are used too, if they are no harder than one already was.
pub fn find(state: &mut State) -> Option<Deduction> {
    let mut refuted = mem::take(&mut state.refuted_earlier);
    let mut trial = Trial::new(state);
    let deduction = reuse_earlier(&mut refuted, &mut trial, state).or_else(|| {
        refuted = easiest_refuted(&mut trial, state);
        let chain = trial.refute(refuted.pop()?)?;
        Some(deduction_of(chain, &trial, state))
    })?;
    state.refuted_earlier = refuted;
    state.hardest_chain = state.hardest_chain.max(deduction.rating);
    Some(deduction)
}

fn reuse_earlier(refuted: &mut Vec<usize>, trial: &mut Trial, state: &State) -> Option<Deduction> {
    while let Some(candidate) = refuted.pop() {
        if state.board.is_open[candidate]
            && let Some(chain) = trial.refute(candidate)
            && rating_of(&chain, state) <= state.hardest_chain
        {
            return Some(deduction_of(chain, trial, state));
        }
    }
    None
}

/// The candidates whose chains are the easiest, or no harder than an earlier one. The easiest is last.
fn easiest_refuted(trial: &mut Trial, state: &State) -> Vec<usize> {
    let board = &state.board;
    // What follows from a harmless supposition is harmless itself.
    let mut is_harmless = vec![false; board.is_open.len()];
    let mut refuted = Vec::new();
    let empty_cells = (0..board.layout.cell_count()).filter(|&cell| !board.is_solved[cell]);
    for candidate in empty_cells.flat_map(|cell| board.open_in(cell)) {
        if is_harmless[candidate] || state.budget.is_spent() {
            continue;
        }
        match trial.refute(candidate) {
            Some(chain) => refuted.push((rating_of(&chain, state), candidate)),
            None => trial.placed().for_each(|placed| is_harmless[placed] = true),
        }
    }
    refuted.sort_by(|a, b| b.0.total_cmp(&a.0));
    let easiest = refuted.last().map_or(0.0, |&(rating, _)| rating);
    refuted.retain(|&(rating, _)| rating <= easiest.max(state.hardest_chain));
    refuted.iter().map(|&(_, candidate)| candidate).collect()
}

fn rating_of(chain: &Chain, state: &State) -> f64 {
    let board = &state.board;
    let (mut links, mut branches) = (0, 0);
    let mut previous = None;
    for source in chain.sources() {
        let options = match source {
            Source::Group(group) => usize::from(board.open_count[group]),
            // One look at a clue may strike several candidates.
            Source::Clue(_) if previous == Some(source) => continue,
            Source::Clue(clue) => state.clues[clue].empty_cells(board),
        };
        links += 1;
        branches += options.saturating_sub(2);
        previous = Some(source);
    }
    if links <= 2 && chain.houses_of_one_value(board.layout).is_some() {
        return match branches {
            0 => TURBOT_FISH_RATING,
            _ => GROUPED_TURBOT_FISH_RATING,
        };
    }
    let size = f64::from(links) + SIZE_OF_A_BRANCH * branches as f64;
    let rating = RATING_AT_SIZE_ONE + RATING_PER_DOUBLING * size.log2();
    (10.0 * rating.min(MAX_RATING)).round() / 10.0
}

/// `trial` has just found the chain.
fn deduction_of(mut chain: Chain, trial: &Trial, state: &State) -> Deduction {
    let board = &state.board;
    let mut needs = Vec::new();
    let mut cells = Vec::new();
    for (index, source) in (1..).zip(chain.sources()) {
        match source {
            Source::Group(group) => {
                needs.extend(board.removed_from(&[group]));
                cells.extend(board.open_cells_in(&[group]));
            }
            Source::Clue(clue) => {
                let struck = trial.struck_through(&chain.links[..index]);
                let ruled_out = chain.links.get(index).map(|link| link.candidate);
                let clue = &state.clues[clue];
                needs.extend(clue.needs_of(ruled_out, board, &struck));
                cells.extend(&clue.cells);
            }
        }
    }
    let removed = vec![chain.links[0].candidate];
    Deduction {
        rating: rating_of(&chain, state),
        name: name_of(&chain, board).unwrap_or("chain"),
        strokes: mem::take(&mut chain.strokes),
        ..Deduction::new(removed, needs, cells, move |words| words.chain(&chain))
    }
}
