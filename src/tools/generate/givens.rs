//! The cells of a solution that are still given, and what can be told about them with no solver.

use std::sync::Arc;

use crate::puzzle::lower::{Primitives, lower};
use crate::puzzle::verify::faults;
use crate::puzzle::{Grid, Puzzle};

/// Cells that are given, or blank, only together: one cell, and its partner under the symmetry.
pub type Set = Vec<usize>;

pub struct Givens<'a> {
    pub solution: &'a [u16],
    /// The solution's value, or 0 for a blank.
    pub values: Vec<u16>,
    pub count: usize,
    /// No more go once there are only so many.
    pub min_count: usize,
    pub size: usize,
    pub primitives: Arc<Primitives>,
    empty_board: Puzzle,
    houses_of_cell: Vec<Vec<usize>>,
    /// For each house and value, the cell that has it in the solution.
    places: Vec<u32>,
}

impl<'a> Givens<'a> {
    pub fn new(mut puzzle: Puzzle, solution: &'a [u16], min_count: usize) -> Self {
        let (size, primitives) = (puzzle.size(), Arc::new(lower(&puzzle)));
        let mut places = vec![0; primitives.houses.count() * size];
        for (cells, places) in primitives.houses.iter().zip(places.chunks_mut(size)) {
            for &cell in cells {
                places[usize::from(solution[cell as usize]) - 1] = cell;
            }
        }
        Self {
            solution,
            count: puzzle.given_count(),
            values: std::mem::replace(&mut puzzle.givens, vec![0; size * size]),
            min_count,
            size,
            empty_board: puzzle,
            houses_of_cell: primitives.houses.of_each_cell(),
            primitives,
            places,
        }
    }

    pub fn to_puzzle(&self) -> Puzzle {
        let mut puzzle = self.empty_board.clone();
        puzzle.givens.clone_from(&self.values);
        puzzle
    }

    pub fn has(&self, cell: usize) -> bool {
        self.values[cell] != 0
    }

    /// Whether the set is still given, and there are enough givens without it.
    pub fn may_remove(&self, set: &[usize]) -> bool {
        set.iter().all(|&cell| self.has(cell)) && self.count - set.len() >= self.min_count
    }

    pub fn remove(&mut self, cells: &[usize]) {
        for &cell in cells {
            self.count -= usize::from(self.has(cell));
            self.values[cell] = 0;
        }
    }

    pub fn restore(&mut self, cells: &[usize]) {
        for &cell in cells {
            self.count += usize::from(!self.has(cell));
            self.values[cell] = self.solution[cell];
        }
    }

    /// Returns whether the set has gone, since each of its cells in turn was a single.
    pub fn remove_if_singles(&mut self, set: &[usize]) -> bool {
        if !self.may_remove(set) {
            return false;
        }
        for &cell in set {
            if !self.is_single(cell) {
                self.restore(set);
                return false;
            }
            self.remove(&[cell]);
        }
        true
    }

    /// Where the solution has the value, in each house of the cell.
    fn places_around(&self, cell: usize, value: u16) -> impl Iterator<Item = usize> {
        let place_in = move |house| self.places[house * self.size + usize::from(value) - 1];
        let houses = self.houses_of_cell[cell].iter();
        houses.map(move |&house| place_in(house) as usize)
    }

    /// Whether the other givens make a given's value a naked or a hidden single.
    fn is_single(&self, cell: usize) -> bool {
        let is_hidden_single = |&house: &usize| self.other_places(cell, house).next().is_none();
        self.other_values(cell).next().is_none()
            || self.houses_of_cell[cell].iter().any(is_hidden_single)
    }

    /// Whether two values can trade places once the `cells` are blank, which shows that these are
    /// needed. In a minimal 9×9, about half the givens are of this kind.
    pub fn allow_a_swap_without(&self, cells: &[usize]) -> bool {
        let is_free = |cell: usize| !self.has(cell) || cells.contains(&cell);
        cells.iter().any(|&start| {
            let others = (1..=self.size as u16).filter(|&value| value != self.solution[start]);
            let mut grids = others.filter_map(|other| self.swapped(start, other, is_free));
            // A swap respects the houses, but knows nothing of other constraints.
            grids.any(|grid| faults(&self.empty_board, &grid).is_empty())
        })
    }

    /// The solution with `other` at `start`, and with the two values swapped wherever a house needs
    /// it. `None` if one of those cells is not free.
    fn swapped(&self, start: usize, other: u16, is_free: impl Fn(usize) -> bool) -> Option<Grid> {
        // Taking one of the two values from their sum leaves the other.
        let new_value = |cell: usize| self.solution[start] + other - self.solution[cell];
        let mut cycle = vec![start];
        let mut next = 0;
        while let Some(&cell) = cycle.get(next) {
            next += 1;
            for place in self.places_around(cell, new_value(cell)) {
                if !is_free(place) {
                    return None;
                }
                if !cycle.contains(&place) {
                    cycle.push(place);
                }
            }
        }
        let (size, mut values) = (self.size, self.solution.to_vec());
        for cell in cycle {
            values[cell] = new_value(cell);
        }
        Some(Grid { size, values })
    }

    /// About how many candidates this given alone excludes. The number can only grow as other
    /// givens go.
    pub fn candidates_excluded_by(&self, cell: usize) -> usize {
        let houses = self.houses_of_cell[cell].iter();
        let places = houses.flat_map(|&house| self.other_places(cell, house));
        self.other_values(cell).count() + places.count()
    }

    /// The values that the cell could take instead, if it were blank.
    fn other_values(&self, cell: usize) -> impl Iterator<Item = u16> {
        let values = (1..=self.size as u16).filter(move |&value| value != self.solution[cell]);
        values.filter(move |&value| !self.places_around(cell, value).any(|place| self.has(place)))
    }

    /// The cells of the house that could take the cell's value instead, if the cell were blank.
    fn other_places(&self, cell: usize, house: usize) -> impl Iterator<Item = usize> {
        let value = self.solution[cell];
        let is_another_given = move |place: usize| place != cell && self.has(place);
        let cells = self.primitives.houses.cells(house);
        let others = cells.iter().map(|&other| other as usize);
        others
            .filter(move |&other| other != cell && !self.has(other))
            .filter(move |&other| !self.places_around(other, value).any(is_another_given))
    }
}
