//! Which bounds the rules are known to keep, and what follows from those by counting.
//!
//! Counting is what a solver does worst: that N cells with different values use up all N values is
//! a pigeonhole problem.

use super::groups::{Bound, Family, Groups};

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
