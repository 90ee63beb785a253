//! Runs solvers side by side until one of them answers.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{io, thread};

use super::limits::{Limits, StopReason};
use super::question::Reply;
use crate::common::error::{Error, ErrorKind, Result};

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
    let is_won = Arc::new(AtomicBool::new(false));
    let mut limits = limits.clone();
    limits.race_flags.push(Arc::clone(&is_won));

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
    let replies: Vec<Result<Reply>> = thread::scope(|scope| {
        let start = |solver| thread::Builder::new().spawn_scoped(scope, || run_one(solver));
        let threads: Vec<_> = solvers.iter_mut().map(start).collect();
        threads.into_iter().map(join).collect()
    });
    let best = replies
        .into_iter()
        .enumerate()
        .min_by_key(|(_, reply)| rank(reply));
    best.unwrap_or((0, Ok(Reply::Stopped(StopReason::GaveUp))))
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
