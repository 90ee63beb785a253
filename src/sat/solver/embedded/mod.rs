//! The solver that is built in: a `portfolio` of bit `planes`, local search, and batsat, which
//! learns clauses.

mod cdcl;
mod exchange;
mod incremental;
mod monitor;
mod planes;
mod portfolio;
mod preset;
mod walk;

pub use incremental::IncrementalSolver;
pub use portfolio::{solve_with_proof, start};

pub const HAS_BUILTIN: bool = true;
