//! Writes the output of numbered chunks in order, whichever thread finishes first, in bounded
//! memory.
//!
//! A chunk that is finished before its turn is stored as *pending*. A chunk whose output is too
//! large to store waits for its turn, and then streams.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::mem;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::sync::lock;

const MAX_BYTES_PER_CHUNK: usize = 512 * 1024;
const MAX_PENDING_BYTES: usize = 4 << 20;
/// Counted for each chunk and message, so that empty chunks cannot pile up without limit.
const OVERHEAD_BYTES: usize = 256;

/// Where results and messages end up.
pub trait Destination: Sync {
    fn write(&self, bytes: &[u8]);
    fn warn(&self, message: &str);
}

#[derive(Default)]
struct PendingChunk {
    bytes: Vec<u8>,
    messages: Vec<String>,
}

impl PendingChunk {
    fn memory(&self) -> usize {
        self.bytes.len() + OVERHEAD_BYTES * (1 + self.messages.len())
    }

    fn send_messages(&mut self, destination: &dyn Destination) {
        for message in self.messages.drain(..) {
            destination.warn(&message);
        }
    }
}

#[derive(Default)]
struct Queue {
    /// The number of the chunk whose turn it is.
    next: u64,
    pending: BTreeMap<u64, PendingChunk>,
    pending_bytes: usize,
    is_inside_a_line: bool,
}

impl Queue {
    /// Messages go before the bytes, so that a closed pipe cannot lose them. But on a terminal they
    /// must not break a line, so they may have to wait for its end.
    fn send(&mut self, chunk: &mut PendingChunk, destination: &dyn Destination) {
        if !self.is_inside_a_line {
            chunk.send_messages(destination);
        }
        destination.write(&chunk.bytes);
        if let Some(&last) = chunk.bytes.last() {
            self.is_inside_a_line = last != b'\n';
        }
        chunk.bytes.clear();
        if !self.is_inside_a_line {
            chunk.send_messages(destination);
        }
    }

    fn send_pending(&mut self, destination: &dyn Destination) {
        while let Some(mut chunk) = self.pending.remove(&self.next) {
            self.pending_bytes -= chunk.memory();
            self.send(&mut chunk, destination);
            self.next += 1;
        }
    }
}

pub struct OrderedOutput<'a> {
    destination: &'a dyn Destination,
    queue: Mutex<Queue>,
    has_advanced: Condvar,
}

impl<'a> OrderedOutput<'a> {
    pub fn new(destination: &'a dyn Destination) -> Self {
        Self {
            destination,
            queue: Mutex::default(),
            has_advanced: Condvar::new(),
        }
    }

    /// Each thread needs a writer of its own.
    pub fn writer(&self) -> ChunkWriter<'_> {
        ChunkWriter {
            output: self,
            number: 0,
            chunk: PendingChunk::default(),
            waiting_time: Duration::ZERO,
        }
    }

    fn wait_until(&self, is_ready: impl Fn(&Queue) -> bool) -> MutexGuard<'_, Queue> {
        let queue = self
            .has_advanced
            .wait_while(lock(&self.queue), |queue| !is_ready(queue));
        queue.unwrap_or_else(PoisonError::into_inner)
    }
}

/// Takes the output of one chunk after another.
pub struct ChunkWriter<'a> {
    output: &'a OrderedOutput<'a>,
    number: u64,
    chunk: PendingChunk,
    waiting_time: Duration,
}

impl ChunkWriter<'_> {
    /// Chunks are numbered from 0, with no gaps.
    pub fn begin_chunk(&mut self, number: u64) {
        self.number = number;
    }

    /// Prints a message on stderr when the chunk's turn comes.
    pub fn warn(&mut self, message: impl ToString) {
        self.chunk.messages.push(message.to_string());
    }

    /// How long it has waited for its turn in the middle of a chunk, since the last call.
    pub fn take_waiting_time(&mut self) -> Duration {
        mem::take(&mut self.waiting_time)
    }

    pub fn end_chunk(&mut self) {
        let output = self.output;
        let has_turn = |queue: &Queue| queue.next == self.number;
        let mut queue =
            output.wait_until(|queue| has_turn(queue) || queue.pending_bytes < MAX_PENDING_BYTES);
        if has_turn(&queue) {
            queue.send(&mut self.chunk, output.destination);
            queue.next += 1;
            queue.send_pending(output.destination);
            output.has_advanced.notify_all();
        } else {
            // A copy takes no more room than it needs, and the buffer serves for the next chunk.
            let chunk = PendingChunk {
                bytes: self.chunk.bytes.clone(),
                messages: mem::take(&mut self.chunk.messages),
            };
            self.chunk.bytes.clear();
            queue.pending_bytes += chunk.memory();
            queue.pending.insert(self.number, chunk);
        }
    }
}

