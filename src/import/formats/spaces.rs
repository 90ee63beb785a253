//! Rows of digits in which a space is the blank, with no frame. Only its column says which cell a
//! digit is in, so the rows must be exactly as wide as the board.

use super::format::Context;
use crate::import::draft::{Draft, DraftGrid, Origin};
use crate::import::options::Layout;
use crate::import::text::{Input, Line, LineKind};

const SIZES: [usize; 4] = [9, 8, 6, 4];
/// The distance from one cell to the next: they are packed, or have a space between them.
const PITCHES: [usize; 2] = [1, 2];

pub fn take(input: &mut Input, Context { settings, .. }: Context) -> Option<Draft> {
    let first = input.peek(0).filter(|line| line.text.contains(' '))?;
    if !is_digits_and_spaces(first) || !matches!(settings.layout, None | Some(Layout::Rows)) {
        return None;
    }
    let location = first.location();
    // An empty row counts only if its spaces are there, since it could be a gap otherwise.
    let is_row = |line: &Line| !line.text.is_empty() && is_digits_and_spaces(line);
    let size = (0..=SIZES[0])
        .take_while(|&index| input.peek(index).is_some_and(is_row))
        .count();
    if !SIZES.contains(&size) || input.peek_kind(size) == Some(LineKind::Data) {
        return None;
    }
    let rows: Vec<&Line> = (0..size).filter_map(|index| input.peeked(index)).collect();
    let values = PITCHES
        .into_iter()
        .find_map(|pitch| values_of(&rows, pitch))?;
    input.skip(size);
    let grid = DraftGrid::of_values(values, location, Origin::SeveralLines);
    Some(Draft::of(Ok(grid)))
}

fn is_digits_and_spaces(line: &Line) -> bool {
    line.text
        .bytes()
        .all(|byte| matches!(byte, b'1'..=b'9' | b' '))
}

/// `None` unless the rows fill the board's width, and each digit stands in a cell.
fn values_of(rows: &[&Line], pitch: usize) -> Option<Vec<u16>> {
    let size = rows.len();
    let widest = rows.iter().map(|row| row.text.len()).max()?;
    if widest.div_ceil(pitch) != size {
        return None;
    }
    let mut values = vec![0; size * size];
    for (row, line) in rows.iter().enumerate() {
        for (column, digit) in line
            .text
            .bytes()
            .enumerate()
            .filter(|&(_, byte)| byte != b' ')
        {
            let value = u16::from(digit - b'0');
            if !column.is_multiple_of(pitch) || usize::from(value) > size {
                return None;
            }
            values[row * size + column / pitch] = value;
        }
    }
    // With fewer blanks, these are full rows that have lost a digit, or that stand in groups.
    let is_mixed = |column: &usize| {
        let blanks = values[*column..]
            .iter()
            .step_by(size)
            .filter(|&&value| value == 0);
        (1..size).contains(&blanks.count())
    };
    (2 * (0..size).filter(is_mixed).count() > size).then_some(values)
}
