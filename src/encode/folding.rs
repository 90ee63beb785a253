//! Writes the clauses of clues. A literal may be a constant here, so that a settled cell needs no
//! case of its own.

use super::at_most_one::{ClauseBuilder, FALSE, TRUE};
use super::literals::Literals;
use crate::sat::dimacs::Sink;

/// A value that a cell or a cage may take, and the literal that says that it does.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub value: usize,
    pub literal: i32,
}

pub struct FoldingWriter<'a, S> {
    pub builder: ClauseBuilder<'a, S>,
    pub literals: Literals<'a>,
    /// In an unreduced formula, `satrun --core` takes every unit clause for a given.
    allows_units: bool,
    /// A helper that two clauses force to be false. It is added to what would be a unit clause.
    padding: Option<i32>,
    clause: Vec<i32>,
}

impl<'a, S: Sink> FoldingWriter<'a, S> {
    pub fn new(builder: ClauseBuilder<'a, S>, literals: Literals<'a>, allows_units: bool) -> Self {
        Self {
            builder,
            literals,
            allows_units,
            padding: None,
            clause: Vec::new(),
        }
    }

    /// In ascending order. A settled cell has one, whose literal is [`TRUE`].
    pub fn candidates(&self, cell: usize) -> Vec<Candidate> {
        let candidate = |(value, literal): (u16, i32)| Candidate {
            value: value.into(),
            literal,
        };
        match self.literals.settled(cell) {
            0 => self.literals.of(cell).map(candidate).collect(),
            value => vec![candidate((value, TRUE))],
        }
    }

    pub fn has_stopped(&self) -> bool {
        self.builder.sink.has_stopped()
    }

    pub fn clause(&mut self, literals: impl IntoIterator<Item = i32>) {
        self.clause.clear();
        for literal in literals {
            match literal {
                TRUE => return,
                FALSE => {}
                _ => self.clause.push(literal),
            }
        }
        // A literal that only repeats itself is a unit clause too.
        self.clause.dedup();
        if self.clause.len() == 1 && !self.allows_units && self.builder.selector.is_none() {
            let padding = self.padding();
            self.clause.push(padding);
        }
        self.builder.clause(&self.clause);
    }

    /// If `premise` is true, so is one of the others.
    pub fn implies_one_of(&mut self, premise: i32, others: impl IntoIterator<Item = i32>) {
        self.clause([-premise].into_iter().chain(others));
    }

    fn padding(&mut self) -> i32 {
        *self.padding.get_or_insert_with(|| {
            let (padding, either) = (self.builder.new_helper(), self.builder.new_helper());
            self.builder.sink.clause(&[-padding, either]);
            self.builder.sink.clause(&[-padding, -either]);
            padding
        })
    }
}
