//! Formula to checked answer, with any solver. Nothing here knows Sudoku.
//!
//! A `Request` becomes a `Plan`, which says who will solve. A `Runner` takes formulas through the
//! plan. It puts each `Question` to the formula's `Engines`, which race and have their replies
//! checked. A limit or an error ends the work at any depth, as a `Halt`.

mod api;
mod backbone;
mod check;
mod cores;
mod count;
mod deduction;
#[cfg_attr(not(feature = "builtin"), path = "not_embedded.rs")]
mod embedded;
mod engines;
mod enumerate;
mod external;
mod limits;
mod plan;
mod propagator;
mod question;
mod refutation;
mod renumbering;
mod request;
mod runner;

pub use api::{Answer, SearchEnd, SolveOptions, for_each_model, solve};
pub(crate) use deduction::Deduction;
pub(crate) use embedded::{HAS_BUILTIN, IncrementalSolver};
pub(crate) use engines::Engines;
pub(crate) use enumerate::{Listener, MAX_CHECKED_MODELS};
pub(crate) use external::{KNOWN_SOLVERS, find_known, is_runnable, peak_memory};
pub(crate) use limits::StopReason;
pub(crate) use plan::Plan;
pub(crate) use question::{Decision, ProofFile};
pub(crate) use request::{BUILTIN, Request, WALK, needs_builtin};
pub(crate) use runner::{Outcome, Runner};
