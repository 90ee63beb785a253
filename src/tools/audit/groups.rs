//! What a valid grid is, as *groups* of candidates of which at most one, or exactly one, is true.

use std::collections::BTreeSet;
use std::ops::Range;

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::variables::Variables;
use crate::common::error::{Error, Result};
use crate::puzzle::Puzzle;
use crate::puzzle::lower::{Houses, Primitives, lower};

#[derive(Clone, Copy, PartialEq)]
pub enum Bound {
    AtLeastOne,
    AtMostOne,
}

#[derive(Clone, Copy, PartialEq)]
pub enum GroupKind {
    /// The values of one cell.
    Cell,
    /// One value in one house of this name.
    House(&'static str),
    /// Two candidates that the rule so described keeps apart.
    Pair(&'static str),
}

/// One bound on all the groups of a kind, such as "each value at most once in a row".
#[derive(Clone)]
pub struct Family {
    pub kind: GroupKind,
    pub bound: Bound,
    pub groups: Range<usize>,
}

/// The cells come first, then the houses with a group for each value, then the pairs.
pub struct Groups {
    /// The candidates of each.
    pub members: Vec<Vec<i32>>,
    /// How many of the first groups need exactly one.
    pub exact_count: usize,
    /// The two families of the minimal encoding come first.
    pub families: Vec<Family>,
    /// Each is two ways to cut the same candidates into equally many groups. If each group of one
    /// has at least one true, and each of the other at most one, then all have exactly one.
    pub partitions: Vec<[Vec<usize>; 2]>,
    /// For each variable, its groups in ascending order.
    containing: Vec<Vec<u32>>,
    pub variables: Variables,
}

impl Groups {
    pub fn of(board: &Puzzle) -> Result<Self> {
        let primitives = lower(board);
        let has_only_groups = primitives.distinct_sums.is_empty()
            && primitives.allowed.is_empty()
            && primitives.sums.is_empty()
            && primitives.automata.is_empty()
            && primitives.pairs_in_circuits == 0;
        if !has_only_groups {
            return Err(Error::input(
                "--audit knows houses and rules on two cells, but this puzzle has others, such as \
                 cages, sums or pencil marks",
            ));
        }
        let variables = Variables { size: board.size() };
        let mut groups = cells_and_houses(&primitives.houses, variables);
        let exact_count = groups.len();
        groups.extend(pairs(&primitives, variables));
        let (kinds, members): (Vec<_>, Vec<_>) = groups.into_iter().unzip();
        let mut containing = vec![Vec::new(); variables.count() + 1];
        for (group, members) in (0..).zip(&members) {
            for &member in members {
                containing[member as usize].push(group);
            }
        }
        Ok(Self {
            members,
            exact_count,
            families: families(kinds),
            partitions: partitions(&primitives.houses),
            containing,
            variables,
        })
    }

    fn containing(&self, literal: i32) -> impl Iterator<Item = usize> {
        let groups = self.containing.get(literal.unsigned_abs() as usize);
        groups.into_iter().flatten().map(|&group| group as usize)
    }

    /// The groups that hold all the variables of a clause, which must not be empty.
    pub fn holding(&self, clause: &[i32]) -> impl Iterator<Item = usize> {
        self.containing(clause[0]).filter(move |&group| {
            let is_member = |&literal: &i32| self.containing(literal).any(|each| each == group);
            clause[1..].iter().all(is_member)
        })
    }

    /// The candidates that no valid grid has together with this one. Some come twice.
    pub fn rivals_of(&self, candidate: i32) -> impl Iterator<Item = i32> {
        let groups = self.containing(candidate);
        let members = groups.flat_map(|group| self.members[group].iter().copied());
        members.filter(move |&member| member != candidate)
    }

    /// For each candidate, whether one of these literals denies it or is its rival.
    pub fn ruled_out_by(&self, units: &[i32]) -> Vec<bool> {
        let mut is_ruled_out = vec![false; self.variables.count() + 1];
        for &unit in units {
            if unit < 0 {
                is_ruled_out[-unit as usize] = true;
                continue;
            }
            for rival in self.rivals_of(unit) {
                is_ruled_out[rival as usize] = true;
            }
        }
        is_ruled_out
    }

    /// Whether one of the usual clauses is a part of this one, so that every valid grid satisfies it.
    pub fn has_usual_part(&self, clause: &[i32]) -> bool {
        if let &[a @ ..0, b @ ..0] = clause {
            return a != b && self.holding(clause).next().is_some();
        }
        let literals = BTreeSet::from_iter(clause.iter().copied());
        // How many members of each group are denied, and how many are asserted.
        let mut counts: FxHashMap<usize, [usize; 2]> = FxHashMap::default();
        for literal in literals {
            for group in self.containing(literal) {
                counts.entry(group).or_default()[usize::from(literal > 0)] += 1;
            }
        }
        counts.into_iter().any(|(group, [denied, asserted])| {
            denied > 1 || (group < self.exact_count && asserted == self.variables.size)
        })
    }

    /// Whether a clause on candidates reaches beyond any one cell or house, and is no usual one.
    pub fn is_stray(&self, clause: &[i32]) -> bool {
        !clause.is_empty() && self.holding(clause).next().is_none() && !self.has_usual_part(clause)
    }
}

fn cells_and_houses(houses: &Houses, variables: Variables) -> Vec<(GroupKind, Vec<i32>)> {
    let size = variables.size;
    let mut groups = Vec::new();
    for cell in 0..size * size {
        let members = (1..=size).map(|value| variables.of(cell, value));
        groups.push((GroupKind::Cell, members.collect()));
    }
    for family in houses.families() {
        for (house, value) in iproduct!(family.houses.clone(), 1..=size) {
            let cells = houses.cells(house).iter();
            let members = cells.map(|&cell| variables.of(cell as usize, value));
            groups.push((GroupKind::House(family.name), members.collect()));
        }
    }
    groups
}

fn pairs(primitives: &Primitives, variables: Variables) -> Vec<(GroupKind, Vec<i32>)> {
    let values = || 1..=variables.size;
    let mut groups = Vec::new();
    for distinct in &primitives.distinct {
        for (cells, value) in iproduct!(&distinct.pairs, values()) {
            let members = cells.map(|cell| variables.of(cell as usize, value));
            groups.push((GroupKind::Pair(distinct.description), members.to_vec()));
        }
    }
    for pairs in &primitives.pairs {
        let forbidden = iproduct!(values(), values()).filter(|&(a, b)| !(pairs.relation)(a, b));
        let forbidden = Vec::from_iter(forbidden);
        for (index, &first) in pairs.cells.iter().enumerate() {
            let seconds = pairs.cells[index + 1..].iter().take(pairs.reach);
            for (&second, &(a, b)) in iproduct!(seconds, &forbidden) {
                let members = vec![variables.of(first, a), variables.of(second, b)];
                groups.push((GroupKind::Pair(pairs.description), members));
            }
        }
    }
    groups
}

/// From the kind of each group.
fn families(kinds: Vec<GroupKind>) -> Vec<Family> {
    let (mut families, mut start) = (Vec::new(), 0);
    for (count, kind) in kinds.into_iter().dedup_with_count() {
        for bound in [Bound::AtLeastOne, Bound::AtMostOne] {
            if bound == Bound::AtMostOne || !matches!(kind, GroupKind::Pair(_)) {
                let groups = start..start + count;
                families.push(Family {
                    kind,
                    bound,
                    groups,
                });
            }
        }
        start += count;
    }
    families.sort_by_key(|family| !family.is_in_minimal_encoding());
    families
}

fn partitions(houses: &Houses) -> Vec<[Vec<usize>; 2]> {
    let size = houses.size();
    let group_of = |house: usize, value_index: usize| size * size + house * size + value_index;
    let mut partitions = Vec::new();
    for (house, cells) in houses.iter().enumerate() {
        let by_cell = cells.iter().map(|&cell| cell as usize);
        let by_value = (0..size).map(|value_index| group_of(house, value_index));
        partitions.push([by_cell.collect(), by_value.collect()]);
    }
    let families = houses.families().iter();
    let tilings = families.filter(|each| each.houses.len() == size && !houses.do_overlap(each));
    for ((first, second), value_index) in iproduct!(tilings.tuple_combinations(), 0..size) {
        let tilings = [&first.houses, &second.houses].map(Range::clone);
        partitions.push(tilings.map(|all| all.map(|house| group_of(house, value_index)).collect()));
    }
    partitions
}

impl Family {
    pub fn is_in_minimal_encoding(&self) -> bool {
        (self.kind == GroupKind::Cell) == (self.bound == Bound::AtLeastOne)
    }

    pub fn name(&self) -> String {
        let bound = match self.bound {
            Bound::AtLeastOne => "at least",
            Bound::AtMostOne => "at most",
        };
        match self.kind {
            GroupKind::Cell => format!("each cell has {bound} one value"),
            GroupKind::House(house) => format!("each {house} has each value {bound} once"),
            GroupKind::Pair(description) => description.to_owned(),
        }
    }
}

pub fn pairs_of(members: &[i32]) -> impl Iterator<Item = (i32, i32)> {
    members.iter().copied().tuple_combinations()
}
