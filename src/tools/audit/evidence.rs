//! Which bounds the rules are known to keep: by their own clauses, or from those by counting.
//!
//! Counting is what a solver does worst: that N cells with different values use up all N values is
//! a pigeonhole problem.

use std::collections::HashSet;

use rustc_hash::FxHashSet;

use super::groups::{Bound, Family, Groups, pairs_of};

/// How a bound on a group is known to hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    /// By its own clauses, with or without helpers.
    Written,
    Implied,
}

#[derive(Clone)]
pub struct Evidence {
    /// By group, and then by bound.
    reasons: Vec<[Option<Reason>; 2]>,
}

impl Evidence {
    pub fn new(groups: &Groups) -> Self {
        Self {
            reasons: vec![[None; 2]; groups.members.len()],
        }
    }

    pub fn reason(&self, group: usize, bound: Bound) -> Option<Reason> {
        self.reasons[group][bound as usize]
    }

    /// An earlier reason stays. Returns whether there was none.
    pub fn add(&mut self, group: usize, bound: Bound, reason: Reason) -> bool {
        let slot = &mut self.reasons[group][bound as usize];
        let is_new = slot.is_none();
        slot.get_or_insert(reason);
        is_new
    }

    pub fn open_groups(&self, family: &Family) -> Vec<usize> {
        let is_open = |&group: &usize| self.reason(group, family.bound).is_none();
        family.groups.clone().filter(is_open).collect()
    }

    /// The least direct reason that any of its groups needs, or `None` if one is open.
    pub fn reason_for(&self, family: &Family) -> Option<Reason> {
        let mut reasons = family
            .groups
            .clone()
            .map(|group| self.reason(group, family.bound));
        reasons.try_fold(Reason::Written, |worst, reason| Some(worst.max(reason?)))
    }

    pub fn forget(&mut self, family: &Family) {
        for group in family.groups.clone() {
            self.reasons[group][family.bound as usize] = None;
        }
    }

    /// Adds all that follows by counting.
    pub fn count(&mut self, groups: &Groups) {
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for [first, second] in &groups.partitions {
                if self.are_exact(first, second) || self.are_exact(second, first) {
                    for &group in first.iter().chain(second) {
                        has_grown |= self.add(group, Bound::AtLeastOne, Reason::Implied);
                        has_grown |= self.add(group, Bound::AtMostOne, Reason::Implied);
                    }
                }
            }
        }
    }

    fn are_exact(&self, filled: &[usize], limited: &[usize]) -> bool {
        let all_keep = |groups: &[usize], bound: Bound| {
            groups
                .iter()
                .all(|&group| self.reason(group, bound).is_some())
        };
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
        let members = self.groups.members[group].iter().copied();
        members
            .filter(|&member| !self.is_excluded[member as usize])
            .collect()
    }

    pub fn tally_of(&self, family: &Family) -> Tally {
        let mut tally = Tally::default();
        for group in family.groups.clone() {
            let own = self.tally_of_group(group, family.bound);
            tally.written += own.written;
            tally.total += own.total;
        }
        tally
    }

    pub fn tally_of_group(&self, group: usize, bound: Bound) -> Tally {
        if bound == Bound::AtLeastOne {
            return Tally {
                written: self.has_positive_clause[group].into(),
                total: 1,
            };
        }
        let mut tally = Tally::default();
        for (a, b) in pairs_of(&self.live_members(group)) {
            tally.written += usize::from(self.pairs.contains(&(a.min(b), a.max(b))));
            tally.total += 1;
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
            HashSet::<i32>::from_iter(rivals.filter(|&rival| are_in_two_cells(candidate, rival)))
                .len()
        });
        partner_counts.into_iter().max() > rival_counts.max()
    }
}
