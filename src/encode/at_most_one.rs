//! The forms of "at most one of these literals", and what all writers of clauses share: new helper
//! variables, the constants `TRUE` and `FALSE`, and the selector of the clue under way.

use itertools::Itertools;

use crate::common::named::named_enum;
use crate::sat::dimacs::Sink;

named_enum! {
    /// How "at most one of n" is written.
    pub enum AtMostOne {
        /// A clause for each pair: n(n − 1)/2 clauses and no helpers.
        Pairwise = "pairwise",
        /// Sinz's counter: 3n − 4 clauses and n − 1 helpers.
        Sequential = "sequential",
        /// Klieber and Kwon's tree of groups of three: about 3.5n clauses and n/2 helpers.
        Commander = "commander",
        /// Chen's rows and columns: about 2n + 4√n clauses and 2√n helpers.
        Product = "product",
        /// `Pairwise` up to 32 literals, and `Product` above.
        Mixed = "mixed",
    }
}

/// No formula that is written has a variable this high. The two negate each other, like literals.
pub const TRUE: i32 = i32::MAX;
pub const FALSE: i32 = -TRUE;

const MAX_PAIRWISE_IN_MIXED: usize = 32;
/// Up to this many literals, pairwise is smaller than another level of a recursive form.
const MAX_PAIRWISE_IN_RECURSION: usize = 4;
const COMMANDER_GROUP_SIZE: usize = 3;

/// Writes groups of clauses to a sink, and numbers the helper variables.
pub struct ClauseBuilder<'a, S> {
    pub sink: &'a mut S,
    form: AtMostOne,
    /// The highest variable so far.
    pub variables: u64,
    /// While there is one, each clause holds only if this variable is true.
    pub selector: Option<i32>,
}

impl<'a, S: Sink> ClauseBuilder<'a, S> {
    pub fn new(sink: &'a mut S, form: AtMostOne, variables: u32) -> Self {
        Self {
            sink,
            form,
            variables: variables.into(),
            selector: None,
        }
    }

    #[inline]
    pub fn clause(&mut self, literals: &[i32]) {
        match self.selector {
            None => self.sink.clause(literals),
            Some(selector) => self.sink.clause(&[literals, &[-selector]].concat()),
        }
    }

    /// One for each of some cases, of which one holds. A single case gets `TRUE`, which only a
    /// `FoldingWriter` may be given.
    pub fn new_helpers(&mut self, count: usize) -> Vec<i32> {
        match count {
            1 => vec![TRUE],
            _ => (0..count).map(|_| self.new_helper()).collect(),
        }
    }

    /// A variable past the range of `i32` can arise only while counting. That formula is refused.
    pub fn new_helper(&mut self) -> i32 {
        self.variables += 1;
        i32::try_from(self.variables).unwrap_or(i32::MAX)
    }

    /// Returns a literal that is true if one of these is, and forbids two of them. That is "exactly
    /// one" over a negated helper and the literals. `literals` is used as scratch space.
    pub fn define_one_of(&mut self, literals: &mut Vec<i32>) -> i32 {
        if let [only] = literals[..] {
            return only;
        }
        let helper = self.new_helper();
        literals.insert(0, -helper);
        self.exactly_one(literals);
        helper
    }

    pub fn exactly_one(&mut self, literals: &[i32]) {
        self.clause(literals);
        self.at_most_one(literals);
    }

    #[inline]
    pub fn at_most_one(&mut self, literals: &[i32]) {
        match (self.form, literals.len()) {
            (AtMostOne::Sequential, 2..) => self.sequential(literals),
            (AtMostOne::Commander, count) if count > MAX_PAIRWISE_IN_RECURSION => {
                self.commander(literals)
            }
            (AtMostOne::Product, count) if count > MAX_PAIRWISE_IN_RECURSION => {
                self.product(literals)
            }
            (AtMostOne::Mixed, count) if count > MAX_PAIRWISE_IN_MIXED => self.product(literals),
            _ if self.selector.is_none() => self.sink.forbid_pairs(literals),
            _ => {
                for (first, second) in literals.iter().tuple_combinations() {
                    self.clause(&[-first, -second]);
                }
            }
        }
    }

