//! An automaton, unrolled over its cells into a layered decision diagram. Each node has a literal
//! that says that the values so far lead to it.
//!
//! States that cannot be reached or cannot get to the end are left out, and states with the same
//! future share a node.

use std::collections::{BTreeMap, BTreeSet};

use super::folding::{Candidate, FoldingWriter, TRUE};
use crate::dimacs::Sink;
use crate::lower::{Automaton, State};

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
) -> Option<Vec<BTreeSet<State>>> {
    let mut layers = vec![BTreeSet::from([(0, 0)])];
    let mut transition_count = 0;
    for (position, &cell) in automaton.cells.iter().enumerate() {
        let (states, candidates) = (&layers[position], out.candidates(cell));
        transition_count += (states.len() * candidates.len()) as u64;
        out.builder.sink.expect_clauses(transition_count);
        if out.has_stopped() {
            return None;
        }
        let mut next_states = BTreeSet::new();
        for &state in states {
            let next_state = |each: &Candidate| (automaton.transition)(position, state, each.value);
            next_states.extend(candidates.iter().filter_map(next_state));
        }
        layers.push(next_states);
    }
    Some(layers)
}

/// Goes from the last cell to the first, so that the future of each state is known.
fn build_layers(
    automaton: &Automaton,
    mut states: Vec<BTreeSet<State>>,
    out: &FoldingWriter<impl Sink>,
) -> Vec<Layer> {
    let final_states = states.pop().unwrap_or_default();
    let mut next_node_of: BTreeMap<State, u32> =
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
    let mut nodes_and_values = Vec::new();
    let mut nodes_and_targets = Vec::new();
    let mut values_and_targets = Vec::new();
    for (node, &literal) in layer.nodes.iter().zip(literals) {
        for (target, candidate) in node.iter().zip(&layer.candidates) {
            if let Some(index) = *target {
                let target = next_literals[index as usize];
                nodes_and_values.push((literal, candidate.literal));
                nodes_and_targets.push((literal, target));
                values_and_targets.push((candidate.literal, target));
            }
        }
    }
    for (index, candidate) in layer.candidates.iter().enumerate() {
        if layer.nodes.iter().all(|node| node[index].is_none()) {
            out.clause([-candidate.literal]);
        }
    }
    let (nodes, values, targets) = (literals.len(), layer.candidates.len(), next_literals.len());
    emit_mutual_supports(nodes_and_values, [nodes, values], out);
    emit_mutual_supports(nodes_and_targets, [nodes, targets], out);
    emit_mutual_supports(values_and_targets, [values, targets], out);
}

/// Each literal implies one of those that it is paired with, unless that is all of the other side.
/// `counts` says how many literals the first and the second side have.
fn emit_mutual_supports(
    mut pairs: Vec<(i32, i32)>,
    counts: [usize; 2],
    out: &mut FoldingWriter<impl Sink>,
) {
    for count_of_other_side in counts.into_iter().rev() {
        pairs.sort_unstable();
        pairs.dedup();
        for supports in pairs.chunk_by(|a, b| a.0 == b.0) {
            if supports.len() < count_of_other_side {
                out.implies_one_of(supports[0].0, supports.iter().map(|pair| pair.1));
            }
        }
        for pair in &mut pairs {
            *pair = (pair.1, pair.0);
        }
    }
}
