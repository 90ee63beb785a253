//! The one mapping between (row, column, value) and variable.

use crate::common::named::named_enum;

named_enum! {
    /// How a row, a column and a value become a variable.
    pub enum Numbering {
        /// (row·N + column)·N + value, with rows and columns from 0.
        Dense = "dense",
        /// The digits row, column and value, all from 1: base 10 up to N = 9, base N + 1 above.
        Ijn = "ijn",
        /// Only the open candidates, in reading order. A model needs the manifest.
        Compact = "compact",
    }
}

impl Numbering {
    /// `None` for `compact`, where a variable is the candidate's number in `Candidates` plus one.
    pub(crate) fn linear(self, size: usize) -> Option<LinearNumbering> {
        match self {
            Self::Dense => Some(LinearNumbering::dense(size)),
            Self::Ijn => Some(LinearNumbering::ijn(size)),
            Self::Compact => None,
        }
    }
}

/// A numbering that depends only on the size: row, column and value are digits in some base.
#[derive(Clone, Copy)]
pub struct LinearNumbering {
    size: u32,
    base: u32,
    /// The variable of the first value in the first cell.
    first: u32,
}

impl LinearNumbering {
    pub fn dense(size: usize) -> Self {
        let size = size as u32;
        Self {
            size,
            base: size,
            first: 1,
        }
    }

    fn ijn(size: usize) -> Self {
        let size = size as u32;
        let base = (size + 1).max(10);
        Self {
            size,
            base,
            first: base * base + base + 1,
        }
    }

    pub fn size(self) -> usize {
        self.size as usize
    }

    #[inline]
    pub fn variable(self, cell: usize, value: u16) -> u32 {
        let row = cell as u32 / self.size;
        let column = cell as u32 % self.size;
        self.first + (row * self.base + column) * self.base + u32::from(value) - 1
    }

    /// The cell and the value, unless the variable is unused or a helper.
    pub fn candidate(self, variable: u32) -> Option<(usize, u16)> {
        let digits = variable.checked_sub(self.first)?;
        let row = digits / self.base / self.base;
        let column = digits / self.base % self.base;
        let value = digits % self.base;
        if row.max(column).max(value) >= self.size {
            return None;
        }
        Some(((row * self.size + column) as usize, value as u16 + 1))
    }

    /// The last candidate's variable. Helper variables come after it.
    pub fn highest(self) -> u32 {
        self.variable(self.size() * self.size() - 1, self.size as u16)
    }
}
