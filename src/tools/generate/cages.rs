//! One attempt at a killer. Each cell starts as a cage by itself, which gives its value away. Cages
//! are then joined for as long as the puzzle keeps to one solution, and to the wanted grade.

use fastrand::Rng;
use itertools::Itertools;

use super::budget::Grader;
use super::options::{GenerateOptions, Symmetry};
use crate::common::error::Result;
use crate::deduce::Grade;
use crate::puzzle::{Cell, Constraint, Grid, Puzzle};

/// One of these is drawn for each new cage. Newspapers' killers have about these shares.
const CAGE_SIZES: [usize; 10] = [2, 2, 2, 2, 3, 3, 3, 4, 4, 5];
/// A cell that is left alone may join a cage, which then grows up to this size.
const MAX_CAGE_SIZE: usize = 6;
/// An attempt fails if more than one cell in so many is a cage by itself.
const CELLS_PER_LONE_CELL: usize = 16;

/// `None` if this attempt has come out at another grade, or with too many cages of one cell.
pub fn invent_cages(
    draft: &Puzzle,
    solution: &Grid,
    options: &GenerateOptions,
    grader: &mut Grader,
    random: &mut Rng,
) -> Result<Option<Puzzle>> {
    let mut order = Vec::from_iter(0..solution.values.len());
    random.shuffle(&mut order);
    let mut inventor = Inventor {
        cages: Cages::of_lone_cells(draft, solution, options.symmetry),
        wanted: options.grade,
        grade: None,
        grader,
    };
    for &start in &order {
        // The largest cage is tried first, and then the same with ever fewer cells.
        let mut stages = inventor.cages.stages_of_new_cage(start, random);
        stages.reverse();
        inventor.take_first_acceptable(stages)?;
    }
    for &cell in &order {
        if inventor.cages.is_lone(cell) {
            inventor.take_first_acceptable(inventor.cages.ways_to_join(cell))?;
        }
    }
    // Few killers need the hard techniques, and those lie near the end of what steps can finish.
    for &cell in &order {
        if inventor.wanted == Some(Grade::Hard) && inventor.grade < inventor.wanted {
            inventor.take_first_acceptable(inventor.cages.ways_to_join(cell))?;
        }
    }

    let Inventor { cages, grader, .. } = inventor;
    let lone_cells = order.iter().filter(|&&cell| cages.is_lone(cell)).count();
    let puzzle = cages.to_puzzle(false)?;
    let has_grade = |grade| grader.grade_up_to(grade, &puzzle) == Some(grade);
    let is_made =
        lone_cells * CELLS_PER_LONE_CELL <= order.len() && options.grade.is_none_or(has_grade);
    Ok(is_made.then_some(puzzle))
}

struct Inventor<'a> {
    cages: Cages<'a>,
    wanted: Option<Grade>,
    /// That of the cages so far, if it is steps that judge them.
    grade: Option<Grade>,
    grader: &'a mut Grader,
}

impl<'a> Inventor<'a> {
    fn take_first_acceptable(&mut self, proposals: Vec<Cages<'a>>) -> Result<()> {
        for proposal in proposals {
            if self.grader.is_spent() {
                break;
            }
            let puzzle = proposal.to_puzzle(true)?;
            // Chains are too slow to try on each proposal, so for those grades the solver decides.
            let highest = self.wanted.filter(|&wanted| wanted < Grade::Expert);
            let grade = highest.and_then(|highest| self.grader.grade_up_to(highest, &puzzle));
            let solution = Some(proposal.solution);
            let is_acceptable = match highest {
                Some(_) => grade.is_some(),
                None => self.grader.has_solution(&puzzle, solution)? == Some(false),
            };
            if is_acceptable {
                (self.cages, self.grade) = (proposal, grade);
                break;
            }
        }
        Ok(())
    }
}

#[derive(Clone)]
struct Cages<'a> {
    draft: &'a Puzzle,
    solution: &'a Grid,
    symmetry: Symmetry,
    /// For each cell, the first cell of its cage. `None` in one of the draft's own cages.
    heads: Vec<Option<usize>>,
}

