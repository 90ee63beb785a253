//! An automaton, unrolled over its cells into a layered decision diagram. Each node has a literal
//! that says that the values so far lead to it.
//!
//! States that cannot be reached or cannot get to the end are left out, and states with the same
//! future share a node.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::folding::{Candidate, FoldingWriter, TRUE};
use super::table::{Row, Table};
use crate::puzzle::lower::{Automaton, State};
use crate::sat::dimacs::Sink;

struct Layer {
    candidates: Vec<Candidate>,
    /// For each candidate, the node that it leads to in the next layer.
    nodes: Vec<Row>,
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
            let table = Table {
                rows: &layer.nodes,
                lefts: &literals,
                rights: &Vec::from_iter(layer.candidates.iter().map(|each| each.literal)),
                results: &next_literals,
            };
            table.emit(out);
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
        let mut states_by_node: BTreeMap<Row, Vec<State>> = BTreeMap::new();
        for state in states {
            let target = |candidate: &Candidate| {
                let next_state = (automaton.transition)(position, state, candidate.value)?;
                next_node_of.get(&next_state).copied()
            };
            let node: Row = candidates.iter().map(target).collect();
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
