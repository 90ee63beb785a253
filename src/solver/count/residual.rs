//! What is left of a component once a literal is true, and the components into which that falls.
//!
//! A *component* is a set of open variables and open clauses that shares no clause with the rest. It
//! is held as words in ascending order, so its variables come first.

use std::ops::Range;

use super::graph::Graph;
use super::sets::{DenseSet, Word};
use crate::solver::propagator::{Conflict, Literal};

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
    /// The nodes that are in no component yet.
    unreached: Vec<Word>,
    /// The nodes whose neighbours have yet to be looked at.
    frontier: Vec<Word>,
    credit: u64,
}

impl<'a> Residual<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            open: DenseSet::new(graph.node_count),
            trail: Vec::new(),
            unreached: Vec::new(),
            frontier: vec![Word::default(); graph.node_count + 1],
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
        for &word in &self.unreached {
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
        for &satisfied in self.graph.occurrences.get(cause) {
            self.open.remove(satisfied);
        }
        for &excluded in self.graph.excluded_by.get(cause) {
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
        for &shortened in self.graph.occurrences.get(self.graph.negation(cause)) {
            for clause in self.open.shared_with(shortened).members() {
                self.propagate_clause(clause)?;
            }
        }
        Ok(())
    }

    fn propagate_clause(&mut self, clause: usize) -> Result<(), Conflict> {
        let mut only = None;
        for &literals in self.graph.occurrences.get(clause) {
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

    /// Leaves only the open variables and clauses in `open`, and lists them in `unreached`.
    fn keep_what_is_open(&mut self, component: &[Word]) {
        self.unreached.clear();
        for &word in component {
            let mut kept = self.open.remove(word);
            if self.graph.holds_variables(word) {
                kept.bits &= self.open.remove(self.graph.negations(word)).bits;
            }
            if kept.bits != 0 {
                self.open.insert(kept);
                self.unreached.push(kept);
            }
        }
    }

    fn push_components(&mut self, stack: &mut ComponentStack) {
        self.credit += 1;
        let may_look = self.credit >= COST_OF_LOOKING;
        if may_look {
            self.credit -= COST_OF_LOOKING;
        }
        while let Some(&first) = self.unreached.first() {
            let start = stack.words.len();
            if !may_look || self.reach_from(first.first()) {
                stack.words.extend(&self.unreached);
                stack.waiting.push(start..stack.words.len());
                return;
            }
            self.unreached.retain_mut(|word| {
                let left = self.open.shared_with(*word);
                word.bits ^= left.bits;
                if word.bits != 0 {
                    stack.words.push(*word);
                }
                *word = left;
                left.bits != 0
            });
            stack.waiting.push(start..stack.words.len());
            // A lone variable costs the search only one branch more.
            let is_lone = matches!(stack.words[start..], [only] if only.bits.is_power_of_two());
            if !is_lone {
                self.credit = FIRST_CREDIT.min(self.credit + REWARD_FOR_FINDING);
            }
        }
    }

    /// Takes what is connected with the variable out of `open`. It stops early, and returns true,
    /// if that includes all the variables.
    fn reach_from(&mut self, variable: usize) -> bool {
        let graph = self.graph;
        let variable_words = self
            .unreached
            .partition_point(|&word| graph.holds_variables(word));
        let mut variables = &self.unreached[..variable_words];
        self.frontier[0] = self.open.remove(Word::of(variable));
        let (mut next, mut length) = (0, 1);
        while next < length {
            for node in self.frontier[next].members() {
                for &neighbours in graph.neighbours.get(node) {
                    // Writing first and counting afterwards avoids a branch that is hard to predict.
                    self.frontier[length] = self.open.remove(neighbours);
                    length += usize::from(self.frontier[length].bits != 0);
                }
            }
            while let [first, rest @ ..] = variables
                && self.open.shared_with(*first).bits == 0
            {
                variables = rest;
            }
            if variables.is_empty() {
                return true;
            }
            next += 1;
        }
        false
    }
}
