//! Scores a numbering by how a sample of a formula's clauses lies on the board.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::board_options::KnownBoard;
use crate::common::mix::mix;
use crate::encode::manifest::{BoardNumbering, Position};
use crate::puzzle::{BoxShape, Cell};
use crate::sat::dimacs::Formula;

/// Every numbering is tried on this many clauses of each kind.
const QUICK_SAMPLE: usize = 16;
/// So many of the best go on to the full sample.
const FINALISTS: usize = 16;
const FULL_SAMPLE: usize = 400;
const MAX_NEIGHBOURS: usize = 32;
/// Of the clauses on the board, at least one in so many must lie on a line or in a box.
const MAX_CLAUSES_PER_FITTING_ONE: usize = 3;
pub const VALUE_AXIS: usize = 2;

pub struct Sample<'a> {
    known: KnownBoard<'a>,
    /// Clauses of two or more literals: the positive, the negative and the mixed ones. Each kind is
    /// sampled by itself, since the few positive ones say the most.
    clauses: [Vec<&'a [i32]>; 3],
    /// Variables that may be helpers, each with those that it shares a clause with. A helper serves
    /// one cell or one house, so its neighbours lie as the candidates of one clause would.
    neighbourhoods: Vec<(u32, Vec<i32>)>,
}

/// How the clauses of a sample lie on a board. A neighbourhood counts as a clause.
#[derive(Default)]
pub struct Fit {
    /// Those with two or more candidates.
    on_board: usize,
    /// For each direction.
    on_lines: [usize; 3],
    /// Those of `on_lines` that are positive, and as long as their line.
    pub full_lines: [usize; 3],
    /// Those on one value in one box, but on no line.
    pub in_boxes: usize,
    /// Those of both signs that have no helper.
    mixed_on_board: usize,
    /// Those of them with two literals. One candidate hardly ever implies another, so these
    /// suggest that helpers were taken for candidates.
    implications: usize,
}

impl<'a> Sample<'a> {
    pub fn of(formula: &'a Formula, known: KnownBoard<'a>) -> Self {
        Self::of_at_most(FULL_SAMPLE, formula, known)
    }

    /// Whether any clause at all lies in no cell or house.
    pub fn has_strays(
        formula: &'a Formula,
        numbering: BoardNumbering,
        known: KnownBoard<'a>,
    ) -> bool {
        let fit = Self::of_at_most(usize::MAX, formula, known).fit(numbering);
        fit.in_houses() < fit.on_board || fit.mixed_on_board > 0
    }

    fn of_at_most(count: usize, formula: &'a Formula, known: KnownBoard<'a>) -> Self {
        let [mut positive, mut negative, mut mixed] = [const { Vec::new() }; 3];
        for clause in formula.clauses().filter(|clause| clause.len() > 1) {
            match clause.iter().filter(|&&literal| literal > 0).count() {
                0 => negative.push(clause),
                count if count == clause.len() => positive.push(clause),
                _ => mixed.push(clause),
            }
        }
        let clauses = [positive, negative, mixed].map(|all| random_part(all, count));
        Self {
            known,
            neighbourhoods: neighbourhoods(&clauses[2], formula),
            clauses,
        }
    }

    /// Of equally good ones, the first of the smallest.
    pub fn best_of(&self, mut numberings: Vec<BoardNumbering>) -> Option<BoardNumbering> {
        let score =
            |each: BoardNumbering, count| self.fit_of_first(count, each, None).score(each.size);
        numberings.sort_by_cached_key(|&each| Reverse(score(each, QUICK_SAMPLE)));
        let finalists = numberings.into_iter().take(FINALISTS);
        let mut best =
            finalists.min_by_key(|&each| (Reverse(score(each, FULL_SAMPLE)), each.size))?;

        // Clauses that a faulty loop left one short look like the full lines of a smaller board.
        // The other clauses then still run past its edge.
        let may_grow = self.known.size().is_none();
        while may_grow && let Some(larger) = best.on_larger_board() {
            let (fit, larger_fit) = (self.fit(best), self.fit(larger));
            if larger_fit.lines() <= fit.lines() || larger_fit.mixed_on_board > fit.mixed_on_board {
                break;
            }
            best = larger;
        }
        Some(best)
    }

    pub fn fit(&self, numbering: BoardNumbering) -> Fit {
        let shape = self.known.shape_at_size(numbering.size);
        self.fit_of_first(usize::MAX, numbering, shape)
    }

