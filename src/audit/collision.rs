//! Finds a numbering that was written for a smaller board, so that two candidates share a variable.

use std::collections::{HashMap, HashSet};

use crate::decode::MAX_GUESSED_SIZE;
use crate::dimacs::{Formula, LenientFormula};
use crate::puzzle::MIN_SIZE;

pub struct Collision {
    pub size: usize,
    /// In words, or as an expression.
    pub numbering: String,
    pub explanation: String,
}

/// A row, a column and a value, each from 1.
type Candidate = [usize; 3];

#[derive(Clone, Copy)]
enum Scheme {
    /// The row, the column and the value are digits in this base.
    Digits { base: usize, counts_from_one: bool },
    /// Their decimal digits are joined as text.
    Joined,
}

impl Scheme {
    fn variable(self, [row, column, value]: Candidate) -> usize {
        match self {
            Self::Digits {
                base,
                counts_from_one,
            } => {
                let lowest = usize::from(!counts_from_one);
                ((row - lowest) * base + column - lowest) * base + value
            }
            Self::Joined => [column, value].into_iter().fold(row, |front, last| {
                front * 10usize.pow(last.ilog10() + 1) + last
            }),
        }
    }

    fn name(self) -> String {
        match self {
            Self::Digits {
                base,
                counts_from_one: true,
            } => format!("{}*r+{base}*c+v", base * base),
            Self::Digits { base, .. } => format!("{}*(r-1)+{base}*(c-1)+v", base * base),
            Self::Joined => "r, c and v side by side".to_owned(),
        }
    }
}

impl Collision {
    /// The scheme must give, exactly, a positive clause for each cell, or for each value in each
    /// row or column. And the positive clauses must have no variable that the scheme lacks.
    pub fn find(formula: &Formula) -> Option<Self> {
        let clauses = long_positive_clauses(formula);
        let mut sizes = Vec::from_iter(HashSet::<usize>::from_iter(clauses.iter().map(Vec::len)));
        sizes.sort_unstable();
        sizes.into_iter().find_map(|size| {
            let in_bases = (2..size).flat_map(|base| {
                [true, false].map(|counts_from_one| Scheme::Digits {
                    base,
                    counts_from_one,
                })
            });
            let mut schemes = in_bases.chain([Scheme::Joined]);
            let variables = || {
                clauses
                    .iter()
                    .filter(|clause| clause.len() == size)
                    .flatten()
            };
            let scheme = schemes.find(|&scheme| {
                (0..3).any(|axis| has_all_lines(&clauses, scheme, size, axis))
                    && variables().min() == Some(&scheme.variable([1; 3]))
                    && variables().max() == Some(&scheme.variable([size; 3]))
            })?;
            Self::under(scheme, size)
        })
    }

    /// For a formula whose numbering is not recognised. If just N² positive clauses are runs of N
    /// variables, they are those of the cells, and must not overlap.
    pub fn among_cells(read: &LenientFormula) -> Option<Self> {
        let is_run = |clause: &[i32]| {
            clause.len() >= MIN_SIZE
                && clause[0] > 0
                && clause.windows(2).all(|pair| pair[1] == pair[0] + 1)
        };
        let clauses = read.formula.clauses().zip(&read.lines);
        let mut runs = Vec::from_iter(clauses.filter(|(clause, _)| is_run(clause)));
        let size = runs.len().isqrt();
        if size * size != runs.len() || runs.iter().any(|(run, _)| run.len() != size) {
            return None;
        }
        runs.sort_unstable();
        let pair = runs
            .windows(2)
            .find(|pair| pair[0].0.contains(&pair[1].0[0]))?;
        let [(_, line), (later, other_line)] = [pair[0], pair[1]];
        Some(Self {
            size,
            numbering: "not recognised".to_owned(),
            explanation: format!(
                "variables collide: {} is in the clauses of two cells, on lines {line} and {other_line}",
                later[0]
            ),
        })
    }

    /// `None` if each candidate has a variable of its own.
    fn under(scheme: Scheme, size: usize) -> Option<Self> {
        let spell = |[row, column, value]: Candidate| format!("r{row}c{column}={value}");
        let mut owners = HashMap::new();
        for index in 0..size.pow(3) {
            let candidate = [index / size / size, index / size % size, index % size];
            let candidate = candidate.map(|place| place + 1);
            let variable = scheme.variable(candidate);
            let Some(owner) = owners.insert(variable, candidate) else {
                continue;
            };
            return Some(Self {
                size,
                numbering: scheme.name(),
                explanation: format!(
                    "variables collide: {variable} stands for both {} and {}, since this \
                     numbering has no room for a {size}x{size} board",
                    spell(owner),
                    spell(candidate)
                ),
            });
        }
        None
    }
}

/// Each with its literals in ascending order.
fn long_positive_clauses(formula: &Formula) -> HashSet<Vec<usize>> {
    let mut clauses = HashSet::new();
    for clause in formula.clauses() {
        let may_be_line = (MIN_SIZE..=MAX_GUESSED_SIZE).contains(&clause.len());
        if may_be_line && clause.iter().all(|&literal| literal > 0) {
            let mut variables = Vec::from_iter(clause.iter().map(|&literal| literal as usize));
            variables.sort_unstable();
            clauses.insert(variables);
        }
    }
    clauses
}

/// Whether each line of candidates along this axis is one of the clauses.
fn has_all_lines(clauses: &HashSet<Vec<usize>>, scheme: Scheme, size: usize, axis: usize) -> bool {
    (0..size * size).all(|index| {
        let variable_at = |place: usize| {
            let mut candidate = [place, index / size + 1, index % size + 1];
            candidate.rotate_right(axis);
            scheme.variable(candidate)
        };
        let mut line = Vec::from_iter((1..=size).map(variable_at));
        line.sort_unstable();
        clauses.contains(&line)
    })
}
