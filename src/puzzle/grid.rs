//! A filled board.

use super::shape::check_size;
use crate::common::error::Error;

/// The values on a board. It is a solution only once [`verify`](crate::verify()) has passed it.
///
/// It displays as N rows of N numbers, with 0 for an empty cell.
///
/// ```
/// let grid = sudoku_dimacs::Grid::new(vec![1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1])?;
/// assert_eq!(grid.to_string(), "1 2 3 4\n3 4 1 2\n2 1 4 3\n4 3 2 1\n");
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grid {
    pub(crate) size: usize,
    pub(crate) values: Vec<u16>,
}

impl Grid {
    /// From N² values in reading order, each from 1 to N, or 0 for a cell that is left empty.
    pub fn new(values: Vec<u16>) -> Result<Self, Error> {
        let size = values.len().isqrt();
        if size * size != values.len() {
            let message = format!("{} cells do not make a square board", values.len());
            return Err(Error::input(message));
        }
        check_size(size)?;
        check_values(&values, size)?;
        Ok(Self { size, values })
    }

    /// From a list of values for each cell. A cell is left empty unless its list has exactly one.
    pub(crate) fn of_single_values(cells: &[Vec<u16>]) -> Self {
        let single = |values: &Vec<u16>| if let [value] = values[..] { value } else { 0 };
        Self {
            size: cells.len().isqrt(),
            values: cells.iter().map(single).collect(),
        }
    }

    /// N: the number of rows, of columns and of values.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The values in reading order.
    pub fn values(&self) -> &[u16] {
        &self.values
    }
}

pub(super) fn check_values(values: &[u16], size: usize) -> Result<(), Error> {
    let largest = values.iter().copied().fold(0, u16::max);
    if usize::from(largest) > size {
        let message = format!("{largest} is too large for a {size}x{size} board");
        return Err(Error::input(message));
    }
    Ok(())
}
