//! Joins the steps of `deduce` with what a solver has found: it checks them against the solutions,
//! and gives a grade only where there is just one.

mod analysis;
mod answers;
mod api;
mod fingerprint;
mod position;

pub(crate) use analysis::{Analysis, Evidence, Solutions};
pub(crate) use answers::{Steps, evidence_in};
pub use api::{Explanation, explain};
pub(crate) use fingerprint::fingerprint;
