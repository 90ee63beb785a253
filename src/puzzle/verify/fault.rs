//! One thing that is wrong with a grid.

use std::fmt;

use crate::common::error::{Error, ErrorKind};
use crate::common::text::join_at_most;
use crate::puzzle::Cell;

const MAX_FAULTS_IN_SUMMARY: usize = 5;

/// One thing that is wrong with a grid. It displays as a sentence. See [`faults`](crate::faults).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    message: String,
    cells: Vec<Cell>,
}

impl Fault {
    pub(crate) fn new(message: String, cells: Vec<Cell>) -> Self {
        Self { message, cells }
    }

    /// The cells to look at. There are none if the whole grid has the wrong size.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Names the first few faults, if there are any.
    pub(super) fn summary(faults: &[Self]) -> Option<String> {
        (!faults.is_empty()).then(|| join_at_most(faults.iter(), MAX_FAULTS_IN_SUMMARY, "; "))
    }

    pub(crate) fn into_result(faults: &[Self]) -> Result<(), Error> {
        match Self::summary(faults) {
            Some(summary) => Err(Error::new(ErrorKind::Check, summary)),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}
