//! The cells of a solution that are still given, and what they exclude through the houses.

use crate::puzzle::lower::Houses;

pub struct Givens<'a> {
    pub solution: &'a [u16],
    houses: &'a Houses,
    houses_of_cell: Vec<Vec<usize>>,
    /// The solution's value, or 0 for a blank.
    values: Vec<u16>,
    count: usize,
    /// For each house and value, the cell that has it in the solution.
    places: Vec<u32>,
}

impl<'a> Givens<'a> {
    pub fn new(values: &[u16], houses: &'a Houses, solution: &'a [u16]) -> Self {
        let size = houses.size();
        let mut places = vec![0; houses.count() * size];
        for (cells, places) in houses.iter().zip(places.chunks_mut(size)) {
            for &cell in cells {
                places[usize::from(solution[cell as usize]) - 1] = cell;
            }
        }
        Self {
            solution,
            houses,
            houses_of_cell: houses.of_each_cell(),
            values: values.to_vec(),
            count: values.iter().filter(|&&value| value != 0).count(),
            places,
        }
    }

    pub fn size(&self) -> usize {
        self.houses.size()
    }

    pub fn values(&self) -> &[u16] {
        &self.values
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn has(&self, cell: usize) -> bool {
        self.values[cell] != 0
    }

    pub fn remove(&mut self, cell: usize) {
        self.count -= usize::from(self.has(cell));
        self.values[cell] = 0;
    }

    pub fn restore(&mut self, cells: &[usize]) {
        for &cell in cells {
            self.count += usize::from(!self.has(cell));
            self.values[cell] = self.solution[cell];
        }
    }

    /// Where the solution has the value, in each house of the cell.
    pub fn places_around(&self, cell: usize, value: u16) -> impl Iterator<Item = usize> {
        let place_in = move |house| self.places[house * self.size() + usize::from(value) - 1];
        let houses = self.houses_of_cell[cell].iter();
        houses.map(move |&house| place_in(house) as usize)
    }

    /// Whether the other givens make a given's value a naked or a hidden single.
    pub fn is_single(&self, cell: usize) -> bool {
        let is_hidden_single = |&house: &usize| self.other_places(cell, house).next().is_none();
        self.other_values(cell).next().is_none()
            || self.houses_of_cell[cell].iter().any(is_hidden_single)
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
        let values = (1..=self.size() as u16).filter(move |&value| value != self.solution[cell]);
        values.filter(move |&value| !self.places_around(cell, value).any(|place| self.has(place)))
    }

    /// The cells of the house that could take the cell's value instead, if the cell were blank.
    fn other_places(&self, cell: usize, house: usize) -> impl Iterator<Item = usize> {
        let value = self.solution[cell];
        let is_another_given = move |place: usize| place != cell && self.has(place);
        let others = self.houses.cells(house).iter().map(|&other| other as usize);
        others
            .filter(move |&other| other != cell && !self.has(other))
            .filter(move |&other| !self.places_around(other, value).any(is_another_given))
    }
}
