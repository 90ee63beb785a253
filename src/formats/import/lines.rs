//! Bytes to lines, with a way to look ahead.

use std::collections::VecDeque;
use std::io::{self, Read};

use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use super::line::Line;
use crate::common::error::{Error, Location, Result};
use crate::common::file_kind::advice_for;
use crate::common::text::read_some;

/// For one line, and for all the lines of one puzzle.
pub const MAX_PUZZLE_BYTES: usize = 64 << 20;
/// For JSON, XML and HTML, which are held whole and may stand on one line.
pub const MAX_DOCUMENT_BYTES: usize = 256 << 20;
const BYTES_PER_READ: usize = 1 << 16;

/// The lines of any source.
pub type Input<'a> = Lines<dyn Read + 'a>;

pub struct Lines<R: ?Sized> {
    ahead: VecDeque<Line>,
    bytes_ahead: usize,
    /// What has been read and not yet cut into lines starts at `start`.
    buffer: Vec<u8>,
    start: usize,
    lines_read: u64,
    follows_carriage_return: bool,
    has_ended: bool,
    /// The number of the last line that was taken and put back.
    pub last_put_back: u64,
    /// Why the input ended early.
    pub error: Option<Error>,
    source: R,
}

impl<R: Read> Lines<DecodeReaderBytes<R, Vec<u8>>> {
    /// Takes UTF-8, or UTF-16 with a byte-order mark.
    pub fn decoding(source: R) -> Self {
        Lines::new(DecodeReaderBytesBuilder::new().build(source))
    }
}

impl Lines<io::Empty> {
    pub fn of(lines: impl IntoIterator<Item = Line>) -> Self {
        let mut all = Self::new(io::empty());
        all.has_ended = true;
        all.put_back(lines.into_iter().collect());
        all
    }
}

impl<R: Read> Lines<R> {
    fn new(source: R) -> Self {
        Self {
            ahead: VecDeque::new(),
            bytes_ahead: 0,
            buffer: Vec::new(),
            start: 0,
            lines_read: 0,
            follows_carriage_return: false,
            has_ended: false,
            last_put_back: 0,
            error: None,
            source,
        }
    }
}

impl<R: Read + ?Sized> Lines<R> {
    /// The next line has the index 0. `None` at the end, and past the bytes of one puzzle.
    pub fn peek(&mut self, index: usize) -> Option<&Line> {
        while self.ahead.len() <= index && self.bytes_ahead <= MAX_PUZZLE_BYTES {
            let (number, text) = self.read_line()?;
            self.bytes_ahead += size_of::<Line>() + text.len();
            self.ahead.push_back(Line::new(number, text));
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

    pub fn peeked(&self, index: usize) -> Option<&Line> {
        self.ahead.get(index)
    }

    pub fn pop(&mut self) -> Option<Line> {
        self.peek(0)?;
        let line = self.ahead.pop_front()?;
        let bytes = size_of::<Line>() + line.text.len();
        self.bytes_ahead = self.bytes_ahead.saturating_sub(bytes);
        if self.ahead.is_empty() {
            self.bytes_ahead = 0;
        }
        Some(line)
    }

    /// As `pop`, but spares the work of finding out what kind of line it is.
    pub fn pop_text(&mut self) -> Option<String> {
        if self.ahead.is_empty() {
            return self.read_line().map(|(_, text)| text);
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
        self.start = self.buffer.len();
    }

    fn read_line(&mut self) -> Option<(u64, String)> {
        let length = self.buffer_a_line().unwrap_or_else(|error| {
            self.error = Some(error);
            self.has_ended = true;
            self.start = self.buffer.len();
            None
        })?;
        let end = self.start + length;
        let text = String::from_utf8_lossy(&self.buffer[self.start..end]).into_owned();
        self.follows_carriage_return = self.buffer.get(end) == Some(&b'\r');
        self.start = self.buffer.len().min(end + 1);
        self.lines_read += 1;
        Some((self.lines_read, text))
    }

    /// Returns the length of the line that then stands at `start`.
    fn buffer_a_line(&mut self) -> Result<Option<usize>> {
        let location = Location::line(self.lines_read + 1);
        let mut searched = 0;
        loop {
            if self.follows_carriage_return && self.start < self.buffer.len() {
                self.start += usize::from(self.buffer[self.start] == b'\n');
                self.follows_carriage_return = false;
            }
            let rest = &self.buffer[self.start..];
            let found = memchr::memchr3(b'\n', b'\r', 0, &rest[searched..]);
            let length = found.map_or(rest.len(), |offset| searched + offset);
            check_length(&rest[..length]).map_err(|error| error.at(location))?;
            match found {
                Some(_) if rest[length] == 0 => {
                    return Err(
                        location.error("this is not text, since it has a NUL; save it as UTF-8")
                    );
                }
                Some(_) => return Ok(Some(length)),
                None if self.has_ended => return Ok((length > 0).then_some(length)),
                None => searched = length,
            }
            self.read_more()?;
        }
    }

    fn read_more(&mut self) -> Result<()> {
        self.buffer.drain(..self.start);
        self.start = 0;
        let length = self.buffer.len();
        self.buffer.resize(length + BYTES_PER_READ, 0);
        let count = read_some(&mut self.source, &mut self.buffer[length..]);
        self.buffer.truncate(length + *count.as_ref().unwrap_or(&0));
        self.has_ended = count? == 0;
        let is_head_of_file = self.lines_read == 0 && length < BYTES_PER_READ;
        match is_head_of_file.then(|| advice_for(&self.buffer)).flatten() {
            Some(advice) => Err(Location::line(1).error(advice)),
            None => Ok(()),
        }
    }
}

fn check_length(line: &[u8]) -> Result<()> {
    let limit = match line.first() {
        Some(b'{' | b'[' | b'<') => MAX_DOCUMENT_BYTES,
        _ => MAX_PUZZLE_BYTES,
    };
    if line.len() > limit {
        let message = format!("this line is longer than the limit of {} MiB", limit >> 20);
        return Err(Error::input(message));
    }
    Ok(())
}
