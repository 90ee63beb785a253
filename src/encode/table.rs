//! A function of two things that each take one of several values, given as a table. Each value has
//! a literal.

use super::at_most_one::FALSE;
use super::folding::FoldingWriter;
use crate::sat::dimacs::Sink;

/// For one value on the left: the index of the result with each value on the right. `None` forbids
/// the pair.
pub type Row = Vec<Option<u32>>;

const LEFT: usize = 0;
const RIGHT: usize = 1;
const RESULT: usize = 2;

/// `sides` are the literals on the left, on the right and of the results. Two values lead to their
/// result, or cannot both hold.
pub fn emit(rows: &[Row], sides: [&[i32]; 3], out: &mut FoldingWriter<impl Sink>) {
    let mut entries = Vec::new();
    for ((left, row), left_literal) in (0..).zip(rows).zip(sides[LEFT]) {
        for ((right, result), right_literal) in (0..).zip(row).zip(sides[RIGHT]) {
            let result_literal = result.map_or(FALSE, |index| sides[RESULT][index as usize]);
            out.clause([-left_literal, -right_literal, result_literal]);
            entries.extend(result.map(|result| [left, right, result]));
        }
    }
    for (right, literal) in sides[RIGHT].iter().enumerate() {
        if rows.iter().all(|row| row[right].is_none()) {
            out.clause([-literal]);
        }
    }
    // An *entry* is two values and their result. Each of the three needs one of those that it
    // shares an entry with. Without these clauses, unit propagation would work only forwards, and
    // only from known values.
    for [a, b] in [[LEFT, RIGHT], [LEFT, RESULT], [RIGHT, RESULT]] {
        for [side, other] in [[a, b], [b, a]] {
            let mut partners = vec![Vec::new(); sides[side].len()];
            for entry in &entries {
                partners[entry[side] as usize].push(entry[other]);
            }
            for (&literal, mut partners) in sides[side].iter().zip(partners) {
                partners.sort_unstable();
                partners.dedup();
                if (1..sides[other].len()).contains(&partners.len()) {
                    let supports = partners.iter().map(|&index| sides[other][index as usize]);
                    out.implies_one_of(literal, supports);
                }
            }
        }
    }
}
