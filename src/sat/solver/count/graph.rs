//! What is left to count once the unit clauses have been propagated, as sets that say what touches
//! what.
//!
//! Literals and clauses are numbered together, as *nodes*: first the positive literals, then the
//! negative ones, then the clauses of three literals or more. A variable has the number of its
//! positive literal. A clause of two needs no node, since it is open exactly while both of its
//! variables are.

use super::sets::{WORD_BITS, Word, sparse_sets};
use crate::common::lists::Lists;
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

pub struct Graph {
    pub variable_count: usize,
    /// The first so many variables are the shown ones.
    pub shown_count: usize,
    /// A multiple of 64, so that a word of variables is also one of their negations, moved.
    first_negative: usize,
    pub node_count: usize,
    /// For each literal, those that it makes false through clauses of two.
    pub excluded_by: Lists<Word>,
    /// For each literal the clauses that have it, and for each clause its literals.
    pub occurrences: Lists<Word>,
    /// For each variable, its clauses and the variables with which it shares a clause of two. For
    /// each clause, its variables.
    pub neighbours: Lists<Word>,
}

impl Graph {
    /// Each clause has at least two literals, and no variable twice.
    pub fn new(
        variable_count: usize,
        shown_count: usize,
        clauses: impl Iterator<Item = Vec<Literal>>,
    ) -> Self {
        let first_negative = variable_count.next_multiple_of(WORD_BITS);
        let variable = |literal: Literal| literal.variable() as u32;
        let node = |literal: Literal| match literal.is_positive() {
            true => variable(literal),
            false => variable(literal) + first_negative as u32,
        };
        let (mut excluded_by, mut occurrences, mut neighbours) = (vec![], vec![], vec![]);
        let both_ways = |a: u32, b: u32| [(a, b), (b, a)];
        let mut node_count = 2 * first_negative;
        for clause in clauses {
            if let [first, second] = clause[..] {
                excluded_by.extend(both_ways(node(!first), node(!second)));
                neighbours.extend(both_ways(variable(first), variable(second)));
                continue;
            }
            for literal in clause {
                occurrences.extend(both_ways(node(literal), node_count as u32));
                neighbours.extend(both_ways(variable(literal), node_count as u32));
            }
            node_count += 1;
        }
        Self {
            variable_count,
            shown_count,
            first_negative,
            node_count,
            excluded_by: sparse_sets(node_count, excluded_by),
            occurrences: sparse_sets(node_count, occurrences),
            neighbours: sparse_sets(node_count, neighbours),
        }
    }

    pub fn node_of(&self, literal: Literal) -> usize {
        literal.variable() + usize::from(!literal.is_positive()) * self.first_negative
    }

    pub fn negation(&self, literal: usize) -> usize {
        if literal < self.first_negative {
            literal + self.first_negative
        } else {
            literal - self.first_negative
        }
    }

    pub fn holds_variables(&self, word: Word) -> bool {
        word.index * WORD_BITS < self.first_negative
    }

    /// The negative literals of a word of variables.
    pub fn negations(&self, variables: Word) -> Word {
        Word {
            index: variables.index + self.first_negative / WORD_BITS,
            ..variables
        }
    }

    /// All the variables and clauses.
    pub fn whole(&self) -> Vec<Word> {
        let nodes = (0..self.variable_count).chain(2 * self.first_negative..self.node_count);
        let pairs = nodes.map(|node| (0, node as u32));
        sparse_sets(1, pairs.collect())[0].to_vec()
    }
}