impl Write for ChunkWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.chunk.bytes.extend_from_slice(bytes);
        if self.chunk.bytes.len() >= MAX_BYTES_PER_CHUNK {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    /// Waits for the chunk's turn.
    fn flush(&mut self) -> io::Result<()> {
        let start = Instant::now();
        let mut queue = self.output.wait_until(|queue| queue.next == self.number);
        self.waiting_time += start.elapsed();
        queue.send(&mut self.chunk, self.output.destination);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    /// What a terminal would show.
    #[derive(Default)]
    struct Screen(Mutex<String>);

    impl Screen {
        fn text(&self) -> String {
            lock(&self.0).clone()
        }
    }

    impl Destination for Screen {
        fn write(&self, bytes: &[u8]) {
            lock(&self.0).push_str(str::from_utf8(bytes).unwrap());
        }

        fn warn(&self, message: &str) {
            lock(&self.0).push_str(&format!("<{message}>"));
        }
    }

    fn write_chunk(writer: &mut ChunkWriter, number: u64, text: &str) {
        writer.begin_chunk(number);
        writer.write_all(text.as_bytes()).unwrap();
        writer.end_chunk();
    }

    #[test]
    fn chunks_and_their_messages_come_out_in_order() {
        let screen = Screen::default();
        let output = OrderedOutput::new(&screen);
        let mut writer = output.writer();
        write_chunk(&mut writer, 3, "d\n");
        writer.warn("about b");
        write_chunk(&mut writer, 1, "b\n");
        assert_eq!(screen.text(), "");

        write_chunk(&mut writer, 0, "a\n");
        assert_eq!(screen.text(), "a\n<about b>b\n");
        write_chunk(&mut writer, 2, "");
        assert_eq!(screen.text(), "a\n<about b>b\nd\n");
        assert_eq!(lock(&output.queue).pending_bytes, 0);
    }

    #[test]
    fn a_message_waits_for_the_end_of_a_line() {
        let screen = Screen::default();
        let output = OrderedOutput::new(&screen);
        let mut writer = output.writer();
        writer.write_all(b"v 1 ").unwrap();
        writer.flush().unwrap();
        writer.warn("late");
        write_chunk(&mut writer, 0, "2 0\n");
        assert_eq!(screen.text(), "v 1 2 0\n<late>");
    }

    #[test]
    fn a_large_chunk_streams_before_it_ends() {
        let screen = Screen::default();
        let output = OrderedOutput::new(&screen);
        let large = "x".repeat(MAX_BYTES_PER_CHUNK);
        thread::scope(|scope| {
            scope.spawn(|| {
                let mut writer = output.writer();
                writer.begin_chunk(1);
                writer.write_all(large.as_bytes()).unwrap();
            });
            write_chunk(&mut output.writer(), 0, "first\n");
        });
        assert!(screen.text() == format!("first\n{large}"));
    }

    #[test]
    fn a_fast_thread_stops_when_too_much_is_pending() {
        const CHUNKS: u64 = 40;
        let screen = Screen::default();
        let output = OrderedOutput::new(&screen);
        let text_of = |number: u64| format!("{number:02}").repeat(MAX_BYTES_PER_CHUNK / 4);
        let pending_bytes = || lock(&output.queue).pending_bytes;
        let peak = thread::scope(|scope| {
            let fast = scope.spawn(|| {
                let mut writer = output.writer();
                let mut peak = 0;
                for number in 1..CHUNKS {
                    write_chunk(&mut writer, number, &text_of(number));
                    peak = pending_bytes().max(peak);
                }
                peak
            });
            while pending_bytes() < MAX_PENDING_BYTES {
                thread::yield_now();
            }
            // Time for the fast thread to overrun the limit, if it could.
            thread::sleep(Duration::from_millis(50));
            write_chunk(&mut output.writer(), 0, &text_of(0));
            fast.join().unwrap()
        });
        assert!(peak < MAX_PENDING_BYTES + MAX_BYTES_PER_CHUNK);
        assert!(screen.text() == (0..CHUNKS).map(text_of).collect::<String>());
    }
}
