//! Which bounds the rules are known to keep: by their own clauses, or from those by counting.
//!
//! Counting is what a solver does worst: that N cells with different values use up all N values is
//! a pigeonhole problem.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::groups::{Bound, Family, Groups, pairs_of};

/// What is known of a bound, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum State {
    /// It holds by its own clauses, with or without helpers.
    Written,
    Implied,
    Undecided,
    Broken,
}

impl State {
    pub fn holds(self) -> bool {
        self <= Self::Implied
    }
}

#[derive(Clone)]
pub struct Evidence {
    /// By group, and then by bound.
    states: Vec<[State; 2]>,
}

impl Evidence {
    pub fn new(groups: &Groups) -> Self {
        let states = vec![[State::Undecided; 2]; groups.members.len()];
        Self { states }
    }

    pub fn state(&self, group: usize, bound: Bound) -> State {
        self.states[group][bound as usize]
    }

    /// A bound that holds keeps its state. Returns whether this one did not.
    pub fn add(&mut self, group: usize, bound: Bound, state: State) -> bool {
        let is_open = !self.state(group, bound).holds();
        if is_open {
            self.states[group][bound as usize] = state;
        }
        is_open
    }

    pub fn open_groups(&self, family: &Family) -> Vec<usize> {
        let is_open = |&group: &usize| !self.state(group, family.bound).holds();
        family.groups.clone().filter(is_open).collect()
    }

    /// That of its worst group.
    pub fn state_of(&self, family: &Family) -> State {
        let of_groups = self.states[family.groups.clone()].iter();
        let states = of_groups.map(|states| states[family.bound as usize]);
        states.fold(State::Written, State::max)
    }

    /// What would be known if these families were in that state.
    pub fn supposing(&self, families: &[&Family], state: State) -> Self {
        let mut supposed = self.clone();
        for family in families {
            for states in &mut supposed.states[family.groups.clone()] {
                states[family.bound as usize] = state;
            }
        }
        supposed
    }

    /// Adds all that follows by counting.
    pub fn count(&mut self, groups: &Groups) {
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for [first, second] in &groups.partitions {
                if self.are_exact(first, second) || self.are_exact(second, first) {
                    for &group in first.iter().chain(second) {
                        has_grown |= self.add(group, Bound::AtLeastOne, State::Implied);
                        has_grown |= self.add(group, Bound::AtMostOne, State::Implied);
                    }
                }
            }
        }
    }

    pub fn counted(mut self, groups: &Groups) -> Self {
        self.count(groups);
        self
    }

    fn are_exact(&self, filled: &[usize], limited: &[usize]) -> bool {
        let all_keep =
            |all: &[usize], bound| all.iter().all(|&each| self.state(each, bound).holds());
        all_keep(filled, Bound::AtLeastOne) && all_keep(limited, Bound::AtMostOne)
    }
}

/// Finds the clauses that state a bound outright.
pub struct WrittenClauses<'a> {
    groups: &'a Groups,
    /// The variables of each clause of two negative literals, the lower first.
    pairs: FxHashSet<(i32, i32)>,
    /// For each group, whether a positive clause lies within it.
    has_positive_clause: Vec<bool>,
    /// For each candidate, whether a unit clause makes it false.
    is_excluded: Vec<bool>,
}

/// How many of the usual clauses are there.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub written: usize,
    pub total: usize,
}

impl Tally {
    pub fn is_whole(self) -> bool {
        self.written == self.total
    }
}

impl<'a> WrittenClauses<'a> {
    /// The clauses have no helpers.
    pub fn new<'c>(clauses: impl Iterator<Item = &'c [i32]>, groups: &'a Groups) -> Self {
        let mut written = Self {
            groups,
            pairs: FxHashSet::default(),
            has_positive_clause: vec![false; groups.members.len()],
            is_excluded: vec![false; groups.variables.count() + 1],
        };
        for clause in clauses {
            match *clause {
                [unit @ ..0] => written.is_excluded[-unit as usize] = true,
                [a @ ..0, b @ ..0] => {
                    written.pairs.insert((-a.max(b), -a.min(b)));
                }
                [_, ..] if clause.iter().all(|&literal| literal > 0) => {
                    for group in groups.holding(clause) {
                        written.has_positive_clause[group] = true;
                    }
                }
                _ => {}
            }
        }
        written
    }

    /// The members of a group that no unit clause excludes.
    pub fn live_members(&self, group: usize) -> Vec<i32> {
        let mut members = self.groups.members[group].clone();
        members.retain(|&member| !self.is_excluded[member as usize]);
        members
    }

    pub fn tally(&self, groups: Range<usize>, bound: Bound) -> Tally {
        let mut tally = Tally::default();
        let mut count = |is_written: bool| {
            tally.written += usize::from(is_written);
            tally.total += 1;
        };
        for group in groups {
            if bound == Bound::AtLeastOne {
                count(self.has_positive_clause[group]);
                continue;
            }
            for (a, b) in pairs_of(&self.live_members(group)) {
                count(self.pairs.contains(&(a.min(b), a.max(b))));
            }
        }
        tally
    }

    /// Whether some candidate is paired with more candidates of other cells than any has rivals.
    pub fn has_surplus_pairs(&self) -> bool {
        let variables = self.groups.variables;
        let are_in_two_cells = |a, b| variables.cell_index(a) != variables.cell_index(b);
        let mut partner_counts = vec![0; variables.count() + 1];
        for &(a, b) in self.pairs.iter().filter(|&&(a, b)| are_in_two_cells(a, b)) {
            partner_counts[a as usize] += 1;
            partner_counts[b as usize] += 1;
        }
        let rival_counts = (1..=variables.count() as i32).map(|candidate| {
            let rivals = self.groups.rivals_of(candidate);
            let elsewhere = rivals.filter(|&rival| are_in_two_cells(candidate, rival));
            elsewhere.unique().count()
        });
        partner_counts.into_iter().max() > rival_counts.max()
    }
}
