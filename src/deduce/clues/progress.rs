//! How far a circuit has come when some of its cells are filled. It keeps only what can still
//! matter, so that many ways to fill them leave the same progress.

use std::slice;

use itertools::Itertools;

use crate::puzzle::lower::{Circuit, Operation, Source};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum GateState {
    Open,
    Known(i64),
    /// No open gate needs it.
    Needless,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Progress(Vec<GateState>);

impl Progress {
    pub fn at_start(circuit: &Circuit) -> Self {
        Self(vec![GateState::Open; circuit.gates.len()])
    }

    /// `None` if the circuit then fails.
    pub fn fill(&mut self, circuit: &Circuit, cell: usize, value: i64) -> Option<()> {
        for (index, gate) in circuit.gates.iter().enumerate() {
            let known = match gate.source {
                _ if self.0[index] != GateState::Open => continue,
                Source::Number(number) => Some(number),
                Source::Cell(own) => (own == cell).then_some(value),
                Source::Operation(operation, left, right) => {
                    self.sure_result(circuit, operation, [left, right])
                }
            };
            self.0[index] = known.map_or(GateState::Open, GateState::Known);
        }
        self.forget_needless_gates(circuit);
        (self.0.last() != Some(&GateState::Known(0))).then_some(())
    }

    /// One operand may be enough, as in an `or`.
    fn sure_result(
        &self,
        circuit: &Circuit,
        operation: Operation,
        operands: [usize; 2],
    ) -> Option<i64> {
        let is_open = |&index: &usize| self.0[index] == GateState::Open;
        if operands.iter().all(is_open) {
            return None;
        }
        let [lefts, rights] = operands.map(|index| match &self.0[index] {
            GateState::Known(value) => slice::from_ref(value),
            _ => &circuit.gates[index].values[..],
        });
        let first = operation.apply(lefts[0], rights[0]);
        let mut pairs = lefts.iter().cartesian_product(rights);
        let agrees = |(&left, &right)| operation.apply(left, right) == first;
        pairs.all(agrees).then_some(first)
    }

    fn forget_needless_gates(&mut self, circuit: &Circuit) {
        let mut is_needed = vec![false; self.0.len()];
        is_needed[self.0.len() - 1] = true;
        for (index, gate) in circuit.gates.iter().enumerate().rev() {
            match (self.0[index], gate.source) {
                _ if !is_needed[index] => self.0[index] = GateState::Needless,
                (GateState::Open, Source::Operation(_, left, right)) => {
                    is_needed[left] = true;
                    is_needed[right] = true;
                }
                _ => {}
            }
        }
    }
}
