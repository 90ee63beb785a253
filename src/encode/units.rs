//! The clauses that name values outright: givens and allowed values, or else all that reduction has
//! decided; and the one against a known solution.

use super::folding::ClueNames;
use super::literals::Literals;
use crate::encode::manifest::LinearNumbering;
use crate::puzzle::Grid;
use crate::puzzle::lower::Allowed;
use crate::sat::dimacs::Sink;

/// For an unreduced formula, in which every candidate is open.
pub fn emit_givens(givens: &[u16], literals: Literals, sink: &mut impl Sink) {
    sink.begin_group("the givens");
    for (cell, &given) in givens.iter().enumerate() {
        // A blank is 0, which has no literal.
        if let Some(literal) = literals.of_value(cell, given) {
            sink.clause(&[literal]);
        }
    }
}

/// For an unreduced formula. Otherwise reduction has struck the excluded values already.
pub fn emit_allowed(
    primitives: &[Allowed],
    literals: Literals,
    names: &ClueNames,
    sink: &mut impl Sink,
) {
    for (index, allowed) in primitives.iter().enumerate() {
        names.announce(index, |counts| counts.allowed, sink);
        sink.begin_group(allowed.description);
        for (value, literal) in literals.of(allowed.cell) {
            if allowed.values.binary_search(&value).is_err() {
                sink.clause(&[-literal]);
            }
        }
    }
}

/// Fixes every candidate that is not open, so that a model gives the grid without the manifest.
pub fn emit_settled_and_excluded(
    numbering: LinearNumbering,
    literals: Literals,
    sink: &mut impl Sink,
) {
    sink.begin_group("what is settled or excluded");
    let size = literals.size;
    for cell in 0..size * size {
        if sink.has_stopped() {
            return;
        }
        let settled = literals.settled(cell);
        let mut open_values = literals.of(cell).map(|(value, _)| value);
        let mut next_open = open_values.next();
        let variables = numbering.variable(cell, 1) as i32..;
        for (value, variable) in (1..=size as u16).zip(variables) {
            if next_open == Some(value) {
                next_open = open_values.next();
            } else {
                let sign = if value == settled { 1 } else { -1 };
                sink.clause(&[sign * variable]);
            }
        }
    }
}

/// Says that some open cell differs from the grid. The settled cells cannot differ, since reduction
/// keeps every solution. If none is open, this is the empty clause.
pub fn emit_except(solution: &Grid, literals: Literals, sink: &mut impl Sink) {
    let in_solution = |cell| literals.of_value(cell, solution.values[cell]);
    let held = literals.open_cells().filter_map(in_solution);
    let clause = Vec::from_iter(held.map(|literal| -literal));
    sink.begin_group("the grid is not the known solution");
    sink.clause(&clause);
}
