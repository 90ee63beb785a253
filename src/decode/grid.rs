//! Model to grid. Whether the grid is right is for `verify` to say.

use crate::common::error::Error;
use crate::common::text::join_at_most;
use crate::encode::manifest::{BoardNumbering, LinearNumbering, Manifest};
use crate::puzzle::verify::Fault;
use crate::puzzle::{Candidates, Cell, Grid, Symbols};
use crate::sat::dimacs::Model;

const MAX_VALUES_IN_MESSAGE: usize = 9;

/// Reads the grid out of a model. It is an error if a cell has two values. A cell with none is left
/// at 0, for [`verify`](crate::verify()) to refuse.
///
/// ```
/// use sudoku_dimacs::{EncodeOptions, Model, Puzzle, decode, encode};
///
/// let encoded = encode(&Puzzle::new(vec![0; 16])?, &EncodeOptions::default())?;
/// let values = [1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1];
/// let literals = (0..).zip(values).map(|(cell, value)| 4 * cell + i32::from(value));
/// let model = Model::from_literals(literals)?;
/// assert_eq!(decode(encoded.manifest(), &model)?.values(), values);
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
pub fn decode(manifest: &Manifest, model: &Model) -> Result<Grid, Error> {
    let decoded = DecodedGrid::with_manifest(manifest, model);
    Fault::into_result(&decoded.faults(&manifest.puzzle.symbols))?;
    Ok(decoded.grid)
}

pub struct DecodedGrid {
    /// A cell with several values is left empty.
    pub grid: Grid,
    /// The index and the values of each such cell.
    overfull_cells: Vec<(usize, Vec<u16>)>,
}

impl From<Grid> for DecodedGrid {
    fn from(grid: Grid) -> Self {
        Self {
            grid,
            overfull_cells: Vec::new(),
        }
    }
}

impl DecodedGrid {
    pub fn with_manifest(manifest: &Manifest, model: &Model) -> Self {
        let size = manifest.puzzle.size();
        match (manifest.linear_numbering(), &manifest.candidates) {
            (Some(numbering), _) => Self::with_numbering(numbering, model),
            (None, Some(candidates)) => Self::with_candidates(size, candidates, model),
            (None, None) => Self::empty(size),
        }
    }

    pub fn with_numbering(numbering: LinearNumbering, model: &Model) -> Self {
        let mut decoded = Self::empty(numbering.size());
        for &variable in model.true_variables() {
            if let Some((cell, value)) = numbering.candidate(variable) {
                decoded.add(cell, value);
            }
        }
        decoded
    }

    pub fn with_board_numbering(numbering: BoardNumbering, model: &Model) -> Self {
        let variables = model.true_variables().iter();
        let mut candidates =
            Vec::from_iter(variables.filter_map(|&variable| numbering.candidate(variable)));
        candidates.sort_unstable();
        let mut decoded = Self::empty(numbering.size());
        for (cell, value) in candidates {
            decoded.add(cell, value);
        }
        decoded
    }

    /// For the compact numbering.
    fn with_candidates(size: usize, candidates: &Candidates, model: &Model) -> Self {
        let mut decoded = Self::from(Grid {
            size,
            values: candidates.settled.clone(),
        });
        let mut true_variables = model.true_variables();
        for cell in candidates.open_cells() {
            let (first_number, values) = candidates.of(cell);
            // The variables ascend, so this cell's are the next ones.
            while let [variable, rest @ ..] = true_variables
                && let Some(&value) = values.get(*variable as usize - 1 - first_number)
            {
                decoded.add(cell, value);
                true_variables = rest;
            }
        }
        decoded
    }

    fn empty(size: usize) -> Self {
        Self::from(Grid {
            size,
            values: vec![0; size * size],
        })
    }

    /// The cells must come in reading order.
    fn add(&mut self, cell: usize, value: u16) {
        let slot = &mut self.grid.values[cell];
        match self.overfull_cells.last_mut() {
            Some((last, values)) if *last == cell => values.push(value),
            _ if *slot != 0 => {
                self.overfull_cells.push((cell, vec![*slot, value]));
                *slot = 0;
            }
            _ => *slot = value,
        }
    }

    pub fn is_overfull(&self, cell: Cell) -> bool {
        let index = cell.index(self.grid.size);
        self.overfull_cells
            .binary_search_by_key(&index, |&(overfull, _)| overfull)
            .is_ok()
    }

    /// One fault for each cell that has several values.
    pub fn faults(&self, symbols: &Symbols) -> Vec<Fault> {
        let fault = |(index, values): &(usize, Vec<u16>)| {
            let cell = Cell::from_index(*index, self.grid.size);
            let spelled = values.iter().map(|&value| symbols.spell(value));
            let list = join_at_most(spelled, MAX_VALUES_IN_MESSAGE, ", ");
            Fault::new(
                format!("{cell} has {} values: {list}", values.len()),
                vec![cell],
            )
        };
        self.overfull_cells.iter().map(fault).collect()
    }
}
