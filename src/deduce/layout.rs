//! The candidates that the givens and the pencil marks leave, and their groups. None of this changes
//! while a puzzle is solved. Cells, houses, candidates and groups are all indices.

use std::ops::Range;

use itertools::Itertools;

use super::budget::Budget;
use crate::common::lists::Lists;
use crate::puzzle::lower::{Distinct, HouseFamily, Primitives};
use crate::puzzle::{Cell, Constraint, Puzzle};

/// With more candidates, or more pairs of cells that a rule keeps apart, no step is looked for.
const MAX_ENTRIES: usize = 2_000_000;

#[derive(Clone, Copy)]
pub struct Candidate {
    pub cell: usize,
    pub value: u16,
}

#[derive(Clone, Copy)]
pub enum Group {
    Cell(usize),
    InHouse { house: usize, value: u16 },
}

pub struct Layout<'a> {
    pub puzzle: &'a Puzzle,
    pub primitives: &'a Primitives,
    pub budget: &'a Budget,
    /// In the order of their cells, and then of their values.
    pub candidates: Vec<Candidate>,
    /// For each group, its candidates. A cell's group has the cell's own index.
    pub members: Lists,
    /// For each candidate, its cell's group, then its row's, its column's, and so on. A given has
    /// only the first.
    pub groups_of: Lists,
    pub houses_of: Lists,
    /// For each cell, those that a cage or a chess-move rule makes it differ from.
    pub apart_from: Lists,
    /// The same for each chess-move rule by itself.
    pub moves: Vec<Lists>,
    /// For each group, whether a given is its true candidate.
    pub has_given: Vec<bool>,
}

impl<'a> Layout<'a> {
    /// `None` if the board is too large.
    pub fn new(puzzle: &'a Puzzle, primitives: &'a Primitives, budget: &'a Budget) -> Option<Self> {
        let (size, houses) = (puzzle.size(), &primitives.houses);
        let places = (0..houses.count()).cartesian_product(0..size);
        let cell_and_house = |(house, place)| (houses.cell_at(house, place), house);
        let cells_apart_by = |rule| Lists::from_pairs(size * size, both_ways(rule));
        let mut layout = Self {
            puzzle,
            primitives,
            budget,
            candidates: Vec::new(),
            members: Lists::with_capacity(0),
            groups_of: Lists::with_capacity(0),
            houses_of: Lists::from_pairs(size * size, places.map(cell_and_house)),
            apart_from: cells_kept_apart(primitives)?,
            moves: primitives.distinct.iter().map(cells_apart_by).collect(),
            has_given: vec![false; size * (size + houses.count())],
        };
        layout.mark_givens();
        layout.add_candidates()?;
        layout.members = layout.groups_of.inverted(layout.has_given.len());
        Some(layout)
    }

    fn mark_givens(&mut self) {
        for (cell, &value) in self.puzzle.givens().iter().enumerate() {
            if value == 0 {
                continue;
            }
            self.has_given[cell] = true;
            for &house in &self.houses_of[cell] {
                let group = self.group_in_house(house, value);
                self.has_given[group] = true;
            }
        }
    }

    fn add_candidates(&mut self) -> Option<()> {
        let all_values = Vec::from_iter(1..=self.size() as u16);
        let mut marks = vec![all_values.as_slice(); self.cell_count()];
        for (cell, values) in pencil_marks_in(self.puzzle) {
            marks[cell.index(self.size())] = values;
        }
        let mut groups = Vec::new();
        for (cell, &given) in self.puzzle.givens().iter().enumerate() {
            if given != 0 {
                // A given that its own marks exclude leaves the cell with no candidate.
                if marks[cell].binary_search(&given).is_ok() {
                    self.candidates.push(Candidate { cell, value: given });
                    self.groups_of.push([cell]);
                }
                continue;
            }
            for &value in marks[cell] {
                groups.clear();
                groups.push(cell);
                let houses = self.houses_of[cell].iter();
                groups.extend(houses.map(|&house| self.group_in_house(house, value)));
                if groups.iter().all(|&group| !self.has_given[group]) {
                    self.candidates.push(Candidate { cell, value });
                    self.groups_of.push(groups.iter().copied());
                }
            }
            self.budget.spend(marks[cell].len());
            if self.candidates.len() > MAX_ENTRIES || self.budget.is_spent() {
                return None;
            }
        }
        Some(())
    }

    pub fn size(&self) -> usize {
        self.puzzle.size()
    }

    pub fn cell_count(&self) -> usize {
        self.size() * self.size()
    }

