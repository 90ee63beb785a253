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

/// A formula with more choices than this for each clause of two literals cannot keep the variables
/// of an item apart. One with fewer items for each longer clause says too much else.
const MAX_CHOICES_PER_BINARY_CLAUSE: usize = 4;
const MIN_ITEMS_PER_FURTHER_CLAUSE: usize = 8;

pub struct Items {
    /// For each item, its variables.
    pub variables: Lists<u32>,
    /// The values of the formula's variables when nothing has been chosen. `None` for a helper.
    pub base_values: VariableMap<Option<bool>>,
    /// If not, the formula's models need not be covers, or few covers are models.
    pub is_plausible: bool,
}

impl Items {
    /// `None` if they would take too much memory.
    pub fn of(formula: &Formula) -> Option<Self> {
        let mut survey = Survey::of(formula);
        let written_out = survey.write_out(MAX_GROWTH * formula.word_count())?;
        let values = &mut survey.fixed;
        let variables = open_items(written_out, values);

        let is_open = |premise: &u32| values.get(*premise).is_none();
        let premises = survey.implications.iter().map(|&(premise, _)| premise);
        let mut premises = Vec::from_iter(premises.filter(is_open));
        let mut binary_clauses = 0;
        for &variable in variables.iter().flatten() {
            if values.get(variable).is_none() {
                values.set(variable, Some(false));
                binary_clauses += survey.binary_clause_counts.get(variable) as usize;
            }
        }
        // A premise that is still open is a helper, and its clause only defines it.
        premises.retain(|&premise| values.get(premise).is_some());
        let further_clauses = survey.conditional_count + premises.len();
        let most_choices = MAX_CHOICES_PER_BINARY_CLAUSE * binary_clauses;
        Some(Self {
            is_plausible: (1..=most_choices).contains(&variables.member_count())
                && MIN_ITEMS_PER_FURTHER_CLAUSE * further_clauses <= variables.len(),
            variables,
            base_values: survey.fixed,
        })
    }
}

/// Makes the rivals of each true variable false. Then drops the false variables, the items that are
/// covered already, and repeated items.
fn open_items(items: Lists<u32>, fixed: &mut VariableMap<Option<bool>>) -> Lists<u32> {
    for item in items.iter() {
        if is_covered(item, fixed) {
            for &variable in item {
                fixed.set(variable, fixed.get(variable).or(Some(false)));
            }
        }
    }
    let mut open_items = Lists::with_capacity(items.member_count());
    let mut fingerprints = HashSet::new();
    let mut open: Vec<u32> = Vec::new();
    for item in items.iter().filter(|item| !is_covered(item, fixed)) {
        open.clear();
        open.extend(item.iter().filter(|&&each| fixed.get(each).is_none()));
        open.sort_unstable();
        open.dedup();
        let hashes = open.iter().map(|&variable| mix(variable.into()));
        if fingerprints.insert(hashes.fold(0, u64::wrapping_add)) {
            open_items.push(open.iter().copied());
        }
    }
    open_items
}

fn is_covered(item: &[u32], fixed: &VariableMap<Option<bool>>) -> bool {
    item.iter().any(|&each| fixed.get(each) == Some(true))
}

/// What one pass over the clauses shows.
#[derive(Default)]
struct Survey<'a> {
    positive_clauses: Vec<&'a [i32]>,
    /// What the unit clauses say.
    fixed: VariableMap<Option<bool>>,
    /// Clauses such as `-h a b c`, each with the variable h of its one negative literal.
    implications: Vec<(u32, &'a [i32])>,
    /// For each h, the index of the last such clause.
    implication_of: VariableMap<Option<u32>>,
    /// For each h, the number of clauses such as `-a h`.
    causes: VariableMap<u32>,
    /// For each variable, the clauses of two literals in which it is the first negative one.
    binary_clause_counts: VariableMap<u32>,
    /// The number of longer clauses that have several negative literals.
    conditional_count: usize,
}

impl<'a> Survey<'a> {
    fn of(formula: &'a Formula) -> Self {
        let mut survey = Self {
            fixed: VariableMap::for_formula(formula),
            implication_of: VariableMap::for_formula(formula),
            causes: VariableMap::for_formula(formula),
            binary_clause_counts: VariableMap::for_formula(formula),
            ..Self::default()
        };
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
                self.implications.push((helper.unsigned_abs(), clause));
            }
            (Some(_), Some(_)) => self.conditional_count += 1,
        }
    }

    /// The positive clauses, with a, b and c in place of a helper that stands for "a or b or c". So
    /// the search needs no helper variables. `None` if that makes more than `limit` in all.
    fn write_out(&self, limit: usize) -> Option<Lists<u32>> {
        let mut items = Lists::with_capacity(0);
        let mut item = Vec::new();
        for clause in &self.positive_clauses {
            for itself in clause.chunks(1) {
                let literals = self.definition_of(itself[0] as u32).unwrap_or(itself);
                let positive = literals.iter().filter(|&&literal| literal > 0);
                item.extend(positive.map(|literal| literal.unsigned_abs()));
                if items.member_count() + item.len() > limit {
                    return None;
                }
            }
            items.push(item.drain(..));
        }
        Some(items)
    }

    /// The clause `-h a b c`, if each of a, b and c seems to imply h in turn.
    fn definition_of(&self, helper: u32) -> Option<&'a [i32]> {
        let (_, clause) = self.implications[self.implication_of.get(helper)? as usize];
        let is_implied_by_each = self.causes.get(helper) as usize == clause.len() - 1;
        (is_implied_by_each && self.fixed.get(helper).is_none()).then_some(clause)
    }
}

fn increment(counts: &mut VariableMap<u32>, literal: i32) {
    let variable = literal.unsigned_abs();
    counts.set(variable, counts.get(variable).saturating_add(1));
}
