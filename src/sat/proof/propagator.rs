//! Unit propagation over the live clauses, and the marking of the clauses behind a conflict.
//!
//! The checker relies on one thing here: a literal becomes true only as an assumption, or because
//! every other literal of a live clause, its *reason*, is false.

use std::mem;

use super::clauses::{ClauseId, ClauseStore, Literal};

#[derive(Clone, Copy)]
pub enum Conflict {
    /// All the literals of this live clause are false.
    FalseClause(ClauseId),
    /// This literal was to be assumed, but is false.
    FalseAssumption(Literal),
}

/// A live clause is watched on its first two literals. While neither is false, it forces nothing.
#[derive(Clone, Copy)]
struct Watch {
    clause: ClauseId,
    /// Another literal of the clause. While it is true, the clause need not be read.
    blocker: Literal,
}

impl Watch {
    /// To find a watch in a long list is slow, so it stays there when its clause is removed.
    fn is_current(self, store: &ClauseStore, watched: Literal, kind: usize) -> bool {
        let clause = store.clause(self.clause);
        clause.is_live
            && usize::from(clause.is_needed) == kind
            && store.literals(self.clause)[..2].contains(&watched)
    }
}

/// A list is swept when one in so many of its watches may be out of date.
const WATCHES_PER_REMOVAL: usize = 8;

#[derive(Default)]
struct WatchLists {
    by_literal: Vec<Vec<Watch>>,
    /// For each literal, the clauses that were removed since its list was last swept.
    removals: Vec<usize>,
    /// The literals of the trail before this index have been propagated through these lists.
    propagated: usize,
}

/// Indices into [`Propagator::watches`].
const NOT_NEEDED: usize = 0;
const NEEDED: usize = 1;

#[derive(Default)]
pub struct Propagator {
    pub store: ClauseStore,
    /// For each literal.
    is_true: Vec<bool>,
    /// For each variable. `None` if it is open or assumed.
    reasons: Vec<Option<ClauseId>>,
    /// For each variable, whether all the clauses behind its value are marked as needed.
    is_traced: Vec<bool>,
    /// The true literals, in the order in which they became so.
    trail: Vec<Literal>,
    /// The needed clauses are watched apart from the others.
    watches: [WatchLists; 2],
}

impl Propagator {
    /// Call this after the store has met new variables.
    pub fn grow(&mut self) {
        let variables = self.store.variable_count();
        if variables == self.reasons.len() {
            return;
        }
        self.reasons.resize(variables, None);
        self.is_traced.resize(variables, false);
        self.is_true.resize(2 * variables, false);
        for watches in &mut self.watches {
            watches.by_literal.resize_with(2 * variables, Vec::new);
            watches.removals.resize(2 * variables, 0);
        }
    }

    pub fn is_true(&self, literal: Literal) -> bool {
        self.is_true[literal.index()]
    }

    pub fn is_reason(&self, id: ClauseId) -> bool {
        let mut literals = self.store.literals(id).iter();
        literals.any(|literal| self.reasons[literal.variable()] == Some(id))
    }

    pub fn trail_length(&self) -> usize {
        self.trail.len()
    }

    /// Goes back to a length that the trail had when propagation was complete.
    pub fn undo_to(&mut self, trail_length: usize) {
        for literal in self.trail.drain(trail_length..) {
            self.is_true[literal.index()] = false;
            self.reasons[literal.variable()] = None;
            self.is_traced[literal.variable()] = false;
        }
        for watches in &mut self.watches {
            watches.propagated = trail_length;
        }
    }

    /// Makes a new clause live, and propagates what follows.
    pub fn add(&mut self, id: ClauseId) -> Result<(), Conflict> {
        // The literals that are not false go first, where they are watched.
        let literals = self.store.literals_mut(id);
        let mut not_false = 0;
        for index in 0..literals.len() {
            if !self.is_true[(!literals[index]).index()] {
                literals.swap(not_false, index);
                not_false += 1;
            }
        }
        self.make_live(id);
        match self.store.literals(id)[..not_false] {
            [] => return Err(Conflict::FalseClause(id)),
            [only] if !self.is_true(only) => self.assign(only, Some(id)),
            _ => {}
        }
        self.propagate()
    }

    /// Propagates nothing, so the trail must be as it was when the clause was last live.
    pub fn make_live(&mut self, id: ClauseId) {
        let clause = self.store.clause_mut(id);
        clause.is_live = true;
        let lists = &mut self.watches[usize::from(clause.is_needed)].by_literal;
        if let [first, second, ..] = *self.store.literals(id) {
            for (watched, blocker) in [(first, second), (second, first)] {
                lists[watched.index()].push(Watch {
                    clause: id,
                    blocker,
                });
            }
        }
    }

