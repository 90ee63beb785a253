//! Finds where a grid of rows ends. A grid that lacks a row never borrows one from the next grid.

use super::grid::{check_width_is_shared, grid_of_rows, wrong_height};
use super::labels::{lists_the_alphabet, remove_labels_and_padding};
use super::side_by_side;
use super::style::{LineRole, RowStyle};
use super::vote::MAX_LINES_AHEAD;
use crate::common::error::Result;
use crate::import::cells::{Row, check_rows, most_common};
use crate::import::draft::{Draft, DraftGrid};
use crate::import::event::Event;
use crate::import::formats::asides::{is_numeric_heading, is_size_and_shape};
use crate::import::leftover::Note;
use crate::import::one_line;
use crate::import::options::ReadSettings;
use crate::import::text::{Input, Line, LineKind};

/// Grids with nothing between them are checked for a missing row in stretches of this many cells.
const CELLS_PER_STRETCH: usize = 400_000;
const MIN_GRIDS_PER_STRETCH: usize = 3;

struct FoundRow {
    row: Row,
    /// Of its line, in the input.
    index: usize,
    /// The number of blank lines and comments since the row before.
    gap: usize,
    follows_frame: bool,
}

/// Takes the rows ahead: one grid, or several with nothing between them.
pub fn take_grids(
    input: &mut Input,
    style: &RowStyle,
    settings: &ReadSettings,
    events: &mut Vec<Event>,
) {
    let found = take_rows(input, style);
    if let [only] = &found[..]
        && lists_the_alphabet(&only.row, style.width)
    {
        return events.push(Event::Note(Note::explanation(
            only.row.start(),
            "the symbols",
        )));
    }
    let band_height = band_height(&found);
    let rows = found.into_iter().map(|found| found.row).collect();
    let rows = match remove_labels_and_padding(rows, style, settings.size) {
        Ok(rows) => rows,
        Err(error) => return events.push(Event::damaged(error)),
    };
    if let Err(error) = check_width_is_shared(&rows) {
        // These lines are no rows, so no width can say where they end.
        let goes_on = |line: &Line| line.kind == LineKind::Data && one_line::find(line).is_none();
        while input.peek(0).is_some_and(goes_on) {
            input.skip(1);
        }
        return events.push(Event::damaged(error));
    }
    let grids = grids_of(rows, band_height, style, settings).into_iter();
    events.extend(grids.map(|grid| Event::Item(Draft::of(grid))));
}

fn grids_of(
    mut rows: Vec<Row>,
    band_height: Option<usize>,
    style: &RowStyle,
    settings: &ReadSettings,
) -> Vec<Result<DraftGrid>> {
    // Removing labels may have changed the width.
    let size = match most_common(rows.iter().map(Row::width)) {
        Some((width, _)) if width == rows.len() => width,
        _ => style.width,
    };
    if let Err(error) = side_by_side::check_rows(&rows, size) {
        return vec![Err(error)];
    }
    if !rows.len().is_multiple_of(size) {
        let error = check_rows(&rows, size).err();
        return vec![Err(error.unwrap_or_else(|| wrong_height(&rows, size)))];
    }
    rows.chunks_mut(size)
        .map(|rows| grid_of_rows(rows, style, band_height, settings))
        .collect()
}

fn take_rows(input: &mut Input, style: &RowStyle) -> Vec<FoundRow> {
    let width = style.width;
    let max_rows = (CELLS_PER_STRETCH / width).max(MIN_GRIDS_PER_STRETCH * width);
    let mut found = peek_rows(input, style, max_rows);
    let mut count = rows_that_belong_together(&found, width);
    if count == max_rows {
        // The last whole grid stays for the next stretch, so that a few rows are never judged
        // alone.
        count = (count / width - 1) * width;
    }
    found.truncate(count);
    input.skip(found.last().map_or(1, |last| last.index + 1));
    found
}

