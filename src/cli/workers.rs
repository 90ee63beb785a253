//! Gives each thread of the pool a writer, whose output comes out in the order of the items.

use super::exit;
use crate::common::error::{Error, Result};
use crate::common::ordered::{ChunkWriter, Destination, OrderedOutput};
use crate::common::pool;
use crate::sat::dimacs::Writer;

pub type WorkerOutput<'a> = Writer<ChunkWriter<'a>>;

/// As [`pool::share`]. `new_worker` is called once on each thread. An error from a worker ends the
/// program.
pub fn for_each_chunk<T, W: FnMut(Vec<T>, &mut WorkerOutput) -> Result<()>>(
    items: impl Iterator<Item = T> + Send,
    weight_of: fn(&T) -> usize,
    threads: usize,
    destination: &dyn Destination,
    new_worker: impl Fn() -> W + Sync,
) -> u64 {
    let output = OrderedOutput::new(destination);
    pool::share(items, weight_of, threads, || {
        let mut worker = new_worker();
        let mut out = Writer::new(output.writer());
        move |number, chunk| {
            out.inner().begin_chunk(number);
            let outcome = worker(chunk, &mut out);
            match outcome.and_then(|()| out.flush_buffer().map_err(Error::writing)) {
                Ok(()) => out.inner().end_chunk(),
                Err(error) => exit::finish(Err(error)),
            }
        }
    })
}