    /// For a set that may be far larger than a house, where pairs could be too many.
    pub fn at_most_one_of_many(&mut self, literals: &[i32]) {
        match literals.len() {
            ..=MAX_PAIRWISE_IN_MIXED => self.at_most_one(literals),
            _ => self.product(literals),
        }
    }

    /// Each helper says that one of the literals so far is true.
    fn sequential(&mut self, literals: &[i32]) {
        let mut earlier: Option<i32> = None;
        for (index, &literal) in literals.iter().enumerate() {
            if let Some(earlier) = earlier {
                self.clause(&[-literal, -earlier]);
            }
            if index + 1 < literals.len() {
                let so_far = self.new_helper();
                self.clause(&[-literal, so_far]);
                if let Some(earlier) = earlier {
                    self.clause(&[-earlier, so_far]);
                }
                earlier = Some(so_far);
            }
        }
    }

    /// In each group, either the commander is false or exactly one literal is true. At most one
    /// commander is true.
    fn commander(&mut self, literals: &[i32]) {
        let mut commanders = Vec::new();
        let mut members = Vec::new();
        for group in literals.chunks(COMMANDER_GROUP_SIZE) {
            group.clone_into(&mut members);
            commanders.push(self.define_one_of(&mut members));
        }
        self.at_most_one(&commanders);
    }

    /// Lays the literals out in a table. At most one row and at most one column hold a true one.
    fn product(&mut self, literals: &[i32]) {
        let width = (literals.len() - 1).isqrt() + 1;
        let rows = self.new_helpers(literals.len().div_ceil(width));
        let columns = self.new_helpers(width);
        for (&row, members) in rows.iter().zip(literals.chunks(width)) {
            for (&column, &literal) in columns.iter().zip(members) {
                self.clause(&[-literal, row]);
                self.clause(&[-literal, column]);
            }
        }
        self.at_most_one(&rows);
        self.at_most_one(&columns);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::named::Named;
    use crate::sat::dimacs::Formula;

    /// Whether the values so far can be completed. `values[v - 1]` is variable v.
    fn has_model(clauses: &[&[i32]], values: &mut Vec<bool>, variables: usize) -> bool {
        let is_false = |&literal: &i32| {
            values.get(literal.unsigned_abs() as usize - 1) == Some(&(literal < 0))
        };
        if clauses.iter().any(|clause| clause.iter().all(is_false)) {
            return false;
        }
        values.len() == variables
            || [false, true].into_iter().any(|value| {
                values.push(value);
                let found = has_model(clauses, values, variables);
                values.pop();
                found
            })
    }

    fn check(form: AtMostOne, count: usize, patterns: impl Iterator<Item = u64>) {
        // Every third literal is negative.
        let literals: Vec<i32> = (1..=count as i32)
            .map(|variable| {
                if variable % 3 == 0 {
                    -variable
                } else {
                    variable
                }
            })
            .collect();
        let mut formula = Formula::default();
        let mut builder = ClauseBuilder::new(&mut formula, form, count as u32);
        builder.at_most_one(&literals);
        let variables = builder.variables as usize;
        let clauses: Vec<&[i32]> = formula.clauses().collect();
        for pattern in patterns {
            let mut values = (0..)
                .zip(&literals)
                .map(|(bit, &literal)| (pattern >> bit & 1 == 1) == (literal > 0))
                .collect();
            assert_eq!(
                has_model(&clauses, &mut values, variables),
                pattern.count_ones() <= 1,
                "{form:?} of {count}: {pattern:b}"
            );
        }
    }

    #[test]
    fn each_form_has_the_whole_truth_table() {
        for &form in AtMostOne::ALL {
            for count in 0..=11 {
                check(form, count, 0..1 << count);
            }
        }
    }

    #[test]
    fn each_form_forbids_every_pair_when_its_groups_nest() {
        for &form in AtMostOne::ALL {
            for count in [14, 26, 33] {
                check(
                    form,
                    count,
                    (0..count)
                        .flat_map(|a| (0..=a).map(move |b| 1 << a | 1 << b))
                        .chain([0]),
                );
            }
        }
    }
}
