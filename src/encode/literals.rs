//! The literal of each open candidate.

use crate::encode::manifest::{BoardNumbering, Manifest};
use crate::puzzle::Candidates;

#[derive(Clone, Copy)]
pub struct Literals<'a> {
    pub size: usize,
    pub candidates: &'a Candidates,
    /// `None` for the compact numbering.
    linear: Option<&'a BoardNumbering>,
}

impl<'a> Literals<'a> {
    /// `None` if reduction found a contradiction.
    pub fn new(manifest: &'a Manifest, linear: Option<&'a BoardNumbering>) -> Option<Self> {
        Some(Self {
            size: manifest.puzzle.size(),
            candidates: manifest.candidates.as_ref()?,
            linear,
        })
    }

    /// Helper variables come after this one.
    pub fn highest_variable(self) -> u32 {
        match self.linear {
            Some(numbering) => numbering.highest() as u32,
            None => self.candidates.count() as u32,
        }
    }

    pub fn open_cells(self) -> impl Iterator<Item = usize> {
        self.candidates.open_cells()
    }

    /// The value of a settled cell, or 0 for an open one.
    pub fn settled(self, cell: usize) -> u16 {
        self.candidates.settled[cell]
    }

    /// `None` unless the value is open there.
    pub fn of_value(self, cell: usize, value: u16) -> Option<i32> {
        let found = self.of(cell).find(|&(open, _)| open >= value);
        found.and_then(|(open, literal)| (open == value).then_some(literal))
    }

    /// Each open value of a cell with its literal, in ascending order.
    #[inline]
    pub fn of(self, cell: usize) -> impl Iterator<Item = (u16, i32)> {
        let (first_number, values) = self.candidates.of(cell);
        let first_linear = self.first_linear(cell);
        let compact = values.iter().zip(first_number as i32 + 1..);
        compact.map(move |(&value, compact)| match first_linear {
            Some(first) => (value, first + i32::from(value) - 1),
            None => (value, compact),
        })
    }

    /// The variable of the cell's first value, unless the numbering is compact. The others follow it.
    #[inline]
    pub fn first_linear(self, cell: usize) -> Option<i32> {
        Some(self.linear?.variable(cell, 1)? as i32)
    }
}

/// The literals of up to N cells, sorted by value. It is reused from one set of cells to the next.
pub struct LiteralsByValue {
    size: usize,
    /// N slots for each value, of which `counts` says how many are in use.
    literals: Vec<i32>,
    counts: Vec<usize>,
    is_settled: Vec<bool>,
}

impl LiteralsByValue {
    pub fn new(size: usize) -> Self {
        Self {
            size,
            literals: vec![0; (size + 1) * size],
            counts: vec![0; size + 1],
            is_settled: vec![false; size + 1],
        }
    }

    pub fn gather(&mut self, literals: Literals, cells: impl Iterator<Item = usize>) {
        self.counts.fill(0);
        self.is_settled.fill(false);
        for cell in cells {
            self.is_settled[usize::from(literals.settled(cell))] = true;
            for (value, literal) in literals.of(cell) {
                let value = usize::from(value);
                self.literals[value * self.size + self.counts[value]] = literal;
                self.counts[value] += 1;
            }
        }
    }

    /// Each value that none of the cells is settled on, with its literals.
    pub fn unsettled(&self) -> impl Iterator<Item = (usize, &[i32])> {
        (1..self.size + 1)
            .filter(|&value| !self.is_settled[value])
            .map(|value| (value, self.of_value(value)))
    }

    pub fn of_value(&self, value: usize) -> &[i32] {
        &self.literals[value * self.size..][..self.counts[value]]
    }
}
