//! The smallest pieces that a clue is made of.

use super::progress::Progress;
use crate::puzzle::lower::{Allowed, Automaton, Circuit, Pairs, State};

/// A larger circuit would take too long to try on each pair of values.
const MAX_GATES_TRIED: usize = 400;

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
    Circuit(&'a Circuit),
}

impl Part<'_> {
    pub fn cells(&self) -> Vec<usize> {
        match self {
            Self::Allowed(allowed) => vec![allowed.cell],
            Self::Pair(cells, _) => cells.to_vec(),
            Self::Distinct(cells) => cells.to_vec(),
            Self::Sum { terms, .. } => terms.iter().map(|&(cell, _)| cell).collect(),
            Self::Automaton(automaton) => automaton.cells.clone(),
            Self::Circuit(circuit) => circuit.cells().collect(),
        }
    }

    /// False only if the values that `value_in` knows break it, whatever the other cells hold.
    pub fn may_hold(&self, value_in: impl Fn(usize) -> Option<usize>) -> bool {
        match self {
            Self::Allowed(allowed) => {
                value_in(allowed.cell).is_none_or(|it| allowed.values.contains(&(it as u16)))
            }
            Self::Pair([first, second], pairs) => {
                let values = value_in(*first).zip(value_in(*second));
                values.is_none_or(|(x, y)| (pairs.relation)(x, y))
            }
            Self::Sum { terms, total } => {
                let term = |&(cell, weight): &(usize, i64)| Some(weight * value_in(cell)? as i64);
                let sum: Option<i64> = terms.iter().map(term).sum();
                sum.is_none_or(|sum| sum == *total)
            }
            Self::Automaton(automaton) => {
                let values = automaton.cells.iter().map_while(|&cell| value_in(cell));
                let step = |state, (read, value)| (automaton.transition)(read, state, value);
                let end = values.enumerate().try_fold(State::default(), step);
                end.is_some()
            }
            Self::Circuit(circuit) if circuit.gates.len() <= MAX_GATES_TRIED => {
                let mut progress = Progress::at_start(circuit);
                let mut known = circuit.cells().filter_map(|it| Some((it, value_in(it)?)));
                known.all(|(cell, value)| progress.fill(circuit, cell, value as i64).is_some())
            }
            _ => true,
        }
    }
}
