//! The formula under audit, parted into givens and rules.
//!
//! Its variables are numbered afresh: the candidates as in `dense`, and the helpers after them.

use std::collections::{HashMap, HashSet};

use crate::common::error::Result;
use crate::dimacs::{Formula, LenientFormula, Sink};
use crate::manifest::BoardNumbering;
use crate::puzzle::{Cell, Grid, Puzzle};

#[derive(Clone)]
pub struct Subject {
    /// What the rules must encode. It has givens only if the formula is pruned.
    pub board: Puzzle,
    /// In a pruned formula, the unit clauses are among them.
    pub rules: Formula,
    /// The line of each of the rules.
    pub lines: Vec<u64>,
    /// The candidates that unit clauses make true, but not those that pruning has deduced.
    pub givens: Vec<i32>,
    /// The literal and the line of each unit clause on a candidate.
    pub units: Vec<(i32, u64)>,
    pub helper_count: usize,
    /// The first candidate that is in no clause at all.
    pub unused: Option<i32>,
    /// Whether the rules leave out the givens.
    pub is_pruned: bool,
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

    /// The variables that are true in a grid.
    pub fn true_in(self, grid: &Grid) -> Vec<i32> {
        let values = grid.values().iter().enumerate();
        values
            .map(|(cell, &value)| self.of(cell, value.into()))
            .collect()
    }

    /// A literal for each candidate, in order.
    pub fn literals_in(self, grid: &Grid) -> Vec<i32> {
        let literal = |variable| {
            if self.holds_in(variable, grid) {
                variable
            } else {
                -variable
            }
        };
        (1..=self.count() as i32).map(literal).collect()
    }

    /// A candidate's literal in a grid.
    pub fn holds_in(self, literal: i32, grid: &Grid) -> bool {
        let is_true = grid.values()[self.cell_index(literal)] == self.value(literal);
        is_true == (literal > 0)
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
        let denied =
            HashSet::<i32>::from_iter(formula.clauses().filter_map(stated_unit).map(|unit| -unit));
        // No pencil mark or pruning denies a cell all its values, so such clauses are rules.
        let empties_its_cell = |unit: i32| {
            let mut values =
                (1..=variables.size).map(|value| variables.of(variables.cell_index(unit), value));
            unit < 0 && values.all(|variable| denied.contains(&variable))
        };
        let unit_on_candidate = |clause: &[i32]| {
            stated_unit(clause)
                .filter(|&unit| variables.is_candidate(unit) && !empties_its_cell(unit))
        };
        let clauses = formula.clauses().zip(&read.lines);
        let units = clauses.filter_map(|(clause, &line)| Some((unit_on_candidate(clause)?, line)));
        let units = Vec::from_iter(units);
        let mut givens =
            Vec::from_iter(units.iter().map(|&(unit, _)| unit).filter(|&unit| unit > 0));
        givens.sort_unstable();
        givens.dedup();

        let mut is_mentioned = vec![false; variables.count() + 1];
        let others = formula
            .clauses()
            .filter(|clause| unit_on_candidate(clause).is_none());
        for literal in others
            .flatten()
            .filter(|&&literal| variables.is_candidate(literal))
        {
            is_mentioned[literal.unsigned_abs() as usize] = true;
        }
        let is_unused = |&each: &i32| {
            !is_mentioned[each as usize] && !denied.contains(&each) && !denied.contains(&-each)
        };
        let unused = (1..=variables.count() as i32).find(is_unused);
        let mut pruned_by = givens_that_pruned(&givens, &is_mentioned, variables);
        if pruned_by.is_empty() && are_substituted(&givens, &is_mentioned, &denied, variables) {
            pruned_by.clone_from(&givens);
        }
        let is_pruned = !pruned_by.is_empty();
        let mut given_values = vec![0; variables.size.pow(2)];
        for &given in &pruned_by {
            given_values[variables.cell_index(given)] = variables.value(given);
        }
        if is_pruned {
            givens = pruned_by;
        }

        let mut rules = Formula::default();
        rules.declared = (variables.count() + helper_count) as u32;
        let mut lines = Vec::new();
        for (clause, &line) in formula.clauses().zip(&read.lines) {
            if is_pruned || unit_on_candidate(clause).is_none() {
                rules.clause(clause);
                lines.push(line);
            }
        }
        if !is_pruned && stand_for_their_cells(&givens, &formula, variables) {
            for &(given, line) in units.iter().filter(|&&(unit, _)| unit > 0) {
                let cell = variables.cell_index(given);
                let values = (1..=variables.size).map(|value| variables.of(cell, value));
                rules.clause(&Vec::from_iter(values));
                lines.push(line);
            }
        }
        Ok(Self {
            board: puzzle.to_builder().givens(given_values).build()?,
            rules,
            lines,
            givens,
            units,
            helper_count,
            unused,
            is_pruned,
        })
    }

