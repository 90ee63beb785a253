//! Pairs of cells that differ: a binary clause for each value that is open in both.
//!
//! A settled cell needs no clause, since reduction has struck its value from the other cell.

use super::literals::Literals;
use crate::puzzle::lower::Distinct;
use crate::sat::dimacs::Sink;

pub fn emit(primitives: &[Distinct], literals: Literals, sink: &mut impl Sink) {
    // The second cell's literal for each value, if the value is open there.
    let mut second_literals = vec![None; literals.size + 1];
    for distinct in primitives {
        sink.begin_group(distinct.description);
        for &[first, second] in &distinct.pairs {
            if sink.has_stopped() {
                return;
            }
            for (value, literal) in literals.of(second as usize) {
                second_literals[usize::from(value)] = Some(literal);
            }
            for (value, literal) in literals.of(first as usize) {
                if let Some(other) = second_literals[usize::from(value)] {
                    sink.clause(&[-literal, -other]);
                }
            }
            for (value, _) in literals.of(second as usize) {
                second_literals[usize::from(value)] = None;
            }
        }
    }
}
