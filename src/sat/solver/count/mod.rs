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
use rustix::process::{Resource, getrlimit};

use fastrand::Rng;

use crate::common::error::Result;
use crate::common::sync::{lock, run_on_threads};
use crate::sat::dimacs::{Formula, Model};
use crate::sat::solver::engines::Engines;
use crate::sat::solver::enumerate::{
    EnumerationEnd, MAX_CHECKED_MODELS, Projection, enumerate_models,
};
use crate::sat::solver::limits::Limits;
use crate::sat::solver::plan::Plan;
use crate::sat::solver::question::StopReason;
use cache::Cache;
use problem::Problem;
use search::Search;
use worker::{Count, Worker};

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
/// the `engines` have found.
pub fn count_models(
    engines: &mut Engines,
    formula: &Formula,
    first: Model,
    threads: usize,
) -> Result<Count> {
    // The search writes no proof, so a count that must be checked can only be listed.
    let must_check = engines.checks_own_searches();
    let limit = match must_check {
        true => MAX_CHECKED_MODELS as u64 + 1,
        false => MAX_LISTED_MODELS,
    };
    let mut listed = UBig::default();
    let mut listener = |_: Model| {
        listed += 1u8;
        ControlFlow::Continue(())
    };
    let end = enumerate_models(engines, formula, first.clone(), limit, &mut listener)?;
    let (searched, stop_reason) = match end {
        EnumerationEnd::Exhausted => (UBig::ZERO, None),
        EnumerationEnd::Stopped(reason) => (UBig::ZERO, Some(reason)),
        EnumerationEnd::Enough if must_check => {
            (UBig::ZERO, Some(StopReason::TooManyModelsToCheck))
        }
        EnumerationEnd::Enough => {
            let count = search(engines.plan(), engines.limits(), formula, &first, threads)?;
            (count.models, count.stop_reason)
        }
    };
    Ok(Count {
        models: searched.max(listed),
        stop_reason,
    })
}

fn search(
    plan: &Plan,
    limits: &Limits,
    formula: &Formula,
    first: &Model,
    threads: usize,
) -> Result<Count> {
    let problem_bytes = formula.literal_count() as u64 * Problem::BYTES_PER_LITERAL;
    let free_bytes = match limits.memory_bytes {
        Some(bytes) if bytes < problem_bytes => {
            return Ok(Count {
                models: UBig::default(),
                stop_reason: Some(StopReason::MemoryLimit),
            });
        }
        Some(bytes) => bytes - problem_bytes,
        None => DEFAULT_MEMORY_BYTES,
    };
    let address_space = getrlimit(Resource::As).current.unwrap_or(u64::MAX);
    let free_bytes = free_bytes.min(address_space / ADDRESS_SPACE_PER_BYTE);
    let projection = Projection::new(formula);
    let problem = Problem::new(formula, projection.shown);

    // The cache gets half of the memory, the searches a quarter, and their solvers a quarter.
    let cache = Cache::new(usize::try_from(free_bytes / 2).unwrap_or(usize::MAX));
    let threads = threads.min(1 + (free_bytes / 4 / MIN_BYTES_PER_THREAD) as usize);
    let (limits, is_over) = limits.with_race_flag();
    let next_index = AtomicU64::new(0);
    let counts = Mutex::new(Vec::new());
    run_on_threads(threads, || {
        let index = next_index.fetch_add(1, Ordering::Relaxed);
        let share = share_of_thread(index, threads as u64, free_bytes / 4);
        let mut limits = limits.clone();
        limits.memory_bytes = limits.memory_bytes.and(Some(share));
        let mut engines = Engines::new(plan, 1);
        engines.begin_formula_within(formula, limits);
        let phases = phases_of_thread(index, problem.values_in(first));
        let worker = Worker {
            problem: &problem,
            search: Search::new(&problem.graph, &cache, phases),
            engines,
            max_search_bytes: usize::try_from(share).unwrap_or(usize::MAX),
        };
        let count = worker.run();
        // Another thread may have room enough.
        let lacks_room = |count: &Count| count.stop_reason == Some(StopReason::MemoryLimit);
        if !count.as_ref().is_ok_and(lacks_room) {
            is_over.store(true, Ordering::Relaxed);
        }
        lock(&counts).push(count);
    });

    let counts = lock(&counts).drain(..).collect::<Result<Vec<Count>>>()?;
    let is_exact = counts.iter().any(|count| count.stop_reason.is_none());
    let mut reasons = counts.iter().filter_map(|count| count.stop_reason);
    // The threads that ran out of room ended first.
    let last_reason = reasons.rfind(|&reason| reason != StopReason::LostRace);
    let models = counts.into_iter().map(|count| count.models).max();
    Ok(Count {
        models: models.unwrap_or_default() << projection.unused_count,
        stop_reason: (!is_exact).then_some(last_reason.unwrap_or(StopReason::LostRace)),
    })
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
