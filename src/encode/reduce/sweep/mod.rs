//! Singles, locked candidates and probing for sixteen small puzzles at once.
//!
//! On a 9×9 the general propagator spends most of its time on branches that cannot be predicted. A
//! *sweep* has none: it applies each rule to every house, whether or not anything has changed. Each
//! puzzle has one *lane* of an array, and a lane that is done takes the next puzzle without waiting
//! for the others. A sweep is only a head start: the propagator reaches the same result without it.

mod boards;
mod lanes;
mod probes;
mod sweeper;

pub use boards::{Boards, MAX_SWEPT_SIZE};
pub use sweeper::{MIN_PUZZLES_IN_SWEEP, Swept};
