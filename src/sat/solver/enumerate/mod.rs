//! Lists the models that differ on the shown variables.
//!
//! The first few come from the solver, which is given a clause against each. Those clauses would
//! slow it down and fill the memory, so the rest come from a `backtracker`, which needs none. It
//! asks the solver only where its own plain search gets nowhere.

mod backtracker;
mod enumeration;
mod projection;

pub use enumeration::{Listener, MAX_CHECKED_MODELS, enumerate_models};
pub use projection::Projection;
