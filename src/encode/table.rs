//! A function of two things that each take one of several values, given as a table. Each value has
//! a literal.

use super::folding::FoldingWriter;
use crate::sat::dimacs::Sink;

/// For one value on the left: the index of the result with each value on the right. `None` forbids
/// the pair.
pub type Row = Vec<Option<u32>>;

pub struct Table<'a> {
    pub rows: &'a [Row],
    pub lefts: &'a [i32],
    pub rights: &'a [i32],
    pub results: &'a [i32],
}

impl Table<'_> {
    /// Two values lead to their result, or cannot both hold.
    pub fn emit(&self, out: &mut FoldingWriter<impl Sink>) {
        for (row, &left) in self.rows.iter().zip(self.lefts) {
            for (result, &right) in row.iter().zip(self.rights) {
                let result = result.map(|index| self.results[index as usize]);
                out.clause([-left, -right].into_iter().chain(result));
            }
        }
        self.emit_supports(out);
    }

    /// An *entry* is two values and their result. Each of the three needs one of those that it
    /// shares an entry with. Without these clauses, unit propagation would work only forwards, and
    /// only from known values.
    fn emit_supports(&self, out: &mut FoldingWriter<impl Sink>) {
        let mut rights_of_lefts = vec![Vec::new(); self.lefts.len()];
        let mut results_of_lefts = vec![Vec::new(); self.lefts.len()];
        let mut results_of_rights = vec![Vec::new(); self.rights.len()];
        for (left, row) in self.rows.iter().enumerate() {
            for (right, &result) in (0..).zip(row) {
                if let Some(result) = result {
                    rights_of_lefts[left].push(right);
                    results_of_lefts[left].push(result);
                    results_of_rights[right as usize].push(result);
                }
            }
        }
        for (&right, results) in self.rights.iter().zip(&results_of_rights) {
            if results.is_empty() {
                out.clause([-right]);
            }
        }
        emit_mutual_supports(&rights_of_lefts, self.lefts, self.rights, out);
        emit_mutual_supports(&results_of_lefts, self.lefts, self.results, out);
        emit_mutual_supports(&results_of_rights, self.rights, self.results, out);
    }
}

/// `partners` has, for each of the `left` literals, the indices of those on the `right` that it is
/// paired with, in any order and perhaps repeated.
fn emit_mutual_supports(
    partners: &[Vec<u32>],
    left: &[i32],
    right: &[i32],
    out: &mut FoldingWriter<impl Sink>,
) {
    let of_right = transposed(partners, right.len());
    let of_left = transposed(&of_right, left.len());
    emit_supports_of_side(&of_left, left, right, out);
    emit_supports_of_side(&of_right, right, left, out);
}

/// For each index below `count`, the lists that hold it, in ascending order and each once.
fn transposed(lists: &[Vec<u32>], count: usize) -> Vec<Vec<u32>> {
    let mut holders = vec![Vec::new(); count];
    for (holder, list) in (0..).zip(lists) {
        for &index in list {
            let known = &mut holders[index as usize];
            if known.last() != Some(&holder) {
                known.push(holder);
            }
        }
    }
    holders
}

/// Each literal implies one of its partners, unless they are all of the other side.
fn emit_supports_of_side(
    partners: &[Vec<u32>],
    side: &[i32],
    other_side: &[i32],
    out: &mut FoldingWriter<impl Sink>,
) {
    for (&literal, partners) in side.iter().zip(partners) {
        if (1..other_side.len()).contains(&partners.len()) {
            let supports = partners.iter().map(|&index| other_side[index as usize]);
            out.implies_one_of(literal, supports);
        }
    }
}
