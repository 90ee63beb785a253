//! Tells the empty rows between a spreadsheet's grids, or between their bands, from blank rows
//! of a grid. Taken for blank rows, they would shift every grid below them.

use itertools::Itertools;

use crate::puzzle::BoxShape;

/// So many separated grids are no accident, even if the rows after them do not fit.
const GRIDS_OF_A_PATTERN: usize = 4;

/// The rows of whole grids of this size, if empty rows separate them. `goes_on` says that these
/// rows are only the first part of a long table.
pub fn separated_rows(are_empty: &[bool], size: usize, goes_on: bool) -> Option<Blocks> {
    let shape = BoxShape::squarest(size).into_iter();
    let band_heights = shape.flat_map(|shape| [shape.rows, shape.columns]);
    let whole_grids = |height| {
        let mut blocks = Blocks::among(are_empty, height);
        let grids = blocks.rows.len() / size;
        if blocks.are_all && !goes_on && grids > 0 && blocks.rows.len() == grids * size {
            return Some(blocks);
        }
        // Only the grid after it shows where a grid ends.
        blocks.rows.truncate(grids.saturating_sub(1) * size);
        (grids >= GRIDS_OF_A_PATTERN).then_some(blocks)
    };
    let heights = [size].into_iter().chain(band_heights).dedup();
    let mut readings = heights.filter_map(whole_grids);
    let mut first = readings.next()?;
    first.are_sure &= readings.all(|other| other.rows == first.rows);
    Some(first)
}

/// Blocks of rows of one height, with an empty row or more between each two.
pub struct Blocks {
    /// From the top, for as long as that pattern holds.
    pub rows: Vec<usize>,
    /// Whether it holds to the end.
    are_all: bool,
    /// Whether no other rows would do as well.
    pub are_sure: bool,
}

impl Blocks {
    fn among(are_empty: &[bool], height: usize) -> Self {
        let count = are_empty.len();
        // For each row where a block may start: in how many ways it is reached, and from where.
        let mut reached = vec![(0u8, 0); count + 1];
        reached[0].0 = 1;
        for top in 0..count {
            let (ways, end) = (reached[top].0, top + height);
            let is_filled = are_empty
                .get(top..end)
                .is_some_and(|it| it.contains(&false));
            let is_block = is_filled && are_empty.get(end) != Some(&false);
            for (is_step, next) in [(are_empty[top], top + 1), (is_block, count.min(end + 1))] {
                if is_step && ways > 0 {
                    reached[next] = (ways.saturating_add(reached[next].0), top);
                }
            }
        }
        let last = reached.iter().rposition(|&(ways, _)| ways > 0).unwrap_or(0);
        let (mut rows, mut next) = (Vec::new(), last);
        while next > 0 {
            let top = reached[next].1;
            if next > top + 1 {
                rows.extend((top..top + height).rev());
            }
            next = top;
        }
        rows.reverse();
        Self {
            rows,
            are_all: last == count,
            are_sure: reached[last].0 == 1,
        }
    }
}
