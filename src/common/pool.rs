//! Spreads a stream of items over threads, a chunk at a time.

use std::iter::Fuse;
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

struct Source<I> {
    items: Fuse<I>,
    chunks_taken: u64,
    items_taken: u64,
}

/// One thread's access to the items.
pub struct Chunks<'a, I: Iterator> {
    source: &'a Mutex<Source<I>>,
    weight_of: fn(&I::Item) -> usize,
    max_items: usize,
}

/// Runs `work` once on each thread, and returns the number of items that were taken. `weight_of`
/// estimates an item's memory as a count of its cells or literals.
pub fn share<I: Iterator + Send>(
    items: I,
    weight_of: fn(&I::Item) -> usize,
    threads: usize,
    work: impl Fn(Chunks<I>) + Sync,
) -> u64 {
    let source = &Mutex::new(Source {
        items: items.fuse(),
        chunks_taken: 0,
        items_taken: 0,
    });
    run_on_threads(threads, || {
        work(Chunks {
            source,
            weight_of,
            max_items: 1,
        });
    });
    lock(source).items_taken
}

impl<I: Iterator> Chunks<'_, I> {
    /// Gives `handle` the next chunk and its number, which counts from 0. `None` at the end.
    pub fn handle_next<R>(&mut self, handle: impl FnOnce(u64, Vec<I::Item>) -> R) -> Option<R> {
        let mut source = lock(self.source);
        // Reading the items counts towards the chunk's time. Waiting for the lock does not.
        let started = Instant::now();
        let mut items = Vec::with_capacity(self.max_items);
        let mut weight = 0;
        for item in source.items.by_ref().take(self.max_items) {
            weight += (self.weight_of)(&item);
            items.push(item);
            if weight >= MAX_WEIGHT_PER_CHUNK {
                break;
            }
        }
        if items.is_empty() {
            return None;
        }
        let number = source.chunks_taken;
        source.chunks_taken += 1;
        source.items_taken += items.len() as u64;
        drop(source);

        let outcome = handle(number, items);
        self.max_items = if started.elapsed() < TARGET_CHUNK_TIME {
            MAX_ITEMS_PER_CHUNK.min(GROWTH_FACTOR * self.max_items)
        } else {
            self.max_items.div_ceil(SHRINK_FACTOR)
        };
        Some(outcome)
    }
}