/// The rows up to the next text, or as many as it takes to see where the grid ends.
fn peek_rows(input: &mut Input, style: &RowStyle, max_rows: usize) -> Vec<FoundRow> {
    let mut found: Vec<FoundRow> = Vec::new();
    let mut gap = 0;
    let mut follows_frame = false;
    for index in 0.. {
        let last_row_index = found.last().map_or(0, |last| last.index);
        if found.len() == max_rows || index >= last_row_index + MAX_LINES_AHEAD {
            break;
        }
        let Some(line) = input.peek(index) else {
            break;
        };
        let row = match style.role_of(line) {
            LineRole::Row(row) if heads_next_grid(line, &row, found.len(), style.width) => break,
            LineRole::Row(row) => row,
            LineRole::Frame => {
                follows_frame = true;
                continue;
            }
            LineRole::Gap => {
                gap += 1;
                if is_end_of_grid(&found, gap, style.width) {
                    break;
                }
                continue;
            }
            LineRole::Text => match as_damaged_row(input, index, style, found.len(), gap) {
                Some(row) => row,
                None => break,
            },
        };
        found.push(FoundRow {
            row,
            index,
            gap,
            follows_frame,
        });
        gap = 0;
        follows_frame = false;
    }
    found
}

/// Within a grid, a few numbers are a damaged row, unless they can only be a heading.
fn heads_next_grid(line: &Line, row: &Row, rows_found: usize, width: usize) -> bool {
    if rows_found == 0 || row.width() >= width {
        return false;
    }
    let is_between_grids = rows_found.is_multiple_of(width);
    is_size_and_shape(line, width)
        || (is_between_grids && is_numeric_heading(line, row.width(), width))
}

/// Whether there are enough rows, and the gap after them is wider than the one between them.
fn is_end_of_grid(found: &[FoundRow], gap: usize, width: usize) -> bool {
    let Some(spacing) = found.get(1).map(|second| second.gap) else {
        return false;
    };
    // With a gap after the first row, that row may be a header, so one more is needed.
    let rows_needed = if spacing == 0 { width } else { width + 1 };
    found.len() >= rows_needed && gap > spacing
}

/// Text is a damaged row, and no title, if the rows around it make one grid.
fn as_damaged_row(
    input: &mut Input,
    index: usize,
    style: &RowStyle,
    rows_found: usize,
    gap: usize,
) -> Option<Row> {
    let width = style.width;
    let rows_before = rows_found % width;
    if rows_before == 0 || matches!(input.peek_kind(index), Some(LineKind::Directive(_))) {
        return None;
    }
    // Each further row may come with a gap like this one, and with a line of a frame.
    let lines_to_search = (2 + gap) * width + 1;
    let mut rows_after = 0;
    for ahead in (index + 1..).take(lines_to_search) {
        let needs_more_rows = rows_before + 1 + rows_after < width;
        match input.peek(ahead).map(|line| style.role_of(line)) {
            Some(LineRole::Row(_)) => rows_after += 1,
            Some(LineRole::Frame) => {}
            Some(LineRole::Gap) if gap > 0 && needs_more_rows => {}
            _ => break,
        }
    }

    let line = input.peeked(index)?;
    let other_rows = rows_before + rows_after;
    let is_in_grid = match rows_after {
        0 => other_rows == width - 1 && line.kind == LineKind::Data,
        // It takes the place of a row, or it stands between two.
        _ => other_rows == width - 1 || other_rows == width,
    };
    is_in_grid.then(|| Row {
        error: Some(line.expected(&format!("a row of {width} cells"))),
        ..style.cut(line)
    })
}

/// How many of the rows, from the first, make one grid or one unbroken run of grids.
fn rows_that_belong_together(found: &[FoundRow], width: usize) -> usize {
    if found.len() <= 1 || found.len() == width {
        return found.len();
    }
    let spacing = match found {
        [_, second, third, ..] if third.gap > 0 => second.gap,
        _ => 0,
    };
    let band_from = |start: usize| {
        1 + found[start + 1..]
            .iter()
            .take_while(|row| row.gap <= spacing)
            .count()
    };

    // Bands are joined while they fit into one grid. A gap wider than the first lies between grids.
    let mut count = band_from(0);
    let gap_between_bands = found.get(count).map_or(0, |row| row.gap);
    while count < found.len() && found[count].gap <= gap_between_bands {
        let next_band = band_from(count);
        if count + next_band > width {
            break;
        }
        count += next_band;
    }
    count
}

/// The number of rows before the first line of a frame, or the first wider gap.
fn band_height(found: &[FoundRow]) -> Option<usize> {
    (1..found.len()).find(|&index| {
        let usual_gap = if index == 1 { 0 } else { found[1].gap };
        found[index].follows_frame || found[index].gap > usual_gap
    })
}
