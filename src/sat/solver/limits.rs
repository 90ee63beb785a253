//! When a solver must stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// Why a solver stopped without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StopReason {
    TimeLimit,
    MemoryLimit,
    /// The solver stopped by itself, or used up its budget of conflicts.
    GaveUp,
    /// Another solver answered first.
    LostRace,
    /// An enumeration has ended, but with more models than the check of its end allows.
    TooManyModelsToCheck,
}

#[derive(Clone, Default)]
pub struct Limits {
    pub deadline: Option<Instant>,
    pub memory_bytes: Option<u64>,
    /// A proof that is to be checked will be held in memory, so it counts as such while it grows.
    pub counts_proof: bool,
    /// One for each race that the solver runs in. The winner sets it.
    pub race_flags: Vec<Arc<AtomicBool>>,
}

impl Limits {
    /// Checks the races and the clock. Each kind of solver measures its memory itself.
    pub fn stop_reason(&self) -> Option<StopReason> {
        if self
            .race_flags
            .iter()
            .any(|flag| flag.load(Ordering::Relaxed))
        {
            return Some(StopReason::LostRace);
        }
        let is_late = self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline);
        is_late.then_some(StopReason::TimeLimit)
    }
}