    pub fn cell_of(&self, candidate: usize) -> usize {
        self.candidates[candidate].cell
    }

    pub fn value_of(&self, candidate: usize) -> u16 {
        self.candidates[candidate].value
    }

    pub fn named(&self, candidate: usize) -> (Cell, u16) {
        let Candidate { cell, value } = self.candidates[candidate];
        (Cell::from_index(cell, self.size()), value)
    }

    pub fn house_count(&self) -> usize {
        self.primitives.houses.count()
    }

    pub fn cells_in(&self, house: usize) -> impl Iterator<Item = usize> + Clone + use<'a> {
        let cells = self.primitives.houses.cells(house).iter();
        cells.map(|&cell| cell as usize)
    }

    pub fn family_of(&self, house: usize) -> &'a HouseFamily {
        let families = self.primitives.houses.families();
        &families[families.partition_point(|family| family.houses.end <= house)]
    }

    /// Whether it is a box or a region, which people scan more easily than a line.
    pub fn is_area(&self, house: usize) -> bool {
        matches!(self.family_of(house).name, "box" | "region")
    }

    pub fn group_in_house(&self, house: usize, value: u16) -> usize {
        self.cell_count() + house * self.size() + usize::from(value) - 1
    }

    /// One for each value.
    pub fn groups_in(&self, house: usize) -> Range<usize> {
        let first = self.group_in_house(house, 1);
        first..first + self.size()
    }

    pub fn group(&self, group: usize) -> Group {
        match group.checked_sub(self.cell_count()) {
            None => Group::Cell(group),
            Some(index) => Group::InHouse {
                house: index / self.size(),
                value: (index % self.size() + 1) as u16,
            },
        }
    }

    /// Its cell, or those of its house.
    pub fn cells_of_group(&self, group: usize) -> Vec<usize> {
        match self.group(group) {
            Group::Cell(cell) => vec![cell],
            Group::InHouse { house, .. } => self.cells_in(house).collect(),
        }
    }

    pub fn candidate_at(&self, cell: usize, value: u16) -> Option<usize> {
        let of_cell = &self.members[cell];
        let index = of_cell.binary_search_by_key(&value, |&each| self.candidates[each].value);
        Some(of_cell[index.ok()?])
    }

    pub fn is_in_house(&self, cell: usize, house: usize) -> bool {
        self.houses_of[cell].contains(&house)
    }

    /// The candidates that a placement rules out only by a cage or a chess move.
    pub fn rivals_beyond_houses(&self, placed: usize) -> impl Iterator<Item = usize> {
        let is_own = move |group| self.groups_of[placed].contains(group);
        let rivals = self.rivals_by_rule(placed);
        rivals.filter(move |&each| !self.groups_of[each].iter().any(is_own))
    }

    /// Whether two different cells must have different values.
    pub fn sees(&self, a: usize, b: usize) -> bool {
        let holds_b = |&house: &usize| self.is_in_house(b, house);
        a != b && (self.houses_of[a].iter().any(holds_b) || self.apart_from[a].contains(&b))
    }

    /// The candidates of the same value in the cells that its cell is kept apart from.
    pub fn rivals_by_rule(&self, candidate: usize) -> impl Iterator<Item = usize> {
        let Candidate { cell, value } = self.candidates[candidate];
        let cells = self.apart_from[cell].iter();
        cells.filter_map(move |&other| self.candidate_at(other, value))
    }
}

/// Those that the puzzle itself states.
pub fn pencil_marks_in(puzzle: &Puzzle) -> impl Iterator<Item = (Cell, &[u16])> {
    puzzle.constraints().iter().filter_map(|each| match each {
        Constraint::PencilMarks { cell, values } => Some((*cell, &values[..])),
        _ => None,
    })
}

fn both_ways(rule: &Distinct) -> impl Iterator<Item = (usize, usize)> + Clone {
    let pairs = rule.pairs.iter().map(|pair| pair.map(|cell| cell as usize));
    pairs.flat_map(|[a, b]| [(a, b), (b, a)])
}

fn cells_kept_apart(primitives: &Primitives) -> Option<Lists> {
    let by_moves = primitives.distinct.iter().flat_map(both_ways);
    let by_cages = primitives.distinct_sums.iter().flat_map(|cage| {
        let cells = cage.cells.iter().copied();
        cells.clone().cartesian_product(cells)
    });
    let pairs = by_moves.chain(by_cages.filter(|(a, b)| a != b));
    let is_affordable = pairs.clone().nth(MAX_ENTRIES).is_none();
    is_affordable.then(|| Lists::from_pairs(primitives.size().pow(2), pairs))
}
