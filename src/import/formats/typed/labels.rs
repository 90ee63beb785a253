//! Removes what surrounds a grid in a table: the names of rows and columns, and empty padding.

use std::ops::Range;

use super::style::RowStyle;
use crate::common::error::Result;
use crate::import::cells::{Row, Split, Token};
use crate::puzzle::MIN_SIZE;

/// Leaves the rows as they are unless removing something makes a grid.
pub fn remove_labels_and_padding(
    mut rows: Vec<Row>,
    style: &RowStyle,
    asked_size: Option<usize>,
) -> Result<Vec<Row>> {
    let has_fields = matches!(style.split(), Some(Split::Fields(_)));
    if has_fields && rows.len() == style.width && common_width(&rows) == Some(style.width) {
        let margin = margin_to_remove(&rows, asked_size)?;
        if margin > 0 {
            rows.drain(..margin);
            for row in &mut rows {
                row.cells.drain(..margin);
            }
            return Ok(rows);
        }
    }

    if has_column_names(&rows, style) || starts_with_alphabet(&rows) {
        rows.remove(0);
    }
    if has_row_names(&rows) {
        remove_first_column(&mut rows);
    }

    let Some(width) = common_width(&rows) else {
        return Ok(rows);
    };
    if rows.len() > width && !rows.len().is_multiple_of(width) {
        remove_empty_rows(&mut rows, width);
    } else if has_fields && (MIN_SIZE..width).contains(&rows.len()) {
        remove_empty_columns(&mut rows, width);
    }
    Ok(rows)
}

/// The width of the rows, if all have the same.
fn common_width(rows: &[Row]) -> Option<usize> {
    let width = rows.first()?.width();
    rows.iter().all(|row| row.width() == width).then_some(width)
}

fn is_square_number(number: usize) -> bool {
    number.isqrt().pow(2) == number
}

fn is_empty_column(rows: &[Row], column: usize) -> bool {
    rows.iter()
        .all(|row| row.cells[column].token == Token::Empty)
}

/// A square table whose first rows and columns are empty may be a smaller grid that starts at B2.
/// Only the size that was asked for can tell.
fn margin_to_remove(rows: &[Row], asked_size: Option<usize>) -> Result<usize> {
    let width = rows.len();
    let is_empty = |&index: &usize| rows[index].has_no_value() && is_empty_column(rows, index);
    let empty = (0..width).take_while(is_empty).count();
    if let Some(size) = asked_size {
        let surplus = width.saturating_sub(size);
        return Ok(if surplus <= empty { surplus } else { 0 });
    }
    let fits_smaller_board = |token: Token| token.fits(width - 1) && token.letter().is_none();
    let may_be_margin = (1..width).contains(&empty) && !is_square_number(width);
    if may_be_margin && rows.iter().flat_map(Row::tokens).all(fits_smaller_board) {
        return Err(rows[0].start().error(
            "the first row and column are empty, and may be a margin or part of the grid; \
             say which with --size",
        ));
    }
    Ok(0)
}

/// 0, 1, 2…; 1, 2, 3…; A, B, C…, with or without I; or words that differ, such as `r1`, `r2`.
fn are_labels(tokens: impl Iterator<Item = Token>) -> bool {
    let tokens: Vec<Token> = tokens.collect();
    let is_successor = |pair: &[Token]| match (pair[0], pair[1]) {
        (Token::Number(a), Token::Number(b)) => a.checked_add(1) == Some(b),
        (Token::Char('H'), Token::Char('J')) | (Token::Char('h'), Token::Char('j')) => true,
        (Token::Char(a), Token::Char(b)) => u32::from(a) + 1 == u32::from(b),
        (Token::Word(a), Token::Word(b)) => a != b,
        _ => false,
    };
    let starts_a_series = matches!(
        tokens.first(),
        Some(Token::Number(0 | 1) | Token::Char('a' | 'A') | Token::Word(_))
    );
    tokens.len() >= MIN_SIZE && starts_a_series && tokens.windows(2).all(is_successor)
}

/// Such as `1,2,3,4` before rows of `width` cells.
pub fn lists_the_alphabet(row: &Row, width: usize) -> bool {
    row.width() == width && are_labels(row.tokens())
}

