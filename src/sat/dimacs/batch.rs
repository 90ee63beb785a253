//! The lines that mark the start, the failed items and the end of a batch of formulas or answers.

use crate::common::error::{Error, Result};
use crate::common::text::{parse_unsigned, pluralize, single_line};

/// Not DIMACS on purpose: a bare solver then refuses the stream instead of merging its formulas.
pub const BATCH_OF_FORMULAS: &str = "batch\n";
pub const BATCH_OF_ANSWERS: &str = "c batch\n";

pub fn batch_error(message: &str) -> String {
    format!("c batch error {}\n", single_line(message))
}

pub fn batch_end(items: u64) -> String {
    format!("c batch end {items}\n")
}

#[derive(Debug, PartialEq, Eq)]
pub enum BatchLine {
    Start,
    /// Stands for one item that failed, and holds its message.
    Error(String),
    /// Holds the number of items.
    End(u64),
}

impl BatchLine {
    /// `line` must have no space at either end.
    pub fn parse(line: &[u8]) -> Option<Self> {
        if line == b"batch" || line == b"c batch" {
            return Some(Self::Start);
        }
        let rest = line.strip_prefix(b"c batch")?;
        if let Some(message) = rest.strip_prefix(b" error ") {
            return Some(Self::Error(single_line(&String::from_utf8_lossy(message))));
        }
        parse_unsigned(rest.strip_prefix(b" end ")?).map(Self::End)
    }
}

/// Counts the items of a stream, to catch a batch that lost its end or some of its items.
#[derive(Default)]
pub struct BatchTracker {
    /// Whether the stream has shown a batch line, or more than one item.
    pub is_batch: bool,
    /// Whether a `batch` line has come, and its end has not.
    pub awaits_end: bool,
    items: u64,
}

impl BatchTracker {
    /// Outside a batch, a comment that starts `c batch error` is someone else's.
    pub fn expects(&self, line: &BatchLine) -> bool {
        self.awaits_end || !matches!(line, BatchLine::Error(_))
    }

    pub fn count_item(&mut self) {
        self.items += 1;
    }

    pub fn record(&mut self, line: &BatchLine) -> Result<()> {
        self.is_batch = true;
        match *line {
            BatchLine::Error(_) => {
                self.count_item();
                return Ok(());
            }
            BatchLine::Start => self.check_ended()?,
            BatchLine::End(0) => return Err(Error::input("the batch is empty")),
            BatchLine::End(declared) if declared == self.items => {}
            BatchLine::End(declared) => {
                return Err(Error::input(format!(
                    "the batch should hold {}, but holds {}; it was cut off or edited",
                    pluralize(declared, "item"),
                    self.items
                )));
            }
        }
        self.awaits_end = *line == BatchLine::Start;
        self.items = 0;
        Ok(())
    }

    pub fn check_ended(&self) -> Result<()> {
        if self.awaits_end {
            return Err(Error::input(format!(
                "the batch was cut off after {}, with no `c batch end`; \
                 see why the stage before stopped",
                pluralize(self.items, "item")
            )));
        }
        Ok(())
    }
}
