//! The clause against one solution.

use super::literals::Literals;
use crate::puzzle::Grid;
use crate::sat::dimacs::Sink;

/// Says that some open cell differs from the grid. The settled cells cannot differ, since reduction
/// keeps every solution. If none is open, this is the empty clause.
pub fn emit(solution: &Grid, literals: Literals, sink: &mut impl Sink) {
    let mut clause = Vec::new();
    for cell in literals.open_cells() {
        let mut candidates = literals.of(cell);
        let in_solution = candidates.find(|&(value, _)| value == solution.values[cell]);
        clause.extend(in_solution.map(|(_, literal)| -literal));
    }
    sink.begin_group("the grid is not the known solution");
    sink.clause(&clause);
}
