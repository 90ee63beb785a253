//! Houses: the sets of N cells that hold each value once.

use std::mem;
use std::ops::Range;

use crate::puzzle::Cell;

/// Houses of one kind, such as the rows.
#[derive(Debug, PartialEq, Eq)]
pub struct HouseFamily {
    /// What one of them is called.
    pub name: &'static str,
    pub houses: Range<usize>,
}

/// The N rows come first, then the N columns, then the boxes or regions if any, then the rest.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Houses {
    size: usize,
    families: Vec<HouseFamily>,
    /// N cells for each house.
    cells: Vec<u32>,
}

impl Houses {
    pub(super) fn rows_and_columns(size: usize) -> Self {
        let mut houses = Self {
            size,
            families: Vec::new(),
            cells: Vec::with_capacity(3 * size * size),
        };
        let row = move |row| (0..size).map(move |column| Cell::new(row, column));
        let column = move |column| (0..size).map(move |row| Cell::new(row, column));
        houses.add("row", (0..size).flat_map(row));
        houses.add("column", (0..size).flat_map(column));
        houses
    }

    /// Every N of the `cells` are one house. They join the last family if it has this name.
    pub(super) fn add(&mut self, name: &'static str, cells: impl Iterator<Item = Cell>) {
        let first = self.count();
        self.cells
            .extend(cells.map(|cell| cell.index(self.size) as u32));
        let end = self.count();
        match self.families.last_mut() {
            Some(last) if last.name == name => last.houses.end = end,
            _ => self.families.push(HouseFamily {
                name,
                houses: first..end,
            }),
        }
    }

    pub(super) fn of_row(&self, row: usize) -> usize {
        row
    }

    pub(super) fn of_column(&self, column: usize) -> usize {
        self.size + column
    }

    /// The house of a box or a region, on a board that has them. Its cells are in reading order.
    pub(super) fn of_area(&self, area: usize) -> usize {
        2 * self.size + area
    }

    /// N: the number of cells in a house.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn count(&self) -> usize {
        self.cells.len() / self.size
    }

    pub fn families(&self) -> &[HouseFamily] {
        &self.families
    }

    pub fn cells(&self, house: usize) -> &[u32] {
        &self.cells[house * self.size..][..self.size]
    }

    /// The cell at a position from 0 to N − 1 in a house.
    pub fn cell_at(&self, house: usize, position: usize) -> usize {
        self.cells[house * self.size + position] as usize
    }

    /// Whether some cell is in two of the family's houses.
    pub fn do_overlap(&self, family: &HouseFamily) -> bool {
        let mut is_seen = vec![false; self.size * self.size];
        let mut cells = family.houses.clone().flat_map(|house| self.cells(house));
        cells.any(|&cell| mem::replace(&mut is_seen[cell as usize], true))
    }

    /// For each cell, the houses that hold it.
    pub fn of_each_cell(&self) -> Vec<Vec<usize>> {
        let mut houses_of_cell = vec![Vec::new(); self.size * self.size];
        for (house, cells) in self.iter().enumerate() {
            for &cell in cells {
                houses_of_cell[cell as usize].push(house);
            }
        }
        houses_of_cell
    }

    /// The cells of each house in turn.
    pub fn iter(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.cells.chunks_exact(self.size)
    }
}
