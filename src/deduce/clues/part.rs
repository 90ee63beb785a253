//! The smallest pieces that a clue is made of.

use crate::puzzle::lower::{Allowed, Automaton, Pairs};

#[derive(Clone)]
pub enum Part<'a> {
    Allowed(&'a Allowed),
    /// An earlier and a later cell of these pairs.
    Pair([usize; 2], &'a Pairs),
    /// The cells differ.
    Distinct(&'a [usize]),
    /// The values, each times its weight, add up to the total.
    Sum {
        terms: Vec<(usize, i64)>,
        total: i64,
    },
    Automaton(&'a Automaton),
}

impl Part<'_> {
    pub fn cells(&self) -> Vec<usize> {
        match self {
            Self::Allowed(allowed) => vec![allowed.cell],
            Self::Pair(cells, _) => cells.to_vec(),
            Self::Distinct(cells) => cells.to_vec(),
            Self::Sum { terms, .. } => terms.iter().map(|&(cell, _)| cell).collect(),
            Self::Automaton(automaton) => automaton.cells.clone(),
        }
    }
}
