//! A weighted sum, as a balanced tree of additions in the order encoding (Tamura and others): a
//! number has a literal "at least v" for each value v that it may take. Unit propagation then
//! passes lower and upper bounds through the tree.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use super::at_most_one::{FALSE, TRUE};
use super::folding::FoldingWriter;
use crate::puzzle::lower::Sum;
use crate::sat::dimacs::Sink;

#[derive(Clone)]
pub struct Number {
    /// In ascending order. There is at least one.
    values: Vec<i64>,
    /// For each value, the literal that says that the number is at least that. The first is `TRUE`.
    literals: Vec<i32>,
}

impl Number {
    fn with_new_helpers(values: Vec<i64>, out: &mut FoldingWriter<impl Sink>) -> Self {
        let mut literals = vec![TRUE];
        literals.extend((1..values.len()).map(|_| out.builder.new_helper()));
        for pair in literals.windows(2) {
            out.clause([-pair[1], pair[0]]);
        }
        Self { values, literals }
    }

    fn least(&self) -> i64 {
        self.values[0]
    }

    fn greatest(&self) -> i64 {
        self.values[self.values.len() - 1]
    }

    fn count_below(&self, bound: i64) -> usize {
        self.values.partition_point(|&value| value < bound)
    }

    fn is_at_least(&self, bound: i64) -> i32 {
        let literal = self.literals.get(self.count_below(bound));
        literal.copied().unwrap_or(FALSE)
    }

    fn is_at_most(&self, bound: i64) -> i32 {
        -self.is_at_least(bound + 1)
    }

    /// This needs no new literals.
    fn times(&self, weight: i64) -> Self {
        let scale = |&value: &i64| value * weight;
        if weight > 0 {
            return Self {
                values: self.values.iter().map(scale).collect(),
                literals: self.literals.clone(),
            };
        }
        let descending = self.values.iter().rev();
        Self {
            values: descending.clone().map(scale).collect(),
            literals: descending.map(|&value| self.is_at_most(value)).collect(),
        }
    }
}

/// Sums share the number of a cell through `numbers_of_cells`.
pub fn emit(
    sum: &Sum,
    numbers_of_cells: &mut HashMap<usize, Number>,
    out: &mut FoldingWriter<impl Sink>,
) {
    if out.has_stopped() {
        return;
    }
    out.builder.sink.begin_group(sum.description);
    let mut terms = Vec::new();
    for &(cell, weight) in &sum.terms {
        let known = numbers_of_cells.entry(cell);
        let number = known.or_insert_with(|| number_of_cell(cell, out));
        terms.push(number.times(weight));
    }
    // The tree holds a single term to the total only by adding something to it.
    terms.resize(terms.len().max(2), Number::with_new_helpers(vec![0], out));
    if add_up(&terms, [sum.total; 2], out).is_none() {
        out.clause([]);
    }
}

fn number_of_cell(cell: usize, out: &mut FoldingWriter<impl Sink>) -> Number {
    let candidates = out.candidates(cell);
    let values = candidates.iter().map(|each| each.value as i64).collect();
    let number = Number::with_new_helpers(values, out);
    for candidate in candidates {
        let value = candidate.value as i64;
        let (at_least, at_most) = (number.is_at_least(value), number.is_at_most(value));
        out.clause([-candidate.literal, at_least]);
        out.clause([-candidate.literal, at_most]);
        out.clause([-at_least, -at_most, candidate.literal]);
    }
    number
}

/// The sum of the terms. Unless there is only one, it is kept from `least` to `greatest`. `None` if
/// it cannot be, or if the sink has stopped.
fn add_up(
    terms: &[Number],
    [least, greatest]: [i64; 2],
    out: &mut FoldingWriter<impl Sink>,
) -> Option<Number> {
    if let [only] = terms {
        return Some(only.clone());
    }
    let mut add_up_half = |half: &[Number], others: &[Number]| {
        let least_of_others: i64 = others.iter().map(Number::least).sum();
        let greatest_of_others: i64 = others.iter().map(Number::greatest).sum();
        let bounds = [least - greatest_of_others, greatest - least_of_others];
        add_up(half, bounds, out)
    };
    let (first_half, second_half) = terms.split_at(terms.len() / 2);
    let left = add_up_half(first_half, second_half)?;
    let right = add_up_half(second_half, first_half)?;

    // The indices of the values on the right that keep the sum within its bounds.
    let partners_of = |a: i64| -> Range<usize> {
        right.count_below(least - a)..right.count_below(greatest - a + 1)
    };
    let pair_count: usize = left.values.iter().map(|&a| partners_of(a).len()).sum();
    out.builder.sink.expect_clauses(pair_count as u64);
    if pair_count == 0 || out.has_stopped() {
        return None;
    }
    let mut values = BTreeSet::new();
    for &a in &left.values {
        values.extend(right.values[partners_of(a)].iter().map(|b| a + b));
    }
    let sum = Number::with_new_helpers(values.into_iter().collect(), out);

    for &a in &left.values {
        // The first value beyond each bound is forbidden too, which forbids all further ones.
        let Range { start, end } = partners_of(a);
        for &b in right.values.iter().take(end + 1).skip(start) {
            let [x, y] = [left.is_at_least(a), right.is_at_least(b)];
            out.clause([-x, -y, sum.is_at_least(a + b)]);
        }
        for &b in &right.values[start.saturating_sub(1)..end] {
            let [x, y] = [left.is_at_most(a), right.is_at_most(b)];
            out.clause([-x, -y, sum.is_at_most(a + b)]);
        }
    }
    Some(sum)
}
