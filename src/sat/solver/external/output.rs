//! A solver's stdout and stderr. A solver may print without end, so little of it is kept.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::OwnedFd;

use crate::common::text::single_line;

/// How much of the end of a stream is kept for messages.
const TAIL_BYTES: usize = 2048;
const LINES_IN_MESSAGE: usize = 3;
const CHARACTERS_PER_LINE_IN_MESSAGE: usize = 200;
/// Only a line of literals needs to be longer than this.
const MAX_OTHER_LINE: usize = 1024;

pub struct OutputStream {
    /// `None` once it has closed.
    pub pipe: Option<File>,
    tail: Vec<u8>,
    /// Whether what is read is copied to our stderr.
    is_echoed: bool,
}

impl OutputStream {
    pub fn new(pipe: Option<impl Into<OwnedFd>>, is_echoed: bool) -> io::Result<Self> {
        let pipe = pipe.map(|pipe| File::from(pipe.into()));
        if let Some(pipe) = &pipe {
            rustix::io::ioctl_fionbio(pipe, true)?;
        }
        Ok(Self {
            pipe,
            tail: Vec::new(),
            is_echoed,
        })
    }

    /// It never waits, and gives 0 if nothing has come.
    pub fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = match self.pipe.as_mut().map(|pipe| pipe.read(buffer)) {
            None => return Ok(0),
            Some(Err(cause)) if cause.kind() == io::ErrorKind::WouldBlock => return Ok(0),
            Some(count) => count?,
        };
        if count == 0 {
            self.pipe = None;
        }
        if self.is_echoed {
            // A broken stderr is no reason to lose the answer.
            let _ = io::stderr().write_all(&buffer[..count]);
        }
        self.tail
            .extend_from_slice(&buffer[count.saturating_sub(TAIL_BYTES)..count]);
        let excess = self.tail.len().saturating_sub(TAIL_BYTES);
        self.tail.drain(..excess);
        Ok(count)
    }

    /// The last few lines as one, for a message. A line such as a bare `c` is not worth showing.
    pub fn last_lines(&self) -> Option<String> {
        let text = String::from_utf8_lossy(&self.tail);
        let shorten = |line| format!("{:.CHARACTERS_PER_LINE_IN_MESSAGE$}", single_line(line));
        let lines = text.lines().map(str::trim).filter(|line| line.len() > 1);
        let mut last: Vec<String> = lines.rev().take(LINES_IN_MESSAGE).map(shorten).collect();
        last.reverse();
        (!last.is_empty()).then(|| last.join(" / "))
    }
}

/// Cuts long lines that are not literals, and replaces NUL bytes. Endless or binary output then
/// costs no memory and does not hide the answer.
#[derive(Default)]
pub struct LineTruncator {
    column: usize,
    is_line_of_literals: bool,
}

impl LineTruncator {
    /// Moves the bytes that stay to the front, and returns their number.
    pub fn filter(&mut self, bytes: &mut [u8]) -> usize {
        let mut kept = 0;
        for index in 0..bytes.len() {
            let byte = bytes[index];
            let is_in_literal = byte == b'-' || byte.is_ascii_digit();
            if self.column == 0 {
                self.is_line_of_literals = is_in_literal || byte == b'v';
            } else {
                self.is_line_of_literals &= is_in_literal || byte.is_ascii_whitespace();
            }
            self.column = if byte == b'\n' { 0 } else { self.column + 1 };
            if self.is_line_of_literals || self.column <= MAX_OTHER_LINE {
                bytes[kept] = if byte == 0 { b'?' } else { byte };
                kept += 1;
            }
        }
        kept
    }
}
