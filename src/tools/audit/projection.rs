//! The rules as clauses on candidates alone. The helper variables are eliminated one by one, by
//! resolution, as Davis and Putnam did. A sequential counter thus becomes the pairs that it forbids.
//!
//! Each resulting clause follows from the rules. If no helper is left, a valid grid that satisfies
//! all these clauses is accepted by the rules.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, HashSet};

use itertools::iproduct;
use rustc_hash::FxHashSet;

use super::groups::{Groups, pairs_of};
use crate::sat::dimacs::{Formula, Sink};

/// Limits on the literals of all the resolvents: for one helper, and for all of them.
const MAX_LITERALS_PER_HELPER: usize = 200_000;
const MAX_LITERALS: usize = 50_000_000;
/// A longer clause has too many pairs of literals to look each one up, or to be a definition.
const MAX_SEARCHED_LENGTH: usize = 128;

#[derive(Clone, Copy)]
pub enum Origin {
    Line(u64),
    /// The indices of two clauses of the derivation.
    Resolvent([usize; 2]),
}

pub struct Projection {
    /// The rules that have no helpers, and then the clauses like that which were derived.
    pub formula: Formula,
    pub origins: Vec<Origin>,
    /// The rules that have helpers, and then their resolvents. Each is sorted.
    derivation: Vec<(Vec<i32>, Origin)>,
    /// Whether all the helpers were eliminated.
    pub is_whole: bool,
}

impl Projection {
    pub fn of(rules: &Formula, lines: &[u64], groups: &Groups) -> Self {
        let helper_count = rules.variables() as usize - groups.variables.count();
        let mut elimination = Elimination {
            groups,
            clauses: Vec::new(),
            is_resolved: Vec::new(),
            known: FxHashSet::default(),
            occurrences: vec![Default::default(); helper_count],
        };
        let (mut formula, mut origins) = (Formula::default(), Vec::new());
        for (clause, &line) in rules.clauses().zip(lines) {
            if groups.variables.are_candidates(clause) {
                formula.clause(clause);
                origins.push(Origin::Line(line));
            } else {
                elimination.add(clause.to_vec(), Origin::Line(line));
            }
        }
        let is_whole = elimination.eliminate_all();
        for (clause, origin) in &elimination.clauses {
            if groups.variables.are_candidates(clause) {
                formula.clause(clause);
                origins.push(*origin);
            }
        }
        Self {
            formula,
            origins,
            derivation: elimination.clauses,
            is_whole,
        }
    }

    /// The lines of the rules that a clause follows from.
    pub fn lines_of(&self, origin: Origin) -> BTreeSet<u64> {
        let mut lines = BTreeSet::new();
        let mut visited = HashSet::new();
        let mut pending = vec![origin];
        while let Some(origin) = pending.pop() {
            match origin {
                Origin::Line(line) => {
                    lines.insert(line);
                }
                Origin::Resolvent(parents) => {
                    let new = parents.into_iter().filter(|&index| visited.insert(index));
                    pending.extend(new.map(|index| self.derivation[index].1));
                }
            }
        }
        lines
    }
}

struct Elimination<'a> {
    groups: &'a Groups,
    clauses: Vec<(Vec<i32>, Origin)>,
    /// For each clause, whether its resolvents have taken its place.
    is_resolved: Vec<bool>,
    known: FxHashSet<Vec<i32>>,
    /// For each helper, the clauses that have it as a negative and as a positive literal.
    occurrences: Vec<[Vec<usize>; 2]>,
}

impl Elimination<'_> {
    fn add(&mut self, mut clause: Vec<i32>, origin: Origin) {
        clause.sort_unstable();
        clause.dedup();
        if self.is_needless(&clause) {
            return;
        }
        for &literal in &clause {
            if let Some(helper) = self.groups.variables.helper_index(literal) {
                self.occurrences[helper][usize::from(literal > 0)].push(self.clauses.len());
            }
        }
        self.known.insert(clause.clone());
        self.clauses.push((clause, origin));
        self.is_resolved.push(false);
    }

    /// Whether it is a tautology, follows from a short clause, or asks nothing of the helpers in a
    /// valid grid.
    fn is_needless(&self, clause: &[i32]) -> bool {
        let is_known = |part: &[i32]| self.known.contains(part);
        let has_negation = |literal: &i32| clause.binary_search(&-literal).is_ok();
        is_known(clause)
            || clause.chunks(1).any(is_known)
            || clause.iter().any(has_negation)
            || (clause.len() <= MAX_SEARCHED_LENGTH
                && pairs_of(clause).any(|(a, b)| is_known(&[a, b])))
            || (!self.groups.variables.are_candidates(clause) && self.groups.has_usual_part(clause))
    }

    /// Takes the helper with the shortest resolvents first. Returns whether none is left.
    fn eliminate_all(&mut self) -> bool {
        let helpers = 0..self.occurrences.len();
        let mut queue = BinaryHeap::from_iter(helpers.map(|helper| Reverse((0, helper))));
        let mut total_literals = 0;
        while let Some(Reverse((queued_literals, helper))) = queue.pop() {
            for indices in &mut self.occurrences[helper] {
                indices.retain(|&index| !self.is_resolved[index]);
            }
            let [negative, positive] = &self.occurrences[helper];
            let length = |&index: &usize| self.clauses[index].0.len();
            let length_of = |indices: &[usize]| indices.iter().map(length).sum::<usize>();
            let literals =
                negative.len() * length_of(positive) + positive.len() * length_of(negative);
            if literals > queued_literals {
                queue.push(Reverse((literals, helper)));
                continue;
            }
            total_literals += literals;
            if literals > MAX_LITERALS_PER_HELPER || total_literals > MAX_LITERALS {
                return false;
            }
            self.eliminate(helper);
        }
        true
    }

    fn is_of(&self, helper: usize, literal: i32) -> bool {
        self.groups.variables.helper_index(literal) == Some(helper)
    }

    /// Those of these clauses that make the helper, or its negation, equal to a disjunction. There
    /// may be none.
    fn definition_of(&self, helper: usize, indices: &[usize]) -> Vec<Vec<i32>> {
        let clauses = indices.iter().map(|&index| &self.clauses[index].0);
        for clause in clauses.filter(|clause| clause.len() <= MAX_SEARCHED_LENGTH) {
            let (own, others): (Vec<i32>, Vec<i32>) = clause
                .iter()
                .partition(|&&literal| self.is_of(helper, literal));
            let converse = |&other: &i32| vec![-own[0].max(other), -own[0].min(other)];
            let mut definition = Vec::from_iter(others.iter().map(converse));
            if definition.iter().all(|pair| self.known.contains(pair)) {
                definition.push(clause.clone());
                return definition;
            }
        }
        Vec::new()
    }

    fn eliminate(&mut self, helper: usize) {
        let [negative, positive] = std::mem::take(&mut self.occurrences[helper]);
        let all = [&negative[..], &positive].concat();
        let definition = self.definition_of(helper, &all);
        for (&first, &second) in iproduct!(&negative, &positive) {
            let parents = [first, second].map(|index| &self.clauses[index].0);
            // It is enough to put a helper's definition in its place (Eén and Biere, 2005).
            let [defines_first, defines_second] = parents.map(|each| definition.contains(each));
            if definition.is_empty() || defines_first != defines_second {
                let mut resolvent = parents.map(Vec::as_slice).concat();
                resolvent.retain(|&literal| !self.is_of(helper, literal));
                self.add(resolvent, Origin::Resolvent([first, second]));
            }
        }
        for index in all {
            self.is_resolved[index] = true;
        }
    }
}
