//! A short list for each cell, all in one vector.

pub struct CellTable<T> {
    /// Cell c has `items[starts[c]..starts[c + 1]]`.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> CellTable<T> {
    /// Takes pairs of a cell and an item. Each cell's items keep their order.
    pub fn new(cell_count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0u32; cell_count + 1];
        for (cell, _) in pairs.clone() {
            starts[cell + 1] += 1;
        }
        for cell in 0..cell_count {
            starts[cell + 1] += starts[cell];
        }

        let mut items = vec![T::default(); starts[cell_count] as usize];
        let mut next_free = starts.clone();
        for (cell, item) in pairs {
            items[next_free[cell] as usize] = item;
            next_free[cell] += 1;
        }
        Self { starts, items }
    }

    #[inline(always)]
    pub fn of(&self, cell: usize) -> &[T] {
        &self.items[self.starts[cell] as usize..self.starts[cell + 1] as usize]
    }
}
