//! The formula under audit, parted into givens and rules.

use std::collections::HashMap;

use itertools::Itertools;

use super::groups::Groups;
use super::projection::Projection;
use super::variables::Variables;
use crate::common::error::Result;
use crate::encode::manifest::BoardNumbering;
use crate::puzzle::Puzzle;
use crate::sat::dimacs::{Formula, LenientFormula, Sink};

pub struct Subject {
    /// What the rules must encode. It has no givens.
    pub board: Puzzle,
    pub groups: Groups,
    pub variables: Variables,
    /// All but the unit clauses on candidates.
    pub rules: Formula,
    pub projection: Projection,
    /// The literal of each unit clause on a candidate. A candidate that the numbering leaves out
    /// is false, as if by such a clause.
    pub units: Vec<i32>,
    /// Those of the first `units`, which are the ones that were written.
    pub unit_lines: Vec<u64>,
    /// The candidates that unit clauses make true, in ascending order.
    pub givens: Vec<i32>,
    pub helper_count: usize,
}

impl Subject {
    /// The givens of `puzzle` are left out.
    pub fn new(read: &LenientFormula, numbering: BoardNumbering, puzzle: &Puzzle) -> Result<Self> {
        let no_givens = vec![0; numbering.size.pow(2)];
        let board = puzzle.to_builder().givens(no_givens).build()?;
        let groups = Groups::of(&board)?;
        let variables = groups.variables;

        let mut helpers = HashMap::new();
        let mut renumber = |literal: &i32| match numbering.candidate(literal.unsigned_abs()) {
            Some((cell, value)) => literal.signum() * variables.of(cell, value.into()),
            None => {
                let next = (variables.count() + helpers.len() + 1) as i32;
                literal.signum() * *helpers.entry(literal.abs()).or_insert(next)
            }
        };
        let (mut rules, mut rule_lines) = (Formula::default(), Vec::new());
        let (mut units, mut unit_lines) = (Vec::new(), Vec::new());
        let mut clause = Vec::new();
        for (written, &line) in read.formula.clauses().zip(&read.lines) {
            clause.clear();
            clause.extend(written.iter().map(&mut renumber));
            if let Some(unit) = stated_unit(&clause).filter(|&unit| variables.is_candidate(unit)) {
                units.push(unit);
                unit_lines.push(line);
            } else {
                rules.clause(&clause);
                rule_lines.push(line);
            }
        }
        rules.declared = (variables.count() + helpers.len()) as u32;
        for candidate in 1..=variables.count() as i32 {
            let (cell, value) = (variables.cell_index(candidate), variables.value(candidate));
            if numbering.variable(cell, value).is_none() {
                units.push(-candidate);
            }
        }
        let givens = units.iter().copied().filter(|&unit| unit > 0);
        Ok(Self {
            givens: givens.sorted().dedup().collect(),
            projection: Projection::of(&rules, &rule_lines, &groups),
            helper_count: helpers.len(),
            board,
            groups,
            variables,
            rules,
            units,
            unit_lines,
        })
    }

    pub fn is_given(&self, candidate: i32) -> bool {
        self.givens.binary_search(&candidate).is_ok()
    }

    /// The candidates that are in no rule, and not among these literals.
    pub fn unused_besides(&self, literals: &[i32]) -> impl Iterator<Item = i32> + use<> {
        let mut is_used = vec![false; self.rules.variables() as usize + 1];
        for literal in self.rules.clauses().flatten().chain(literals) {
            is_used[literal.unsigned_abs() as usize] = true;
        }
        (1..=self.variables.count() as i32).filter(move |&candidate| !is_used[candidate as usize])
    }

    /// The rules and the unit clauses.
    pub fn whole(&self) -> Formula {
        let mut whole = self.rules.clone();
        for &unit in &self.units {
            whole.clause(&[unit]);
        }
        whole
    }
}

/// A unit clause may repeat its literal, to pad it to a fixed length. But `-x -x` comes from a loop
/// that pairs a candidate with itself, and so it is a rule.
fn stated_unit(clause: &[i32]) -> Option<i32> {
    Formula::unit(clause).filter(|&unit| unit > 0 || clause.len() != 2)
}
