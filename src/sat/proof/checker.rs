//! Checks a proof in two passes, as drat-trim does (Wetzler, Heule and Hunt, 2014).
//!
//! The first pass takes the steps on trust, until unit propagation reaches a conflict. The second
//! undoes them, last step first. It checks each lemma that the conflict rests on against the clauses
//! that were live before it, and marks the clauses that this check rests on in turn.

use std::io::Read;
use std::mem;

use super::clauses::{ClauseId, ClauseStore, Literal};
use super::occurrences::Occurrences;
use super::propagator::{Conflict, Propagator};
use crate::common::error::Error;
use crate::common::text::join_at_most;
use crate::sat::dimacs::{Formula, ProofPlace, ProofReader, ProofStep};

/// Asking after every clause of the formula would take as long as loading it.
const CLAUSES_BETWEEN_STOP_CHECKS: usize = 1024;
const MAX_LITERALS_IN_MESSAGE: usize = 20;

type Checked<T> = Result<T, CheckFailure>;

pub enum CheckFailure {
    /// Holds the reason, such as "the lemma (1 -2) at line 7 does not follow".
    WrongProof(String),
    Stopped,
}

/// Passes only if the formula has no model. Now and then it calls `must_stop` with the bytes that
/// it holds.
pub fn check_proof(
    formula: &Formula,
    proof: impl Read,
    must_stop: &mut dyn FnMut(u64) -> bool,
) -> Checked<()> {
    let mut propagator = Propagator::default();
    propagator.store = ClauseStore::for_formula(formula);
    let mut checker = Checker {
        propagator,
        changes: Vec::new(),
        literals: Vec::new(),
        unfindable_count: 0,
        formula_variable_count: 0,
        occurrences: None,
        must_stop,
    };
    if checker.load_formula(formula)?.is_some() {
        return Ok(());
    }
    checker.unfindable_count = checker.propagator.store.clause_count();
    checker.formula_variable_count = checker.propagator.store.variable_count();
    let conflict = checker.replay(ProofReader::new(proof))?;
    checker.propagator.mark_causes(conflict);
    checker.check_backwards()
}

/// What a step of the proof did to the live clauses.
enum Change {
    Added(Lemma),
    Deleted(ClauseId),
}

struct Lemma {
    id: ClauseId,
    /// Its first literal as the proof wrote it. The empty clause has none.
    pivot: Option<Literal>,
    trail_length_before: usize,
    place: ProofPlace,
}

struct Checker<'a> {
    propagator: Propagator,
    changes: Vec<Change>,
    /// The clause that was read last.
    literals: Vec<Literal>,
    /// The formula's clauses are hashed at the first deletion, so a proof with none is spared that.
    unfindable_count: usize,
    /// The variables from this one on are the proof's own.
    formula_variable_count: usize,
    occurrences: Option<Occurrences>,
    must_stop: &'a mut dyn FnMut(u64) -> bool,
}

