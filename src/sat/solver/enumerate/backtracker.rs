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
    /// No model has been found yet that has these literals of the formula. Follow this with
    /// [`Backtracker::go_to`] if there is one, and otherwise with [`Backtracker::leave_branch`].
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
        let mut propagator = Propagator::new(variables.originals.len());
        let loaded = variables.load(formula, extra_clauses, &mut propagator);
        Self {
            propagator,
            variables,
            shown_count: shown.len(),
            decisions: Vec::new(),
            branch_length: 0,
            must_backtrack: loaded.is_err(),
        }
    }

    pub fn search(&mut self) -> Progress {
        let mut backtracks = 0;
        // A model or a refutation ends the branch, and the first backtrack starts a new one.
        let mut is_branch_done = self.must_backtrack;
        while backtracks < MAX_BACKTRACKS {
            if self.must_backtrack {
                let Some(literal) = self.undo_last_first_try() else {
                    return Progress::Exhausted;
                };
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
        let branch = self.decisions.iter();
        Progress::Stuck(
            branch
                .map(|decision| self.variables.original(decision.literal))
                .collect(),
        )
    }

    pub fn leave_branch(&mut self) {
        self.must_backtrack = true;
    }

    /// Decides the rest as in a model under the branch, which the next search then finds. Returns
    /// whether the model fits the clauses.
    pub fn go_to(&mut self, model: &Model) -> bool {
        self.must_backtrack = false;
        while let Some(variable) = self.next_open_variable() {
            let is_true = model.is_true(self.variables.originals[variable]);
            self.decide(Literal::new(variable, is_true), false);
            if self.must_backtrack {
                return false;
            }
        }
        true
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

    /// Returns the literal of the last decision that has another value to try.
    fn undo_last_first_try(&mut self) -> Option<Literal> {
        let index = self
            .decisions
            .iter()
            .rposition(|each| !each.is_second_try)?;
        let literal = self.decisions[index].literal;
        self.undo_decisions_after(index);
        Some(literal)
    }

    fn take_model(&mut self) -> Model {
        let is_true =
            |&(variable, _): &(usize, u32)| self.propagator.is_true(Literal::new(variable, true));
        let all = self.variables.originals.iter().copied().enumerate();
        let model =
            Model::of_true_variables(all.filter(is_true).map(|(_, original)| original).collect());

        let is_shown = |decision: &Decision| decision.literal.variable() < self.shown_count;
        self.undo_decisions_after(self.decisions.partition_point(is_shown));
        self.must_backtrack = true;
        model
    }
}
