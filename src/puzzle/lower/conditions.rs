//! Rules of the setter's own. Each part of a top-level `and` becomes a sum if it is a linear
//! equation, and otherwise a circuit.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Gate, Operation, Source};
use super::primitives::{MAX_PAIRS_IN_CIRCUITS, Primitives, Sum};
use crate::puzzle::{Cell, Condition, Expression, Node, Operator};

const DESCRIPTION_OF_SUM: &str = "a `where` line's equation holds";
/// With larger weights a sum could take as many values as a product, and only circuits have a limit
/// for that.
const MAX_WEIGHT: i64 = 10;

pub fn condition(condition: &Condition, out: &mut Primitives) {
    let expression = &condition.expression;
    let mut parts = vec![expression.root()];
    while let Some(part) = parts.pop() {
        if let Node::Operation(Operator::And, operands) = &expression.nodes[part] {
            parts.extend(operands.iter().rev());
        } else if let Some(sum) = equation(expression, part, out.size()) {
            out.sums.push(sum);
        } else if let Some(circuit) = Builder::circuit(expression, part, out) {
            out.circuits.push(circuit);
        } else {
            out.too_large.get_or_insert(out.ends.len());
            return;
        }
    }
}

fn equation(expression: &Expression, index: usize, size: usize) -> Option<Sum> {
    let Node::Operation(Operator::Equal, sides) = &expression.nodes[index] else {
        return None;
    };
    let difference = expression.linear(&[(sides[0], 1), (sides[1], -1)])?;
    let mut weights = difference.weights;
    weights.retain(|_, weight| *weight != 0);
    if weights.values().any(|weight| weight.abs() > MAX_WEIGHT) {
        return None;
    }
    let term = |(cell, weight): (Cell, i64)| (cell.index(size), weight);
    let terms = weights.into_iter().map(term).collect();
    Some(Sum {
        terms,
        total: -difference.constant,
        description: DESCRIPTION_OF_SUM,
    })
}

/// Each method gives the index of a gate, or `None` if the circuits have become too large.
struct Builder<'a> {
    size: usize,
    circuit: Circuit,
    /// So that a subexpression that comes twice has one gate.
    gate_with: FxHashMap<Source, usize>,
    pair_count: &'a mut usize,
}

impl Builder<'_> {
    fn circuit(expression: &Expression, root: usize, out: &mut Primitives) -> Option<Circuit> {
        let mut builder = Builder {
            size: out.size(),
            circuit: Circuit::default(),
            gate_with: FxHashMap::default(),
            pair_count: &mut out.pairs_in_circuits,
        };
        let mut gate_of: FxHashMap<usize, usize> = FxHashMap::default();
        for index in nodes_under(expression, root) {
            let gate = match &expression.nodes[index] {
                &Node::Number(number) => builder.gate(Source::Number(number))?,
                Node::Cell(cell) => builder.gate(Source::Cell(cell.index(builder.size)))?,
                Node::Operation(operator, operands) => {
                    let operands = Vec::from_iter(operands.iter().map(|each| gate_of[each]));
                    builder.operator(*operator, &operands)?
                }
            };
            gate_of.insert(index, gate);
        }
        Some(builder.circuit)
    }

    fn gate(&mut self, source: Source) -> Option<usize> {
        // Even a gate that exists is work.
        *self.pair_count += 1;
        if let Some(&known) = self.gate_with.get(&source) {
            return (*self.pair_count <= MAX_PAIRS_IN_CIRCUITS).then_some(known);
        }
        let gates = &mut self.circuit.gates;
        *self.pair_count += match source {
            Source::Operation(_, left, right) => {
                gates[left].values.len() * gates[right].values.len()
            }
            _ => self.size,
        };
        if *self.pair_count > MAX_PAIRS_IN_CIRCUITS {
            return None;
        }
        let values = match source {
            Source::Number(number) => vec![number],
            Source::Cell(_) => (1..=self.size as i64).collect(),
            Source::Operation(operation, left, right) => {
                operation.results(&gates[left].values, &gates[right].values)
            }
        };
        self.gate_with.insert(source, gates.len());
        gates.push(Gate { source, values });
        Some(gates.len() - 1)
    }

    fn with_number(&mut self, operator: Operator, gate: usize, number: i64) -> Option<usize> {
        let number = self.gate(Source::Number(number))?;
        self.tree(operator, &[gate, number])
    }

    /// A balanced tree keeps the values of most gates few.
    fn tree(&mut self, operator: Operator, operands: &[usize]) -> Option<usize> {
        if let &[only] = operands {
            return Some(only);
        }
        let (first_half, second_half) = operands.split_at(operands.len() / 2);
        let left = self.tree(operator, first_half)?;
        let right = self.tree(operator, second_half)?;
        self.gate(Source::Operation(Operation(operator), left, right))
    }

    fn operator(&mut self, operator: Operator, operands: &[usize]) -> Option<usize> {
        match operator {
            Operator::Not | Operator::Negation | Operator::Absolute => {
                self.with_number(operator, operands[0], 0)
            }
            Operator::Distinct => self.count_values(operands),
            _ => self.tree(operator, operands),
        }
    }

    /// Adds up, for each value, whether one of the operands has it.
    fn count_values(&mut self, operands: &[usize]) -> Option<usize> {
        let mut values = BTreeSet::new();
        for &operand in &BTreeSet::from_iter(operands.iter().copied()) {
            values.extend(self.circuit.gates[operand].values.iter().copied());
        }
        let mut are_present = Vec::new();
        for value in values {
            let has_value = |&operand: &usize| self.with_number(Operator::Equal, operand, value);
            let have_value: Vec<usize> = operands.iter().map(has_value).collect::<Option<_>>()?;
            are_present.push(self.tree(Operator::Or, &have_value)?);
        }
        self.tree(Operator::Sum, &are_present)
    }
}

/// In ascending order, so that each comes after its operands.
fn nodes_under(expression: &Expression, root: usize) -> BTreeSet<usize> {
    let mut reached = BTreeSet::new();
    let mut waiting = vec![root];
    while let Some(index) = waiting.pop() {
        if reached.insert(index)
            && let Node::Operation(_, operands) = &expression.nodes[index]
        {
            waiting.extend(operands);
        }
    }
    reached
}
