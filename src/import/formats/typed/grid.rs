//! N rows become a grid, if they agree with each other.

use std::mem;

use super::style::RowStyle;
use crate::common::error::{Error, Location, Result};
use crate::common::text::pluralize;
use crate::import::cells::{Row, Split, Token, check_rows, most_common};
use crate::import::draft::{Body, DraftGrid, Origin};
use crate::import::leftover::foreign;
use crate::import::options::ReadSettings;
use crate::puzzle::{BoxShape, MIN_SIZE, check_size};

/// `band_height` is the number of rows before the first line of a frame, or the first gap.
pub fn grid_of_rows(
    rows: &mut [Row],
    style: &RowStyle,
    band_height: Option<usize>,
    settings: &ReadSettings,
) -> Result<DraftGrid> {
    let size = rows.len();
    let location = rows[0].start();
    check_size(size).map_err(|error| error.at(location))?;
    check_rows(rows, size)?;

    let (usual_breaks, agreeing) =
        most_common(rows.iter().map(|row| row.breaks.as_slice())).unwrap_or_default();
    // A filled jigsaw is drawn with irregular bars, and its regions come from the puzzle.
    let may_draw_regions = settings.are_filled_grids && style.split() == Some(Split::Words);
    if !may_draw_regions {
        check_grouping(rows, usual_breaks, agreeing)?;
    }
    let drawn_shape = drawn_shape(usual_breaks, band_height, size);

    let cells = rows
        .iter_mut()
        .flat_map(|row| mem::take(&mut row.cells))
        .collect();
    let body = if style.lists_candidates {
        Body::CandidateLists(cells)
    } else {
        Body::Cells(cells)
    };
    Ok(DraftGrid {
        drawn_shape,
        ..DraftGrid::new(size, location, body, Origin::SeveralLines)
    })
}

/// `agreeing` rows have the `usual` breaks. A row with others has the right number of cells, but
/// they may be in the wrong columns.
fn check_grouping(rows: &[Row], usual: &[usize], agreeing: usize) -> Result<()> {
    let Some(odd_row) = rows
        .iter()
        .find(|row| row.breaks != usual && !row.breaks.is_empty())
    else {
        return Ok(());
    };
    let differing = rows.len() - agreeing;
    if rows[0].has_bars && differing > 1 {
        return Err(foreign::refusal(rows[0].start(), "the bars draw regions"));
    }
    if differing >= agreeing {
        return Ok(());
    }
    let mut breaks = odd_row.breaks.iter().enumerate();
    let location = match breaks.find(|&(index, at)| usual.get(index) != Some(at)) {
        Some((_, &at)) => odd_row.cells[at].location(),
        None => odd_row.start(),
    };
    Err(location.error(
        "the cells of this row are not grouped as in the other rows, so some may have shifted",
    ))
}

/// The shape that the breaks and the bands show, unless they contradict each other.
fn drawn_shape(breaks: &[usize], band_height: Option<usize>, size: usize) -> Option<BoxShape> {
    let is_regular = |&width: &usize| breaks.iter().copied().eq((width..size).step_by(width));
    let box_width = breaks.first().copied().filter(is_regular);
    let by_breaks = box_width.and_then(|columns| BoxShape::new(size / columns, columns));
    let by_bands = band_height.and_then(|rows| BoxShape::new(rows, size / rows));
    match (by_breaks, by_bands) {
        (Some(one), Some(other)) if one != other => None,
        _ => by_breaks.or(by_bands).filter(|shape| shape.size() == size),
    }
}

/// Where many lines differ in length, a message about one of them would claim a size.
pub fn check_width_is_shared(rows: &[Row]) -> Result<()> {
    let (_, agreeing) = most_common(rows.iter().map(Row::width)).unwrap_or_default();
    if rows.len() < MIN_SIZE || 3 * agreeing >= 2 * rows.len() {
        return Ok(());
    }
    let sign = "these lines differ too much in length for rows, and may be a list of cages";
    Err(foreign::refusal(rows[0].start(), sign))
}

/// The error for rows that all have `size` cells, but are too many or too few.
pub fn wrong_height(rows: &[Row], size: usize) -> Error {
    let is_too_large = |token: Token| token.is_number() && !token.fits(size);
    let starts_with_sum = |row: &Row| row.tokens().next().is_some_and(is_too_large);
    if 2 * rows.iter().filter(|row| starts_with_sum(row)).count() > rows.len() {
        let sign = "most of these lines start with too large a number for rows, and may be cages";
        return foreign::refusal(rows[0].start(), sign);
    }
    let first_line = rows[0].end.line;
    let last_line = rows[rows.len() - 1].end.line;
    let grid_and_a_half = size + size / 2;
    let location = match rows.get(size) {
        Some(extra) if rows.len() < grid_and_a_half => extra.start(),
        _ => Location::line(last_line),
    };
    let found = pluralize(rows.len(), "row");
    let mut message = format!(
        "expected {size} rows of {size} cells, found {found} in lines {first_line} to {last_line}"
    );
    if rows.len() > grid_and_a_half {
        message += "; put a blank line between grids to see which is at fault";
    }
    location.error(message)
}
