//! Builds the diagram of a clue from its parts, one cell after another. Two ways to fill the first
//! cells share a node if they leave the same to be done.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::diagram::{Diagram, Edge};
use super::part::Part;
use super::progress::Progress;
use crate::deduce::board::Board;
use crate::deduce::budget::Budget;
use crate::puzzle::lower::{Automaton, Circuit, State};

/// A larger diagram would cost more than its deductions are worth.
const MAX_EDGES: usize = 20_000;
/// Each node holds the state of each gate, so this bounds the memory.
const MAX_GATE_STATES: usize = 4_000_000;
/// A set of a cell's candidates is the bits of a `u64`.
const MAX_CANDIDATES_IN_CELL: usize = 64;
/// In units of the budget.
const WORK_PER_EDGE: usize = 60;

/// What is left to be done.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    /// For each cell to come, the candidates that go with those so far.
    allowed: Vec<u64>,
    /// For each sum, what it still lacks.
    remainders: Vec<i64>,
    /// For each automaton, how many values it has read, and its state.
    runs: Vec<(usize, State)>,
    /// For each circuit.
    progress: Vec<Progress>,
}

/// A *position* is an index into `cells`.
struct Compiler<'a> {
    cells: &'a [usize],
    /// For each position, the values of its candidates.
    values: Vec<Vec<usize>>,
    /// For each position and each of its candidates, what that allows at each later position.
    allows: Vec<Vec<Vec<u64>>>,
    /// For each sum, the weight at each position.
    weights: Vec<Vec<i64>>,
    automata: Vec<&'a Automaton>,
    circuits: Vec<&'a Circuit>,
}

/// Each automaton must read its cells in the order of `cells`. Only the candidates that `is_used`
/// accepts get edges. `None` if there would be too many.
pub fn compile(
    cells: &[usize],
    parts: &[Part],
    must_differ: impl Fn(usize, usize) -> bool,
    is_used: impl Fn(usize) -> bool,
    board: &Board,
) -> Option<Diagram> {
    let (layout, budget) = (board.layout, board.layout.budget);
    let used_in = |&cell: &usize| {
        let members = layout.members[cell].iter().copied();
        Vec::from_iter(members.filter(|&each| is_used(each)))
    };
    let candidates: Vec<Vec<usize>> = cells.iter().map(used_in).collect();
    let candidate_count: usize = candidates.iter().map(Vec::len).sum();
    budget.spend(candidate_count * candidate_count);
    let has_too_many = |in_cell: &Vec<usize>| in_cell.len() > MAX_CANDIDATES_IN_CELL;
    if budget.is_spent() || candidates.iter().any(has_too_many) {
        return None;
    }
    let value_of = |&each: &usize| usize::from(layout.value_of(each));
    let values_of = |in_cell: &Vec<usize>| in_cell.iter().map(value_of).collect();
    let allows_all = |in_cell: &Vec<usize>| vec![vec![u64::MAX; cells.len()]; in_cell.len()];
    let mut compiler = Compiler {
        cells,
        values: candidates.iter().map(values_of).collect(),
        allows: candidates.iter().map(allows_all).collect(),
        weights: Vec::new(),
        automata: Vec::new(),
        circuits: Vec::new(),
    };
    compiler.relate(|a, b| a == b, |x, y| x == y);
    compiler.relate(must_differ, |x, y| x != y);
    let root = compiler.add_parts(parts);

    let (edges, node_count) = compiler.edges_from(root, budget)?;
    let with_dead_ends = Diagram {
        candidates: candidates.concat(),
        edges,
        node_count,
    };
    Some(with_dead_ends.restricted(|_| true))
}

impl<'a> Compiler<'a> {
    fn candidates_where(&self, position: usize, is_wanted: impl Fn(usize) -> bool) -> u64 {
        let bits = self.values[position].iter().enumerate();
        bits.map(|(bit, &value)| u64::from(is_wanted(value)) << bit)
            .sum()
    }

    /// Wherever `applies` to an earlier and a later cell, their values must be in `relation`.
    fn relate(
        &mut self,
        applies: impl Fn(usize, usize) -> bool,
        relation: impl Fn(usize, usize) -> bool,
    ) {
        for (earlier, later) in (0..self.cells.len()).tuple_combinations() {
            if applies(self.cells[earlier], self.cells[later]) {
                for (index, &value) in self.values[earlier].iter().enumerate() {
                    let allowed = self.candidates_where(later, |other| relation(value, other));
                    self.allows[earlier][index][later] &= allowed;
                }
            }
        }
    }

