//! What is left of a component once a literal is true, and the components into which that falls.
//!
//! A *component* is a set of open variables and open clauses that shares no clause with the rest. It
//! is held as words in ascending order, so its variables come first.

use std::ops::Range;

use super::graph::Graph;
use super::sets::{DenseSet, Word};
use crate::sat::solver::propagator::{Conflict, Literal};

/// Looking for components takes longer than the rest of a branch, and some formulas, such as a
/// Sudoku's, seldom have any. So each look is paid from a credit, to which each branch adds one.
const COST_OF_LOOKING: u64 = 16;
const REWARD_FOR_FINDING: u64 = 16 * COST_OF_LOOKING;
const FIRST_CREDIT: u64 = 4096 * COST_OF_LOOKING;

/// Components, the last of which is dealt with first.
#[derive(Default)]
pub struct ComponentStack {
    pub words: Vec<Word>,
    /// The places in `words` of those that have yet to be counted.
    pub waiting: Vec<Range<usize>>,
}

pub struct Residual<'a> {
    graph: &'a Graph,
    /// The literals that are not false, and the clauses that are not satisfied. Only those of the
    /// component at hand are in it, so there is nothing to undo.
    open: DenseSet,
    /// The literals that have become true.
    trail: Vec<usize>,
    /// The variables and clauses that propagation has left open.
    left: Vec<Word>,
    /// The nodes of the component that is being found, in the order in which they were reached.
    reached: Vec<Word>,
    credit: u64,
}

