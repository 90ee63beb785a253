//! The lines that have been read but not yet used. A failure to read ends the lines, and is kept so
//! that it can be reported after the puzzles before it.

use std::collections::VecDeque;
use std::io::Read;
use std::mem;

use super::characters::without_remark;
use super::decoder::{LineDecoder, MAX_BYTES_PER_PUZZLE, past_size_limit};
use super::line::Line;
use super::line_kind::LineKind;
use crate::common::error::{Error, Location, Result};

const MAX_REMARKS: usize = 100;

/// Lines from any source. The formats' readers take this, so that they need not be generic.
pub type Input<'a> = Lookahead<dyn Read + 'a>;

/// An index counts from the first unused line.
pub struct Lookahead<R: ?Sized> {
    lines: VecDeque<Line>,
    last_skipped: Option<Line>,
    remarks: Vec<(String, Location)>,
    has_ended: bool,
    error: Option<Error>,
    bytes_in_puzzle: usize,
    decoder: LineDecoder<R>,
}

impl<R> Lookahead<R> {
    pub fn new(source: R) -> Self {
        Self {
            lines: VecDeque::new(),
            last_skipped: None,
            remarks: Vec::new(),
            has_ended: false,
            error: None,
            bytes_in_puzzle: 0,
            decoder: LineDecoder::new(source),
        }
    }
}

impl<R: Read + ?Sized> Lookahead<R> {
    pub fn peek(&mut self, index: usize) -> Option<&Line> {
        while self.lines.len() <= index && !self.has_ended {
            match self.read_line() {
                Ok(Some(line)) => self.lines.push_back(line),
                Ok(None) => self.has_ended = true,
                Err(error) => {
                    self.error = Some(error);
                    self.has_ended = true;
                }
            }
        }
        self.lines.get(index)
    }

    /// A line that [`peek`](Self::peek) has already reached. Several can be borrowed at once.
    pub fn peeked(&self, index: usize) -> Option<&Line> {
        self.lines.get(index)
    }

    /// The number of the last line that has been used.
    pub fn last_used(&self) -> u64 {
        self.decoder.lines_read - self.lines.len() as u64
    }

    pub fn peek_kind(&mut self, index: usize) -> Option<LineKind> {
        self.peek(index).map(|line| line.kind)
    }

    pub fn pop(&mut self) -> Option<Line> {
        self.peek(0)?;
        self.lines.pop_front()
    }

    /// Drops lines that have been peeked.
    pub fn skip(&mut self, count: usize) {
        for line in self.lines.drain(..count.min(self.lines.len())) {
            // The words beside a one-line puzzle are judged with it.
            let remark = match line.kind {
                LineKind::Comment => line.text.trim(),
                _ if count > 1 => line.text[without_remark(&line.text).len()..].trim(),
                _ => "",
            };
            if !remark.is_empty() && self.remarks.len() < MAX_REMARKS {
                let location = line.word(remark).location;
                self.remarks.push((remark.to_owned(), location));
            }
            self.last_skipped = Some(line);
        }
    }

    pub fn last_skipped(&self) -> Option<&Line> {
        self.last_skipped.as_ref()
    }

    /// The comments among the skipped lines, and at their ends.
    pub fn take_remarks(&mut self) -> Vec<(String, Location)> {
        mem::take(&mut self.remarks)
    }

    fn read_line(&mut self) -> Result<Option<Line>> {
        let Some(text) = self.decoder.next()? else {
            return Ok(None);
        };
        let number = self.decoder.lines_read;
        if self.bytes_in_puzzle + text.len() > MAX_BYTES_PER_PUZZLE {
            return Err(past_size_limit(number));
        }
        self.bytes_in_puzzle += text.len() + 1;
        Ok(Some(Line::new(number, text)))
    }

    /// Starts the count towards the size limit again.
    pub fn start_next_puzzle(&mut self) {
        self.bytes_in_puzzle = 0;
    }

    /// Whether the lines have run out because of a failure.
    pub fn has_broken_off(&self) -> bool {
        self.error.is_some() && self.lines.is_empty()
    }

    pub fn take_error(&mut self) -> Option<Error> {
        self.error.take()
    }
}
