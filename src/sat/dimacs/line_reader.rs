//! Lends out the whole lines of a byte stream: one at a time, or all that are buffered.

use std::io::Read;
use std::mem;

use memchr::{memchr, memchr_iter, memrchr};

use crate::common::error::{Error, Location, Result};
use crate::common::file_kind;
use crate::common::text::read_some;

/// The buffer starts small, since a list may start a solver and read its answer thousands of times.
const INITIAL_BUFFER: usize = 8 * 1024;
/// The buffer doubles up to this size whenever a read fills it. Only a long line takes it further.
const FULL_BUFFER: usize = 128 * 1024;
const MAX_LINE_LENGTH: usize = 1 << 30;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// `buffer[start..lines_end]` holds unread whole lines, and `buffer[lines_end..filled]` the start
/// of the next one.
pub struct LineReader<R> {
    source: R,
    buffer: Vec<u8>,
    start: usize,
    lines_end: usize,
    filled: usize,
    /// The number of the line at `start`.
    line_number: u64,
    has_begun: bool,
    has_ended: bool,
    /// It is reported once the lines before it have been read, and at every read after that.
    failure: Option<Error>,
    lacks_final_newline: bool,
}

impl<R: Read> LineReader<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            buffer: Vec::new(),
            start: 0,
            lines_end: 0,
            filled: 0,
            line_number: 1,
            has_begun: false,
            has_ended: false,
            failure: None,
            lacks_final_newline: false,
        }
    }

    /// The start of the next unread line.
    pub fn location(&self) -> Location {
        Location::line(self.line_number)
    }

    /// Whether the input ended in the middle of a line.
    pub fn lacks_final_newline(&self) -> bool {
        self.lacks_final_newline
    }

    /// One or more unread lines, each with its newline. Empty at the end of the input.
    #[inline]
    pub fn peek_block(&mut self) -> Result<&[u8]> {
        if self.start == self.lines_end {
            self.refill()?;
        }
        Ok(&self.buffer[self.start..self.lines_end])
    }

    /// The next line with its newline. It stays unread.
    #[inline]
    pub fn peek_line(&mut self) -> Result<Option<&[u8]>> {
        let block = self.peek_block()?;
        Ok(memchr(b'\n', block).map(|end| &block[..=end]))
    }

    /// Marks what was peeked as read, and returns it.
    #[inline]
    pub fn consume(&mut self, bytes: usize, lines: u64) -> &[u8] {
        self.start += bytes;
        self.line_number += lines;
        &self.buffer[self.start - bytes..self.start]
    }

    /// Reads the next line with its newline.
    pub fn next_line(&mut self) -> Result<Option<&[u8]>> {
        let length = self.peek_line()?.map(<[u8]>::len);
        Ok(length.map(|length| self.consume(length, 1)))
    }

    fn refill(&mut self) -> Result<()> {
        self.buffer.copy_within(self.start..self.filled, 0);
        self.filled -= self.start;
        (self.start, self.lines_end) = (0, 0);
        while self.start == self.lines_end {
            match &self.failure {
                Some(error) => return Err(error.clone()),
                None if self.has_ended => break,
                None => self.failure = self.read_more().err(),
            }
        }
        Ok(())
    }

    fn read_more(&mut self) -> Result<()> {
        let from = self.filled;
        if from == self.buffer.len() {
            self.grow()?;
        }
        self.filled += read_some(&mut self.source, &mut self.buffer[from..])?;
        self.has_ended = self.filled == from;
        if self.has_ended && self.filled > self.start {
            // There is room: the read that found the end had at least one byte to fill.
            self.buffer[from] = b'\n';
            self.filled += 1;
            self.lacks_final_newline = true;
        }
        if self.filled == self.buffer.len() && self.filled < FULL_BUFFER {
            self.grow()?;
        }
        if !mem::replace(&mut self.has_begun, true) {
            let head = &self.buffer[..self.filled];
            if let Some(advice) = file_kind::advice_for(head) {
                return Err(Error::input(advice));
            }
            if head.starts_with(BYTE_ORDER_MARK) {
                (self.start, self.lines_end) = (BYTE_ORDER_MARK.len(), BYTE_ORDER_MARK.len());
            }
        }
        let nul = memchr(0, &self.buffer[from..self.filled]).map(|offset| from + offset);
        if let Some(offset) = memrchr(b'\n', &self.buffer[from..nul.unwrap_or(self.filled)]) {
            self.lines_end = from + offset + 1;
        }
        let Some(nul) = nul else {
            return Ok(());
        };
        let location = Location {
            line: self.line_number + memchr_iter(b'\n', &self.buffer[..nul]).count() as u64,
            column: nul - self.lines_end + 1,
        };
        Err(location.error(
            "found a NUL byte, so this is not DIMACS text; if it is UTF-16, save it as UTF-8",
        ))
    }

    fn grow(&mut self) -> Result<()> {
        let length = self.buffer.len();
        let more = length.max(INITIAL_BUFFER);
        if length >= MAX_LINE_LENGTH || self.buffer.try_reserve_exact(more).is_err() {
            let message = "this line is past the limit of 1 GiB, or of the memory; break it up";
            return Err(self.location().error(message));
        }
        self.buffer.resize(length + more, 0);
        Ok(())
    }
}
