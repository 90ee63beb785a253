//! Settles what can be settled without search. No step loses or adds a solution.
//!
//! In the bitsets values count from 0, so that they can index bits. Givens, allowed values and
//! settled cells count from 1, as they do outside. To *strike* a candidate is
//! to remove it from its cell.

mod bipartite;
mod bits;
mod board;
mod level;
mod locked;
mod matching;
mod peers;
mod probing;
mod propagator;
mod reducer;
mod sweep;

pub(crate) use level::ReduceError;
pub use level::Reduction;
pub(crate) use reducer::Reducer;
pub(crate) use sweep::Swept;
