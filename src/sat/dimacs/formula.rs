//! A formula in flat storage.

use std::io::{self, Write};

use super::literal::MAX_VARIABLE;
use super::sink::Sink;
use super::writer::Writer;
use crate::common::error::Error;

/// A formula in conjunctive normal form, held in memory. The default one has no clauses.
#[derive(Clone, Debug, Default)]
pub struct Formula {
    /// Each clause is its length, then its literals.
    pub(super) words: Vec<i32>,
    pub(super) clause_count: usize,
    /// The highest variable in any clause.
    pub(crate) highest: u32,
    /// The number of variables in the header.
    pub(crate) declared: u32,
    /// The variables of the `c p show` lines, in ascending order.
    pub(crate) shown: Option<Vec<u32>>,
}

impl Formula {
    /// The number of variables. A [`Model`](crate::Model) may leave out those that no clause uses.
    pub fn variables(&self) -> u32 {
        self.declared.max(self.highest)
    }

    /// The clauses, each as DIMACS literals without the closing 0.
    pub fn clauses(&self) -> impl ExactSizeIterator<Item = &[i32]> + Clone {
        let mut rest = self.words.as_slice();
        (0..self.clause_count).map(move |_| {
            let length = rest[0] as usize;
            let (clause, after) = rest[1..].split_at(length);
            rest = after;
            clause
        })
    }

    /// Adds a clause of DIMACS literals, without the closing 0. A literal of 0, or a variable above
    /// 2²⁸, is an error and leaves the formula as it was.
    ///
    /// If the formula has `c p show` lines, they stay as they are. A new variable is then a helper:
    /// models that differ only in helpers count as one.
    ///
    /// ```
    /// let mut formula = sudoku_dimacs::Formula::default();
    /// formula.add_clause(&[1, -3])?;
    /// assert!(formula.add_clause(&[2, 0]).is_err());
    /// assert_eq!((formula.variables(), formula.clauses().len()), (3, 1));
    /// # Ok::<(), sudoku_dimacs::Error>(())
    /// ```
    pub fn add_clause(&mut self, literals: &[i32]) -> Result<(), Error> {
        for literal in literals {
            if !(1..=MAX_VARIABLE).contains(&literal.unsigned_abs()) {
                return Err(Error::input(format!(
                    "{literal} is no literal: variables run from 1 to {MAX_VARIABLE}"
                )));
            }
        }
        self.clause(literals);
        Ok(())
    }

    /// Writes `c t pmc` and the `c p show` lines if there are any, an exact header, and one clause a line.
    /// `out` needs no buffer of its own.
    ///
    /// ```
    /// let mut formula = sudoku_dimacs::Formula::default();
    /// formula.add_clause(&[1, -2])?;
    ///
    /// let mut text = Vec::new();
    /// formula.write_dimacs(&mut text)?;
    /// assert_eq!(text, b"p cnf 2 1\n1 -2 0\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_dimacs(&self, out: impl Write) -> io::Result<()> {
        let mut writer = Writer::new(out);
        if let Some(shown) = &self.shown {
            writer.show_lines(shown.iter().copied());
        }
        writer.header(self.variables(), self.clause_count as u64);
        for clause in self.clauses() {
            writer.clause(clause);
        }
        writer.flush_all()
    }

    /// Literals plus clauses: a measure of the memory and the work that the formula takes.
    pub(crate) fn word_count(&self) -> usize {
        self.words.len()
    }

    pub(crate) fn bytes(&self) -> u64 {
        size_of_val(&self.words[..]) as u64
    }

    pub(crate) fn literal_count(&self) -> usize {
        self.words.len() - self.clause_count
    }

    /// The literal of a unit clause. The literal may be repeated, as in `3 3 0`.
    pub(crate) fn unit(clause: &[i32]) -> Option<i32> {
        let (&first, rest) = clause.split_first()?;
        rest.iter()
            .all(|&literal| literal == first)
            .then_some(first)
    }
}

impl Sink for Formula {
    fn clause(&mut self, literals: &[i32]) {
        self.words.push(literals.len() as i32);
        self.words.extend_from_slice(literals);
        self.clause_count += 1;
        for literal in literals {
            self.highest = self.highest.max(literal.unsigned_abs());
        }
    }
}
