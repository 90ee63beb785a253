//! The clauses of a formula and the lemmas of its proof, in one store.

use std::collections::BTreeSet;
use std::ops::Not;

use crate::common::mix::mix;
use crate::sat::dimacs::{Formula, VariableMap};

/// Twice the variable, plus 1 if it is negative. Variables count from 0 as they first appear, so
/// that a proof with one huge variable number takes little memory.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Literal(u32);

impl Literal {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn variable(self) -> usize {
        self.index() / 2
    }

    fn is_negative(self) -> bool {
        self.0 % 2 == 1
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClauseId(u32);

pub struct Clause {
    start: usize,
    length: u32,
    /// Whether it is in force at the current step of the proof.
    pub is_live: bool,
    /// Whether the final conflict is known to rest on it.
    pub is_needed: bool,
}

#[derive(Default)]
pub struct ClauseStore {
    variables: VariableMap<Option<u32>>,
    /// The other way round: each variable's number in the formula and the proof.
    numbers: Vec<u32>,
    clauses: Vec<Clause>,
    /// The literals of all clauses, one clause after another.
    literals: Vec<Literal>,
    /// The clauses that a deletion can find, under the hash of their literals.
    deletable: BTreeSet<(u64, ClauseId)>,
    /// Later clauses enter `deletable` at the next deletion, so a proof with none is spared that.
    hashed_count: u32,
}

impl ClauseStore {
    pub fn for_formula(formula: &Formula) -> Self {
        let mut store = Self::default();
        store.variables.reset_for(formula);
        store
    }

    pub fn variable_count(&self) -> usize {
        self.numbers.len()
    }

    pub fn clause_count(&self) -> usize {
        self.clauses.len()
    }

    pub fn literal_count(&self) -> usize {
        self.literals.len()
    }

    /// Whether there is no id left for another clause.
    pub fn is_full(&self) -> bool {
        self.clauses.len() >= u32::MAX as usize
    }

    pub fn literal_of(&mut self, dimacs: i32) -> Literal {
        let number = dimacs.unsigned_abs();
        let variable = match self.variables.get(number) {
            Some(variable) => variable,
            None => self.add_variable(number),
        };
        Literal(2 * variable + u32::from(dimacs < 0))
    }

    fn add_variable(&mut self, number: u32) -> u32 {
        let variable = self.numbers.len() as u32;
        self.variables.set(number, Some(variable));
        self.numbers.push(number);
        variable
    }

    pub fn dimacs_of(&self, literal: Literal) -> i64 {
        let number = i64::from(self.numbers[literal.variable()]);
        if literal.is_negative() {
            -number
        } else {
            number
        }
    }

    /// Leaves the clause in `literals`, sorted and with no repeats.
    pub fn translate(&mut self, dimacs: &[i32], literals: &mut Vec<Literal>) {
        literals.clear();
        for &literal in dimacs {
            literals.push(self.literal_of(literal));
        }
        literals.sort_unstable();
        literals.dedup();
    }

    /// The new clause is not live yet.
    pub fn push(&mut self, literals: &[Literal]) -> ClauseId {
        let id = ClauseId(self.clauses.len() as u32);
        self.clauses.push(Clause {
            start: self.literals.len(),
            length: literals.len() as u32,
            is_live: false,
            is_needed: false,
        });
        self.literals.extend_from_slice(literals);
        id
    }

    pub fn clause(&self, id: ClauseId) -> &Clause {
        &self.clauses[id.0 as usize]
    }

    pub fn clause_mut(&mut self, id: ClauseId) -> &mut Clause {
        &mut self.clauses[id.0 as usize]
    }

    pub fn literals(&self, id: ClauseId) -> &[Literal] {
        let Clause { start, length, .. } = *self.clause(id);
        &self.literals[start..start + length as usize]
    }

    /// For changing their order.
    pub fn literals_mut(&mut self, id: ClauseId) -> &mut [Literal] {
        let Clause { start, length, .. } = *self.clause(id);
        &mut self.literals[start..start + length as usize]
    }

    pub fn live_clauses_with(&self, literal: Literal) -> Vec<ClauseId> {
        let all = (0..self.clauses.len() as u32).map(ClauseId);
        all.filter(|&id| self.clause(id).is_live && self.literals(id).contains(&literal))
            .collect()
    }

    /// Finds one copy of a translated clause. No later call finds that copy again.
    pub fn take_copy_of(&mut self, literals: &[Literal]) -> Option<ClauseId> {
        self.hash_new_clauses();
        let hash = hash_of(literals);
        let is_copy = |id: ClauseId| {
            let stored = self.literals(id);
            let is_wanted = |literal| literals.binary_search(literal).is_ok();
            stored.len() == literals.len() && stored.iter().all(is_wanted)
        };
        let mut same_hash = self
            .deletable
            .range((hash, ClauseId(0))..=(hash, ClauseId(u32::MAX)));
        let &(_, id) = same_hash.find(|&&(_, id)| is_copy(id))?;
        self.deletable.remove(&(hash, id));
        Some(id)
    }

    fn hash_new_clauses(&mut self) {
        let count = self.clauses.len() as u32;
        for id in (self.hashed_count..count).map(ClauseId) {
            self.deletable.insert((hash_of(self.literals(id)), id));
        }
        self.hashed_count = count;
    }
}

/// It does not depend on the order of the literals, which propagation changes.
fn hash_of(literals: &[Literal]) -> u64 {
    let hashes = literals.iter().map(|literal| mix(u64::from(literal.0) + 1));
    hashes.fold(0, u64::wrapping_add)
}
