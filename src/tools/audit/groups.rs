//! What a valid grid is, as *groups* of candidates of which at most one, or exactly one, is true.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::subject::Variables;
use crate::common::error::{Error, Result};
use crate::puzzle::Puzzle;
use crate::puzzle::lower::{HouseFamily, Houses, Primitives, lower};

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

/// Two ways to cut the same candidates into equally many groups. If each group of one has at least
/// one true, and each of the other at most one, then all have exactly one.
pub type Partitions = [Vec<usize>; 2];

/// The cells come first, then the houses with a group for each value, then the pairs.
pub struct Groups {
    /// The candidates of each.
    pub members: Vec<Vec<i32>>,
    /// How many of the first groups need exactly one.
    pub exact_count: usize,
    /// The two families of the minimal encoding come first.
    pub families: Vec<Family>,
    pub partitions: Vec<Partitions>,
    /// For each variable, its groups in ascending order.
    containing: Vec<Vec<u32>>,
    pub variables: Variables,
}

impl Groups {
    pub fn of(board: &Puzzle) -> Result<Self> {
        let primitives = lower(board);
        check_supported(&primitives)?;
        let variables = Variables { size: board.size() };
        let mut groups = Self {
            members: Vec::new(),
            exact_count: 0,
            families: Vec::new(),
            partitions: Vec::new(),
            containing: vec![Vec::new(); variables.count() + 1],
            variables,
        };
        groups.add_cells_and_houses(&primitives.houses);
        groups.exact_count = groups.members.len();
        groups.add_pairs(&primitives);
        groups
            .families
            .sort_by_key(|family| !family.is_in_minimal_encoding());
        groups.add_partitions(&primitives.houses);
        Ok(groups)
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

    fn add(&mut self, kind: GroupKind, members: Vec<i32>) {
        let group = self.members.len();
        for &member in &members {
            self.containing[member as usize].push(group as u32);
        }
        self.members.push(members);
        if self
            .families
            .last()
            .is_none_or(|family| family.kind != kind)
        {
            self.start_families(kind, group);
        }
        let latest = self.families.iter_mut().rev();
        for family in latest.take_while(|family| family.kind == kind) {
            family.groups.end = group + 1;
        }
    }

    fn start_families(&mut self, kind: GroupKind, first_group: usize) {
        let bounds: &[Bound] = match kind {
            GroupKind::Pair(_) => &[Bound::AtMostOne],
            GroupKind::Cell | GroupKind::House(_) => &[Bound::AtLeastOne, Bound::AtMostOne],
        };
        for &bound in bounds {
            self.families.push(Family {
                kind,
                bound,
                groups: first_group..first_group,
            });
        }
    }

    fn add_cells_and_houses(&mut self, houses: &Houses) {
        let variables = self.variables;
        let size = variables.size;
        for cell in 0..size * size {
            let members = (1..=size).map(|value| variables.of(cell, value));
            self.add(GroupKind::Cell, members.collect());
        }
        for family in houses.families() {
            for house in family.houses.clone() {
                for value in 1..=size {
                    let cells = houses.cells(house).iter();
                    let members = cells.map(|&cell| variables.of(cell as usize, value));
                    self.add(GroupKind::House(family.name), members.collect());
                }
            }
        }
    }

    fn add_pairs(&mut self, primitives: &Primitives) {
        let variables = self.variables;
        let values = 1..=variables.size;
        for distinct in &primitives.distinct {
            for cells in &distinct.pairs {
                for value in values.clone() {
                    let members = cells.map(|cell| variables.of(cell as usize, value));
                    self.add(GroupKind::Pair(distinct.description), members.to_vec());
                }
            }
        }
        for pairs in &primitives.pairs {
            let value_pairs = values
                .clone()
                .flat_map(|a| values.clone().map(move |b| (a, b)));
            let forbidden = Vec::from_iter(value_pairs.filter(|&(a, b)| !(pairs.relation)(a, b)));
            for (index, &first) in pairs.cells.iter().enumerate() {
                for &second in pairs.cells[index + 1..].iter().take(pairs.reach) {
                    for &(a, b) in &forbidden {
                        let members = vec![variables.of(first, a), variables.of(second, b)];
                        self.add(GroupKind::Pair(pairs.description), members);
                    }
                }
            }
        }
    }

    fn add_partitions(&mut self, houses: &Houses) {
        let size = self.variables.size;
        let group_of = |house: usize, value_index: usize| size * size + house * size + value_index;
        for (house, cells) in houses.iter().enumerate() {
            let by_cell = cells.iter().map(|&cell| cell as usize);
            let by_value = (0..size).map(|value_index| group_of(house, value_index));
            self.partitions
                .push([by_cell.collect(), by_value.collect()]);
        }
        let tiles_the_board =
            |family: &&HouseFamily| family.houses.len() == size && !houses.do_overlap(family);
        let tilings = Vec::from_iter(houses.families().iter().filter(tiles_the_board));
        for (index, &first) in tilings.iter().enumerate() {
            for &second in &tilings[index + 1..] {
                for value_index in 0..size {
                    self.partitions.push([first, second].map(|family| {
                        let houses = family.houses.clone();
                        houses.map(|house| group_of(house, value_index)).collect()
                    }));
                }
            }
        }
    }
}

fn check_supported(primitives: &Primitives) -> Result<()> {
    let has_only_groups = primitives.distinct_sums.is_empty()
        && primitives.allowed.is_empty()
        && primitives.sums.is_empty()
        && primitives.automata.is_empty()
        && primitives.pairs_in_circuits == 0;
    if has_only_groups {
        return Ok(());
    }
    Err(Error::input(
        "--audit knows houses and rules on two cells, but this puzzle has others, such as cages, \
         sums or pencil marks",
    ))
}

impl Family {
    pub fn is_in_minimal_encoding(&self) -> bool {
        (self.kind == GroupKind::Cell) == (self.bound == Bound::AtLeastOne)
    }

    pub fn name(&self) -> String {
        match (self.kind, self.bound) {
            (GroupKind::Cell, Bound::AtLeastOne) => "each cell has at least one value".to_owned(),
            (GroupKind::Cell, Bound::AtMostOne) => "each cell has at most one value".to_owned(),
            (GroupKind::House(house), Bound::AtLeastOne) => {
                format!("each {house} has each value at least once")
            }
            (GroupKind::House(house), Bound::AtMostOne) => {
                format!("each {house} has each value at most once")
            }
            (GroupKind::Pair(description), _) => description.to_owned(),
        }
    }
}

pub fn pairs_of(members: &[i32]) -> impl Iterator<Item = (i32, i32)> {
    let firsts = members.iter().enumerate();
    firsts.flat_map(|(index, &a)| members[index + 1..].iter().map(move |&b| (a, b)))
}
