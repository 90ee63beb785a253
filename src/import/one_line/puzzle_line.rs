//! The cells found on a line, and the grid that they make.

use crate::common::error::{Error, Location, Result};
use crate::import::cells::row_or_puzzle::board_size_for;
use crate::import::cells::{Split, Token, WrittenCell};
use crate::import::draft::{Body, DraftGrid, Origin};
use crate::import::text::is_separator;
use crate::puzzle::MIN_SIZE;

/// So many bare numbers beside a puzzle may be its ID, its count of givens and its rating.
const MAX_HARMLESS_NUMBERS: usize = 3;
const USUAL_SIZES: [usize; 6] = [4, 6, 9, 16, 25, 36];
/// The smallest puzzle, less a lost cell.
pub const MIN_CELLS: usize = MIN_SIZE * MIN_SIZE - 1;
/// A 9×9 can be written with a slot for each candidate of each cell.
const SLOTS_PER_CELL: usize = 9;
pub const CANDIDATE_SLOTS: usize = SLOTS_PER_CELL * 81;
/// Such a line differs from a 27×27 in that this share of its digits stand in their own slots.
const MIN_PERCENT_IN_OWN_SLOT: usize = 90;

/// The number of its cells has not been checked yet.
pub struct PuzzleLine {
    pub cells: Vec<WrittenCell>,
    /// How the whole line splits into these cells, if it could also be a row of a larger grid.
    pub row_split: Option<Split>,
    /// A name that follows the cells.
    pub title: Option<String>,
    /// The words on the line besides its cells and any solution.
    pub other_text: Option<String>,
    pub error: Option<Error>,
}

impl PuzzleLine {
    pub fn new(cells: Vec<WrittenCell>) -> Self {
        Self {
            cells,
            row_split: None,
            title: None,
            other_text: None,
            error: None,
        }
    }

    /// `expected_size` is that of the puzzles around this one. It is used only for the message.
    pub fn into_grid(self, line: Location, expected_size: Option<usize>) -> Result<DraftGrid> {
        match self.error {
            Some(error) => Err(error),
            None => grid_of_cells(self.cells, line, expected_size),
        }
    }
}

/// Whether the text beside a puzzle on its line could state a rule or carry data.
pub fn needs_judging(text: &str) -> bool {
    let mut words = text.split(is_separator).filter(|word| !word.is_empty());
    text.contains(char::is_alphabetic) || words.nth(MAX_HARMLESS_NUMBERS).is_some()
}

pub fn grid_of_cells(
    cells: Vec<WrittenCell>,
    line: Location,
    expected_size: Option<usize>,
) -> Result<DraftGrid> {
    let Some(size) = board_size_for(cells.len()) else {
        return Err(wrong_length(&cells, line, expected_size));
    };
    let location = cells[0].location();
    let (size, body) = if are_candidate_slots(&cells) {
        (SLOTS_PER_CELL, Body::CandidateSlots(cells))
    } else {
        (size, Body::Cells(cells))
    };
    Ok(DraftGrid::new(size, location, body, Origin::OneLine))
}

fn are_candidate_slots(cells: &[WrittenCell]) -> bool {
    if cells.len() != CANDIDATE_SLOTS {
        return false;
    }
    let digits = cells
        .iter()
        .filter(|cell| !cell.token.is_likely_blank())
        .count();
    let own_digits = (1..=SLOTS_PER_CELL as u32).cycle().map(Token::Number);
    let in_own_slot = own_digits
        .zip(cells)
        .filter(|(own, cell)| cell.token == *own)
        .count();
    digits > 0 && 100 * in_own_slot >= MIN_PERCENT_IN_OWN_SLOT * digits
}

/// The error points at the first cell too many, or else just past the last cell. It names a size
/// only if there is a reason to think that this size was meant.
pub fn wrong_length(cells: &[WrittenCell], line: Location, expected_size: Option<usize>) -> Error {
    let count = cells.len();
    let is_near = |size: &usize| count.abs_diff(size * size) <= size / 2;
    let expected = expected_size.filter(|size| count < size * size || is_near(size));
    let Some(size) = expected.or(USUAL_SIZES.into_iter().find(is_near)) else {
        let start = cells.first().map_or(line, WrittenCell::location);
        return start.error(format!(
            "expected a whole puzzle on one line, such as 81 cells, found {count}"
        ));
    };
    let wanted = size * size;
    let location = match (cells.get(wanted), cells.last()) {
        (Some(extra), _) => extra.location(),
        (None, Some(last)) => Location {
            column: last.location().column + 1,
            ..last.location()
        },
        (None, None) => line,
    };
    location.error(format!(
        "expected {wanted} cells for a {size}x{size} puzzle on one line, found {count}"
    ))
}
