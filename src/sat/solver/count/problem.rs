//! What is left to count once the unit clauses have been propagated.

use super::graph::Graph;
use crate::sat::dimacs::{Formula, Model};
use crate::sat::solver::propagator::{Literal, Propagator};
use crate::sat::solver::renumbering::Renumbering;

pub struct Problem<'a> {
    pub formula: &'a Formula,
    /// The open ones, with the shown ones first.
    pub variables: Renumbering,
    pub graph: Graph,
}

impl<'a> Problem<'a> {
    /// An estimate of the memory that [`Problem::new`] needs for each literal of the formula.
    pub const BYTES_PER_LITERAL: u64 = 48;

    /// The formula must have a model, and the `shown` variables must be in its clauses.
    pub fn new(formula: &'a Formula, mut shown: Vec<u32>) -> Self {
        // Neighbouring numbers tend to share clauses, so this order gives the cache the most hits.
        shown.sort_unstable();
        let all = Renumbering::with_shown_first(formula, &shown);
        let mut propagator = Propagator::new(all.originals.len());
        let loaded = all.load(formula, &[], &mut propagator);
        debug_assert!(loaded.is_ok());

        let is_open = |variable: &usize| propagator.is_open(*variable);
        let shown_count = (0..shown.len()).filter(is_open).count();
        let open = (0..all.originals.len()).filter(is_open);
        let variables = Renumbering::new(formula, open.map(|variable| all.originals[variable]));
        let is_satisfied = |clause: &[i32]| {
            all.translate(clause)
                .any(|literal| propagator.is_true(literal))
        };
        let clauses = formula.clauses().filter(|clause| !is_satisfied(clause));
        let clauses = clauses.filter_map(|clause| without_repeats(variables.translate(clause)));
        let graph = Graph::new(variables.originals.len(), shown_count, clauses);
        Self {
            formula,
            variables,
            graph,
        }
    }

    pub fn values_in(&self, model: &Model) -> Vec<bool> {
        let originals = self.variables.originals.iter();
        originals.map(|&variable| model.is_true(variable)).collect()
    }
}

/// `None` if the clause has a literal and its negation, and so always holds.
fn without_repeats(literals: impl Iterator<Item = Literal>) -> Option<Vec<Literal>> {
    let mut clause = Vec::from_iter(literals);
    clause.sort_unstable();
    clause.dedup();
    let always_holds = clause.windows(2).any(|pair| pair[0] == !pair[1]);
    (!always_holds).then_some(clause)
}
