//! What the bars between the cells of a grid show.

use super::cut::Cut;
use super::run::Table;
use crate::common::error::Result;
use crate::formats::import::lines::Input;
use crate::formats::import::token::{WrittenCell, is_bar};
use crate::puzzle::BoxShape;

/// Each inner bar, with the number of cells before it.
fn bars_in(text: &str, row: &[WrittenCell]) -> Vec<(char, usize)> {
    let bars = text
        .chars()
        .zip(1..)
        .filter(|&(character, _)| is_bar(character));
    let cells_before = |column| row.partition_point(|cell| cell.location().column <= column);
    let bars = bars.map(|(bar, column)| (bar, cells_before(column)));
    bars.filter(|&(_, before)| 0 < before && before < row.len())
        .collect()
}

/// The boxes that the bars mark off, if any. Bars that wander show regions, or cells that have
/// shifted, and neither may be passed over.
pub fn drawn_shape(input: &Input, table: &Table, cut: Cut) -> Result<Option<BoxShape>> {
    let frame_of = |(row, &index): (&[WrittenCell], &usize)| {
        let text = input.at(index).cells();
        // Where a space is the blank, a lost one moves the last bar.
        let up_to_last_bar = text
            .rsplit_once(is_bar)
            .filter(|_| matches!(cut, Cut::Columns(_)));
        (
            bars_in(text, row),
            up_to_last_bar.map(|(before, _)| before.chars().count()),
        )
    };
    let mut rows = table.cells.chunks(table.width).zip(&table.rows);
    let first = rows.next().map(frame_of).unwrap_or_default();
    if let Some((_, &index)) = rows.find(|&row| frame_of(row) != first) {
        return Err(input.at(index).location().error(
            "the bars of this row are not where the first row has them; line them up, or for a \
             jigsaw write `regions:` and N rows of region names after the grid",
        ));
    }
    let (bars, _) = first;
    // Thin bars may separate the cells, and thick ones the boxes.
    let shape_of = |&(kind, columns): &(char, usize)| {
        let places = bars
            .iter()
            .filter(|&&(bar, _)| bar == kind)
            .map(|&(_, before)| before);
        let is_regular = places.eq((columns..table.width).step_by(columns))
            && table.width.is_multiple_of(columns);
        BoxShape::new(table.width / columns, columns).filter(|_| is_regular)
    };
    Ok(bars
        .iter()
        .find_map(shape_of)
        .or_else(|| shape_of_bands(table)))
}

/// Bands can only say which way round the usual boxes lie. Any other gap may be a page break.
fn shape_of_bands(table: &Table) -> Option<BoxShape> {
    let usual = BoxShape::squarest(table.width)?;
    let mut bands = table.rows.chunk_by(|above, below| above + 1 == *below);
    let are_tall = bands.all(|band| band.len() == usual.columns);
    BoxShape::new(usual.columns, usual.rows).filter(|_| are_tall)
}