    /// Returns the first node.
    fn add_parts(&mut self, parts: &'a [Part]) -> Node {
        let cells = self.cells;
        let allowed_at = |position: usize| {
            let is_allowed = |value| {
                let value_in = |cell| (cell == cells[position]).then_some(value);
                let is_simple = |part: &&Part| matches!(part, Part::Allowed(_) | Part::Pair(..));
                parts
                    .iter()
                    .filter(is_simple)
                    .all(|it| it.may_hold(value_in))
            };
            self.candidates_where(position, is_allowed)
        };
        let mut root = Node {
            allowed: (0..cells.len()).map(allowed_at).collect(),
            remainders: Vec::new(),
            runs: Vec::new(),
            progress: Vec::new(),
        };
        for part in parts {
            match part {
                &Part::Pair(pair, pairs) => {
                    self.relate(|a, b| [a, b] == pair, &pairs.relation);
                    self.relate(|a, b| [b, a] == pair, |x, y| (pairs.relation)(y, x));
                }
                // These are in the first node and in `must_differ`.
                Part::Allowed(_) | Part::Distinct(_) => {}
                Part::Sum { terms, total, .. } => {
                    let weight_of = |cell: &usize| {
                        let term = terms.iter().find(|term| term.0 == *cell);
                        term.map_or(0, |term| term.1)
                    };
                    self.weights.push(cells.iter().map(weight_of).collect());
                    root.remainders.push(*total);
                }
                Part::Automaton(automaton) => {
                    self.automata.push(automaton);
                    root.runs.push((0, State::default()));
                }
                Part::Circuit(circuit) => {
                    self.circuits.push(circuit);
                    root.progress.push(Progress::at_start(circuit));
                }
            }
        }
        root
    }

    /// The edges, and the number of nodes.
    fn edges_from(&self, root: Node, budget: &Budget) -> Option<(Vec<Edge>, usize)> {
        let mut edges = Vec::new();
        let mut layer = vec![(root, 0)];
        let mut node_count = 1;
        let mut first_slot = 0;
        let gate_count: usize = self.circuits.iter().map(|it| it.gates.len()).sum();
        for (position, values) in self.values.iter().enumerate() {
            let mut next_layer: FxHashMap<Node, u32> = FxHashMap::default();
            for (node, from) in &layer {
                let edge_count = node.allowed[position].count_ones() as usize;
                budget.spend((WORK_PER_EDGE + self.cells.len() + gate_count) * edge_count);
                for index in 0..values.len() {
                    let Some(next) = self.next_node(node, position, index) else {
                        continue;
                    };
                    let new_number = node_count + next_layer.len() as u32;
                    edges.push(Edge {
                        from: *from,
                        to: *next_layer.entry(next).or_insert(new_number),
                        slot: (first_slot + index) as u32,
                    });
                }
                if edges.len() > MAX_EDGES || edges.len() * gate_count > MAX_GATE_STATES {
                    return None;
                }
            }
            // With no way to fill the cells, the last node is one that no edge leads to.
            node_count += next_layer.len().max(1) as u32;
            first_slot += values.len();
            layer = next_layer.into_iter().collect();
            layer.sort_unstable_by_key(|&(_, number)| number);
        }
        Some((edges, node_count as usize))
    }

    /// What is left after the candidate with this index at this position. `None` if that fails.
    fn next_node(&self, node: &Node, position: usize, index: usize) -> Option<Node> {
        if node.allowed[position] >> index & 1 == 0 {
            return None;
        }
        let value = self.values[position][index];
        let mut next = node.clone();
        next.allowed[position] = 0;
        for later in position + 1..self.cells.len() {
            next.allowed[later] &= self.allows[position][index][later];
            if next.allowed[later] == 0 {
                return None;
            }
        }
        for (remainder, weights) in next.remainders.iter_mut().zip(&self.weights) {
            *remainder -= weights[position] * value as i64;
            if !self.may_supply(*remainder, weights, &next.allowed) {
                return None;
            }
        }
        for ((read, state), automaton) in next.runs.iter_mut().zip(&self.automata) {
            if automaton.cells.get(*read) == Some(&self.cells[position]) {
                *state = (automaton.transition)(*read, *state, value)?;
                *read += 1;
            }
            if *read == automaton.cells.len() {
                *state = State::default();
            }
        }
        for (progress, circuit) in next.progress.iter_mut().zip(&self.circuits) {
            progress.fill(circuit, self.cells[position], value as i64)?;
        }
        Some(next)
    }

    /// Whether the remainder lies between the least and the greatest sum of the cells to come.
    fn may_supply(&self, remainder: i64, weights: &[i64], allowed: &[u64]) -> bool {
        let (mut least, mut greatest) = (0, 0);
        for ((values, &weight), &set) in self.values.iter().zip(weights).zip(allowed) {
            if set != 0 {
                let [low, high] = [set.trailing_zeros(), set.ilog2()]
                    .map(|bit| weight * values[bit as usize] as i64);
                least += low.min(high);
                greatest += low.max(high);
            }
        }
        (least..=greatest).contains(&remainder)
    }
}
