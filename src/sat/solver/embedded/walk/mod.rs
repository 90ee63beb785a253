//! Local search for formulas that are, or seem to be, an exact cover.
//!
//! It guesses that each clause with no negative literal must hold exactly one true variable, and
//! looks for a set of variables that *covers* each such clause once.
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
pub use walker::Walker;