/// Whether the first line is one too many, and cannot be a row of the puzzle below it.
fn starts_with_alphabet(rows: &[Row]) -> bool {
    let [first, body @ ..] = rows else {
        return false;
    };
    let repeats_in_a_column = |row: &Row| first.tokens().zip(row.tokens()).any(|(a, b)| a == b);
    // A clash with the last row alone could mean that this one is the row too many.
    let but_last = &body[..body.len().saturating_sub(1)];
    lists_the_alphabet(first, body.len()) && but_last.iter().any(repeats_in_a_column)
}

fn has_row_names(rows: &[Row]) -> bool {
    // One row may be damaged. That row should then get the blame, and not the header.
    let rows_of_other_width = rows
        .iter()
        .filter(|row| row.width() != rows.len() + 1)
        .count();
    let first_cells = rows.iter().filter_map(|row| row.tokens().next());
    rows_of_other_width <= 1 && rows.iter().all(|row| row.width() > 0) && are_labels(first_cells)
}

fn has_column_names(rows: &[Row], style: &RowStyle) -> bool {
    let [header, body @ ..] = rows else {
        return false;
    };
    if header.width() == body.len() {
        let is_headed_table = style.is_table && style.width == body.len();
        are_labels(header.tokens()) && (is_headed_table || has_row_names(body))
    } else if header.width() == body.len() + 1 {
        // With a number in the corner, this could be a grid whose first row and column count up.
        let corner = header.cells[0].token;
        !corner.is_number() && are_labels(header.tokens().skip(1)) && has_row_names(body)
    } else {
        false
    }
}

fn remove_first_column(rows: &mut [Row]) {
    for row in rows {
        row.cells.remove(0);
        row.breaks.retain(|&at| at > 1);
        for at in &mut row.breaks {
            *at -= 1;
        }
    }
}

/// Removes empty rows at the ends, or else between bands, if there is only one way to do so.
fn remove_empty_rows(rows: &mut Vec<Row>, size: usize) {
    let is_empty: Vec<bool> = rows.iter().map(Row::has_no_value).collect();
    let used: Vec<usize> = (0..rows.len()).filter(|&index| !is_empty[index]).collect();
    let is_kept = match ranges_covering(&used, size, rows.len()).as_slice() {
        [only] => (0..rows.len()).map(|index| only.contains(&index)).collect(),
        [] => match without_separator_rows(&is_empty, size) {
            Some(is_kept) => is_kept,
            None => return,
        },
        _ => return,
    };
    let kept = rows.drain(..).zip(is_kept).filter(|&(_, is_kept)| is_kept);
    *rows = kept.map(|(row, _)| row).collect();
}

/// Which rows stay, if an empty one comes after each band or before each band.
fn without_separator_rows(is_empty: &[bool], size: usize) -> Option<Vec<bool>> {
    for band in (1..=size).filter(|&band| size.is_multiple_of(band)) {
        for first_separator in [band, 0] {
            let is_kept: Vec<bool> = (0..is_empty.len())
                .map(|index| index % (band + 1) != first_separator)
                .collect();
            let loses_no_value = is_kept
                .iter()
                .zip(is_empty)
                .all(|(&is_kept, &is_empty)| is_kept || is_empty);
            let kept_rows = is_kept.iter().filter(|&&is_kept| is_kept).count();
            if loses_no_value && kept_rows.is_multiple_of(size) {
                return Some(is_kept);
            }
        }
    }
    None
}

/// Removes empty columns at the sides, or else all of them, if that makes the table square.
fn remove_empty_columns(rows: &mut [Row], width: usize) {
    let size = rows.len();
    // A 9×9 that lacks a row must not pass for an 8×8.
    if is_square_number(width) && size + 1 == width {
        return;
    }
    let used: Vec<usize> = (0..width)
        .filter(|&column| !is_empty_column(rows, column))
        .collect();
    let kept = match ranges_covering(&used, size, width).as_slice() {
        [only] => only.clone().collect(),
        [] if used.len() == size => used,
        _ => return,
    };
    for row in rows {
        row.cells = kept.iter().map(|&column| row.cells[column]).collect();
    }
}

/// Each range of `length` indices below `total` that holds all the `used` ones, which ascend.
fn ranges_covering(used: &[usize], length: usize, total: usize) -> Vec<Range<usize>> {
    let covers = |range: &Range<usize>| {
        [used.first(), used.last()]
            .into_iter()
            .flatten()
            .all(|index| range.contains(index))
    };
    (0..=total - length)
        .map(|start| start..start + length)
        .filter(covers)
        .collect()
}
