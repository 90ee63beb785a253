//! Turns each constraint into primitives, the few things that reduction and encoding understand.
//! There is a file for each family of constraints.

mod areas;
mod circuit;
mod conditions;
mod constraints;
mod groups;
mod houses;
mod implied;
mod lines;
mod marks;
mod pairs;
mod primitives;

pub use circuit::{Circuit, Operation, Source};
pub use constraints::{lower, lower_with_clues_apart};
pub use houses::{HouseFamily, Houses};
pub use implied::{CagedArea, ImpliedSums, equations_of_cages};
pub use primitives::{
    Allowed, Automaton, Distinct, DistinctSum, MAX_PAIRS_IN_CIRCUITS, Pairs, PrimitiveCounts,
    Primitives, State, Sum,
};