impl<'a> Residual<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            open: DenseSet::new(graph.node_count),
            trail: Vec::new(),
            left: Vec::new(),
            reached: vec![Word::default(); graph.node_count + 1],
            credit: FIRST_CREDIT,
        }
    }

    /// Pushes the components that are left of `component` when the literal is true.
    pub fn split(
        &mut self,
        component: Range<usize>,
        literal: Option<Literal>,
        stack: &mut ComponentStack,
    ) -> Result<(), Conflict> {
        let component = &stack.words[component];
        self.load(component);
        let outcome = literal.map_or(Ok(()), |literal| self.assign(self.graph.node_of(literal)));
        self.keep_what_is_open(component);
        if outcome.is_ok() {
            self.push_components(stack);
        }
        for &word in &self.left {
            self.open.remove(word);
        }
        outcome
    }

    fn load(&mut self, component: &[Word]) {
        for &word in component {
            self.open.insert(word);
            if self.graph.holds_variables(word) {
                self.open.insert(self.graph.negations(word));
            }
        }
    }

    /// Unit propagation. The clauses of two go first, since they are the cheapest.
    fn assign(&mut self, literal: usize) -> Result<(), Conflict> {
        self.trail.clear();
        self.make_true(literal);
        let (mut next_for_short, mut next_for_long) = (0, 0);
        while let Some(&cause) = self.trail.get(next_for_long) {
            while let Some(&cause) = self.trail.get(next_for_short) {
                self.propagate_short_clauses(cause)?;
                next_for_short += 1;
            }
            self.propagate_long_clauses(cause)?;
            next_for_long += 1;
        }
        Ok(())
    }

    fn make_true(&mut self, literal: usize) {
        self.open.remove(Word::of(self.graph.negation(literal)));
        self.trail.push(literal);
    }

    /// Also closes the long clauses that `cause` satisfies.
    fn propagate_short_clauses(&mut self, cause: usize) -> Result<(), Conflict> {
        for &satisfied in &self.graph.occurrences[cause] {
            self.open.remove(satisfied);
        }
        for &excluded in &self.graph.excluded_by[cause] {
            for falsified in self.open.remove(excluded).members() {
                let implied = self.graph.negation(falsified);
                if !self.open.contains(implied) {
                    return Err(Conflict);
                }
                self.trail.push(implied);
            }
        }
        Ok(())
    }

    fn propagate_long_clauses(&mut self, cause: usize) -> Result<(), Conflict> {
        for &shortened in &self.graph.occurrences[self.graph.negation(cause)] {
            for clause in self.open.shared_with(shortened).members() {
                self.propagate_clause(clause)?;
            }
        }
        Ok(())
    }

    fn propagate_clause(&mut self, clause: usize) -> Result<(), Conflict> {
        let mut only = None;
        for &literals in &self.graph.occurrences[clause] {
            let left = self.open.shared_with(literals);
            if left.bits == 0 {
                continue;
            }
            if only.is_some() || !left.bits.is_power_of_two() {
                return Ok(());
            }
            only = Some(left.first());
        }
        let literal = only.ok_or(Conflict)?;
        let is_true_already = !self.open.contains(self.graph.negation(literal));
        if !is_true_already {
            self.make_true(literal);
        }
        Ok(())
    }

    /// Leaves only the open variables and clauses in `open`, and lists them in `left`.
    fn keep_what_is_open(&mut self, component: &[Word]) {
        self.left.clear();
        for &word in component {
            let mut kept = self.open.remove(word);
            if self.graph.holds_variables(word) {
                kept.bits &= self.open.remove(self.graph.negations(word)).bits;
            }
            if kept.bits != 0 {
                self.open.insert(kept);
                self.left.push(kept);
            }
        }
    }

    /// Each component that is found leaves `open`, so finding it costs no more than its size.
    fn push_components(&mut self, stack: &mut ComponentStack) {
        self.credit += 1;
        if self.credit >= COST_OF_LOOKING {
            self.credit -= COST_OF_LOOKING;
            self.push_all_but_the_last(stack);
        }
        let start = stack.words.len();
        let rest = self.left.iter().map(|&word| self.open.shared_with(word));
        stack.words.extend(rest.filter(|word| word.bits != 0));
        if stack.words.len() > start {
            stack.waiting.push(start..stack.words.len());
        }
    }

    fn push_all_but_the_last(&mut self, stack: &mut ComponentStack) {
        let graph = self.graph;
        let variable_words = self
            .left
            .partition_point(|&word| graph.holds_variables(word));
        for first in 0..variable_words {
            while self.open.shared_with(self.left[first]).bits != 0 {
                let Some(length) = self.reach_from(first..variable_words) else {
                    return;
                };
                let start = stack.words.len();
                push_in_order(&mut self.reached[..length], &mut stack.words);
                stack.waiting.push(start..stack.words.len());
                // A lone variable costs the search only one branch more.
                if length > 1 {
                    self.credit = FIRST_CREDIT.min(self.credit + REWARD_FOR_FINDING);
                }
            }
        }
    }

    /// Moves the component of the first open variable from `open` to `reached`, and returns its
    /// length there. If it turns out to have all the variables, it stays, and the result is `None`.
    /// `variable_words` are the places in `left` where those may be.
    fn reach_from(&mut self, variable_words: Range<usize>) -> Option<usize> {
        let mut variables = &self.left[variable_words];
        let first = self.open.shared_with(variables[0]).first();
        self.reached[0] = self.open.remove(Word::of(first));
        let (mut next, mut length) = (0, 1);
        while next < length {
            for node in self.reached[next].members() {
                for &neighbours in &self.graph.neighbours[node] {
                    // Writing first and counting afterwards avoids a branch that is hard to predict.
                    self.reached[length] = self.open.remove(neighbours);
                    length += usize::from(self.reached[length].bits != 0);
                }
            }
            while let [first, rest @ ..] = variables
                && self.open.shared_with(*first).bits == 0
            {
                variables = rest;
            }
            if variables.is_empty() {
                for &word in &self.reached[..length] {
                    self.open.insert(word);
                }
                return None;
            }
            next += 1;
        }
        Some(length)
    }
}

/// Words with the same index become one.
fn push_in_order(words: &mut [Word], out: &mut Vec<Word>) {
    words.sort_unstable_by_key(|word| word.index);
    for same in words.chunk_by(|a, b| a.index == b.index) {
        let bits = same.iter().fold(0, |bits, word| bits | word.bits);
        out.push(Word { bits, ..same[0] });
    }
}
