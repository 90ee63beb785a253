//! HoDoKu's forms: a line of 81 cells in which `+` marks a value that the player has placed, and
//! the library line `:technique:candidates:cells:deleted candidates:…` around it.
//!
//! Placed values count as givens, and deleted candidates become pencil marks.

use std::collections::BTreeMap;

use crate::common::error::Result;
use crate::import::draft::{Draft, DraftGrid, Origin};
use crate::import::leftover::{Leftover, Source};
use crate::import::one_line::clean_digits;
use crate::import::text::Line;
use crate::puzzle::{Cell, Constraint};

const SIZE: u16 = 9;

pub fn read(line: &Line) -> Option<Draft> {
    let text = line.text.trim_ascii();
    let (cells, rest) = match text.strip_prefix(':') {
        Some(library_line) => {
            let mut fields = library_line.split(':').skip(2);
            (fields.next()?, fields.next()?)
        }
        None if text.contains('+') => text.split_once(' ').unwrap_or((text, "")),
        None => return None,
    };
    let grid = DraftGrid::of_values(
        values_of(cells)?,
        line.word(cells).location,
        Origin::OneLine,
    );
    let mut draft = Draft::of(Ok(grid));
    if text.starts_with(':') {
        match pencil_marks(line, rest) {
            Ok(marks) => draft.heading.constraints = marks,
            Err(error) => draft.heading.record_error(error),
        }
    } else if !rest.is_empty() {
        let label = Leftover::text(Source::Label, rest, line.word(rest).location);
        draft.heading.leftovers.push(label);
    }
    Some(draft)
}

fn values_of(cells: &str) -> Option<Vec<u16>> {
    let is_before_a_value = |rest: &str| matches!(rest.as_bytes(), [b'1'..=b'9', ..]);
    if !cells.split('+').skip(1).all(is_before_a_value) {
        return None;
    }
    clean_digits(cells.replace('+', "").as_bytes().try_into().ok()?)
}

/// Each word of `deleted` is three digits: a value, its row and its column.
fn pencil_marks(line: &Line, deleted: &str) -> Result<Vec<Constraint>> {
    let mut allowed: BTreeMap<Cell, Vec<u16>> = BTreeMap::new();
    for word in line.words_in(deleted, char::is_whitespace) {
        let &[value @ b'1'..=b'9', row @ b'1'..=b'9', column @ b'1'..=b'9'] = word.text.as_bytes()
        else {
            return Err(word.expected("a deleted candidate, as its value, row and column"));
        };
        let cell = Cell::new((row - b'1').into(), (column - b'1').into());
        let values = allowed.entry(cell).or_insert_with(|| (1..=SIZE).collect());
        values.retain(|&other| other != u16::from(value - b'0'));
    }
    let marks = allowed.into_iter();
    Ok(marks
        .map(|(cell, values)| Constraint::PencilMarks { cell, values })
        .collect())
}
