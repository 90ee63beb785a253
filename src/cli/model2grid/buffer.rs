//! Results are buffered, but never held back while the program waits for more input.

use std::cell::RefCell;
use std::io::{self, Read};

use crate::cli::output::Output;
use crate::common::ordered::Destination;

const FLUSH_THRESHOLD: usize = 64 * 1024;

/// Both the printer and the input's reader flush it, so it works through a shared reference.
pub struct OutputBuffer<'a> {
    pub output: &'a Output,
    pub bytes: RefCell<Vec<u8>>,
}

impl OutputBuffer<'_> {
    pub fn append<T>(&self, write: impl FnOnce(&mut Vec<u8>) -> T) -> T {
        if self.bytes.borrow().len() >= FLUSH_THRESHOLD {
            self.flush();
        }
        write(&mut self.bytes.borrow_mut())
    }

    pub fn flush(&self) {
        let mut bytes = self.bytes.borrow_mut();
        self.output.write(&bytes);
        bytes.clear();
    }
}

/// Flushes the buffer before each read.
pub struct FlushingReader<'a, R> {
    pub source: R,
    pub buffer: &'a OutputBuffer<'a>,
}

impl<R: Read> Read for FlushingReader<'_, R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.buffer.flush();
        self.source.read(bytes)
    }
}
