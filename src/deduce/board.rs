//! The candidates that are still open, as steps place and remove them.

use std::collections::VecDeque;

use itertools::Itertools;

use super::layout::{Group, Layout};

/// Where a single is seen, from the easiest to the hardest.
#[derive(Clone, Copy)]
pub enum SingleKind {
    InArea,
    InLine,
    Naked,
}

pub struct Board<'a> {
    pub layout: &'a Layout<'a>,
    /// For each candidate. A placed one stays open.
    pub is_open: Vec<bool>,
    /// For each candidate, whether a placement has ruled it out, which a reader does unprompted.
    pub is_ruled_out_by_placement: Vec<bool>,
    /// For each group.
    pub open_count: Vec<u16>,
    pub is_solved: Vec<bool>,
    pub empty_cells: usize,
    /// The givens, and then the candidates that steps have placed.
    pub placed: Vec<usize>,
    /// A group that has no candidate left.
    pub contradiction: Option<usize>,
    /// For each cell, the number of removals from the whole board when it last lost a candidate.
    pub changed_at: Vec<usize>,
    pub removal_count: usize,
    /// For each [`SingleKind`], the groups that came down to one candidate, and how many of those
    /// are not solved yet.
    singles: [VecDeque<usize>; 3],
    pub single_counts: [usize; 3],
    empty_cells_in_house: Vec<usize>,
    /// Those that came down to one empty cell.
    nearly_full_houses: VecDeque<usize>,
}

impl<'a> Board<'a> {
    pub fn new(layout: &'a Layout<'a>) -> Self {
        let (candidates, groups) = (layout.candidates.len(), layout.members.len());
        let is_empty = |&cell: &usize| !layout.has_given[cell];
        let empty_cells_in = |house| layout.cells_in(house).filter(is_empty).count();
        let is_given = |&each: &usize| layout.has_given[layout.cell_of(each)];
        let mut board = Self {
            layout,
            is_open: vec![true; candidates],
            is_ruled_out_by_placement: vec![false; candidates],
            open_count: Vec::from_iter((0..groups).map(|each| layout.members[each].len() as u16)),
            is_solved: layout.has_given.clone(),
            empty_cells: (0..layout.cell_count()).filter(is_empty).count(),
            placed: (0..candidates).filter(is_given).collect(),
            contradiction: None,
            changed_at: vec![0; layout.cell_count()],
            removal_count: 0,
            singles: Default::default(),
            single_counts: [0; 3],
            empty_cells_in_house: (0..layout.house_count()).map(empty_cells_in).collect(),
            nearly_full_houses: VecDeque::new(),
        };
        for group in 0..groups {
            // A given is a candidate of its cell, but not of its houses.
            if group < layout.cell_count() || !board.is_solved[group] {
                board.note_count(group);
            }
        }
        let is_nearly_full = |&house: &usize| board.empty_cells_in_house[house] == 1;
        board.nearly_full_houses = (0..layout.house_count()).filter(is_nearly_full).collect();
        board
    }

    fn kind_of(&self, group: usize) -> SingleKind {
        match self.layout.group(group) {
            Group::Cell(_) => SingleKind::Naked,
            Group::InHouse { house, .. } if self.layout.is_area(house) => SingleKind::InArea,
            Group::InHouse { .. } => SingleKind::InLine,
        }
    }

    fn note_count(&mut self, group: usize) {
        match self.open_count[group] {
            0 => self.contradiction = self.contradiction.or(Some(group)),
            1 if !self.is_solved[group] => {
                let kind = self.kind_of(group) as usize;
                self.singles[kind].push_back(group);
                self.single_counts[kind] += 1;
            }
            _ => {}
        }
    }

    pub fn remove(&mut self, candidate: usize) {
        if !self.is_open[candidate] {
            return;
        }
        self.is_open[candidate] = false;
        self.removal_count += 1;
        self.changed_at[self.layout.cell_of(candidate)] = self.removal_count;
        for &group in &self.layout.groups_of[candidate] {
            self.open_count[group] -= 1;
            self.note_count(group);
        }
    }

    /// Also removes the cell's other values, and the value from the cell's houses.
    pub fn place(&mut self, candidate: usize) {
        let layout = self.layout;
        for &group in &layout.groups_of[candidate] {
            if self.open_count[group] == 1 {
                self.single_counts[self.kind_of(group) as usize] -= 1;
            }
            self.is_solved[group] = true;
        }
        for &group in &layout.groups_of[candidate] {
            let members = layout.members[group].iter();
            for &other in members.filter(|&&other| other != candidate) {
                self.is_ruled_out_by_placement[other] = true;
                self.remove(other);
            }
        }
        for &house in &layout.houses_of[layout.cell_of(candidate)] {
            self.empty_cells_in_house[house] -= 1;
            if self.empty_cells_in_house[house] == 1 {
                self.nearly_full_houses.push_back(house);
            }
        }
        self.empty_cells -= 1;
        self.placed.push(candidate);
    }

    /// The group of the oldest single of this kind, which the caller must place.
    pub fn take_single(&mut self, kind: SingleKind) -> Option<usize> {
        loop {
            let group = self.singles[kind as usize].pop_front()?;
            if !self.is_solved[group] {
                return Some(group);
            }
        }
    }

    /// A house and its one empty cell, which the caller must fill.
    pub fn take_last_cell(&mut self) -> Option<(usize, usize)> {
        loop {
            let house = self.nearly_full_houses.pop_front()?;
            let mut cells = self.layout.cells_in(house);
            if let Some(cell) = cells.find(|&cell| !self.is_solved[cell]) {
                return Some((house, cell));
            }
        }
    }

    pub fn open_in(&self, group: usize) -> impl Iterator<Item = usize> + Clone {
        let members = self.layout.members[group].iter().copied();
        members.filter(|&candidate| self.is_open[candidate])
    }

    /// The pencil marks of a cell.
    pub fn values_in(&self, cell: usize) -> impl Iterator<Item = u16> {
        self.open_in(cell).map(|each| self.layout.value_of(each))
    }

    /// The cells of the open candidates of these groups. A cell may come twice.
    pub fn open_cells_in(&self, groups: &[usize]) -> Vec<usize> {
        let open = groups.iter().flat_map(|&group| self.open_in(group));
        open.map(|each| self.layout.cell_of(each)).collect()
    }

    /// The candidates that these groups have lost. A step that counts what they have left needs them.
    pub fn removed_from(&self, groups: &[usize]) -> Vec<usize> {
        let all = groups.iter().flat_map(|&group| &self.layout.members[group]);
        all.copied().filter(|&each| !self.is_open[each]).collect()
    }

    /// The open candidates that have the value of all these, and see them all.
    pub fn seen_by_all(&self, candidates: &[usize]) -> Vec<usize> {
        let layout = self.layout;
        let houses = &layout.groups_of[candidates[0]][1..];
        let in_houses = houses.iter().flat_map(|&group| &layout.members[group]);
        let is_seen = |&other: &usize| {
            let sees = |&each: &usize| layout.sees(layout.cell_of(other), layout.cell_of(each));
            self.is_open[other] && candidates.iter().all(sees)
        };
        let rivals = layout
            .rivals_by_rule(candidates[0])
            .chain(in_houses.copied());
        rivals.filter(is_seen).sorted_unstable().dedup().collect()
    }
}
