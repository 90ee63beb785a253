//! A sum of different values, as the list of its combinations or as a decision diagram.
//!
//! Where the combinations are few, as they always are up to 9×9, a helper for each propagates more
//! than the diagram and is smaller.

use std::collections::BTreeMap;

use super::folding::{Candidate, FoldingWriter, TRUE};
use super::options::CageEncoding;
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
        let mut total = 0;
        let mut sums = vec![total];
        for open_value in open_values {
            total += open_value.value;
            sums.push(total);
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
        && let Some(combinations) = list(root, open_values, &sums)
    {
        emit_combinations(&combinations, cells, open_values, out);
    } else {
        emit_diagram(root, open_values, &sums, out);
    }
}

/// `None` if there are too many.
fn list(root: Remainder, open_values: &[Candidate], sums: &PrefixSums) -> Option<Vec<Combination>> {
    let mut beginnings = vec![(root, Vec::new())];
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

fn emit_combinations(
    combinations: &[Combination],
    cells: &[usize],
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

    // These are redundant. They rule out a combination as soon as a cell has none of its values.
    let literals = out.literals;
    for &cell in cells.iter().filter(|&&cell| literals.settled(cell) == 0) {
        let literal_of = |open: &Candidate| literals.of_value(cell, open.value as u16);
        let in_cell = Vec::from_iter(open_values.iter().map(literal_of));
        for (combination, &helper) in combinations.iter().zip(&helpers) {
            let taken = in_cell
                .iter()
                .zip(combination)
                .filter(|&(_, &is_taken)| is_taken);
            out.implies_one_of(helper, taken.filter_map(|(&literal, _)| literal));
        }
    }
}

struct Node {
    literal: i32,
    parents: Vec<i32>,
}

impl Node {
    fn new(literal: i32) -> Self {
        let parents = Vec::new();
        Self { literal, parents }
    }
}

type Layer = BTreeMap<Remainder, Node>;

/// The diagram goes through the values in ascending order, and takes or leaves each. A node stands
/// for a remainder. Only nodes that may still succeed are made, so k cells cost about N·k nodes for
/// each distinct partial sum.
fn emit_diagram(
    root: Remainder,
    open_values: &[Candidate],
    sums: &PrefixSums,
    out: &mut FoldingWriter<impl Sink>,
) {
    let mut layer = Layer::from([(root, Node::new(TRUE))]);
    for (index, open_value) in open_values.iter().enumerate() {
        if out.has_stopped() {
            return;
        }
        let is_viable = |remainder| sums.may_supply(remainder, index + 1);
        layer = emit_layer(&layer, open_value, is_viable, out);
    }
}

/// Leads each node of a layer through one value, and returns the next layer.
fn emit_layer(
    layer: &Layer,
    open_value: &Candidate,
    is_viable: impl Fn(Remainder) -> bool,
    out: &mut FoldingWriter<impl Sink>,
) -> Layer {
    let mut next_layer = Layer::new();
    // If the value is not taken, then one of the nodes on that side is true. Likewise if it is.
    let mut if_not_taken = vec![open_value.literal];
    let mut if_taken = vec![-open_value.literal];

    for (&remainder, node) in layer {
        let after_taking = remainder.after_taking(open_value.value);
        let branches = [
            (-open_value.literal, Some(remainder), &mut if_not_taken),
            (open_value.literal, after_taking, &mut if_taken),
        ];
        let mut has_a_child = vec![-node.literal];
        for (branch, target, if_branch) in branches {
            let Some(target) = target.filter(|&target| is_viable(target)) else {
                out.clause([-node.literal, -branch]);
                continue;
            };
            let new_node = || Node::new(out.builder.new_helper());
            let child = next_layer.entry(target).or_insert_with(new_node);
            child.parents.push(node.literal);
            out.clause([-node.literal, -branch, child.literal]);
            if_branch.push(child.literal);
            has_a_child.push(child.literal);
        }
        out.clause(has_a_child);
    }

    // The remaining clauses are redundant. They let unit propagation run backwards to the values.
    out.clause(if_not_taken);
    out.clause(if_taken);
    for child in next_layer.values() {
        out.implies_one_of(child.literal, child.parents.iter().copied());
    }
    next_layer
}
