//! Turns each constraint into primitives, the few things that reduction and encoding understand.
//! There is a file for each family of constraints.

mod areas;
mod constraints;
mod groups;
mod houses;
mod implied;
mod lines;
mod marks;
mod pairs;
mod primitives;

pub use constraints::{lower, lower_with_clues_apart};
pub use houses::{HouseFamily, Houses};
pub use implied::{ImpliedSums, equations_of_cages};
pub use primitives::{
    Allowed, Automaton, Distinct, DistinctSum, Pairs, PrimitiveCounts, Primitives, State, Sum,
};
