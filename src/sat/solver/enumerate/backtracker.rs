//! Goes through the models depth first, so that it needs no memory of those that it has found.
//!
//! It decides the shown variables before the others. After a model it backs up to the last shown
//! one that has another value to try, so no two models agree on all of them.

use crate::sat::dimacs::{Formula, Model};
use crate::sat::solver::propagator::{Literal, Propagator};
use crate::sat::solver::renumbering::Renumbering;

/// After this many backtracks with no model, a solver that learns is likely to be faster.
const MAX_BACKTRACKS: u32 = 1000;

pub enum Progress {
    Model(Model),
    Exhausted,
    /// No model has been found yet that has these literals of the formula. If there is one, pass it
    /// to [`Backtracker::go_to`]. Otherwise the next search leaves the branch.
    Stuck(Vec<i32>),
}

struct Decision {
    literal: Literal,
    trail_length_before: usize,
    /// Whether the opposite value has been dealt with.
    is_second_try: bool,
}

pub struct Backtracker {
    propagator: Propagator,
    variables: Renumbering,
    /// The first so many variables are the shown ones.
    shown_count: usize,
    decisions: Vec<Decision>,
    /// The first so many decisions are the *branch*. No model under it has been found, and there is
    /// none between it and the last one that was.
    branch_length: usize,
    /// Whether there is nothing more to find under the decisions.
    must_backtrack: bool,
}

impl Backtracker {
    /// The `shown` variables must be used by the formula, and the extra clauses use no others.
    pub fn new(formula: &Formula, extra_clauses: &[Vec<i32>], shown: &[u32]) -> Self {
        let variables = Renumbering::with_shown_first(formula, shown);
        let propagator = variables.propagator(formula, extra_clauses);
        Self {
            must_backtrack: propagator.is_refuted,
            propagator,
            variables,
            shown_count: shown.len(),
            decisions: Vec::new(),
            branch_length: 0,
        }
    }

    pub fn search(&mut self) -> Progress {
        let mut backtracks = 0;
        // A model or a refutation ends the branch, and the first backtrack starts a new one.
        let mut is_branch_done = self.must_backtrack;
        while backtracks < MAX_BACKTRACKS {
            if self.must_backtrack {
                let first_try = self.decisions.iter().rposition(|each| !each.is_second_try);
                let Some(index) = first_try else {
                    return Progress::Exhausted;
                };
                let literal = self.decisions[index].literal;
                self.undo_decisions_after(index);
                self.decide(!literal, true);
                if is_branch_done || self.decisions.len() < self.branch_length {
                    self.branch_length = self.decisions.len();
                }
                is_branch_done = false;
                backtracks += 1;
            } else if let Some(variable) = self.next_open_variable() {
                self.decide(Literal::new(variable, true), false);
            } else {
                return Progress::Model(self.take_model());
            }
        }
        self.undo_decisions_after(self.branch_length);
        self.must_backtrack = true;
        let branch = self.decisions.iter().map(|decision| decision.literal);
        let original =
            |each: Literal| each.with_variable(self.variables.originals[each.variable()]);
        Progress::Stuck(branch.map(original).collect())
    }

    /// Decides the rest as in a checked model under the branch, which the next search then finds.
    /// The check must have covered the clauses that block earlier models.
    pub fn go_to(&mut self, model: &Model) {
        self.must_backtrack = false;
        while let Some(variable) = self.next_open_variable() {
            let is_true = model.is_true(self.variables.originals[variable]);
            self.decide(Literal::new(variable, is_true), false);
        }
    }

    /// All the variables before that of the last decision have their values.
    fn next_open_variable(&self) -> Option<usize> {
        let last = self.decisions.last();
        let start = last.map_or(0, |decision| decision.literal.variable());
        (start..self.variables.originals.len()).find(|&variable| self.propagator.is_open(variable))
    }

    fn decide(&mut self, literal: Literal, is_second_try: bool) {
        self.decisions.push(Decision {
            literal,
            trail_length_before: self.propagator.trail_length(),
            is_second_try,
        });
        self.must_backtrack = self.propagator.assign(literal).is_err();
    }

    fn undo_decisions_after(&mut self, kept: usize) {
        if let Some(first_undone) = self.decisions.get(kept) {
            self.propagator.undo_to(first_undone.trail_length_before);
            self.decisions.truncate(kept);
        }
    }

    fn take_model(&mut self) -> Model {
        let originals = &self.variables.originals;
        let is_true = |&variable: &usize| self.propagator.is_true(Literal::new(variable, true));
        let true_ones = (0..originals.len()).filter(is_true);
        let model = Model::of_true_variables(true_ones.map(|each| originals[each]).collect());

        let is_shown = |decision: &Decision| decision.literal.variable() < self.shown_count;
        self.undo_decisions_after(self.decisions.partition_point(is_shown));
        self.must_backtrack = true;
        model
    }
}
