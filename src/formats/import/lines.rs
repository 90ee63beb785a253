//! Bytes to lines, with a way to look ahead.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};
use std::mem;
use std::string::FromUtf8Error;

use encoding_rs_io::DecodeReaderBytes;

use super::line::Line;
use crate::common::error::{Error, Location, Result};
use crate::common::file_kind::advice_for;

/// For one line, and for all the lines of one puzzle.
pub const MAX_PUZZLE_BYTES: usize = 64 << 20;
/// For JSON, XML and HTML, which are held whole and may stand on one line.
pub const MAX_DOCUMENT_BYTES: usize = 256 << 20;
const BYTES_PER_READ: usize = 1 << 16;

/// The lines of any source.
pub type Input<'a> = Lines<dyn BufRead + 'a>;
pub type Decoded<R> = BufReader<DecodeReaderBytes<R, Vec<u8>>>;

/// Takes UTF-8, or UTF-16 with a byte-order mark.
pub fn decoded<R: Read>(source: R) -> Decoded<R> {
    BufReader::with_capacity(BYTES_PER_READ, DecodeReaderBytes::new(source))
}

pub struct Lines<R: ?Sized> {
    ahead: VecDeque<Line>,
    bytes_ahead: usize,
    lines_read: u64,
    follows_carriage_return: bool,
    has_ended: bool,
    /// The number of the last line that was taken and put back.
    pub last_put_back: u64,
    /// Why the input ended early.
    pub error: Option<Error>,
    source: R,
}

impl<R: BufRead> Lines<R> {
    pub fn new(source: R) -> Self {
        Self {
            ahead: VecDeque::new(),
            bytes_ahead: 0,
            lines_read: 0,
            follows_carriage_return: false,
            has_ended: false,
            last_put_back: 0,
            error: None,
            source,
        }
    }
}

impl<R: BufRead + ?Sized> Lines<R> {
    /// The next line has the index 0. `None` at the end, and past the bytes of one puzzle.
    pub fn peek(&mut self, index: usize) -> Option<&Line> {
        while self.ahead.len() <= index && self.bytes_ahead <= MAX_PUZZLE_BYTES {
            let text = self.read_line()?;
            let line = Line::new(self.lines_read, text);
            self.bytes_ahead += size_of::<Line>() + line.text.len();
            self.ahead.push_back(line);
        }
        self.ahead.get(index)
    }

    /// `None` too if that line cannot be a row.
    pub fn peek_row(&mut self, index: usize) -> Option<&Line> {
        self.peek(index).filter(|line| line.may_be_row())
    }

    /// A line that has been peeked at.
    pub fn at(&self, index: usize) -> &Line {
        &self.ahead[index]
    }

    /// Hides some lines that have been peeked at, for as long as `look` runs.
    pub fn looking_past<T>(&mut self, count: usize, look: impl FnOnce(&mut Self) -> T) -> T {
        let hidden = Vec::from_iter(self.ahead.drain(..count));
        let seen = look(self);
        for line in hidden.into_iter().rev() {
            self.ahead.push_front(line);
        }
        seen
    }

    pub fn pop(&mut self) -> Option<Line> {
        self.peek(0)?;
        let line = self.ahead.pop_front()?;
        let bytes = size_of::<Line>() + line.text.len();
        self.bytes_ahead = self.bytes_ahead.saturating_sub(bytes);
        Some(line)
    }

    /// As `pop`, but spares the work of finding out what kind of line it is.
    pub fn pop_text(&mut self) -> Option<String> {
        if self.ahead.is_empty() {
            return self.read_line();
        }
        self.pop().map(|line| line.text)
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.pop();
        }
    }

    /// These become the next lines.
    pub fn put_back(&mut self, lines: Vec<Line>) {
        self.last_put_back = lines.last().map_or(0, |line| line.number);
        for line in lines.into_iter().rev() {
            self.ahead.push_front(line);
        }
    }

    /// Nothing more is read.
    pub fn stop(&mut self, error: Error) {
        self.error.get_or_insert(error);
        self.has_ended = true;
        self.ahead.clear();
    }

    fn read_line(&mut self) -> Option<String> {
        self.lines_read += 1;
        let bytes = self.read_bytes().unwrap_or_else(|error| {
            (self.error, self.has_ended) = (Some(error), true);
            None
        })?;
        let mended = |fault: FromUtf8Error| String::from_utf8_lossy(fault.as_bytes()).into_owned();
        Some(String::from_utf8(bytes).unwrap_or_else(mended))
    }

    fn read_bytes(&mut self) -> Result<Option<Vec<u8>>> {
        let location = Location::line(self.lines_read);
        let mut line = Vec::new();
        while !self.has_ended {
            let buffer = match self.source.fill_buf() {
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => continue,
                filled => filled.map_err(Error::reading)?,
            };
            let is_head_of_file = location.line == 1 && line.len() < BYTES_PER_READ;
            if is_head_of_file && let Some(advice) = advice_for(&[&line, buffer].concat()) {
                return Err(location.error(advice));
            }
            self.has_ended = buffer.is_empty();
            if mem::take(&mut self.follows_carriage_return) && buffer.starts_with(b"\n") {
                self.source.consume(1);
                continue;
            }
            let length = memchr::memchr3(b'\n', b'\r', 0, buffer).unwrap_or(buffer.len());
            line.extend_from_slice(&buffer[..length]);
            let end = buffer.get(length).copied();
            self.source.consume(length + usize::from(end.is_some()));
            self.follows_carriage_return = end == Some(b'\r');
            check_line(&line, end).map_err(|error| error.at(location))?;
            if end.is_some() {
                return Ok(Some(line));
            }
        }
        Ok(Some(line).filter(|line| !line.is_empty()))
    }
}

fn check_line(line: &[u8], end: Option<u8>) -> Result<()> {
    let limit = match line.first() {
        Some(b'{' | b'[' | b'<') => MAX_DOCUMENT_BYTES,
        _ => MAX_PUZZLE_BYTES,
    };
    let message = match end {
        Some(0) => "this is not text, since it has a NUL; save it as UTF-8".to_owned(),
        _ if line.len() <= limit => return Ok(()),
        _ => format!("this line is longer than the limit of {} MiB", limit >> 20),
    };
    Err(Error::input(message))
}
