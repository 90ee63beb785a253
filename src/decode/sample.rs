//! Scores a numbering by how a sample of a formula's clauses lies on the board.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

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

/// Clauses of two or more literals, by their signs. Each kind is sampled by itself, since the few
/// positive ones say the most.
#[derive(Default)]
pub struct Sample<'a> {
    positive: Vec<&'a [i32]>,
    negative: Vec<&'a [i32]>,
    mixed: Vec<&'a [i32]>,
    neighbourhoods: Vec<Neighbourhood>,
}

/// A helper serves one cell or one house, so the candidates that share clauses with it lie as
/// those of one clause would.
#[derive(Clone)]
struct Neighbourhood {
    /// A variable that may be a helper.
    variable: u32,
    neighbours: Vec<i32>,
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
    pub fn of(formula: &'a Formula) -> Self {
        Self::of_at_most(FULL_SAMPLE, formula)
    }

    pub fn whole(formula: &'a Formula) -> Self {
        Self::of_at_most(usize::MAX, formula)
    }

    fn of_at_most(count: usize, formula: &'a Formula) -> Self {
        let mut sample = Self::default();
        for clause in formula.clauses().filter(|clause| clause.len() > 1) {
            match clause.iter().filter(|&&literal| literal > 0).count() {
                0 => sample.negative.push(clause),
                count if count == clause.len() => sample.positive.push(clause),
                _ => sample.mixed.push(clause),
            }
        }
        for clauses in [
            &mut sample.positive,
            &mut sample.negative,
            &mut sample.mixed,
        ] {
            keep_random(clauses, count);
        }
        sample.neighbourhoods = neighbourhoods(&sample.mixed, formula);
        sample
    }

    /// Of equally good ones, the first of the smallest.
    pub fn best_of(&self, mut numberings: Vec<BoardNumbering>) -> Option<BoardNumbering> {
        fn start_of<T: Clone>(items: &[T]) -> Vec<T> {
            items.iter().take(QUICK_SAMPLE).cloned().collect()
        }
        let quick = Self {
            positive: start_of(&self.positive),
            negative: start_of(&self.negative),
            mixed: start_of(&self.mixed),
            neighbourhoods: start_of(&self.neighbourhoods),
        };
        numberings.sort_by_cached_key(|&numbering| Reverse(quick.score(numbering)));
        let finalists = numberings.into_iter().take(FINALISTS);
        finalists.min_by_key(|&numbering| (Reverse(self.score(numbering)), numbering.size()))
    }

    /// Clauses that a faulty loop left one short look like the full lines of a smaller board. The
    /// other clauses then still run past its edge.
    pub fn grown_to_fit(&self, mut numbering: BoardNumbering) -> BoardNumbering {
        while let Some(larger) = numbering.on_larger_board() {
            let [fit, larger_fit] = [numbering, larger].map(|each| self.fit(each, None));
            let [lines, more_lines] =
                [&fit, &larger_fit].map(|fit| fit.on_lines.iter().sum::<usize>());
            if more_lines <= lines || larger_fit.mixed_on_board > fit.mixed_on_board {
                break;
            }
            numbering = larger;
        }
        numbering
    }

    /// A full line counts for more, since it also confirms the size.
    fn score(&self, numbering: BoardNumbering) -> isize {
        let fit = self.fit(numbering, None);
        let on_lines: usize = fit.on_lines.iter().sum();
        let full_lines: usize = fit.full_lines.iter().sum();
        let support = on_lines + full_lines * numbering.size();
        support as isize - (fit.implications * numbering.size()) as isize
    }

    pub fn fit(&self, numbering: BoardNumbering, shape: Option<BoxShape>) -> Fit {
        let mut fit = Fit::default();
        let mut positions = Vec::new();
        for clause in self.positive.iter().chain(&self.negative) {
            find_positions(clause, numbering, &mut positions);
            let is_whole_line = [clause.len(), positions.len()] == [numbering.size(); 2];
            fit.add(&positions, clause[0] > 0 && is_whole_line, shape);
        }
        for clause in &self.mixed {
            let is_candidate = |literal: &i32| numbering.position(literal.unsigned_abs()).is_some();
            if clause.iter().all(is_candidate) {
                fit.mixed_on_board += 1;
                fit.implications += usize::from(clause.len() == 2);
            }
        }
        for neighbourhood in &self.neighbourhoods {
            if numbering.position(neighbourhood.variable).is_none() {
                find_positions(&neighbourhood.neighbours, numbering, &mut positions);
                fit.add(&positions, false, shape);
            }
        }
        fit
    }
}

/// Keeps them in a random order, so that the start of a sample is a sample too.
fn keep_random(clauses: &mut Vec<&[i32]>, count: usize) {
    for index in 0..count.min(clauses.len()) {
        let remaining = (clauses.len() - index) as u64;
        clauses.swap(index, index + (mix(index as u64 + 1) % remaining) as usize);
    }
    clauses.truncate(count);
}

/// A helper has both signs, and usually a higher number than any candidate.
fn neighbourhoods(mixed_clauses: &[&[i32]], formula: &Formula) -> Vec<Neighbourhood> {
    let highest_of = |clause: &&[i32]| clause.iter().map(|literal| literal.unsigned_abs()).max();
    let variables = Vec::from_iter(mixed_clauses.iter().filter_map(highest_of));
    let mut found = BTreeMap::from_iter(
        variables
            .iter()
            .map(|&variable| (variable, BTreeSet::new())),
    );
    for clause in formula.clauses() {
        for literal in clause {
            if let Some(neighbours) = found.get_mut(&literal.unsigned_abs()) {
                let room = MAX_NEIGHBOURS.saturating_sub(neighbours.len());
                neighbours.extend(clause.iter().take(room).map(|other| other.abs()));
            }
        }
    }
    let neighbourhood = |variable: u32| {
        let neighbours = found.remove(&variable)?.into_iter().collect();
        Some(Neighbourhood {
            variable,
            neighbours,
        })
    };
    variables.into_iter().filter_map(neighbourhood).collect()
}

/// Those of the literals that are candidates.
fn find_positions(literals: &[i32], numbering: BoardNumbering, positions: &mut Vec<Position>) {
    positions.clear();
    positions.extend(
        literals
            .iter()
            .filter_map(|literal| numbering.position(literal.unsigned_abs())),
    );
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
                self.in_boxes +=
                    usize::from(shape.is_some_and(|shape| are_in_one_box(positions, shape)));
                return;
            }
            _ => return,
        };
        self.on_lines[axis] += 1;
        self.full_lines[axis] += usize::from(is_full);
    }

    fn in_houses(&self) -> usize {
        self.on_lines.iter().sum::<usize>() + self.in_boxes
    }

    pub fn has_strays(&self) -> bool {
        self.in_houses() < self.on_board || self.mixed_on_board > 0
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

fn are_in_one_box(positions: &[Position], shape: BoxShape) -> bool {
    let box_of = |&[row, column, _]: &Position| shape.box_of(Cell::new(row, column));
    positions
        .iter()
        .all(|other| box_of(other) == box_of(&positions[0]))
}
