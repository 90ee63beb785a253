//! Counts the models that differ on the shown variables, without listing them.
//!
//! A `search` decides the variables in their `order`. What is left of the formula after some
//! decisions is often the same as after others, so its count is kept in a `cache`. If it falls
//! into independent *components*, their counts are multiplied. All threads search the whole
//! formula, each with other values first, and they share the work only through the cache.

mod cache;
mod graph;
mod order;
mod problem;
mod product;
mod residual;
mod search;
mod sets;
mod worker;

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use dashu_int::UBig;
use fastrand::Rng;
use rustix::process::{Resource, getrlimit};

use super::engines::Engines;
use super::enumerate::{MAX_CHECKED_MODELS, Projection, enumerate_models};
use super::limits::{Attempt, Halt, StopReason};
use crate::common::sync::{lock, run_on_threads};
use crate::sat::dimacs::{Formula, Model};
use cache::Cache;
use problem::Problem;
use search::Search;

/// A hard formula tends to have few models, and the solver lists those sooner than the search,
/// which learns nothing, would count them.
const MAX_LISTED_MODELS: u64 = 16;

/// For the cache and the searches together, if the user sets no limit.
const DEFAULT_MEMORY_BYTES: u64 = 2 << 30;
/// Under `ulimit -v`, this leaves room for the program, the threads and a table that is growing.
const ADDRESS_SPACE_PER_BYTE: u64 = 4;
/// No further thread is started for less.
const MIN_BYTES_PER_THREAD: u64 = 1 << 20;

/// Takes a few models from the solver, and then searches on every thread. `first` is a model that
/// the `engines` have found. If this halts, `count` is left as a lower bound.
pub fn count_models(
    engines: &mut Engines,
    formula: &Formula,
    first: Model,
    count: &mut UBig,
) -> Attempt<()> {
    // The search writes no proof, so a count that must be checked can only be listed.
    let must_check = engines.plan.request.check;
    let limit = match must_check {
        true => MAX_CHECKED_MODELS as u64 + 1,
        false => MAX_LISTED_MODELS,
    };
    *count = UBig::ZERO;
    let mut listener = |_: Model| {
        *count += 1u8;
        ControlFlow::Continue(())
    };
    match enumerate_models(engines, formula, first.clone(), limit, &mut listener)? {
        true => Ok(()),
        false if must_check => Err(Halt::Stopped(StopReason::TooManyModelsToCheck)),
        false => search(engines, formula, &first, count),
    }
}

fn search(engines: &Engines, formula: &Formula, first: &Model, count: &mut UBig) -> Attempt<()> {
    let problem_bytes = formula.literal_count() as u64 * Problem::BYTES_PER_LITERAL;
    engines.limits.check_with_memory(problem_bytes)?;
    let allowed_bytes = engines.limits.memory_bytes;
    let free_bytes = allowed_bytes.map_or(DEFAULT_MEMORY_BYTES, |bytes| bytes - problem_bytes);
    let address_space = getrlimit(Resource::As).current.unwrap_or(u64::MAX);
    let free_bytes = free_bytes.min(address_space / ADDRESS_SPACE_PER_BYTE);
    let projection = Projection::new(formula);
    let problem = Problem::new(formula, projection.shown);

    // The cache gets half of the memory, the searches a quarter, and their solvers a quarter.
    let cache = Cache::new(usize::try_from(free_bytes / 2).unwrap_or(usize::MAX));
    let affordable_threads = 1 + (free_bytes / 4 / MIN_BYTES_PER_THREAD) as usize;
    let threads = engines.threads.min(affordable_threads);
    let (limits, is_over) = engines.limits.with_race_flag();
    let plan = engines.plan;
    let next_index = AtomicU64::new(0);
    let ends = Mutex::new(Vec::new());
    run_on_threads(threads, || {
        let index = next_index.fetch_add(1, Ordering::Relaxed);
        let share = share_of_thread(index, threads as u64, free_bytes / 4);
        let mut limits = limits.clone();
        limits.memory_bytes = allowed_bytes.and(Some(share));
        let phases = phases_of_thread(index, problem.values_in(first));
        let mut search = Search::new(&problem, &cache, phases);
        let (models, halt) = match worker::run(&mut search, Engines::new(plan, 1, limits), share) {
            Ok(models) => (models, None),
            Err(halt) => (search.lower_bound(), Some(halt)),
        };
        // Another thread may have room enough.
        let lacks_room = matches!(halt, Some(Halt::Stopped(StopReason::MemoryLimit)));
        is_over.fetch_or(!lacks_room, Ordering::Relaxed);
        lock(&ends).push((models, halt));
    });

    let mut outcome = Err(Halt::Stopped(StopReason::LostRace));
    for (models, halt) in lock(&ends).drain(..) {
        *count = count.clone().max(models << projection.unused_count);
        match halt {
            None => outcome = Ok(()),
            Some(failure @ Halt::Failed(_)) => return Err(failure),
            Some(Halt::Stopped(StopReason::LostRace)) => {}
            // The threads that ran out of room ended first, so the last reason is the one to tell.
            Some(stop) => outcome = outcome.or(Err(stop)),
        }
    }
    outcome
}

/// The first thread gets half, so that a count which fits two threads fits any number.
fn share_of_thread(index: u64, threads: u64, bytes: u64) -> u64 {
    match index {
        _ if threads == 1 => bytes,
        0 => bytes / 2,
        _ => bytes / 2 / (threads - 1),
    }
}

/// The first thread starts at a model. The second starts at the other end of the search, so that
/// the two meet only at the finish, and the others start at random.
fn phases_of_thread(index: u64, model: Vec<bool>) -> Vec<bool> {
    let mut random = Rng::with_seed(index);
    let phase = |value: bool| match index {
        0 => value,
        1 => !value,
        _ => random.usize(..2) == 0,
    };
    model.into_iter().map(phase).collect()
}
