//! A sum of different values, without listing the combinations.
//!
//! A decision diagram goes through the values in ascending order, and takes or leaves each. A node
//! stands for what is still needed: so many values, with such a sum. Only nodes that may still
//! succeed are made, so k cells cost about N·k nodes for each distinct partial sum.

use std::collections::BTreeMap;

use super::at_most_one::ClauseBuilder;
use super::folding::Candidate;
use super::remainder::{PrefixSums, Remainder};
use crate::sat::dimacs::Sink;

/// A node of the diagram.
struct Node {
    literal: i32,
    parents: Vec<i32>,
}

type Layer = BTreeMap<Remainder, Node>;

pub fn emit(root: Remainder, open_values: &[Candidate], out: &mut ClauseBuilder<impl Sink>) {
    let sums = PrefixSums::new(open_values);
    if !sums.may_supply(root, 0) {
        out.sink.clause(&[]);
        return;
    }
    if open_values.is_empty() {
        return;
    }
    let literal = out.new_helper();
    emit_non_unit(&[literal], out);
    let mut layer = Layer::from([(
        root,
        Node {
            literal,
            parents: Vec::new(),
        },
    )]);
    for (index, open_value) in open_values.iter().enumerate() {
        if out.sink.has_stopped() {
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
    out: &mut ClauseBuilder<impl Sink>,
) -> Layer {
    let mut next_layer = Layer::new();
    // If the value is not taken, then one of the nodes on that side is true. Likewise if it is.
    let mut if_not_taken = vec![open_value.literal];
    let mut if_taken = vec![-open_value.literal];

    for (&remainder, node) in layer {
        let branches = [
            (-open_value.literal, Some(remainder), &mut if_not_taken),
            (
                open_value.literal,
                remainder.after_taking(open_value.value),
                &mut if_taken,
            ),
        ];
        let mut has_a_child = vec![-node.literal];
        for (branch, target, if_branch) in branches {
            let Some(target) = target.filter(|&target| is_viable(target)) else {
                out.sink.clause(&[-node.literal, -branch]);
                continue;
            };
            let child = next_layer.entry(target).or_insert_with(|| Node {
                literal: out.new_helper(),
                parents: Vec::new(),
            });
            child.parents.push(node.literal);
            out.sink.clause(&[-node.literal, -branch, child.literal]);
            if_branch.push(child.literal);
            has_a_child.push(child.literal);
        }
        emit_non_unit(&has_a_child, out);
    }

    // The remaining clauses are redundant. They let unit propagation run backwards to the values.
    emit_non_unit(&if_not_taken, out);
    emit_non_unit(&if_taken, out);
    for child in next_layer.values() {
        let has_a_parent = [&[-child.literal], child.parents.as_slice()].concat();
        emit_non_unit(&has_a_parent, out);
    }
    next_layer
}

/// Writes a unit clause as two binary ones, since `satrun --core` takes unit clauses for givens.
fn emit_non_unit(clause: &[i32], out: &mut ClauseBuilder<impl Sink>) {
    if let [only] = *clause {
        let helper = out.new_helper();
        out.sink.clause(&[only, helper]);
        out.sink.clause(&[only, -helper]);
    } else {
        out.sink.clause(clause);
    }
}
