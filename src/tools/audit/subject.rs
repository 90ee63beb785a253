//! The formula under audit, parted into givens and rules.
//!
//! Its variables are numbered afresh: the candidates as in `dense`, and the helpers after them.

use std::collections::HashMap;

use crate::common::error::Result;
use crate::encode::manifest::BoardNumbering;
use crate::puzzle::{Cell, Grid, Puzzle};
use crate::sat::dimacs::{Formula, LenientFormula, Model, Sink};

#[derive(Clone)]
pub struct Subject {
    /// What the rules must encode. It has no givens.
    pub board: Puzzle,
    /// All but the unit clauses on candidates.
    pub rules: Formula,
    /// The line of each of the rules.
    pub lines: Vec<u64>,
    /// The candidates that unit clauses make true, in ascending order.
    pub givens: Vec<i32>,
    /// The literal and the line of each unit clause on a candidate. A candidate that the numbering
    /// leaves out is false, as if by a clause that has no line.
    pub units: Vec<(i32, Option<u64>)>,
    pub helper_count: usize,
    /// For each candidate, whether a rule mentions it.
    pub is_in_rules: Vec<bool>,
}

/// Translates between candidates and their variables.
#[derive(Clone, Copy)]
pub struct Variables {
    pub size: usize,
}

impl Variables {
    pub fn count(self) -> usize {
        self.size.pow(3)
    }

    pub fn of(self, cell: usize, value: usize) -> i32 {
        (cell * self.size + value) as i32
    }

    pub fn is_candidate(self, literal: i32) -> bool {
        literal.unsigned_abs() as usize <= self.count()
    }

    pub fn are_candidates(self, clause: &[i32]) -> bool {
        clause.iter().all(|&literal| self.is_candidate(literal))
    }

    /// From 0, or `None` for a candidate.
    pub fn helper_index(self, literal: i32) -> Option<usize> {
        (literal.unsigned_abs() as usize).checked_sub(self.count() + 1)
    }

    pub fn cell_index(self, literal: i32) -> usize {
        (literal.unsigned_abs() as usize - 1) / self.size
    }

    pub fn cell(self, literal: i32) -> Cell {
        Cell::from_index(self.cell_index(literal), self.size)
    }

    pub fn value(self, literal: i32) -> u16 {
        ((literal.unsigned_abs() as usize - 1) % self.size + 1) as u16
    }

    /// Such as `r1c2 is not 5`.
    pub fn claim(self, literal: i32) -> String {
        let verb = if literal > 0 { "is" } else { "is not" };
        format!("{} {verb} {}", self.cell(literal), self.value(literal))
    }

    /// The variables that are true, given each cell's value or 0.
    pub fn true_in(self, values: &[u16]) -> Vec<i32> {
        let filled = values.iter().enumerate().filter(|&(_, &value)| value != 0);
        filled
            .map(|(cell, &value)| self.of(cell, value.into()))
            .collect()
    }

    /// A literal for each candidate, in order.
    pub fn literals_in(self, grid: &Grid) -> Vec<i32> {
        let mut literals = Vec::from_iter((1..=self.count() as i32).map(|variable| -variable));
        for variable in self.true_in(grid.values()) {
            literals[variable as usize - 1] = variable;
        }
        literals
    }

    pub fn cells_of(self, model: &Model) -> Vec<Vec<u16>> {
        self.values_by_cell(model.true_variables().iter().map(|&each| each as i32))
    }

    pub fn grid_of(self, model: &Model) -> Grid {
        Grid::of_single_values(&self.cells_of(model))
    }

    /// The values that these true variables give each cell.
    pub fn values_by_cell(self, true_variables: impl Iterator<Item = i32>) -> Vec<Vec<u16>> {
        let mut cells = vec![Vec::new(); self.size * self.size];
        for variable in true_variables.filter(|&variable| self.is_candidate(variable)) {
            cells[self.cell_index(variable)].push(self.value(variable));
        }
        cells
    }
}