impl Checker<'_> {
    /// Returns the conflict, if the formula needs no proof.
    fn load_formula(&mut self, formula: &Formula) -> Checked<Option<Conflict>> {
        // A clause that is satisfied for good can be left out, as if the proof had deleted it. With
        // the unit clauses first, that is most of a Sudoku's formula.
        let units = formula.clauses().filter(|clause| clause.len() == 1);
        for (index, clause) in units.chain(formula.clauses()).enumerate() {
            if index.is_multiple_of(CLAUSES_BETWEEN_STOP_CHECKS) {
                self.stop_if_asked()?;
            }
            self.read(clause);
            let is_true = |&literal: &Literal| self.propagator.is_true(literal);
            if self.literals.iter().any(is_true) {
                continue;
            }
            let id = self.store_clause()?;
            if let Err(conflict) = self.propagator.add(id) {
                return Ok(Some(conflict));
            }
        }
        Ok(None)
    }

    /// The first pass. What follows the conflict is not read.
    fn replay(&mut self, mut proof: ProofReader<impl Read>) -> Checked<Conflict> {
        let unreadable = |error: Error| CheckFailure::WrongProof(error.message().to_owned());
        while let Some((place, step)) = proof.next().map_err(unreadable)? {
            self.stop_if_asked()?;
            match step {
                ProofStep::Comment => {}
                ProofStep::Deletion(clause) => self.delete(clause),
                ProofStep::Lemma(clause) => {
                    if let Some(conflict) = self.add_lemma(clause, place)? {
                        return Ok(conflict);
                    }
                }
            }
        }
        Err(CheckFailure::WrongProof(match proof.last_place() {
            Some(place) => format!("it ends at {place}, and has not reached a conflict"),
            None => "it is empty".to_owned(),
        }))
    }

    fn add_lemma(&mut self, clause: &[i32], place: ProofPlace) -> Checked<Option<Conflict>> {
        self.read(clause);
        if self.propagator.store.add_copy_of(&self.literals) {
            return Ok(None);
        }
        let id = self.store_clause()?;
        let store = &mut self.propagator.store;
        store.make_findable(id);
        let pivot = clause.first().map(|&literal| store.literal_of(literal));
        self.changes.push(Change::Added(Lemma {
            id,
            pivot,
            trail_length_before: self.propagator.trail_length(),
            place,
        }));
        Ok(self.propagator.add(id).err())
    }

    /// MiniSat's descendants delete the reason for a literal and go on using the literal. So, as in
    /// drat-trim, a reason stays, and so does a unit clause. To delete an absent clause is no fault.
    fn delete(&mut self, clause: &[i32]) {
        self.read(clause);
        let store = &mut self.propagator.store;
        for id in store.ids().take(mem::take(&mut self.unfindable_count)) {
            store.make_findable(id);
        }
        let Some(id) = store.take_copy_of(&self.literals) else {
            return;
        };
        if self.literals.len() > 1 && !self.propagator.is_reason(id) {
            self.propagator.remove(id);
            self.changes.push(Change::Deleted(id));
        }
    }

    /// The second pass.
    fn check_backwards(&mut self) -> Checked<()> {
        while let Some(change) = self.changes.pop() {
            self.stop_if_asked()?;
            match change {
                Change::Deleted(id) => {
                    self.propagator.make_live(id);
                    self.update_occurrences(id);
                }
                Change::Added(lemma) => {
                    self.propagator.undo_to(lemma.trail_length_before);
                    self.propagator.remove(lemma.id);
                    self.update_occurrences(lemma.id);
                    if self.propagator.store.clause(lemma.id).is_needed {
                        self.check_lemma(&lemma)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn update_occurrences(&mut self, id: ClauseId) {
        if let Some(occurrences) = &mut self.occurrences {
            occurrences.update(&self.propagator.store, id);
        }
    }

    fn check_lemma(&mut self, lemma: &Lemma) -> Checked<()> {
        let mut literals = self.propagator.store.literals(lemma.id).to_vec();
        literals.sort_unstable();
        // A definition holds by RAT with no propagation, which could run through all earlier ones.
        if let Some(pivot) = lemma.pivot
            && pivot.variable() >= self.formula_variable_count
            && self.resolving_with(&literals, pivot).next().is_none()
        {
            return Ok(());
        }
        let trail_length = self.propagator.trail_length();
        let holds = match lemma.pivot {
            _ if self.holds_by_rup(&literals) => true,
            Some(pivot) => self.holds_by_rat(&literals, pivot)?,
            None => false,
        };
        self.propagator.undo_to(trail_length);
        if holds {
            return Ok(());
        }
        Err(CheckFailure::WrongProof(format!(
            "{} at {} does not follow from the clauses before it",
            self.describe(&literals),
            lemma.place
        )))
    }

    /// The proof is often a scratch file, so its line alone would not tell which lemma is meant.
    fn describe(&self, lemma: &[Literal]) -> String {
        if lemma.is_empty() {
            return "the empty clause".to_owned();
        }
        let store = &self.propagator.store;
        let mut literals = Vec::from_iter(lemma.iter().map(|&each| store.dimacs_of(each)));
        literals.sort_by_key(|literal| literal.abs());
        let listed = join_at_most(literals.iter(), MAX_LITERALS_IN_MESSAGE, " ");
        format!("the lemma ({listed})")
    }

    /// Reverse unit propagation: if the clause were false, propagation would reach a conflict. So
    /// every model of the live clauses satisfies it. The caller undoes the assumptions.
    fn holds_by_rup(&mut self, literals: &[Literal]) -> bool {
        let conflict = self.propagator.assume_false(literals).err();
        if let Some(conflict) = conflict {
            self.propagator.mark_causes(conflict);
        }
        conflict.is_some()
    }

    /// Resolution asymmetric tautology: each resolvent on the pivot holds by RUP. So if a model of
    /// the live clauses falsifies the lemma, flipping the pivot mends that and breaks no clause.
    /// The lemma, which is part of each resolvent, must be assumed false already.
    fn holds_by_rat(&mut self, lemma: &[Literal], pivot: Literal) -> Checked<bool> {
        let trail_length = self.propagator.trail_length();
        for id in Vec::from_iter(self.resolving_with(lemma, pivot)) {
            self.stop_if_asked()?;
            let mut rest = self.propagator.store.literals(id).to_vec();
            rest.retain(|&literal| literal != !pivot);
            if !self.holds_by_rup(&rest) {
                return Ok(false);
            }
            self.propagator.undo_to(trail_length);
        }
        Ok(true)
    }

    fn resolving_with(
        &mut self,
        lemma: &[Literal],
        pivot: Literal,
    ) -> impl Iterator<Item = ClauseId> {
        let store = &self.propagator.store;
        let occurrences = self
            .occurrences
            .get_or_insert_with(|| Occurrences::new(store));
        occurrences.resolving_with(store, lemma, pivot)
    }

    fn read(&mut self, clause: &[i32]) {
        self.propagator.store.translate(clause, &mut self.literals);
        self.propagator.grow();
    }

    fn store_clause(&mut self) -> Checked<ClauseId> {
        if self.propagator.store.lacks_room_for(self.literals.len()) {
            return Err(CheckFailure::Stopped);
        }
        Ok(self.propagator.store.push(&self.literals))
    }

    fn stop_if_asked(&mut self) -> Checked<()> {
        let index_bytes = self.occurrences.as_ref().map_or(0, Occurrences::bytes);
        let bytes = self.propagator.store.bytes() + index_bytes;
        if (self.must_stop)(bytes as u64) {
            return Err(CheckFailure::Stopped);
        }
        Ok(())
    }
}
