//! The clauses that are to be counted, as sets that say what touches what.
//!
//! Literals and clauses are numbered together, as *nodes*: first the positive literals, then the
//! negative ones, then the clauses of three literals or more. A variable has the number of its
//! positive literal. A clause of two needs no node, since it is open exactly while both of its
//! variables are.

use super::sets::{WORD_BITS, Word, sparse_sets};
use crate::common::lists::Lists;
use crate::sat::solver::propagator::Literal;

pub struct Graph {
    variable_count: usize,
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
    pub fn new(variable_count: usize, clauses: impl Iterator<Item = Vec<Literal>>) -> Self {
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