impl Subject {
    /// The givens of `puzzle` are left out.
    pub fn new(read: &LenientFormula, numbering: BoardNumbering, puzzle: &Puzzle) -> Result<Self> {
        let variables = Variables {
            size: numbering.size(),
        };
        let (formula, helper_count) = renumbered(&read.formula, numbering, variables);
        let no_givens = vec![0; variables.size.pow(2)];
        let mut subject = Self {
            board: puzzle.to_builder().givens(no_givens).build()?,
            rules: Formula::default(),
            lines: Vec::new(),
            givens: Vec::new(),
            units: Vec::new(),
            helper_count,
            is_in_rules: vec![false; variables.count() + 1],
        };
        subject.rules.declared = (variables.count() + helper_count) as u32;
        for (clause, &line) in formula.clauses().zip(&read.lines) {
            match stated_unit(clause).filter(|&unit| variables.is_candidate(unit)) {
                Some(unit) => subject.units.push((unit, Some(line))),
                None => subject.add_rule(clause, line),
            }
        }
        for candidate in 1..=variables.count() as i32 {
            let (cell, value) = (variables.cell_index(candidate), variables.value(candidate));
            if numbering.variable(cell, value).is_none() {
                subject.units.push((-candidate, None));
            }
        }
        subject.givens = subject.unit_literals();
        subject.givens.retain(|&unit| unit > 0);
        subject.givens.sort_unstable();
        subject.givens.dedup();
        Ok(subject)
    }

    fn add_rule(&mut self, clause: &[i32], line: u64) {
        self.rules.clause(clause);
        self.lines.push(line);
        for literal in clause {
            if let Some(is_in_rules) = self.is_in_rules.get_mut(literal.unsigned_abs() as usize) {
                *is_in_rules = true;
            }
        }
    }

    pub fn unit_literals(&self) -> Vec<i32> {
        self.units.iter().map(|&(literal, _)| literal).collect()
    }

    /// The candidates that are in no clause at all.
    pub fn unused(&self) -> impl Iterator<Item = i32> {
        let mut is_used = self.is_in_rules.clone();
        for (unit, _) in &self.units {
            is_used[unit.unsigned_abs() as usize] = true;
        }
        (1..is_used.len() as i32).filter(move |&candidate| !is_used[candidate as usize])
    }

    /// The same with further rules, which have no lines.
    pub fn with_rules(&self, clauses: &[Vec<i32>]) -> Self {
        let mut subject = self.clone();
        for clause in clauses {
            subject.rules.clause(clause);
        }
        subject
    }

    pub fn variables(&self) -> Variables {
        Variables {
            size: self.board.size(),
        }
    }
}

/// A unit clause may repeat its literal, to pad it to a fixed length. But `-x -x` comes from a loop
/// that pairs a candidate with itself, and so it is a rule.
fn stated_unit(clause: &[i32]) -> Option<i32> {
    Formula::unit(clause).filter(|&unit| unit > 0 || clause.len() != 2)
}

/// Also returns the number of helpers.
fn renumbered(
    formula: &Formula,
    numbering: BoardNumbering,
    variables: Variables,
) -> (Formula, usize) {
    let mut helpers = HashMap::new();
    let mut renumber = |literal: &i32| {
        let variable = match numbering.candidate(literal.unsigned_abs()) {
            Some((cell, value)) => variables.of(cell, value.into()),
            None => {
                let next = (variables.count() + helpers.len() + 1) as i32;
                *helpers.entry(literal.unsigned_abs()).or_insert(next)
            }
        };
        literal.signum() * variable
    };
    let mut result = Formula::default();
    let mut literals = Vec::new();
    for clause in formula.clauses() {
        literals.clear();
        literals.extend(clause.iter().map(&mut renumber));
        result.clause(&literals);
    }
    (result, helpers.len())
}
