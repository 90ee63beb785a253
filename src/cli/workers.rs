//! Spreads a stream of items over threads, a chunk at a time, and keeps their output in order.

use std::iter::Fuse;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::exit;
use super::ordered::{ChunkWriter, Destination, OrderedOutput};
use crate::common::error::{Error, Result};
use crate::common::sync::{lock, run_on_threads};
use crate::sat::dimacs::Writer;

/// Chunks grow until they take this long. Quick items then share the cost of the locks, and slow
/// ones are still spread over the threads.
const TARGET_CHUNK_TIME: Duration = Duration::from_millis(4);
const GROWTH_FACTOR: usize = 2;
const SHRINK_FACTOR: usize = 4;
const MAX_ITEMS_PER_CHUNK: usize = 512;
const MAX_WEIGHT_PER_CHUNK: usize = 100_000;

pub type WorkerOutput<'a> = Writer<ChunkWriter<'a>>;

/// Hands out chunks, and counts them.
struct ChunkSource<I: Iterator> {
    items: Fuse<I>,
    weight_of: fn(&I::Item) -> usize,
    next_number: u64,
    items_taken: u64,
}

struct Chunk<T> {
    items: Vec<T>,
    number: u64,
    /// Reading the items counts towards the chunk's time. Waiting for the lock does not.
    started: Instant,
}

impl<I: Iterator> ChunkSource<I> {
    fn take(&mut self, max_items: usize) -> Option<Chunk<I::Item>> {
        let started = Instant::now();
        let mut items = Vec::with_capacity(max_items);
        let mut weight = 0;
        for item in self.items.by_ref().take(max_items) {
            weight += (self.weight_of)(&item);
            items.push(item);
            if weight >= MAX_WEIGHT_PER_CHUNK {
                break;
            }
        }
        if items.is_empty() {
            return None;
        }
        let number = self.next_number;
        self.next_number += 1;
        self.items_taken += items.len() as u64;
        Some(Chunk {
            items,
            number,
            started,
        })
    }
}

/// Returns the number of items. An error from a worker ends the program.
///
/// `weight_of` estimates an item's memory as a count of its cells or literals, and `new_worker` is
/// called once on each thread.
pub fn for_each_chunk<T, W>(
    items: impl Iterator<Item = T> + Send,
    weight_of: fn(&T) -> usize,
    threads: usize,
    destination: &dyn Destination,
    new_worker: impl Fn() -> W + Sync,
) -> u64
where
    W: FnMut(Vec<T>, &mut WorkerOutput) -> Result<()>,
{
    let output = OrderedOutput::new(destination);
    let source = Mutex::new(ChunkSource {
        items: items.fuse(),
        weight_of,
        next_number: 0,
        items_taken: 0,
    });
    run_on_threads(threads, || {
        let next_chunk = |max_items| lock(&source).take(max_items);
        if let Err(error) = work(next_chunk, new_worker(), &output) {
            exit::finish(Err(error));
        }
    });
    lock(&source).items_taken
}

fn work<T>(
    next_chunk: impl Fn(usize) -> Option<Chunk<T>>,
    mut worker: impl FnMut(Vec<T>, &mut WorkerOutput) -> Result<()>,
    output: &OrderedOutput,
) -> Result<()> {
    let mut writer = Writer::new(output.writer());
    let mut max_items = 1;
    while let Some(chunk) = next_chunk(max_items) {
        writer.inner().begin_chunk(chunk.number);
        worker(chunk.items, &mut writer)?;
        writer.flush_buffer().map_err(Error::writing)?;
        max_items = if chunk.started.elapsed() < TARGET_CHUNK_TIME {
            MAX_ITEMS_PER_CHUNK.min(GROWTH_FACTOR * max_items)
        } else {
            max_items.div_ceil(SHRINK_FACTOR)
        };
        writer.inner().end_chunk();
    }
    Ok(())
}
