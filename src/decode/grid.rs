//! Model to grid. Whether the grid is right is for `verify` to say.

use std::collections::BTreeMap;
use std::mem;

use crate::common::error::Error;
use crate::common::text::join_at_most;
use crate::encode::manifest::{BoardNumbering, Manifest};
use crate::puzzle::verify::Fault;
use crate::puzzle::{Cell, Grid, Symbols};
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
    /// The values of each such cell, by its index.
    pub overfull_cells: BTreeMap<usize, Vec<u16>>,
}

impl DecodedGrid {
    pub fn new(size: usize, values: Vec<u16>) -> Self {
        Self {
            grid: Grid { size, values },
            overfull_cells: BTreeMap::new(),
        }
    }

    pub fn with_manifest(manifest: &Manifest, model: &Model) -> Self {
        let size = manifest.puzzle.size();
        let candidates = match (manifest.linear_numbering(), &manifest.candidates) {
            (Some(numbering), _) => return Self::with_numbering(numbering, model),
            (None, Some(candidates)) => candidates,
            (None, None) => return Self::new(size, vec![0; size * size]),
        };
        let mut decoded = Self::new(size, candidates.settled.clone());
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

    pub fn with_numbering(numbering: BoardNumbering, model: &Model) -> Self {
        let mut decoded = Self::new(numbering.size, vec![0; numbering.size.pow(2)]);
        for &variable in model.true_variables() {
            if let Some((cell, value)) = numbering.candidate(variable) {
                decoded.add(cell, value);
            }
        }
        decoded
    }

    fn add(&mut self, cell: usize, value: u16) {
        let slot = &mut self.grid.values[cell];
        if *slot != 0 {
            let values = vec![mem::take(slot), value];
            self.overfull_cells.insert(cell, values);
        } else if let Some(values) = self.overfull_cells.get_mut(&cell) {
            values.push(value);
        } else {
            *slot = value;
        }
    }

    /// One fault for each cell that has several values.
    pub fn faults(&self, symbols: &Symbols) -> Vec<Fault> {
        let mut faults = Vec::new();
        for (&index, values) in &self.overfull_cells {
            let cell = Cell::from_index(index, self.grid.size);
            let spelled = values.iter().map(|&value| symbols.spell(value));
            let list = join_at_most(spelled, MAX_VALUES_IN_MESSAGE, ", ");
            let message = format!("{cell} has {} values: {list}", values.len());
            faults.push(Fault::new(message, vec![cell]));
        }
        faults
    }
}
