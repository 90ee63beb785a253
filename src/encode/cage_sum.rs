//! A sum of different values, as the list of its combinations or as a decision diagram.
//!
//! Where the combinations are few, as they always are up to 9×9, a helper for each propagates more
//! than the diagram and is smaller.

use std::iter::zip;

use itertools::Itertools;

use super::at_most_one::TRUE;
use super::folding::{Candidate, FoldingWriter};
use super::options::CageEncoding;
use super::table::{self, Row};
use crate::sat::dimacs::Sink;

/// What the values still to come must supply.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Remainder {
    pub count: usize,
    pub sum: usize,
}

impl Remainder {
    pub fn after_taking(self, value: usize) -> Option<Self> {
        Some(Self {
            count: self.count.checked_sub(1)?,
            sum: self.sum.checked_sub(value)?,
        })
    }
}

/// The running totals of the open values, from 0.
struct PrefixSums(Vec<usize>);

impl PrefixSums {
    fn new(open_values: &[Candidate]) -> Self {
        let mut sums = vec![0];
        for (index, open_value) in open_values.iter().enumerate() {
            sums.push(sums[index] + open_value.value);
        }
        Self(sums)
    }

    /// Whether the remainder lies within the sums of the open values from index `first` on.
    fn may_supply(&self, Remainder { count, sum }: Remainder, first: usize) -> bool {
        let sums = &self.0;
        let last = sums.len() - 1;
        if first + count > last {
            return false;
        }
        // The values ascend, so the next few give the least sum and the last few the greatest.
        let least = sums[first + count] - sums[first];
        let greatest = sums[last] - sums[last - count];
        (least..=greatest).contains(&sum)
    }

    /// What remains if the open value at `index` is taken, and if it is left. Each is `None` if the
    /// later values cannot supply it.
    fn branches(&self, remainder: Remainder, index: usize) -> [Option<Remainder>; 2] {
        let after_taking = remainder.after_taking(self.0[index + 1] - self.0[index]);
        let is_viable = |&rest: &Remainder| self.may_supply(rest, index + 1);
        [after_taking, Some(remainder)].map(|rest| rest.filter(is_viable))
    }
}

/// For the combinations, and for the beginnings of them on the way there.
const MAX_COMBINATIONS: usize = 32;

/// For each open value, whether it is taken.
type Combination = Vec<bool>;

/// The literals of the open values say which are taken, and those must supply `root`.
pub fn emit(
    root: Remainder,
    cells: &[usize],
    open_values: &[Candidate],
    encoding: CageEncoding,
    out: &mut FoldingWriter<impl Sink>,
) {
    let sums = PrefixSums::new(open_values);
    if !sums.may_supply(root, 0) {
        out.clause([]);
    } else if encoding == CageEncoding::Implied
        && let Some(combinations) = list(root, open_values.len(), &sums)
    {
        emit_combinations(&combinations, cells, open_values, out);
    } else {
        emit_diagram(root, open_values, &sums, out);
    }
}

/// `None` if there are too many.
fn list(root: Remainder, value_count: usize, sums: &PrefixSums) -> Option<Vec<Combination>> {
    let mut beginnings = vec![(root, Vec::new())];
    for index in 0..value_count {
        let mut longer = Vec::new();
        for (remainder, taken) in beginnings {
            for (rest, is_taken) in zip(sums.branches(remainder, index), [true, false]) {
                longer.extend(rest.map(|rest| (rest, [&taken[..], &[is_taken]].concat())));
            }
        }
        if longer.len() > MAX_COMBINATIONS {
            return None;
        }
        beginnings = longer;
    }
    Some(beginnings.into_iter().map(|(_, taken)| taken).collect())
}

fn emit_combinations(
    combinations: &[Combination],
    cells: &[usize],
    open_values: &[Candidate],
    out: &mut FoldingWriter<impl Sink>,
) {
    let helpers = out.builder.new_helpers(combinations.len());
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

    // These are redundant. They rule out a combination as soon as a cell has none of its values.
    let literals = out.literals;
    for &cell in cells.iter().filter(|&&cell| literals.settled(cell) == 0) {
        let literal_of = |open: &Candidate| literals.of_value(cell, open.value as u16);
        let in_cell = Vec::from_iter(open_values.iter().map(literal_of));
        for (combination, &helper) in combinations.iter().zip(&helpers) {
            let taken = combination.iter().positions(|&is_taken| is_taken);
            out.implies_one_of(helper, taken.filter_map(|index| in_cell[index]));
        }
    }
}

/// The diagram goes through the values in ascending order, and takes or leaves each. A node stands
/// for a remainder. Only nodes that may still succeed are made, so k cells cost about N·k nodes for
/// each distinct partial sum.
fn emit_diagram(
    root: Remainder,
    open_values: &[Candidate],
    sums: &PrefixSums,
    out: &mut FoldingWriter<impl Sink>,
) {
    let (mut layer, mut nodes) = (vec![root], vec![TRUE]);
    for (index, &Candidate { literal, .. }) in open_values.iter().enumerate() {
        if out.has_stopped() {
            return;
        }
        let branches = layer.iter().map(|&each| sums.branches(each, index));
        let next_layer = Vec::from_iter(branches.clone().flatten().flatten().sorted().dedup());
        let node_of = |rest: Option<_>| Some(next_layer.binary_search(&rest?).ok()? as u32);
        let rows: Vec<Row> = branches.map(|both| both.map(node_of).to_vec()).collect();
        let next_nodes = out.builder.new_helpers(next_layer.len());
        for dead_end in rows.iter().positions(|row| *row == [None; 2]) {
            out.clause([-nodes[dead_end]]);
        }
        table::emit(&rows, [&nodes, &[literal, -literal], &next_nodes], out);
        (layer, nodes) = (next_layer, next_nodes);
    }
}
