//! A formula as tables of planes. It must be a *cover*: a few hundred short positive clauses, and
//! negative ones that are nearly all pairs or units.

use std::borrow::Cow;

use fastrand::Rng;

use super::bits::{MAX_CLAUSE_LENGTH, Planes, Slot};
use crate::common::lists::Lists;
use crate::sat::dimacs::Formula;
use crate::sat::solver::renumbering::Renumbering;

/// An unreduced 9×9 has about 40,000.
const MAX_WORDS: usize = 100_000;
/// The search sees a longer negative clause only when it has a whole cover.
const MAX_LONGER_CLAUSES: usize = 8;

/// The clauses of a cover, sorted by their kind.
#[derive(Default)]
pub struct Outline<'a> {
    pub positive: Vec<Cow<'a, [i32]>>,
    negative_pairs: Vec<[i32; 2]>,
    negative_units: Vec<i32>,
    longer_negative: Vec<Vec<i32>>,
}

impl<'a> Outline<'a> {
    /// `None` if the formula is no cover.
    pub fn of(formula: &'a Formula) -> Option<Self> {
        if formula.word_count() > MAX_WORDS {
            return None;
        }
        let mut outline = Self::default();
        outline.negative_pairs.reserve(formula.clauses().len());
        for clause in formula.clauses() {
            let is_positive = || clause.iter().all(|&literal| literal > 0);
            match *clause {
                [first @ ..0, second @ ..0] if first != second => {
                    outline.negative_pairs.push([first, second])
                }
                _ if clause.len() <= MAX_CLAUSE_LENGTH && is_positive() => {
                    outline.positive.push(clause.into())
                }
                [unit] => outline.negative_units.push(unit),
                _ if is_negative(clause) => outline.longer_negative.push(clause.to_vec()),
                _ => return None,
            }
        }
        (outline.longer_negative.len() <= MAX_LONGER_CLAUSES).then_some(outline)
    }

    /// The search takes the first of equal clauses, and tries their literals in order.
    pub fn shuffle(&mut self, random: &mut Rng) {
        random.shuffle(&mut self.positive);
        for clause in &mut self.positive {
            random.shuffle(clause.to_mut());
        }
    }
}

pub fn is_negative(clause: &[i32]) -> bool {
    clause.iter().all(|&literal| literal < 0)
}

/// The variables of the positive clauses, numbered from 0. Any other is false in every model found.
pub struct Cover<const WORDS: usize> {
    variables: Renumbering,
    /// The variables of each positive clause.
    pub clauses: Vec<[u16; MAX_CLAUSE_LENGTH]>,
    /// The literals of each variable, which close when it is false.
    pub slots: Lists<Slot>,
    /// What goes when a variable is true: its clauses, and the literals of those that it excludes.
    pub ended: Vec<Planes<WORDS>>,
    pub longer_negative: Vec<Vec<i32>>,
    /// Before any variable is true.
    pub start: Planes<WORDS>,
}

impl<const WORDS: usize> Cover<WORDS> {
    /// The planes must have room for the positive clauses.
    pub fn new(formula: &Formula, outline: Outline) -> Self {
        let literals = outline.positive.iter().flat_map(|clause| clause.iter());
        let variables = Renumbering::new(formula, literals.map(|literal| literal.unsigned_abs()));
        let mut ended = vec![Planes::NONE; variables.originals.len()];
        let mut start = Planes::NONE;
        let mut clauses = vec![[0; MAX_CLAUSE_LENGTH]; outline.positive.len()];
        let mut slots = Vec::with_capacity(MAX_CLAUSE_LENGTH * clauses.len());
        for (clause, literals) in (0..).zip(&outline.positive) {
            start.unsatisfied.set(clause.into(), true);
            for (plane, literal) in (0..).zip(variables.translate(literals)) {
                let variable = literal.variable();
                clauses[usize::from(clause)][usize::from(plane)] = variable as u16;
                ended[variable].unsatisfied.set(clause.into(), true);
                start.set(&[Slot { clause, plane }], true);
                slots.push((variable, Slot { clause, plane }));
            }
        }
        let mut cover = Self {
            slots: Lists::from_pairs(ended.len(), slots.iter().copied()),
            longer_negative: outline.longer_negative,
            variables,
            clauses,
            ended,
            start,
        };
        for [first, second] in outline.negative_pairs {
            if let Some((a, b)) = cover.variable_of(first).zip(cover.variable_of(second)) {
                cover.ended[a].set(&cover.slots[b], true);
                cover.ended[b].set(&cover.slots[a], true);
            }
        }
        for unit in outline.negative_units {
            if let Some(variable) = cover.variable_of(unit) {
                cover.start.set(&cover.slots[variable], false);
            }
        }
        cover
    }

    pub fn variable_of(&self, literal: i32) -> Option<usize> {
        self.variables.number_of(literal.unsigned_abs())
    }

    pub fn original(&self, variable: usize) -> u32 {
        self.variables.originals[variable]
    }
}