impl<'a> Cages<'a> {
    fn of_lone_cells(draft: &'a Puzzle, solution: &'a Grid, symmetry: Symmetry) -> Self {
        let mut heads = Vec::from_iter((0..solution.values.len()).map(Some));
        let own_cages = draft
            .clues()
            .filter(|clue| matches!(clue, Constraint::Cage { .. }));
        for cell in own_cages.flat_map(Constraint::cells) {
            heads[cell.index(draft.size())] = None;
        }
        Self {
            draft,
            solution,
            symmetry,
            heads,
        }
    }

    /// The cells of this cell's cage, in reading order.
    fn cage_of(&self, cell: usize) -> Vec<usize> {
        let Some(head) = self.heads[cell] else {
            return Vec::new();
        };
        // A cage is connected, so it ends within this many rows of its head.
        let near = (head..self.heads.len()).take(MAX_CAGE_SIZE * self.draft.size());
        Vec::from_iter(near.filter(|&other| self.heads[other] == Some(head)))
    }

    fn is_lone(&self, cell: usize) -> bool {
        self.cage_of(cell).len() == 1
    }

    /// With the cages of these two neighbours as one, and likewise those of their partners. `None` if
    /// a cage would be too large, or hold a value twice.
    fn joined(&self, a: usize, b: usize) -> Option<Self> {
        let partner = |cell| self.symmetry.partner(cell, self.draft.size());
        let mut joined = self.clone();
        for [a, b] in [[a, b], [partner(a), partner(b)]] {
            let (first, second) = (joined.heads[a]?, joined.heads[b]?);
            if first == second {
                continue;
            }
            let cells = [joined.cage_of(a), joined.cage_of(b)].concat();
            let values = cells.iter().map(|&cell| self.solution.values[cell]);
            if cells.len() > MAX_CAGE_SIZE || values.tuple_combinations().any(|(a, b)| a == b) {
                return None;
            }
            for cell in cells {
                joined.heads[cell] = Some(first.min(second));
            }
        }
        Some(joined)
    }

    /// The board after each step of a cage that grows from a lone cell, over other lone cells.
    fn stages_of_new_cage(&self, start: usize, random: &mut Rng) -> Vec<Self> {
        if !self.is_lone(start) {
            return Vec::new();
        }
        let wanted_size = CAGE_SIZES[random.usize(..CAGE_SIZES.len())];
        let mut stages: Vec<Self> = Vec::new();
        loop {
            let latest = stages.last().unwrap_or(self);
            let cage = latest.cage_of(start);
            let mut steps = Vec::new();
            for &cell in cage.iter().filter(|_| cage.len() < wanted_size) {
                let beside = Cell::neighbours_of(cell, self.draft.size());
                let lone = beside.filter(|&other| latest.is_lone(other));
                steps.extend(lone.map(|other| (cell, other)));
            }
            random.shuffle(&mut steps);
            match steps.iter().find_map(|&(a, b)| latest.joined(a, b)) {
                Some(next) => stages.push(next),
                None => return stages,
            }
        }
    }

    /// With each cage beside this cell joined to the cell's own. The smallest come first.
    fn ways_to_join(&self, cell: usize) -> Vec<Self> {
        let mut beside = Vec::from_iter(Cell::neighbours_of(cell, self.draft.size()));
        beside.retain(|&other| self.heads[other] != self.heads[cell]);
        beside.sort_by_key(|&other| (self.cage_of(other).len(), self.heads[other]));
        beside.dedup_by_key(|other| self.heads[*other]);
        Vec::from_iter(beside.iter().filter_map(|&other| self.joined(cell, other)))
    }

    /// With givens in place of its cages of one cell, it has the same solutions and is quicker to
    /// judge.
    fn to_puzzle(&self, gives_lone_cells: bool) -> Result<Puzzle> {
        let (size, values) = (self.draft.size(), &self.solution.values);
        let mut givens = self.draft.givens.clone();
        let mut builder = self.draft.to_builder();
        for head in (0..self.heads.len()).filter(|&cell| self.heads[cell] == Some(cell)) {
            let cage = self.cage_of(head);
            if cage.len() == 1 && gives_lone_cells {
                givens[head] = values[head];
                continue;
            }
            let sum = Some(cage.iter().map(|&cell| u32::from(values[cell])).sum());
            let cells = Vec::from_iter(cage.iter().map(|&cell| Cell::from_index(cell, size)));
            builder = builder.constraint(Constraint::Cage { sum, cells });
        }
        builder.givens(givens).build()
    }
}
