//! A sum of different values as the list of its combinations, with a helper for each. Where they
//! are few, as they always are up to 9×9, this propagates more than a decision diagram and is
//! smaller.

use super::folding::{Candidate, FoldingWriter, TRUE};
use super::remainder::{PrefixSums, Remainder};
use crate::sat::dimacs::Sink;

/// For the combinations, and for the beginnings of them on the way there.
const MAX_COMBINATIONS: usize = 32;

/// For each open value, whether it is taken.
type Combination = Vec<bool>;

/// `None` if there are too many.
pub fn list(root: Remainder, open_values: &[Candidate]) -> Option<Vec<Combination>> {
    let sums = PrefixSums::new(open_values);
    let mut beginnings = vec![(root, Vec::new())];
    beginnings.retain(|_| sums.may_supply(root, 0));
    for (index, open_value) in open_values.iter().enumerate() {
        let mut longer = Vec::new();
        for (remainder, taken) in beginnings {
            let after_taking = remainder.after_taking(open_value.value);
            for (is_taken, rest) in [(true, after_taking), (false, Some(remainder))] {
                if let Some(rest) = rest.filter(|&rest| sums.may_supply(rest, index + 1)) {
                    longer.push((rest, [&taken[..], &[is_taken]].concat()));
                }
            }
        }
        if longer.len() > MAX_COMBINATIONS {
            return None;
        }
        beginnings = longer;
    }
    Some(beginnings.into_iter().map(|(_, taken)| taken).collect())
}

pub fn emit(
    combinations: &[Combination],
    open_values: &[Candidate],
    out: &mut FoldingWriter<impl Sink>,
) {
    let helpers: Vec<i32> = match combinations {
        [_] => vec![TRUE],
        _ => combinations
            .iter()
            .map(|_| out.builder.new_helper())
            .collect(),
    };
    out.clause(helpers.iter().copied());
    for (index, open_value) in open_values.iter().enumerate() {
        for (is_taken, literal) in [(true, open_value.literal), (false, -open_value.literal)] {
            let all = combinations.iter().zip(&helpers);
            let agreeing = all.filter(|(combination, _)| combination[index] == is_taken);
            let agreeing = agreeing.map(|(_, &helper)| helper);
            for helper in agreeing.clone() {
                out.clause([-helper, literal]);
            }
            out.implies_one_of(literal, agreeing);
        }
    }
}
