//! When a solver must stop: at a limit, or when another has won the race.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;
use std::{io, thread};

use super::question::{Reply, StopReason};
use crate::common::error::{Error, ErrorKind, Result};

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
        let is_set = |flag: &Arc<AtomicBool>| flag.load(Ordering::Relaxed);
        if self.race_flags.iter().any(is_set) {
            return Some(StopReason::LostRace);
        }
        let has_passed = |deadline| Instant::now() >= deadline;
        let is_late = self.deadline.is_some_and(has_passed);
        is_late.then_some(StopReason::TimeLimit)
    }

    pub fn is_too_much(&self, bytes: u64) -> bool {
        self.memory_bytes.is_some_and(|limit| bytes > limit)
    }

    /// The same limits, and a new flag that stops whoever runs under them.
    pub fn with_race_flag(&self) -> (Self, Arc<AtomicBool>) {
        let flag = Arc::default();
        let mut limits = self.clone();
        limits.race_flags.push(Arc::clone(&flag));
        (limits, flag)
    }
}

/// Returns the index of the solver that answered first, and its reply. A failure counts only if no
/// solver does better.
pub fn race<S: Send>(
    solvers: &mut [S],
    limits: &Limits,
    run: impl Fn(&mut S, &Limits) -> Result<Reply> + Sync,
) -> (usize, Result<Reply>) {
    if let [only] = solvers {
        return (0, run(only, limits));
    }
    let (limits, is_won) = limits.with_race_flag();
    let run_one = |solver: &mut S| {
        let reply = run(solver, &limits)?;
        if matches!(reply, Reply::Model(_) | Reply::Refuted(_)) {
            let was_won_already = is_won.swap(true, Ordering::Relaxed);
            if was_won_already {
                return Ok(Reply::Stopped(StopReason::LostRace));
            }
        }
        Ok(reply)
    };
    let replies = ask_on_threads(solvers, run_one).into_iter().enumerate();
    let best = replies.min_by_key(|(_, reply)| rank(reply));
    best.unwrap_or((0, Ok(Reply::GAVE_UP)))
}

/// Gives each solver a thread, and waits for all of them.
pub fn ask_on_threads<S: Send>(
    solvers: &mut [S],
    run: impl Fn(&mut S) -> Result<Reply> + Sync,
) -> Vec<Result<Reply>> {
    thread::scope(|scope| {
        let start = |solver| thread::Builder::new().spawn_scoped(scope, || run(solver));
        let threads = Vec::from_iter(solvers.iter_mut().map(start));
        threads.into_iter().map(join).collect()
    })
}

pub fn join(thread: io::Result<thread::ScopedJoinHandle<Result<Reply>>>) -> Result<Reply> {
    let thread = thread.map_err(|cause| Error::io("cannot start a thread", &cause))?;
    thread
        .join()
        .map_err(|_| Error::new(ErrorKind::Solver, "a solver's thread crashed"))?
}

/// The reply with the lowest rank is the one reported.
fn rank(reply: &Result<Reply>) -> u8 {
    match reply {
        Ok(Reply::Model(_) | Reply::Refuted(_)) => 0,
        Err(error) if error.kind() == ErrorKind::Check => 1,
        Ok(Reply::Stopped(StopReason::LostRace)) => 4,
        Ok(Reply::Stopped(_)) => 2,
        Err(_) => 3,
    }
}
