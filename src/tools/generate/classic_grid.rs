//! A random grid for rows, columns and boxes alone, at any size and with no solver.
//!
//! A regular pattern is mixed by swaps that each keep it valid. A swap undoes itself, and is as
//! likely as its undoing, so in the long run no grid that the swaps can reach is favoured.

use fastrand::Rng;

use crate::puzzle::{BoxShape, Cell, Grid};

const SWAPS_PER_LINE: usize = 20;

pub fn random_classic_grid(shape: BoxShape, random: &mut Rng) -> Grid {
    let size = shape.size();
    let rows = Lines {
        size,
        per_band: shape.rows,
        line_stride: size,
        cell_stride: 1,
    };
    let columns = Lines {
        size,
        per_band: shape.columns,
        line_stride: 1,
        cell_stride: size,
    };
    let mut values = pattern(shape);
    for _ in 0..SWAPS_PER_LINE * size {
        rows.swap_cycle(&mut values, random);
        columns.swap_cycle(&mut values, random);
    }

    let column_order = columns.random_order(random);
    let mut new_values: Vec<u16> = (1..=size as u16).collect();
    random.shuffle(&mut new_values);
    let mut shuffled = Vec::with_capacity(values.len());
    for row in rows.random_order(random) {
        for &column in &column_order {
            let value = values[Cell::new(row, column).index(size)];
            shuffled.push(new_values[usize::from(value) - 1]);
        }
    }
    Grid {
        size,
        values: shuffled,
    }
}

/// Each row is the first one, shifted.
fn pattern(shape: BoxShape) -> Vec<u16> {
    let size = shape.size();
    let value_at = |index| {
        let Cell { row, column } = Cell::from_index(index, size);
        let shift = row % shape.rows * shape.columns + row / shape.rows;
        ((shift + column) % size) as u16 + 1
    };
    (0..size * size).map(value_at).collect()
}

/// The rows, or else the columns. A *band* is the lines that pass through the same boxes.
struct Lines {
    size: usize,
    per_band: usize,
    line_stride: usize,
    cell_stride: usize,
}

impl Lines {
    fn index(&self, line: usize, position: usize) -> usize {
        line * self.line_stride + position * self.cell_stride
    }

    /// Swaps the values at one position between two lines of a band. The first line then has a
    /// value twice, so the older one is swapped as well, and so on until the lines are valid again.
    fn swap_cycle(&self, values: &mut [u16], random: &mut Rng) {
        let first = random.usize(..self.size);
        let second = first - first % self.per_band + random.usize(..self.per_band);
        let mut position_in_first = vec![0; self.size + 1];
        for position in 0..self.size {
            position_in_first[usize::from(values[self.index(first, position)])] = position;
        }

        let start = random.usize(..self.size);
        let mut position = start;
        loop {
            values.swap(self.index(first, position), self.index(second, position));
            position = position_in_first[usize::from(values[self.index(first, position)])];
            if position == start {
                break;
            }
        }
    }

    /// An order of the lines that keeps each band together.
    fn random_order(&self, random: &mut Rng) -> Vec<usize> {
        let mut lines: Vec<usize> = (0..self.size).collect();
        let mut bands: Vec<&mut [usize]> = lines.chunks_mut(self.per_band).collect();
        random.shuffle(&mut bands);
        let mut order = Vec::with_capacity(self.size);
        for band in bands {
            random.shuffle(band);
            order.extend_from_slice(band);
        }
        order
    }
}
