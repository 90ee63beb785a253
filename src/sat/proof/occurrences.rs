//! The live clauses that have each literal. Only RAT needs them, so most proofs never make this index.

use std::collections::BTreeSet;

use super::clauses::{ClauseId, ClauseStore, Literal};

const BYTES_PER_OCCURRENCE: usize = 16;

pub struct Occurrences(BTreeSet<(Literal, ClauseId)>);

impl Occurrences {
    pub fn new(store: &ClauseStore) -> Self {
        let live = store.ids().filter(|&id| store.clause(id).is_live);
        Self(live.flat_map(|id| pairs_of(store, id)).collect())
    }

    pub fn bytes(&self) -> usize {
        BYTES_PER_OCCURRENCE * self.0.len()
    }

    /// Call this when the clause has become live, or has ceased to be.
    pub fn update(&mut self, store: &ClauseStore, id: ClauseId) {
        for pair in pairs_of(store, id) {
            match store.clause(id).is_live {
                true => self.0.insert(pair),
                false => self.0.remove(&pair),
            };
        }
    }

    /// The clauses whose resolvent with the sorted `lemma` on `pivot` is not a tautology.
    pub fn resolving_with(
        &self,
        store: &ClauseStore,
        lemma: &[Literal],
        pivot: Literal,
    ) -> impl Iterator<Item = ClauseId> {
        // Either clause may be very long, so only the shorter one is read.
        let gives_tautology = move |id: ClauseId| {
            let clause = store.literals(id);
            if clause.len() <= lemma.len() {
                let mut others = clause.iter().filter(|&&literal| literal != !pivot);
                others.any(|&literal| lemma.binary_search(&!literal).is_ok())
            } else {
                let mut others = lemma.iter().filter(|&&literal| literal != pivot);
                others.any(|&literal| self.0.contains(&(!literal, id)))
            }
        };
        let pairs = self.0.range((!pivot, ClauseId::FIRST)..);
        let pairs = pairs.take_while(move |pair| pair.0 == !pivot);
        pairs
            .map(|pair| pair.1)
            .filter(move |&id| !gives_tautology(id))
    }
}

fn pairs_of(store: &ClauseStore, id: ClauseId) -> impl Iterator<Item = (Literal, ClauseId)> {
    store.literals(id).iter().map(move |&literal| (literal, id))
}
