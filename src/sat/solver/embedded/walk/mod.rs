//! Local search for formulas that are, or seem to be, an exact cover. docs/solvers.md describes it.
//!
//! `items` finds the clauses to cover, and `problem` lays them out for speed. A `Walker` runs the
//! `search` at the noise that its `schedule` gives, and has each cover made into a model by
//! `completion`.

mod completion;
mod items;
mod problem;
mod schedule;
mod search;
mod walker;

pub use problem::CoverProblem;
pub use walker::{WalkEnd, Walker};
