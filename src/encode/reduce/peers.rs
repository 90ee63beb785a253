//! The primitives as seen from a cell: which houses hold it, and which other cells it sees.

use std::sync::Arc;

use crate::puzzle::lower::{Houses, Primitives};

/// A house, and a position from 0 to N − 1 in it.
#[derive(Clone, Copy, Default)]
pub struct HousePosition {
    house: u16,
    position: u16,
}

impl HousePosition {
    /// For each cell, its position in every house that holds it.
    pub fn table(houses: &Houses) -> CellTable<Self> {
        let pairs = (0..).zip(houses.iter()).flat_map(|(house, cells)| {
            (0..)
                .zip(cells)
                .map(move |(position, &cell)| (cell as usize, Self { house, position }))
        });
        CellTable::new(houses.size() * houses.size(), pairs)
    }

    pub fn house(self) -> usize {
        usize::from(self.house)
    }

    pub fn position(self) -> usize {
        usize::from(self.position)
    }
}

/// The cells that must differ from each cell for another reason than a shared house.
pub struct ExtraPeers {
    primitives: Arc<Primitives>,
    partners: CellTable<u32>,
    /// Indices into the distinct sums. Listing their cells for each member would take far more
    /// room.
    sums: CellTable<usize>,
}

impl ExtraPeers {
    /// `None` if no cell has any.
    pub fn new(primitives: &Arc<Primitives>) -> Option<Self> {
        if primitives.distinct.is_empty() && primitives.distinct_sums.is_empty() {
            return None;
        }
        let cell_count = primitives.size() * primitives.size();
        let pairs = primitives
            .distinct
            .iter()
            .flat_map(|distinct| &distinct.pairs);
        let both_ways = pairs.flat_map(|&[a, b]| [(a as usize, b), (b as usize, a)]);
        let sums = primitives.distinct_sums.iter().enumerate();
        let memberships =
            sums.flat_map(|(index, sum)| sum.cells.iter().map(move |&cell| (cell, index)));
        Some(Self {
            primitives: Arc::clone(primitives),
            partners: CellTable::new(cell_count, both_ways),
            sums: CellTable::new(cell_count, memberships),
        })
    }

    /// A peer may come more than once.
    pub fn of(&self, cell: usize) -> impl Iterator<Item = usize> {
        let partners = self.partners.of(cell).iter().map(|&other| other as usize);
        let sums = self.sums.of(cell).iter();
        let members = sums.flat_map(|&index| &self.primitives.distinct_sums[index].cells);
        partners.chain(members.copied().filter(move |&other| other != cell))
    }
}

/// A short list for each cell, all in one vector.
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
