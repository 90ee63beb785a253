//! What reduction leaves undecided on a board.

/// Each cell is either settled or has a list of open values. The open candidates of the whole board
/// are numbered from 0, cell by cell.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Candidates {
    /// The value of each settled cell, and 0 for an open one.
    pub settled: Vec<u16>,
    /// Where each cell's values end in `values`. Empty if every cell is settled.
    ends: Vec<u32>,
    values: Vec<u16>,
}

impl Candidates {
    /// `push_values` is called for each open cell in turn, and appends its values in ascending
    /// order.
    pub fn new(settled: Vec<u16>, mut push_values: impl FnMut(usize, &mut Vec<u16>)) -> Self {
        let mut ends = Vec::new();
        let mut values = Vec::new();
        if settled.contains(&0) {
            ends.reserve_exact(settled.len());
            values.reserve(2 * settled.len());
            for (cell, &value) in settled.iter().enumerate() {
                if value == 0 {
                    push_values(cell, &mut values);
                }
                ends.push(values.len() as u32);
            }
        }
        Self {
            settled,
            ends,
            values,
        }
    }

    /// The number of open candidates.
    pub fn count(&self) -> usize {
        self.values.len()
    }

    /// The number of the cell's first candidate, and the cell's open values.
    #[inline]
    pub fn of(&self, cell: usize) -> (usize, &[u16]) {
        let Some(&end) = self.ends.get(cell) else {
            return (0, &[]);
        };
        let start = if cell == 0 {
            0
        } else {
            self.ends[cell - 1] as usize
        };
        (start, &self.values[start..end as usize])
    }

    /// Each open value of the cell, with its variable in the compact numbering.
    pub fn compact_variables(&self, cell: usize) -> impl Iterator<Item = (u16, u32)> {
        let (first_number, values) = self.of(cell);
        values.iter().copied().zip(first_number as u32 + 1..)
    }

    pub fn open_cells(&self) -> impl Iterator<Item = usize> {
        (0..self.ends.len()).filter(|&cell| self.settled[cell] == 0)
    }
}
