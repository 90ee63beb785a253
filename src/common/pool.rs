//! Spreads a stream of items over threads, a chunk at a time.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::sync::{lock, run_on_threads};

/// Chunks grow until they take this long. Quick items then share the cost of the locks, and slow
/// ones are still spread over the threads.
const TARGET_CHUNK_TIME: Duration = Duration::from_millis(4);
const GROWTH_FACTOR: usize = 2;
const SHRINK_FACTOR: usize = 4;
const MAX_ITEMS_PER_CHUNK: usize = 1024;
const MAX_WEIGHT_PER_CHUNK: usize = 100_000;

/// Returns the number of items. `weight_of` estimates an item's memory as a count of its cells or
/// literals. `new_worker` is called once on each thread, and a worker gets each of its chunks with
/// the chunk's number, which counts from 0.
pub fn share<T, W: FnMut(u64, Vec<T>)>(
    items: impl Iterator<Item = T> + Send,
    weight_of: fn(&T) -> usize,
    threads: usize,
    new_worker: impl Fn() -> W + Sync,
) -> u64 {
    let (chunks_taken, items_taken) = (0, 0);
    let source = Mutex::new((items.fuse(), chunks_taken, items_taken));
    let next_chunk = |max_items| {
        let (items, chunks_taken, items_taken) = &mut *lock(&source);
        // Reading the items counts towards the chunk's time. Waiting for the lock does not.
        let started = Instant::now();
        let mut chunk = Vec::with_capacity(max_items);
        let mut weight = 0;
        for item in items.take(max_items) {
            weight += weight_of(&item);
            chunk.push(item);
            if weight >= MAX_WEIGHT_PER_CHUNK {
                break;
            }
        }
        let number = *chunks_taken;
        *chunks_taken += 1;
        *items_taken += chunk.len() as u64;
        (!chunk.is_empty()).then_some((number, chunk, started))
    };
    run_on_threads(threads, || {
        let mut worker = new_worker();
        let mut max_items = 1;
        while let Some((number, chunk, started)) = next_chunk(max_items) {
            worker(number, chunk);
            max_items = if started.elapsed() < TARGET_CHUNK_TIME {
                MAX_ITEMS_PER_CHUNK.min(GROWTH_FACTOR * max_items)
            } else {
                max_items.div_ceil(SHRINK_FACTOR)
            };
        }
    });
    let (.., items_taken) = *lock(&source);
    items_taken
}
