//! When a solver must stop: at a limit, or when another has won the race.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;
use std::{io, thread};

use crate::common::error::{Error, ErrorKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StopReason {
    TimeLimit,
    MemoryLimit,
    /// The solver stopped by itself.
    GaveUp,
    /// Another solver answered first.
    LostRace,
    /// An enumeration has ended, but with more models than the check of its end allows.
    TooManyModelsToCheck,
}

/// Why some work ended with no result.
pub enum Halt {
    Stopped(StopReason),
    Failed(Error),
}

pub type Attempt<T> = Result<T, Halt>;

pub const GAVE_UP: Halt = Halt::Stopped(StopReason::GaveUp);

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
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
    /// Checks the races and the clock.
    pub fn check(&self) -> Attempt<()> {
        let is_set = |flag: &Arc<AtomicBool>| flag.load(Ordering::Relaxed);
        if self.race_flags.iter().any(is_set) {
            return Err(Halt::Stopped(StopReason::LostRace));
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => {
                Err(Halt::Stopped(StopReason::TimeLimit))
            }
            _ => Ok(()),
        }
    }

    /// Also checks the memory, which each kind of search measures in its own way.
    pub fn check_with_memory(&self, bytes: u64) -> Attempt<()> {
        self.check()?;
        match self.memory_bytes {
            Some(limit) if bytes > limit => Err(Halt::Stopped(StopReason::MemoryLimit)),
            _ => Ok(()),
        }
    }

    /// The same limits, and a new flag that stops whoever runs under them.
    pub fn with_race_flag(&self) -> (Self, Arc<AtomicBool>) {
        let flag = Arc::default();
        let mut limits = self.clone();
        limits.race_flags.push(Arc::clone(&flag));
        (limits, flag)
    }
}

/// Returns the index of the solver that had a result first, and that result. A failure counts only
/// if no solver does better.
pub fn race<S: Send, T: Send>(
    solvers: &mut [S],
    limits: &Limits,
    run: impl Fn(&mut S, &Limits) -> Attempt<T> + Sync,
) -> (usize, Attempt<T>) {
    if let [only] = solvers {
        return (0, run(only, limits));
    }
    let (limits, is_won) = limits.with_race_flag();
    let attempts = on_threads(solvers, |solver| {
        let result = run(solver, &limits)?;
        match is_won.swap(true, Ordering::Relaxed) {
            true => Err(Halt::Stopped(StopReason::LostRace)),
            false => Ok(result),
        }
    });
    let best = (0..).zip(attempts).min_by_key(|(_, attempt)| rank(attempt));
    best.unwrap_or((0, Err(GAVE_UP)))
}

/// The attempt with the lowest rank is the one reported.
fn rank<T>(attempt: &Attempt<T>) -> u8 {
    match attempt {
        Ok(_) => 0,
        Err(Halt::Failed(error)) if error.kind() == ErrorKind::Check => 1,
        Err(Halt::Stopped(StopReason::LostRace)) => 4,
        Err(Halt::Stopped(_)) => 2,
        Err(Halt::Failed(_)) => 3,
    }
}

/// Gives each solver a thread, and waits for all of them.
pub fn on_threads<S: Send, T: Send>(
    solvers: &mut [S],
    run: impl Fn(&mut S) -> Attempt<T> + Sync,
) -> Vec<Attempt<T>> {
    thread::scope(|scope| {
        let start = |solver| thread::Builder::new().spawn_scoped(scope, || run(solver));
        let threads = Vec::from_iter(solvers.iter_mut().map(start));
        threads.into_iter().map(join).collect()
    })
}

pub fn join<T>(thread: io::Result<thread::ScopedJoinHandle<Attempt<T>>>) -> Attempt<T> {
    let thread = thread.map_err(|cause| Error::io("cannot start a thread", &cause))?;
    let crashed = |_| Error::new(ErrorKind::Solver, "a solver's thread crashed");
    thread.join().map_err(crashed)?
}
