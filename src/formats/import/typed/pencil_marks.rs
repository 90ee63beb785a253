//! The one-line forms of a 9×9 that have pencil marks.

use std::collections::BTreeMap;

use crate::common::error::Result;
use crate::formats::import::draft::Draft;
use crate::formats::import::grid::ReadGrid;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::token::{Token, WrittenCell};
use crate::puzzle::syntax::Word;
use crate::puzzle::{Cell, Constraint};

const SIZE: usize = 9;

/// For 729 characters: nine slots for each cell, with the slot's digit or a blank in each.
pub fn read_slots(slots: &[WrittenCell]) -> Option<ReadGrid> {
    if slots.len() != SIZE.pow(3) {
        return None;
    }
    let mut lists = vec![Vec::new(); SIZE * SIZE];
    for (index, slot) in slots.iter().enumerate() {
        let digit = index % SIZE + 1;
        if slot.token == Token::Number(digit as u32) {
            lists[index / SIZE].push(digit as u16);
        } else if !slot.token.is_likely_blank() {
            return None;
        }
    }
    Some(ReadGrid::of_candidates(lists, slots[0].location()))
}

/// The slots of one row have the length of a puzzle, in which every column would clash.
pub fn refuse_row_of_slots(grid: ReadGrid) -> Result<ReadGrid> {
    let is_in_own_slot =
        |(slot, &value): (usize, &u16)| value == 0 || usize::from(value) == slot % SIZE + 1;
    let has_a_digit = |slots: &[u16]| slots.iter().any(|&value| value != 0);
    let digit_count = || grid.values.iter().filter(|&&value| value != 0).count();
    if grid.size == SIZE
        && grid.values.iter().enumerate().all(is_in_own_slot)
        && grid.values.chunks(SIZE).all(has_a_digit)
        && (SIZE + 1..SIZE * SIZE).contains(&digit_count())
    {
        return Err(grid.location.error(
            "this looks like one row of pencil marks; join the nine rows into one line of 729 characters",
        ));
    }
    Ok(grid)
}

/// Digits, where HoDoKu puts a plus before each value that the player has placed.
pub fn read_with_placed_values(word: Word, settings: &ReadSettings) -> Option<ReadGrid> {
    let mut placed = word.text.split('+').skip(1);
    if !placed.all(|rest| rest.starts_with(|c| matches!(c, '1'..='9'))) {
        return None;
    }
    ReadGrid::of_digits(&word.text.replace('+', ""), word.location, settings)
}

/// HoDoKu's `:technique:candidates:cells:deleted candidates:…`.
pub fn read_library_line(line: Word, settings: &ReadSettings) -> Option<Draft> {
    line.text.strip_prefix(':')?;
    let mut fields = line.fields(|c| c == ':').skip(3);
    let (cells, deleted) = (fields.next()?, fields.next()?);
    let grid = read_with_placed_values(cells, settings).filter(|grid| grid.size == SIZE)?;
    let with_marks = |constraints| ReadGrid {
        constraints,
        ..grid
    };
    Some(marks_without(deleted).map(with_marks).into())
}

/// Each word of `deleted` is three digits: a value, its row and its column.
fn marks_without(deleted: Word) -> Result<Vec<Constraint>> {
    let mut allowed: BTreeMap<Cell, Vec<u16>> = BTreeMap::new();
    for word in deleted.words() {
        let &[value @ b'1'..=b'9', row @ b'1'..=b'9', column @ b'1'..=b'9'] = word.text.as_bytes()
        else {
            return Err(word.expected("a deleted candidate, as its value, row and column"));
        };
        let cell = Cell::new((row - b'1').into(), (column - b'1').into());
        let values = allowed.entry(cell).or_insert((1..=SIZE as u16).collect());
        values.retain(|&other| other != u16::from(value - b'0'));
    }
    let marks = |(cell, values)| Constraint::PencilMarks { cell, values };
    Ok(allowed.into_iter().map(marks).collect())
}
