//! Cells by name, such as `r1c2`, and straight runs of them, such as `r3c1-r3c9`.

use super::word::{Word, parse_cell_name};
use crate::common::error::Result;
use crate::puzzle::{Cell, MAX_CELLS_IN_CONSTRAINTS, Step, too_many_cells};

/// A shorter run is written cell by cell.
pub const MIN_CELLS_IN_RUN: usize = 4;

pub fn read_cell(word: Word, size: usize) -> Result<Cell> {
    let (row, column) =
        parse_cell_name(word.text).ok_or_else(|| word.expected("a cell such as r1c2"))?;
    if !(1..=size).contains(&row) || !(1..=size).contains(&column) {
        let message = format!("{} is off the {size}x{size} board", word.text);
        return Err(word.location.error(message));
    }
    Ok(Cell::new(row - 1, column - 1))
}

/// Reads one cell, or a run along a row, a column or a diagonal. A run may bend, as in
/// `r1c1-r1c3-r3c3`.
pub fn read_cell_or_run(word: Word, size: usize) -> Result<Vec<Cell>> {
    if word.text.starts_with('-') || word.text.ends_with('-') {
        return Err(word.expected("a cell such as r1c2, or a run such as r1c1-r1c3 with no spaces"));
    }
    let mut cells: Vec<Cell> = Vec::new();
    for corner in word.split(|c| c == '-') {
        let start = cells.pop().map_or_else(|| read_cell(corner, size), Ok)?;
        cells.extend(read_run(start, corner, size)?);
        if cells.len() > MAX_CELLS_IN_CONSTRAINTS {
            return Err(too_many_cells().at(word.location));
        }
    }
    Ok(cells)
}

/// The cells from `first` to the one that `last` names.
pub fn read_run(
    first: Cell,
    last: Word,
    size: usize,
) -> Result<impl Iterator<Item = Cell> + use<>> {
    let (step, length) = run_between(first, read_cell(last, size)?).ok_or_else(|| {
        let run = format!("a run from {first} along a row, a column or a diagonal");
        last.expected(&run)
    })?;
    Ok(first.ray(step, size).take(length))
}

/// The step and the number of cells, if the two are in one row, column or diagonal.
fn run_between(first: Cell, last: Cell) -> Option<(Step, usize)> {
    let down = last.row as isize - first.row as isize;
    let right = last.column as isize - first.column as isize;
    let is_straight = down == 0 || right == 0 || down.abs() == right.abs();
    let steps = down.unsigned_abs().max(right.unsigned_abs());
    is_straight.then_some(((down.signum(), right.signum()), steps + 1))
}

/// The cells with spaces between them, and with each long run as one word.
pub fn write_cells(mut cells: &[Cell]) -> String {
    let mut words = Vec::new();
    while let Some(first) = cells.first() {
        let length = length_of_first_run(cells);
        if length >= MIN_CELLS_IN_RUN {
            words.push(format!("{first}-{}", cells[length - 1]));
            cells = &cells[length..];
        } else {
            words.push(first.to_string());
            cells = &cells[1..];
        }
    }
    words.join(" ")
}

fn length_of_first_run(cells: &[Cell]) -> usize {
    let mut steps = cells.windows(2).map(|pair| run_between(pair[0], pair[1]));
    match steps.next() {
        Some(first @ Some((_, 2))) => 2 + steps.take_while(|&step| step == first).count(),
        _ => 1,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::common::error::Location;

    #[test]
    fn long_runs_are_written_as_one_word_and_read_back() {
        for text in [
            "r1c1 r1c2 r1c3",
            "r9c1-r1c9",
            "r1c1-r1c5 r2c5 r3c5",
            "r2c2 r4c4-r4c1 r1c1",
            "r1c1 r1c3 r1c5 r1c7",
        ] {
            let location = Location::line(1);
            let words = text.split(' ').map(|text| Word { text, location });
            let cells: Vec<Cell> = words
                .flat_map(|word| read_cell_or_run(word, 9).unwrap())
                .collect();
            assert_eq!(write_cells(&cells), text);
        }
    }
}