    pub fn remove(&mut self, id: ClauseId) {
        let clause = self.store.clause_mut(id);
        clause.is_live = false;
        let kind = usize::from(clause.is_needed);
        if let [first, second, ..] = *self.store.literals(id) {
            for watched in [first, second] {
                let list = &mut self.watches[kind].by_literal[watched.index()];
                let removals = &mut self.watches[kind].removals[watched.index()];
                *removals += 1;
                if *removals * WATCHES_PER_REMOVAL >= list.len() {
                    list.retain(|watch| watch.is_current(&self.store, watched, kind));
                    *removals = 0;
                }
            }
        }
    }

    /// Assumes that each of the literals is false, and propagates what follows.
    pub fn assume_false(&mut self, literals: &[Literal]) -> Result<(), Conflict> {
        for &literal in literals {
            if self.is_true(literal) {
                return Err(Conflict::FalseAssumption(!literal));
            }
            if !self.is_true(!literal) {
                self.assign(!literal, None);
            }
        }
        self.propagate()
    }

    fn assign(&mut self, literal: Literal, reason: Option<ClauseId>) {
        self.is_true[literal.index()] = true;
        self.reasons[literal.variable()] = reason;
        self.trail.push(literal);
    }

    /// Needed clauses go first. A conflict that they reach alone leaves no more lemmas to check.
    fn propagate(&mut self) -> Result<(), Conflict> {
        loop {
            let is_behind = |&kind: &usize| self.watches[kind].propagated < self.trail.len();
            let Some(kind) = [NEEDED, NOT_NEEDED].into_iter().find(is_behind) else {
                return Ok(());
            };
            let falsified = !self.trail[self.watches[kind].propagated];
            self.watches[kind].propagated += 1;

            let mut list = mem::take(&mut self.watches[kind].by_literal[falsified.index()]);
            let outcome = self.visit_watches(&mut list, falsified, kind);
            self.watches[kind].by_literal[falsified.index()] = list;
            outcome?;
        }
    }

    /// Each clause that was watched on `falsified` is satisfied, finds another literal to be
    /// watched on, forces its other watched literal, or is a conflict.
    fn visit_watches(
        &mut self,
        list: &mut Vec<Watch>,
        falsified: Literal,
        kind: usize,
    ) -> Result<(), Conflict> {
        let mut index = 0;
        while let Some(&Watch { clause, blocker }) = list.get(index) {
            if self.is_true(blocker) {
                index += 1;
                continue;
            }
            if !list[index].is_current(&self.store, falsified, kind) {
                list.swap_remove(index);
                continue;
            }
            let literals = self.store.literals_mut(clause);
            if literals[0] == falsified {
                literals.swap(0, 1);
            }
            let other = literals[0];
            list[index].blocker = other;
            if self.is_true[other.index()] {
                index += 1;
                continue;
            }

            let is_not_false = |&literal: &Literal| !self.is_true[(!literal).index()];
            if let Some(watched) = self.store.replace_second(clause, is_not_false) {
                let watch = list.swap_remove(index);
                self.watches[kind].by_literal[watched.index()].push(watch);
            } else if is_not_false(&other) {
                self.assign(other, Some(clause));
                index += 1;
            } else {
                return Err(Conflict::FalseClause(clause));
            }
        }
        Ok(())
    }

    /// Marks as needed every clause that led to the conflict.
    pub fn mark_causes(&mut self, conflict: Conflict) {
        let mut untraced = Vec::new();
        match conflict {
            Conflict::FalseClause(id) => self.mark(id, &mut untraced),
            Conflict::FalseAssumption(literal) => untraced.push(literal),
        }
        while let Some(literal) = untraced.pop() {
            if self.is_traced[literal.variable()] {
                continue;
            }
            self.is_traced[literal.variable()] = true;
            if let Some(reason) = self.reasons[literal.variable()] {
                self.mark(reason, &mut untraced);
            }
        }
    }

    fn mark(&mut self, id: ClauseId, untraced: &mut Vec<Literal>) {
        untraced.extend_from_slice(self.store.literals(id));
        if !self.store.clause(id).is_needed {
            // Its watches move to the other lists.
            self.remove(id);
            self.store.clause_mut(id).is_needed = true;
            self.make_live(id);
        }
    }
}
