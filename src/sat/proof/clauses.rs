//! The clauses of a formula and the lemmas of its proof, in one store.

use std::collections::BTreeMap;
use std::ops::{Not, Range};

use crate::common::mix::mix;
use crate::sat::dimacs::{Formula, VariableMap};

/// Estimates of the checker's storage. A clause has its header, its watches, its hash and up to two
/// changes. A variable has its tables and four watch lists.
const BYTES_PER_CLAUSE: usize = 128;
const BYTES_PER_VARIABLE: usize = 192;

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
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClauseId(u32);

impl ClauseId {
    pub const FIRST: Self = Self(0);
}

pub struct Clause {
    start: u32,
    length: u32,
    /// Where the last search for a literal to watch ended.
    search_position: u32,
    /// Whether it is in force at the current step of the proof.
    pub is_live: bool,
    /// Whether the final conflict is known to rest on it.
    pub is_needed: bool,
}

impl Clause {
    fn places(&self) -> Range<usize> {
        self.start as usize..self.start as usize + self.length as usize
    }
}

#[derive(Default)]
pub struct ClauseStore {
    variables: VariableMap<Option<u32>>,
    /// The other way round: each variable's number in the formula and the proof.
    numbers: Vec<u32>,
    clauses: Vec<Clause>,
    /// The literals of all clauses, one clause after another.
    literals: Vec<Literal>,
    /// The clauses that a later step can find, under the hash of their literals, each with the
    /// number of its copies.
    copies: BTreeMap<(u64, ClauseId), u64>,
}

impl ClauseStore {
    pub fn for_formula(formula: &Formula) -> Self {
        Self {
            variables: VariableMap::for_formula(formula),
            ..Self::default()
        }
    }

    pub fn variable_count(&self) -> usize {
        self.numbers.len()
    }

    pub fn clause_count(&self) -> usize {
        self.clauses.len()
    }

    pub fn bytes(&self) -> usize {
        BYTES_PER_CLAUSE * self.clauses.len()
            + BYTES_PER_VARIABLE * self.numbers.len()
            + size_of_val(&self.literals[..])
    }

    /// Whether the ids and places would overflow with another clause of this length.
    pub fn lacks_room_for(&self, length: usize) -> bool {
        self.clauses.len().max(self.literals.len() + length) >= u32::MAX as usize
    }

    pub fn ids(&self) -> impl Iterator<Item = ClauseId> + use<> {
        (0..self.clauses.len() as u32).map(ClauseId)
    }

    pub fn literal_of(&mut self, dimacs: i32) -> Literal {
        let number = dimacs.unsigned_abs();
        let variable = self.variables.get(number).unwrap_or_else(|| {
            let variable = self.numbers.len() as u32;
            self.variables.set(number, Some(variable));
            self.numbers.push(number);
            variable
        });
        Literal(2 * variable + u32::from(dimacs < 0))
    }

    pub fn dimacs_of(&self, literal: Literal) -> i32 {
        let sign = if literal.0.is_multiple_of(2) { 1 } else { -1 };
        sign * self.numbers[literal.variable()] as i32
    }

    /// Leaves the clause in `literals`, sorted and with no repeats.
    pub fn translate(&mut self, dimacs: &[i32], literals: &mut Vec<Literal>) {
        literals.clear();
        literals.extend(dimacs.iter().map(|&literal| self.literal_of(literal)));
        literals.sort_unstable();
        literals.dedup();
    }

    /// The new clause is not live yet.
    pub fn push(&mut self, literals: &[Literal]) -> ClauseId {
        let id = ClauseId(self.clauses.len() as u32);
        self.clauses.push(Clause {
            start: self.literals.len() as u32,
            length: literals.len() as u32,
            search_position: 2,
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
        &self.literals[self.clause(id).places()]
    }

    /// For changing their order.
    pub fn literals_mut(&mut self, id: ClauseId) -> &mut [Literal] {
        &mut self.literals[self.clauses[id.0 as usize].places()]
    }

    /// Swaps the second literal with a later one that is wanted, and returns that. The search goes
    /// on where the last one ended, or else a long clause would take quadratic time (Gent, 2013).
    pub fn replace_second(
        &mut self,
        id: ClauseId,
        is_wanted: impl Fn(&Literal) -> bool,
    ) -> Option<Literal> {
        let clause = &mut self.clauses[id.0 as usize];
        let literals = &mut self.literals[clause.places()];
        let start = clause.search_position as usize;
        let position = match literals[start..].iter().position(&is_wanted) {
            Some(offset) => start + offset,
            None => 2 + literals[2..start].iter().position(&is_wanted)?,
        };
        clause.search_position = position as u32;
        literals.swap(1, position);
        Some(literals[1])
    }

    /// Lets [`Self::add_copy_of`] and [`Self::take_copy_of`] find the clause.
    pub fn make_findable(&mut self, id: ClauseId) {
        self.copies.insert((hash_of(self.literals(id)), id), 1);
    }

    /// Counts one more copy of a translated clause. Returns false if it finds none.
    pub fn add_copy_of(&mut self, literals: &[Literal]) -> bool {
        let Some(key) = self.find(literals) else {
            return false;
        };
        self.copies.entry(key).and_modify(|copies| *copies += 1);
        true
    }

    /// Counts one copy less. Returns the clause if that was the last, and then never finds it again.
    pub fn take_copy_of(&mut self, literals: &[Literal]) -> Option<ClauseId> {
        let key @ (_, id) = self.find(literals)?;
        let copies = self.copies.remove(&key)?;
        if copies > 1 {
            self.copies.insert(key, copies - 1);
        }
        (copies == 1).then_some(id)
    }

    fn find(&self, literals: &[Literal]) -> Option<(u64, ClauseId)> {
        let hash = hash_of(literals);
        let is_copy = |id: ClauseId| {
            let stored = self.literals(id);
            let is_wanted = |literal| literals.binary_search(literal).is_ok();
            stored.len() == literals.len() && stored.iter().all(is_wanted)
        };
        let keys = self.copies.range((hash, ClauseId::FIRST)..);
        let keys = keys.map(|(&key, _)| key);
        keys.take_while(|key| key.0 == hash)
            .find(|&(_, id)| is_copy(id))
    }
}

/// It does not depend on the order of the literals, which propagation changes.
fn hash_of(literals: &[Literal]) -> u64 {
    let hashes = literals.iter().map(|literal| mix(u64::from(literal.0) + 1));
    hashes.fold(0, u64::wrapping_add)
}
