//! The most common layouts in their exact form: the plain form's rows, nine rows of nine digits,
//! and a line of 81. They need no guessing, so they win wherever they fit, and they are read
//! quickly.

use super::format::Context;
use crate::common::text::words;
use crate::import::cells::row_or_puzzle::numbers_are_a_puzzle;
use crate::import::draft::{Body, Draft, DraftGrid, Origin};
use crate::import::one_line::{clean_digits, clean_line};
use crate::import::options::{Layout, ReadSettings};
use crate::import::text::{Input, LineKind};
use crate::puzzle::{MAX_SIZE, MIN_SIZE};
use crate::syntax::parse_row;

const DIGIT_GRID_SIZE: usize = 9;

pub fn take(input: &mut Input, Context { settings, .. }: Context) -> Option<Draft> {
    let (allows_line, allows_rows) = match settings.layout {
        _ if !settings.expects_numbers() => return None,
        None => (true, true),
        Some(Layout::Lines) => (true, false),
        Some(Layout::Plain | Layout::Rows) => (false, true),
        Some(_) => return None,
    };
    let first = input.peek(0)?;
    let location = first.location();
    let had_dots = first.text.contains('.');
    let (values, origin) = match clean_line(first) {
        Some(values) if allows_line => (values, Origin::OneLine),
        _ if allows_rows => (peek_rows(input, settings)?, Origin::SeveralLines),
        _ => return None,
    };
    let size = values.len().isqrt();
    if settings.size.is_some_and(|asked| asked != size) {
        return None;
    }
    input.skip(if origin == Origin::OneLine { 1 } else { size });
    let grid = DraftGrid::new(size, location, Body::Values { values, had_dots }, origin);
    Some(Draft::of(Ok(grid)))
}

fn peek_rows(input: &mut Input, settings: &ReadSettings) -> Option<Vec<u16>> {
    let first = input.peek(0)?.text.trim_ascii();
    let values = if first.len() == DIGIT_GRID_SIZE && !first.contains(' ') {
        peek_rows_of_digits(input)?
    } else {
        let size = words(first.as_bytes()).take(MAX_SIZE + 1).count();
        peek_rows_of_numbers(input, size, settings)?
    };
    // If more cells or a frame follow, this may be part of something larger.
    match input.peek_kind(values.len().isqrt()) {
        Some(LineKind::Data | LineKind::Frame | LineKind::Filler) => None,
        _ => Some(values),
    }
}

fn peek_rows_of_digits(input: &mut Input) -> Option<Vec<u16>> {
    let mut digits = [0; DIGIT_GRID_SIZE * DIGIT_GRID_SIZE];
    for (index, row) in digits.chunks_mut(DIGIT_GRID_SIZE).enumerate() {
        let text = input.peek(index)?.text.trim_ascii();
        if text.len() != DIGIT_GRID_SIZE {
            return None;
        }
        row.copy_from_slice(text.as_bytes());
    }
    clean_digits(&digits)
}

fn peek_rows_of_numbers(
    input: &mut Input,
    size: usize,
    settings: &ReadSettings,
) -> Option<Vec<u16>> {
    if !(MIN_SIZE..=MAX_SIZE).contains(&size) {
        return None;
    }
    let mut values = Vec::new();
    for index in 0..size {
        parse_row(&input.peek(index)?.text, size, &mut values)?;
        if index == 0 && numbers_are_a_puzzle(&values, settings) {
            return None;
        }
    }
    Some(values)
}
