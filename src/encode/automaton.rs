//! An automaton, unrolled over its cells into a layered decision diagram. Each node has a literal
//! that says that the values so far lead to it.
//!
//! States that cannot be reached or cannot get to the end are left out, and states with the same
//! future share a node.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::folding::{Candidate, FoldingWriter, TRUE};
use crate::puzzle::lower::{Automaton, State};
use crate::sat::dimacs::Sink;

/// For each candidate of the layer's cell, the index of the node that it leads to in the next
/// layer. `None` rejects.
type Node = Vec<Option<u32>>;

struct Layer {
    candidates: Vec<Candidate>,
    nodes: Vec<Node>,
}

pub fn emit(primitives: &[Automaton], out: &mut FoldingWriter<impl Sink>) {
    for (index, automaton) in primitives.iter().enumerate() {
        out.announce(index, |counts| counts.automata);
        out.builder.sink.begin_group(automaton.description);
        let Some(states) = reachable_states(automaton, out) else {
            return;
        };
        let layers = build_layers(automaton, states, out);
        if layers[0].nodes.is_empty() {
            out.clause([]);
            continue;
        }
        let mut literals = vec![TRUE];
        for (index, layer) in layers.iter().enumerate() {
            let next_count = layers.get(index + 1).map_or(1, |next| next.nodes.len());
            let next_literals: Vec<i32> = match next_count {
                1 => vec![TRUE],
                _ => (0..next_count).map(|_| out.builder.new_helper()).collect(),
            };
            emit_transitions(layer, &literals, &next_literals, out);
            emit_supports(layer, &literals, &next_literals, out);
            literals = next_literals;
        }
    }
}

/// The states before each cell, and then those at the end. `None` if the sink has stopped.
fn reachable_states(
    automaton: &Automaton,
    out: &mut FoldingWriter<impl Sink>,
) -> Option<Vec<Vec<State>>> {
    let mut layers = vec![vec![(0, 0)]];
    let mut transition_count = 0;
    for (position, &cell) in automaton.cells.iter().enumerate() {
        let (states, candidates) = (&layers[position], out.candidates(cell));
        transition_count += (states.len() * candidates.len()) as u64;
        out.builder.sink.expect_clauses(transition_count);
        if out.has_stopped() {
            return None;
        }
        let mut next_states = FxHashMap::default();
        for &state in states {
            let next_state = |each: &Candidate| (automaton.transition)(position, state, each.value);
            for next_state in candidates.iter().filter_map(next_state) {
                next_states.insert(next_state, ());
            }
        }
        layers.push(next_states.into_keys().collect());
    }
    Some(layers)
}

/// Goes from the last cell to the first, so that the future of each state is known.
fn build_layers(
    automaton: &Automaton,
    mut states: Vec<Vec<State>>,
    out: &FoldingWriter<impl Sink>,
) -> Vec<Layer> {
    let final_states = states.pop().unwrap_or_default();
    let mut next_node_of: FxHashMap<State, u32> =
        final_states.into_iter().map(|state| (state, 0)).collect();
    let mut layers = Vec::new();
    for (position, states) in states.into_iter().enumerate().rev() {
        let candidates = out.candidates(automaton.cells[position]);
        let mut states_by_node: BTreeMap<Node, Vec<State>> = BTreeMap::new();
        for state in states {
            let target = |candidate: &Candidate| {
                let next_state = (automaton.transition)(position, state, candidate.value)?;
                next_node_of.get(&next_state).copied()
            };
            let node: Node = candidates.iter().map(target).collect();
            if node.iter().any(Option::is_some) {
                states_by_node.entry(node).or_default().push(state);
            }
        }
        next_node_of.clear();
        for (index, states) in (0..).zip(states_by_node.values()) {
            next_node_of.extend(states.iter().map(|&state| (state, index)));
        }
        let nodes = states_by_node.into_keys().collect();
        layers.push(Layer { candidates, nodes });
    }
    layers.reverse();
    layers
}

/// A node and a value lead to the next node, or cannot both hold.
fn emit_transitions(
    layer: &Layer,
    literals: &[i32],
    next_literals: &[i32],
    out: &mut FoldingWriter<impl Sink>,
) {
    for (node, &literal) in layer.nodes.iter().zip(literals) {
        for (target, candidate) in node.iter().zip(&layer.candidates) {
            let next_literal = target.map(|index| next_literals[index as usize]);
            out.clause(
                [-literal, -candidate.literal]
                    .into_iter()
                    .chain(next_literal),
            );
        }
    }
}

/// An *edge* is a node, a value and the node that they lead to. Each of the three needs one of
/// those that it shares an edge with. These clauses are redundant, but without them unit
/// propagation would work only forwards, and only from cells that have their value.
fn emit_supports(
    layer: &Layer,
    literals: &[i32],
    next_literals: &[i32],
    out: &mut FoldingWriter<impl Sink>,
) {
    let values = Vec::from_iter(layer.candidates.iter().map(|candidate| candidate.literal));
    let mut values_of_nodes = vec![Vec::new(); literals.len()];
    let mut targets_of_nodes = vec![Vec::new(); literals.len()];
    let mut targets_of_values = vec![Vec::new(); values.len()];
    for (node, targets) in layer.nodes.iter().enumerate() {
        for (value, &target) in (0..).zip(targets) {
            if let Some(target) = target {
                values_of_nodes[node].push(value);
                targets_of_nodes[node].push(target);
                targets_of_values[value as usize].push(target);
            }
        }
    }
    for (&value, targets) in values.iter().zip(&targets_of_values) {
        if targets.is_empty() {
            out.clause([-value]);
        }
    }
    emit_mutual_supports(&values_of_nodes, literals, &values, out);
    emit_mutual_supports(&targets_of_nodes, literals, next_literals, out);
    emit_mutual_supports(&targets_of_values, &values, next_literals, out);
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
