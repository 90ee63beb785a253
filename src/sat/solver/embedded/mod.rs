//! The solver that is built in: a portfolio of local search and of batsat, which learns clauses.

mod cdcl;
mod exchange;
mod incremental;
mod learners;
mod monitor;
mod portfolio;
mod walk;
mod walkers;

pub use incremental::IncrementalSolver;
pub use learners::solve_with_proof;
pub use portfolio::{Members, Portfolio};
