//! What batsat calls during a search. It enforces the limits, records the proof, and collects
//! learnt clauses for other solvers.

use std::cell::Cell;
use std::fs::File;
use std::sync::{Arc, Mutex};

use batsat::{Callbacks, ClauseKind, Lit};

use crate::common::sync::lock;
use crate::sat::dimacs::{Formula, Sink, Writer};
use crate::sat::solver::limits::{Attempt, Limits};

/// Estimates of batsat's storage, for `--memory`. A variable has its tables and watch lists, and a
/// clause has its header, its watches and its handle.
const BYTES_PER_VARIABLE: u64 = 160;
const BYTES_PER_CLAUSE: u64 = 32;
const BYTES_PER_LITERAL: u64 = 4;

/// Stands for the formula's number of a variable that only switches temporary clauses on.
pub const SELECTOR: u32 = 0;

/// Reading the clock before every decision would slow the search.
const DECISIONS_BETWEEN_CHECKS: u32 = 32;

/// Solvers that exchange clauses write one proof. Their lemmas may mix in any order, since each
/// follows from what its own solver holds, and each solver deletes only its own copies.
pub type SharedProof = Arc<Mutex<Writer<File>>>;

#[derive(Default)]
pub struct Monitor {
    /// Whether batsat's literals are the negations of the formula's.
    pub flips_signs: bool,
    /// The formula's variable for each of batsat's.
    pub original_variables: Vec<u32>,
    pub proof: Option<SharedProof>,
    /// Learnt clauses of up to this many literals go into `exports`.
    pub max_export_length: usize,
    /// In the formula's variables.
    pub exports: Vec<Vec<i32>>,
    pub limits: Limits,
    pub conflicts_left: u64,
    estimated_bytes: u64,
    decisions: Cell<u32>,
}

impl Monitor {
    pub fn begin_formula(&mut self, formula: &Formula) {
        self.original_variables.clear();
        self.exports.clear();
        // The formula itself stays in memory beside the solver's copy.
        self.estimated_bytes = formula.bytes();
    }

    pub fn add_variable(&mut self, original: u32) {
        self.original_variables.push(original);
        self.estimated_bytes += BYTES_PER_VARIABLE;
    }

    pub fn add_clause(&mut self, clause: &[Lit]) {
        self.estimated_bytes += clause_bytes(clause);
    }

    pub fn original_literal(&self, literal: Lit) -> i32 {
        let variable = self.original_variables[literal.var().idx() as usize] as i32;
        let is_positive = literal.sign() != self.flips_signs;
        if is_positive { variable } else { -variable }
    }

    /// The clause in the formula's variables. `None` if it has a selector: only such clauses follow
    /// from it, and they do not last.
    fn original_clause(&self, clause: &[Lit]) -> Option<Vec<i32>> {
        let original = |&literal: &Lit| self.original_literal(literal);
        let literals: Vec<i32> = clause.iter().map(original).collect();
        (!literals.contains(&(SELECTOR as i32))).then_some(literals)
    }

    pub fn check_limits(&self) -> Attempt<()> {
        self.limits.check_with_memory(self.estimated_bytes)
    }
}

impl Callbacks for Monitor {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        self.conflicts_left = self.conflicts_left.saturating_sub(1);
        self.add_clause(clause);
        let is_exported = clause.len() <= self.max_export_length;
        let is_wanted = is_exported || self.proof.is_some();
        let Some(lemma) = is_wanted.then(|| self.original_clause(clause)).flatten() else {
            return;
        };
        // batsat never sees the unit clauses, but a checker propagates them too. So each learnt
        // clause follows by unit propagation from the formula as it came in.
        if let Some(proof) = &self.proof {
            lock(proof).clause(&lemma);
            if is_exported {
                // This copy is for the others, and outlasts the deletion of our own.
                lock(proof).clause(&lemma);
            }
        }
        self.exports.extend(is_exported.then_some(lemma));
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        // The proof keeps every clause that was ever learnt.
        if !self.limits.counts_proof {
            self.estimated_bytes = self.estimated_bytes.saturating_sub(clause_bytes(clause));
        }
        if let Some(proof) = &self.proof
            && let Some(deleted) = self.original_clause(clause)
        {
            lock(proof).deletion(&deleted);
        }
    }

    /// Called before every decision. batsat asks twice before it stops, so a check that fails stays
    /// due.
    fn stop(&self) -> bool {
        let decisions = self.decisions.get();
        let is_check_due = decisions.is_multiple_of(DECISIONS_BETWEEN_CHECKS);
        if self.conflicts_left == 0 || (is_check_due && self.check_limits().is_err()) {
            return true;
        }
        self.decisions.set(decisions.wrapping_add(1));
        false
    }
}

fn clause_bytes(clause: &[Lit]) -> u64 {
    BYTES_PER_CLAUSE + BYTES_PER_LITERAL * clause.len() as u64
}
