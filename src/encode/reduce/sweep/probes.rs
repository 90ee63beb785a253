//! Probing in a lane that is stuck. The lane is given the board with one value of a two-candidate
//! cell placed, and the sweep's singles show whether that fails.

/// A board as it was before its probes, and the probe that its lane now holds.
pub struct Probes {
    /// Each cell's values, as bits.
    pub values: Vec<u16>,
    /// For each cell, the values that a probe has placed without failing. Probing one of them would
    /// place only what that probe did.
    harmless: Vec<u16>,
    cell: usize,
    value: u16,
}

impl Probes {
    /// The search for a cell to probe starts at `first_cell`.
    pub fn new(values: Vec<u16>, first_cell: usize) -> Self {
        Self {
            harmless: vec![0; values.len()],
            values,
            cell: first_cell,
            value: 0,
        }
    }

    /// The board with the next value placed, if any is left to try.
    pub fn start_next(&mut self) -> Option<Vec<u16>> {
        let untried = |cell: usize| self.values[cell] & !self.harmless[cell];
        let mut cells = (self.cell..self.values.len()).chain(0..self.cell);
        let cell = cells.find(|&cell| has_two(self.values[cell]) && untried(cell) != 0)?;
        self.value = 1 << untried(cell).trailing_zeros();
        self.cell = cell;
        let mut board = self.values.clone();
        board[cell] = self.value;
        Some(board)
    }

    /// `board` is what the singles have made of a probe that did not fail.
    pub fn record_harmless(&mut self, board: &[u16]) {
        for (harmless, &values) in self.harmless.iter_mut().zip(board) {
            *harmless |= if values.is_power_of_two() { values } else { 0 };
        }
    }

    /// Takes the value of a probe that failed out of `values`, and returns its cell.
    pub fn strike(&mut self) -> usize {
        self.values[self.cell] &= !self.value;
        self.cell
    }
}

/// Not every processor has an instruction for `count_ones`, so that would be slower.
fn has_two(values: u16) -> bool {
    let without_lowest = values & values.wrapping_sub(1);
    without_lowest.is_power_of_two()
}
