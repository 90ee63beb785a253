//! A large grid whose rows are broken over several lines, as a forum or a mail wraps them. Its
//! values are far larger than a line is long, and only the count of its cells shows its size.

use super::format::Context;
use crate::import::cells::row_or_puzzle::board_size_for;
use crate::import::cells::{MAX_ROW_BYTES, Split, Token, WrittenCell};
use crate::import::draft::{Body, Draft, DraftGrid, Origin};
use crate::import::text::{Input, Line};
use crate::puzzle::MAX_SIZE;

/// With no more cells than this on a line, large numbers are lists of candidates.
const MAX_WIDTH_OF_CANDIDATES: usize = 9;
/// In the first lines, at least one number in this many exceeds the length of its line.
const NUMBERS_PER_LARGE_ONE: usize = 4;
const LINES_SAMPLED: usize = 4;

pub fn take(input: &mut Input, Context { settings, .. }: Context) -> Option<Draft> {
    if settings.layout.is_some() || !starts_wrapped_grid(input) {
        return None;
    }
    let mut cells: Vec<WrittenCell> = Vec::new();
    let mut largest = 0;
    while let Some(line) = input.peek(0).filter(|_| cells.len() <= MAX_SIZE * MAX_SIZE) {
        let is_whole = board_size_for(cells.len()).is_some_and(|size| size >= largest);
        match cells_of(line) {
            Some(more) => {
                largest = more.iter().filter_map(number_of).fold(largest, usize::max);
                cells.extend(more);
            }
            None if line.is_gap_or_frame() && !is_whole => {}
            None => break,
        }
        input.skip(1);
    }
    let (start, count) = (cells.first()?.location(), cells.len());
    let grid = match board_size_for(count).filter(|&size| size >= largest) {
        Some(size) => Ok(DraftGrid::new(
            size,
            start,
            Body::Cells(cells),
            Origin::SeveralLines,
        )),
        None => Err(start.error(format!(
            "these lines look like one grid with wrapped rows, but their {count} cells make no \
             square board for values up to {largest}"
        ))),
    };
    Some(Draft::of(grid))
}

fn starts_wrapped_grid(input: &mut Input) -> bool {
    let mut numbers = 0;
    let mut large_numbers = 0;
    let mut widest = 0;
    for index in 0..LINES_SAMPLED {
        match input.peek(index).and_then(cells_of) {
            Some(cells) => {
                widest = cells.len().max(widest);
                let values = cells
                    .iter()
                    .filter_map(number_of)
                    .filter(|&value| value > 0);
                numbers += values.clone().count();
                large_numbers += values.filter(|&value| value > widest).count();
            }
            None if index == 0 => return false,
            None => {}
        }
        if widest <= MAX_WIDTH_OF_CANDIDATES {
            return false;
        }
    }
    large_numbers > LINES_SAMPLED && NUMBERS_PER_LARGE_ONE * large_numbers >= numbers
}

/// `None` unless the line is numbers and blanks with spaces between them.
fn cells_of(line: &Line) -> Option<Vec<WrittenCell>> {
    let is_allowed = |byte: u8| byte.is_ascii_digit() || b" ._|".contains(&byte);
    if line.is_gap_or_frame()
        || line.text.len() > MAX_ROW_BYTES
        || !line.text.bytes().all(is_allowed)
    {
        return None;
    }
    let cells = Split::Words.row(line).cells;
    let has_leading_zero = line
        .text
        .split(' ')
        .any(|word| word.len() > 1 && word.starts_with('0'));
    (!has_leading_zero && cells.iter().all(|cell| cell.token.fits(MAX_SIZE))).then_some(cells)
}

fn number_of(cell: &WrittenCell) -> Option<usize> {
    match cell.token {
        Token::Number(number) => Some(number as usize),
        _ => None,
    }
}