    fn fit_of_first(
        &self,
        count: usize,
        numbering: BoardNumbering,
        shape: Option<BoxShape>,
    ) -> Fit {
        let position = |literal: &i32| numbering.position(literal.unsigned_abs());
        let [positive, negative, mixed] = self.clauses.each_ref().map(|all| all.iter().take(count));
        let mut fit = Fit::default();
        for clause in mixed.filter(|clause| clause.iter().all(|each| position(each).is_some())) {
            fit.mixed_on_board += 1;
            fit.implications += usize::from(clause.len() == 2);
        }
        let mut positions = Vec::new();
        let mut add = |literals: &[i32], is_positive: bool| {
            positions.clear();
            positions.extend(literals.iter().filter_map(position));
            let is_whole_line = [literals.len(), positions.len()] == [numbering.size; 2];
            fit.add(&positions, is_positive && is_whole_line, shape);
        };
        for clause in positive.chain(negative) {
            add(clause, clause[0] > 0);
        }
        for (variable, neighbours) in self.neighbourhoods.iter().take(count) {
            if numbering.position(*variable).is_none() {
                add(neighbours, false);
            }
        }
        fit
    }
}

/// In a random order, so that the start of a sample is a sample too.
fn random_part(mut clauses: Vec<&[i32]>, count: usize) -> Vec<&[i32]> {
    for index in 0..count.min(clauses.len()) {
        let remaining = (clauses.len() - index) as u64;
        clauses.swap(index, index + (mix(index as u64 + 1) % remaining) as usize);
    }
    clauses.truncate(count);
    clauses
}

/// A helper has both signs, and usually a higher number than any candidate.
fn neighbourhoods(mixed_clauses: &[&[i32]], formula: &Formula) -> Vec<(u32, Vec<i32>)> {
    let highest_of = |clause: &&[i32]| clause.iter().map(|literal| literal.unsigned_abs()).max();
    let variables = Vec::from_iter(mixed_clauses.iter().filter_map(highest_of));
    let mut found = BTreeMap::from_iter(variables.iter().map(|&each| (each, BTreeSet::new())));
    for clause in formula.clauses() {
        for literal in clause {
            if let Some(neighbours) = found.get_mut(&literal.unsigned_abs()) {
                let room = MAX_NEIGHBOURS.saturating_sub(neighbours.len());
                neighbours.extend(clause.iter().take(room).map(|other| other.abs()));
            }
        }
    }
    let with_neighbours = |variable| Some((variable, Vec::from_iter(found.remove(&variable)?)));
    variables.into_iter().filter_map(with_neighbours).collect()
}

impl Fit {
    fn add(&mut self, positions: &[Position], is_full: bool, shape: Option<BoxShape>) {
        let [first, _, ..] = *positions else {
            return;
        };
        self.on_board += 1;
        let varies = [0, 1, 2].map(|axis| positions.iter().any(|other| other[axis] != first[axis]));
        let axis = match varies {
            [true, false, false] => 0,
            [false, true, false] => 1,
            [false, false, true] => VALUE_AXIS,
            [true, true, false] => {
                let box_of = |&[row, column, _]: &Position| {
                    shape.map(|it| it.box_of(Cell::new(row, column)))
                };
                let is_in_box = shape.is_some() && positions.iter().map(box_of).all_equal();
                self.in_boxes += usize::from(is_in_box);
                return;
            }
            _ => return,
        };
        self.on_lines[axis] += 1;
        self.full_lines[axis] += usize::from(is_full);
    }

    fn lines(&self) -> usize {
        self.on_lines.iter().sum()
    }

    fn in_houses(&self) -> usize {
        self.lines() + self.in_boxes
    }

    /// A full line counts for more, since it also confirms the size.
    fn score(&self, size: usize) -> isize {
        let support = self.lines() + self.full_lines.iter().sum::<usize>() * size;
        support as isize - (self.implications * size) as isize
    }

    pub fn percent_in_houses(&self) -> usize {
        100 * self.in_houses() / self.on_board.max(1)
    }

    /// Clauses on the bits of a binary encoding also lie on lines, but on short ones in one
    /// direction.
    pub fn is_convincing(&self, size: usize) -> bool {
        let fitting = self.in_houses();
        let all = self.on_board + self.mixed_on_board;
        let directions = self.on_lines.iter().filter(|&&count| count >= size).count();
        let has_full_lines = self.full_lines.iter().sum::<usize>() >= size;
        fitting * MAX_CLAUSES_PER_FITTING_ONE >= all && (directions > 1 || has_full_lines)
    }
}
