//! The techniques. Each has a row in [`TECHNIQUES`].

mod chain;
mod chain_words;
mod clue;
mod cover;
mod locked;
mod singles;
mod subsets;
mod trial;
mod wings;

pub use singles::{clashing_givens, empty_group};

use super::board::SingleKind;
use super::deduction::{Deduction, State};
use super::grade::Grade::{self, Easy, Expert, Hard, Medium};

/// Its name, its grade, its rating, and the search for it. The rating is Sudoku Explainer's, or for a
/// technique that it lacks, that of the nearest.
type Technique = (
    &'static str,
    Grade,
    f64,
    fn(&mut State) -> Option<Deduction>,
);

/// So many of the techniques, at the start, are singles.
pub const SINGLE_COUNT: usize = 4;

/// In the order in which they are tried: by grade, and then by rating.
#[rustfmt::skip]
pub static TECHNIQUES: &[Technique] = &[
    ("last cell", Easy, 1.0, singles::last_cell),
    ("hidden single", Easy, 1.2, |state| singles::find(state, SingleKind::InArea)),
    ("hidden single", Easy, 1.5, |state| singles::find(state, SingleKind::InLine)),
    ("naked single", Easy, 2.3, |state| singles::find(state, SingleKind::Naked)),
    ("chess move", Easy, 2.3, locked::chess_move),
    ("clue", Easy, 2.4, |state| clue::impossible_value(state, clue::ALONE)),
    ("pointing", Medium, 2.6, |state| locked::candidates(state, true)),
    ("claiming", Medium, 2.8, |state| locked::candidates(state, false)),
    ("clue and house", Medium, 2.8, |state| clue::impossible_value(state, clue::WITH_HOUSES)),
    ("required value", Medium, 2.8, |state| clue::required_value(state, clue::ALL_BUT_LONG_SUMS)),
    ("shared neighbour", Medium, 2.8, locked::shared_neighbour),
    ("confined value", Medium, 2.9, |state| clue::confined_value(state, clue::ALL_BUT_LONG_SUMS)),
    ("naked pair", Medium, 3.0, |state| subsets::naked(state, 2)),
    ("rule of 45", Medium, 3.2, |state| clue::impossible_value(state, clue::SHORT_SUMS)),
    ("hidden pair", Medium, 3.4, |state| subsets::hidden(state, 2)),
    ("X-wing", Hard, 3.2, |state| subsets::fish(state, 2)),
    ("long rule of 45", Hard, 3.5, clue::long_rule_of_45),
    ("naked triple", Hard, 3.6, |state| subsets::naked(state, 3)),
    ("swordfish", Hard, 3.8, |state| subsets::fish(state, 3)),
    ("hidden triple", Hard, 4.0, |state| subsets::hidden(state, 3)),
    ("XY-wing", Hard, 4.2, |state| wings::find(state, 2)),
    ("XYZ-wing", Hard, 4.4, |state| wings::find(state, 3)),
    ("naked quad", Hard, 5.0, |state| subsets::naked(state, 4)),
    ("jellyfish", Hard, 5.2, |state| subsets::fish(state, 4)),
    ("hidden quad", Hard, 5.4, |state| subsets::hidden(state, 4)),
    ("chain", Expert, 6.6, chain::find),
];
