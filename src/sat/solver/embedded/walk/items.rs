//! Guesses which clauses are *items*, that is, must hold exactly one true variable.
//!
//! They are the clauses with no negative literal. Nothing rests on the guess being right, since a
//! cover is only a proposal for a model.

use std::collections::HashSet;

use crate::common::lists::Lists;
use crate::common::mix::mix;
use crate::sat::dimacs::{Formula, VariableMap};

/// With its helpers written out, a list of items may be this many times as long as the formula.
const MAX_GROWTH: usize = 2;

pub struct Items {
    /// For each item, its variables.
    pub variables: Lists<u32>,
    /// What the unit clauses say, and what follows if the guess is right.
    pub fixed: VariableMap<Option<bool>>,
    /// For each variable, the clauses of two literals in which it is the first negative one.
    pub binary_clause_counts: VariableMap<u32>,
    /// The negative variable of each longer clause that has just one.
    pub premises: Vec<u32>,
    /// The number of longer clauses that have several.
    pub conditional_count: usize,
}

impl Items {
    /// `None` if they would take too much memory.
    pub fn of(formula: &Formula) -> Option<Self> {
        let survey = Survey::of(formula);
        let mut variables = Lists::with_capacity(0);
        let mut item = Vec::new();
        for clause in &survey.positive_clauses {
            for &literal in *clause {
                survey.push_variables_for(literal.unsigned_abs(), &mut item);
                if variables.member_count() + item.len() > MAX_GROWTH * formula.word_count() {
                    return None;
                }
            }
            variables.push(item.drain(..));
        }
        let premise = |clause: &[i32]| clause.iter().min().map(|literal| literal.unsigned_abs());
        let premises = survey.implications.into_iter().filter_map(premise);
        let mut items = Self {
            variables,
            fixed: survey.fixed,
            binary_clause_counts: survey.binary_clause_counts,
            premises: premises.collect(),
            conditional_count: survey.conditional_count,
        };
        items.exclude_rivals_of_true_variables();
        items.keep_what_is_open();
        Some(items)
    }

    fn exclude_rivals_of_true_variables(&mut self) {
        for item in self.variables.iter() {
            if !is_covered(item, &self.fixed) {
                continue;
            }
            for &variable in item {
                if self.fixed.get(variable).is_none() {
                    self.fixed.set(variable, Some(false));
                }
            }
        }
    }

    /// Drops the false variables, the items that are covered already, and repeated items.
    fn keep_what_is_open(&mut self) {
        let mut variables = Lists::with_capacity(self.variables.member_count());
        let mut fingerprints = HashSet::new();
        let mut open: Vec<u32> = Vec::new();
        let is_open = |&&variable: &&u32| self.fixed.get(variable).is_none();
        let items = self.variables.iter();
        for item in items.filter(|item| !is_covered(item, &self.fixed)) {
            open.clear();
            open.extend(item.iter().filter(is_open));
            open.sort_unstable();
            open.dedup();
            let fingerprint = open.iter().fold(0, |sum: u64, &variable| {
                sum.wrapping_add(mix(u64::from(variable)))
            });
            if fingerprints.insert(fingerprint) {
                variables.push(open.iter().copied());
            }
        }
        self.variables = variables;
    }
}

fn is_covered(item: &[u32], fixed: &VariableMap<Option<bool>>) -> bool {
    item.iter()
        .any(|&variable| fixed.get(variable) == Some(true))
}

/// What one pass over the clauses shows.
#[derive(Default)]
struct Survey<'a> {
    positive_clauses: Vec<&'a [i32]>,
    fixed: VariableMap<Option<bool>>,
    /// Clauses such as `-h a b c`, whose one negative literal is h.
    implications: Vec<&'a [i32]>,
    /// For each h, the index of the last such clause.
    implication_of: VariableMap<Option<u32>>,
    /// For each h, the number of clauses such as `-a h`.
    causes: VariableMap<u32>,
    binary_clause_counts: VariableMap<u32>,
    conditional_count: usize,
}

impl<'a> Survey<'a> {
    fn of(formula: &'a Formula) -> Self {
        let mut survey = Self::default();
        survey.fixed.reset_for(formula);
        survey.implication_of.reset_for(formula);
        survey.causes.reset_for(formula);
        survey.binary_clause_counts.reset_for(formula);
        for clause in formula.clauses() {
            match *clause {
                [first, second] if first < 0 => survey.add_binary_clause(first, second),
                [first, second] if second < 0 => survey.add_binary_clause(second, first),
                [unit] => survey.fixed.set(unit.unsigned_abs(), Some(unit > 0)),
                _ => survey.add_other_clause(clause),
            }
        }
        survey
    }

    fn add_binary_clause(&mut self, negative: i32, other: i32) {
        increment(&mut self.binary_clause_counts, negative);
        if other > 0 {
            increment(&mut self.causes, other);
        }
    }

    fn add_other_clause(&mut self, clause: &'a [i32]) {
        let mut negative = clause.iter().filter(|&&literal| literal < 0);
        match (negative.next(), negative.next()) {
            (None, _) => self.positive_clauses.push(clause),
            (Some(helper), None) => {
                let index = self.implications.len() as u32;
                self.implication_of.set(helper.unsigned_abs(), Some(index));
                self.implications.push(clause);
            }
            (Some(_), Some(_)) => self.conditional_count += 1,
        }
    }

    /// Adds the variable itself, or a, b and c if it stands for "a or b or c". So the search needs
    /// no helper variables.
    fn push_variables_for(&self, variable: u32, item: &mut Vec<u32>) {
        let Some(definition) = self.definition_of(variable) else {
            item.push(variable);
            return;
        };
        let positive = definition.iter().filter(|&&literal| literal > 0);
        item.extend(positive.map(|literal| literal.unsigned_abs()));
    }

    /// The clause `-h a b c`, if each of a, b and c seems to imply h in turn.
    fn definition_of(&self, helper: u32) -> Option<&'a [i32]> {
        let clause = self.implications[self.implication_of.get(helper)? as usize];
        let is_implied_by_each = self.causes.get(helper) as usize == clause.len() - 1;
        (is_implied_by_each && self.fixed.get(helper).is_none()).then_some(clause)
    }
}

fn increment(counts: &mut VariableMap<u32>, literal: i32) {
    let variable = literal.unsigned_abs();
    counts.set(variable, counts.get(variable).saturating_add(1));
}
