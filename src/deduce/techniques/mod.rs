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

pub use singles::clashing_givens;

use super::board::SingleKind;
use super::deduction::{Deduction, State};
use super::grade::Grade::{self, Easy, Expert, Hard, Medium};

type Finder = fn(&mut State) -> Option<Deduction>;

pub struct Technique {
    pub name: &'static str,
    pub grade: Grade,
    /// Sudoku Explainer's, or for a technique that it lacks, that of the nearest.
    pub rating: f64,
    pub is_single: bool,
    pub find: Finder,
}

const fn single(name: &'static str, rating: f64, find: Finder) -> Technique {
    Technique {
        is_single: true,
        ..removal(name, Easy, rating, find)
    }
}

const fn removal(name: &'static str, grade: Grade, rating: f64, find: Finder) -> Technique {
    Technique {
        name,
        grade,
        rating,
        is_single: false,
        find,
    }
}

pub static CONTRADICTION: Technique = removal("contradiction", Easy, 1.0, singles::empty_group);

/// In the order in which they are tried: by grade, and then by rating.
#[rustfmt::skip]
pub static TECHNIQUES: &[Technique] = &[
    single("last cell", 1.0, singles::last_cell),
    single("hidden single", 1.2, |state| singles::find(state, SingleKind::InArea)),
    single("hidden single", 1.5, |state| singles::find(state, SingleKind::InLine)),
    single("naked single", 2.3, |state| singles::find(state, SingleKind::Naked)),
    removal("chess move", Easy, 2.3, locked::chess_move),
    removal("clue", Easy, 2.4, |state| clue::impossible_value(state, clue::ALONE)),
    removal("pointing", Medium, 2.6, |state| locked::candidates(state, true)),
    removal("claiming", Medium, 2.8, |state| locked::candidates(state, false)),
    removal("clue and house", Medium, 2.8, |state| clue::impossible_value(state, clue::WITH_HOUSES)),
    removal("required value", Medium, 2.8, |state| clue::required_value(state, clue::ALL_BUT_LONG_SUMS)),
    removal("shared neighbour", Medium, 2.8, locked::shared_neighbour),
    removal("confined value", Medium, 2.9, |state| clue::confined_value(state, clue::ALL_BUT_LONG_SUMS)),
    removal("naked pair", Medium, 3.0, |state| subsets::naked(state, 2)),
    removal("rule of 45", Medium, 3.2, |state| clue::impossible_value(state, clue::SHORT_SUMS)),
    removal("hidden pair", Medium, 3.4, |state| subsets::hidden(state, 2)),
    removal("X-wing", Hard, 3.2, |state| subsets::fish(state, 2)),
    removal("long rule of 45", Hard, 3.5, clue::long_rule_of_45),
    removal("naked triple", Hard, 3.6, |state| subsets::naked(state, 3)),
    removal("swordfish", Hard, 3.8, |state| subsets::fish(state, 3)),
    removal("hidden triple", Hard, 4.0, |state| subsets::hidden(state, 3)),
    removal("XY-wing", Hard, 4.2, |state| wings::find(state, 2)),
    removal("XYZ-wing", Hard, 4.4, |state| wings::find(state, 3)),
    removal("naked quad", Hard, 5.0, |state| subsets::naked(state, 4)),
    removal("jellyfish", Hard, 5.2, |state| subsets::fish(state, 4)),
    removal("hidden quad", Hard, 5.4, |state| subsets::hidden(state, 4)),
    removal("chain", Expert, 6.6, chain::find),
];
