//! The primitives as seen from a cell: which houses hold it, and which other cells it sees.

use std::sync::Arc;

use crate::common::lists::Lists;
use crate::puzzle::lower::{Houses, Primitives};

/// A house, and a position from 0 to N − 1 in it.
#[derive(Clone, Copy, Default)]
pub struct HousePosition {
    house: u16,
    position: u16,
}

impl HousePosition {
    /// For each cell, its position in every house that holds it.
    pub fn table(houses: &Houses) -> Lists<Self> {
        let pairs = (0..).zip(houses.iter()).flat_map(|(house, cells)| {
            let in_order = (0..).zip(cells);
            in_order.map(move |(position, &cell)| (cell as usize, Self { house, position }))
        });
        Lists::from_pairs(houses.size() * houses.size(), pairs)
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
    partners: Lists<u32>,
    /// Indices into the distinct sums. Listing their cells for each member would take far more
    /// room.
    sums: Lists<usize>,
}

impl ExtraPeers {
    /// `None` if no cell has any.
    pub fn new(primitives: &Arc<Primitives>) -> Option<Self> {
        if primitives.distinct.is_empty() && primitives.distinct_sums.is_empty() {
            return None;
        }
        let cell_count = primitives.size() * primitives.size();
        let pairs = primitives.distinct.iter().flat_map(|each| &each.pairs);
        let both_ways = pairs.flat_map(|&[a, b]| [(a as usize, b), (b as usize, a)]);
        let sums = primitives.distinct_sums.iter().enumerate();
        let memberships =
            sums.flat_map(|(index, sum)| sum.cells.iter().map(move |&cell| (cell, index)));
        Some(Self {
            primitives: Arc::clone(primitives),
            partners: Lists::from_pairs(cell_count, both_ways),
            sums: Lists::from_pairs(cell_count, memberships),
        })
    }

    /// A peer may come more than once.
    pub fn of(&self, cell: usize) -> impl Iterator<Item = usize> {
        let partners = self.partners[cell].iter().map(|&other| other as usize);
        let sums = self.sums[cell].iter();
        let members = sums.flat_map(|&index| &self.primitives.distinct_sums[index].cells);
        partners.chain(members.copied().filter(move |&other| other != cell))
    }
}
