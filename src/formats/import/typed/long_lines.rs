//! A line of 16, 36 or 81 cells could be a puzzle, or a row of a larger grid. Its neighbours decide.

use super::cut::Cut;
use super::fault::MAX_SLIP;
use super::one_line::{self, MIN_CELLS};
use super::squares::count_labels;
use crate::common::error::Error;
use crate::formats::import::draft::Draft;
use crate::formats::import::grid::{ReadGrid, size_of_board};
use crate::formats::import::line::{Kind, Line};
use crate::formats::import::lines::Input;
use crate::formats::import::options::{Layout, ReadSettings};
use crate::formats::import::token::{WrittenCell, count_repeated_values};

/// A row with a typo or two repeats fewer values than this.
const MIN_REPEATS_OF_A_PUZZLE: usize = 3;
/// This many more lines of one kind than of the other settle it.
const DECIDING_LEAD: usize = 3;

/// Takes the next line if it is a puzzle, even a damaged one.
pub fn take_puzzle(
    input: &mut Input,
    follows_one_line: bool,
    settings: &ReadSettings,
) -> Option<Draft> {
    if matches!(
        settings.layout,
        Some(Layout::Plain | Layout::Rows | Layout::Candidates)
    ) {
        return None;
    }
    let line = input.peek(0)?;
    let found = one_line::find(line, settings);
    let size = found
        .as_ref()
        .and_then(|draft| Some(draft.grid.as_ref().ok()?.size));
    if found.is_none() && line.kind != Kind::Cells {
        return None;
    }
    let is_in_a_list =
        settings.layout == Some(Layout::Lines) || (follows_one_line && found.is_some());
    // With text or numbers beside it, a puzzle is no row.
    let row =
        as_a_row(line).filter(|(_, cells)| size.is_none_or(|size| size * size == cells.len()));
    let draft = match row {
        Some((cut, cells)) if !is_in_a_list && !is_a_puzzle(input, cut, cells.len(), settings) => {
            return None;
        }
        Some((_, cells)) => found.unwrap_or_else(|| Draft::failed(fault_of(&cells, settings))),
        None => found?,
    };
    input.skip(1);
    Some(draft)
}

/// Whether the next line names the columns of a table that has a puzzle to a line.
pub fn is_header_of_cells(input: &mut Input, settings: &ReadSettings) -> bool {
    let line = input
        .peek(0)
        .filter(|line| line.text.len() > 2 * MIN_CELLS && line.text.contains(','));
    let Some(width) = line
        .and_then(count_labels)
        .filter(|&width| size_of_board(width).is_some())
    else {
        return false;
    };
    let is_only_line = input.peek_row(2).is_none();
    let Some((_, cells)) = input.peek(1).and_then(as_a_row) else {
        return false;
    };
    let is_no_row = is_only_line || count_repeated_values(&cells) > 0;
    cells.len() == width && is_no_row && ReadGrid::of_cells(&cells, settings).is_ok()
}

fn fault_of(cells: &[WrittenCell], settings: &ReadSettings) -> Error {
    let uneven = "the rows of this puzzle differ in length, so some cells may have shifted";
    let fault = one_line::read_cells(cells, settings).err();
    fault.unwrap_or_else(|| cells[0].location().error(uneven))
}

/// Its cells, if it has nothing else and they are many.
fn as_a_row(line: &Line) -> Option<(Cut, Vec<WrittenCell>)> {
    if !line.may_be_row() || line.cells().len() < MIN_CELLS {
        return None;
    }
    Cut::BY_SEPARATORS.into_iter().find_map(|cut| {
        let cells = cut.cells(line).filter(|cells| cells.len() >= MIN_CELLS)?;
        let fitting = cells.iter().filter(|cell| cell.token.fits(cells.len()));
        let is_one_field = cut != Cut::Characters
            || !line
                .cells()
                .trim_end_matches(',')
                .contains([',', ';', '\t']);
        (is_one_field && 2 * fitting.count() > cells.len()).then_some((cut, cells))
    })
}

/// For a first line of this `width`. If it is damaged, the two below it show the true width.
fn is_a_puzzle(input: &mut Input, cut: Cut, width: usize, settings: &ReadSettings) -> bool {
    let width_at = |index| Some(cut.cells(input.peek_row(index)?)?.len());
    let below = Vec::from_iter((1..=4).filter_map(width_at).take(2));
    let usual_width = match below[..] {
        [second, third] if second == third && second.abs_diff(width) <= MAX_SLIP => second,
        _ => width,
    };
    match size_of_board(usual_width) {
        _ if settings.size == Some(usual_width) => false,
        Some(size) => settings.size == Some(size) || are_puzzles(input, cut, usual_width, settings),
        None => !below.contains(&usual_width),
    }
}

/// They are puzzles if they repeat values, and rows if they use more values than a puzzle of that
/// length has.
fn are_puzzles(input: &mut Input, cut: Cut, width: usize, settings: &ReadSettings) -> bool {
    let (mut lines, mut puzzles, mut rows, mut empty) = (0, 0, 0, 0);
    for index in 0..3 * width {
        let Some(line) = input
            .peek(index)
            .filter(|line| lines < width && line.kind != Kind::Text)
        else {
            break;
        };
        let Some(cells) = cut.cells(line).filter(|cells| cells.len() == width) else {
            continue;
        };
        lines += 1;
        match (
            ReadGrid::of_cells(&cells, settings),
            count_repeated_values(&cells),
        ) {
            (Ok(_), 1..) => puzzles += 1,
            (Ok(grid), 0) => empty += usize::from(grid.values.iter().all(|&value| value == 0)),
            (Err(_), MIN_REPEATS_OF_A_PUZZLE..) => puzzles += 1,
            (Err(_), _) => rows += 1,
        }
        // The plain form must read back however its givens clash, so all its lines are heard.
        if rows >= puzzles + DECIDING_LEAD || (puzzles >= rows + DECIDING_LEAD && cut != Cut::Words)
        {
            return puzzles > rows;
        }
    }
    if lines + 1 < width {
        return lines == 1 || 2 * rows <= lines;
    }
    puzzles > rows + empty || (rows + empty == 0 && (lines < width || cut != Cut::Words))
}
