//! An automaton, unrolled over its cells into a layered decision diagram. Each node has a literal
//! that says that the values so far lead to it.
//!
//! States that cannot be reached or cannot get to the end are left out, and states with the same
//! future share a node.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::at_most_one::TRUE;
use super::folding::{Candidate, FoldingWriter};
use super::table::{self, Row};
use crate::puzzle::lower::{Automaton, State};
use crate::sat::dimacs::Sink;

pub fn emit(automaton: &Automaton, out: &mut FoldingWriter<impl Sink>) {
    out.builder.sink.begin_group(automaton.description);
    let Some(states) = reachable_states(automaton, out) else {
        return;
    };
    let layers = build_layers(automaton, states, out);
    if layers[0].is_empty() {
        return out.clause([]);
    }
    let mut nodes = vec![TRUE];
    for (position, &cell) in automaton.cells.iter().enumerate() {
        let values = Vec::from_iter(out.candidates(cell).iter().map(|each| each.literal));
        let next_count = layers.get(position + 1).map_or(1, Vec::len);
        let next_nodes = out.builder.new_helpers(next_count);
        table::emit(&layers[position], [&nodes, &values, &next_nodes], out);
        nodes = next_nodes;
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
        let mut next_states = FxHashSet::default();
        for &state in states {
            let next_state = |each: &Candidate| (automaton.transition)(position, state, each.value);
            next_states.extend(candidates.iter().filter_map(next_state));
        }
        layers.push(Vec::from_iter(next_states));
    }
    Some(layers)
}

/// For each cell, its nodes. A node says where each candidate leads in the next layer. This goes
/// from the last cell to the first, so that the future of each state is known.
fn build_layers(
    automaton: &Automaton,
    mut states: Vec<Vec<State>>,
    out: &FoldingWriter<impl Sink>,
) -> Vec<Vec<Row>> {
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
        layers.push(states_by_node.into_keys().collect());
    }
    layers.reverse();
    layers
}
