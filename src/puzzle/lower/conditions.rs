//! Rules of the setter's own. Each part of a top-level `and` becomes a sum if it is a linear
//! equation, and otherwise a circuit.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Gate, Operation, Source};
use super::primitives::{MAX_PAIRS_IN_CIRCUITS, Primitives, Sum};
use crate::puzzle::{Condition, Expression, Node, Operator};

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
    let weights = difference
        .weights
        .into_iter()
        .filter(|&(_, weight)| weight != 0);
    let terms = Vec::from_iter(weights.map(|(cell, weight)| (cell.index(size), weight)));
    if terms.iter().any(|(_, weight)| weight.abs() > MAX_WEIGHT) {
        return None;
    }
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

    fn with_number(&mut self, operation: Operation, gate: usize, number: i64) -> Option<usize> {
        let number = self.gate(Source::Number(number))?;
        self.gate(Source::Operation(operation, gate, number))
    }

    /// A balanced tree keeps the values of most gates few.
    fn tree(&mut self, operation: Operation, operands: &[usize]) -> Option<usize> {
        if let &[only] = operands {
            return Some(only);
        }
        let (first_half, second_half) = operands.split_at(operands.len() / 2);
        let left = self.tree(operation, first_half)?;
        let right = self.tree(operation, second_half)?;
        self.gate(Source::Operation(operation, left, right))
    }

    fn not(&mut self, gate: usize) -> Option<usize> {
        self.with_number(Operation::Equal, gate, 0)
    }

    fn operator(&mut self, operator: Operator, operands: &[usize]) -> Option<usize> {
        match operator {
            Operator::Or | Operator::Max => self.tree(Operation::Max, operands),
            Operator::And | Operator::Min => self.tree(Operation::Min, operands),
            Operator::Equal => self.tree(Operation::Equal, operands),
            Operator::Less => self.tree(Operation::Less, operands),
            Operator::Sum => self.tree(Operation::Add, operands),
            Operator::Product => self.tree(Operation::Multiply, operands),
            Operator::Quotient => self.tree(Operation::Divide, operands),
            Operator::Remainder => self.tree(Operation::Remainder, operands),
            Operator::Not => self.not(operands[0]),
            Operator::Negation => self.with_number(Operation::Multiply, operands[0], -1),
            Operator::Absolute => self.with_number(Operation::Absolute, operands[0], 0),
            Operator::Unequal => {
                let is_equal = self.tree(Operation::Equal, operands)?;
                self.not(is_equal)
            }
            Operator::AtMost => {
                let is_greater = self.tree(Operation::Less, &[operands[1], operands[0]])?;
                self.not(is_greater)
            }
            Operator::Distinct => self.count_values(operands),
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
            let has_value = |&operand: &usize| self.with_number(Operation::Equal, operand, value);
            let have_value: Vec<usize> = operands.iter().map(has_value).collect::<Option<_>>()?;
            are_present.push(self.tree(Operation::Max, &have_value)?);
        }
        self.tree(Operation::Add, &are_present)
    }
}

/// In ascending order, so that each comes after its operands.
fn nodes_under(expression: &Expression, root: usize) -> BTreeSet<usize> {
    let mut reached = BTreeSet::new();
    let mut waiting = vec![root];
    while let Some(index) = waiting.pop() {
        if let (true, Node::Operation(_, operands)) =
            (reached.insert(index), &expression.nodes[index])
        {
            waiting.extend(operands);
        }
    }
    reached
}
