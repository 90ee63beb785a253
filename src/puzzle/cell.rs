//! A position on the board.

use std::{fmt, iter};

/// A move down and to the right.
pub type Step = (isize, isize);

/// The steps to the cells that share a side with a cell.
pub const SIDES: [Step; 4] = [(-1, 0), (1, 0), (0, -1), (0, 1)];
const CORNERS: [Step; 4] = [(1, -1), (-1, 1), (1, 1), (-1, -1)];

/// A cell, by its row and its column, both from 0. It displays as setters write it, counting from
/// 1, and cells sort in reading order.
///
/// ```
/// let cell = sudoku_dimacs::Cell::new(0, 4);
/// assert_eq!((cell.row, cell.column), (0, 4));
/// assert_eq!(cell.to_string(), "r1c5");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell {
    /// From 0, at the top.
    pub row: usize,
    /// From 0, at the left.
    pub column: usize,
}

impl Cell {
    /// The cell in this row and this column, both from 0.
    pub const fn new(row: usize, column: usize) -> Self {
        Self { row, column }
    }

    pub(crate) fn from_index(index: usize, size: usize) -> Self {
        Self::new(index / size, index % size)
    }

    pub(crate) fn index(self, size: usize) -> usize {
        self.row * size + self.column
    }

    /// The cells that share a side with it.
    pub(crate) fn neighbours(self, size: usize) -> impl Iterator<Item = Self> {
        SIDES
            .into_iter()
            .filter_map(move |side| self.step(side, size))
    }

    /// The indices of the cells that share a side with the cell of this index.
    pub(crate) fn neighbours_of(index: usize, size: usize) -> impl Iterator<Item = usize> {
        let beside = Self::from_index(index, size).neighbours(size);
        beside.map(move |other| other.index(size))
    }

    /// Each two cells that share a side, in reading order.
    pub(crate) fn neighbouring_pairs(size: usize) -> impl Iterator<Item = [Self; 2]> + Clone {
        let cells = (0..size * size).map(move |index| Self::from_index(index, size));
        cells.flat_map(move |cell| {
            let later = [(0, 1), (1, 0)].into_iter();
            later.filter_map(move |step| Some([cell, cell.step(step, size)?]))
        })
    }

    /// Of equally near ones, the first.
    pub(crate) fn nearest_among(cells: &[Self], target: Self) -> Option<Self> {
        let distance =
            |cell: &Self| cell.row.abs_diff(target.row) + cell.column.abs_diff(target.column);
        cells.iter().copied().min_by_key(distance)
    }

    pub(crate) fn is_on_board(self, size: usize) -> bool {
        self.row < size && self.column < size
    }

    /// The cell that a step leads to, if it is on the board.
    pub(crate) fn step(self, (down, right): Step, size: usize) -> Option<Self> {
        let row = self.row.checked_add_signed(down)?;
        let column = self.column.checked_add_signed(right)?;
        Some(Self::new(row, column)).filter(|cell| cell.is_on_board(size))
    }

    /// This cell, and those that further steps lead to, up to the edge of the board.
    pub(crate) fn ray(self, step: Step, size: usize) -> impl Iterator<Item = Self> {
        iter::successors(Some(self), move |cell| cell.step(step, size))
    }

    /// The step with which the cells cross the board in a straight line, from edge to edge. A
    /// corner by itself is a diagonal.
    pub(crate) fn direction_across_board(cells: &[Self], size: usize) -> Option<Step> {
        let first = cells.first()?;
        SIDES.into_iter().chain(CORNERS).find(|&(down, right)| {
            let starts_at_edge = first.step((-down, -right), size).is_none();
            starts_at_edge && first.ray((down, right), size).eq(cells.iter().copied())
        })
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [row, column] = [self.row, self.column].map(|index| index.saturating_add(1));
        write!(out, "r{row}c{column}")
    }
}