    /// The givens that the rules rely on: none, unless the formula is pruned.
    pub fn pruning_givens(&self) -> &[i32] {
        if self.is_pruned { &self.givens } else { &[] }
    }

    pub fn unit_literals(&self) -> Vec<i32> {
        self.units.iter().map(|&(literal, _)| literal).collect()
    }

    /// The same without some of the rules.
    pub fn with_rules_only(&self, is_kept: impl Fn(&[i32], u64) -> bool) -> Self {
        let mut subject = self.clone();
        subject.rules = Formula::default();
        subject.rules.declared = self.rules.declared;
        subject.lines.clear();
        for (clause, &line) in self.rules.clauses().zip(&self.lines) {
            if is_kept(clause, line) {
                subject.rules.clause(clause);
                subject.lines.push(line);
            }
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

/// Whether just the cells with no given have an at-least-one clause. That is no slip: the encoder
/// has written the given in its place, which implies it.
fn stand_for_their_cells(givens: &[i32], formula: &Formula, variables: Variables) -> bool {
    let mut has_clause = vec![false; variables.size.pow(2)];
    for clause in formula
        .clauses()
        .filter(|each| each.len() == variables.size)
    {
        let cell = variables.cell_index(clause[0]);
        let has_value = |value| clause.contains(&variables.of(cell, value));
        if variables.is_candidate(clause[0]) && (1..=variables.size).all(has_value) {
            has_clause[cell] = true;
        }
    }
    let mut is_open = vec![true; has_clause.len()];
    for &given in givens {
        is_open[variables.cell_index(given)] = false;
    }
    has_clause == is_open
}

/// The positive unit clauses whose cells no rule mentions, or none if the formula is not pruned.
///
/// Usually no unit clause's cell is mentioned. But pruning may cut a rule down to a unit clause, on a
/// cell that other rules still mention. Such a formula counts as pruned only if each given's value
/// has also gone from its row and its column, since otherwise its cell was merely forgotten.
fn givens_that_pruned(units: &[i32], is_mentioned: &[bool], variables: Variables) -> Vec<i32> {
    let size = variables.size;
    let mentions = |cell: usize, value: usize| is_mentioned[variables.of(cell, value) as usize];
    let is_left_out =
        |&unit: &i32| !(1..=size).any(|value| mentions(variables.cell_index(unit), value));
    let has_clear_lines = |&unit: &i32| {
        let Cell { row, column } = variables.cell(unit);
        let mut peers = (0..size).flat_map(|other| [row * size + other, other * size + column]);
        !peers.any(|peer| mentions(peer, variables.value(unit).into()))
    };
    let givens = Vec::from_iter(units.iter().copied().filter(is_left_out));
    if givens.len() == units.len() || givens.iter().all(has_clear_lines) {
        givens
    } else {
        Vec::new()
    }
}

/// Whether the rules were simplified by taking each given as true. It is then in none of them, and
/// its at-most-one clauses have become unit clauses, which deny its rivals.
fn are_substituted(
    givens: &[i32],
    is_mentioned: &[bool],
    denied: &HashSet<i32>,
    variables: Variables,
) -> bool {
    let size = variables.size;
    let has_denied_rival = |given: i32| {
        let (cell, value) = (variables.cell_index(given), variables.value(given));
        let row = variables.cell(given).row;
        let in_cell = (1..=size).map(|other| variables.of(cell, other));
        let in_row = (0..size).map(|column| variables.of(row * size + column, value.into()));
        in_cell.chain(in_row).any(|rival| denied.contains(&rival))
    };
    let is_substituted = |&given: &i32| !is_mentioned[given as usize] && has_denied_rival(given);
    givens.iter().all(is_substituted)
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
