//! A value that is a grid: a string, or a list of rows or cells. Each is turned into the lines
//! that a person would type, and read like those.

use super::cell_objects;
use super::json::{Source, Value, elements};
use crate::common::error::Location;
use crate::import::draft::Draft;
use crate::import::grid::{ReadGrid, size_of_board};
use crate::import::items::{self, Before};
use crate::import::line::{Kind, Line};
use crate::import::lines::Lines;
use crate::import::options::ReadSettings;
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

/// A longer string in a list is a row, and no cell.
pub const MAX_CELL_BYTES: usize = 3;

/// `None` if the text is not like a grid.
pub fn grid_of_text(text: &str, location: Location, settings: &ReadSettings) -> Option<Draft> {
    const SHORTEST: usize = "1.3E+80".len();
    if let Some(grid) = ReadGrid::of_digits(text, location, settings) {
        return Some(Ok(grid).into());
    }
    if text.len() < SHORTEST {
        return None;
    }
    // On one line, an ID or a date is no damaged row. Only what is in brackets must be a grid.
    if !text.trim().contains('\n') && !text.starts_with('[') {
        return grid_of_lines(vec![Line::text(location.line, text)], settings);
    }
    let lines = text
        .lines()
        .take(4 * MAX_SIZE)
        .map(|line| Line::new(location.line, line.to_owned()));
    grid_of_lines(
        lines.filter(|line| line.kind != Kind::Blank).collect(),
        settings,
    )
}

/// `None` unless the lines are one item and nothing else.
pub fn grid_of_lines(lines: Vec<Line>, settings: &ReadSettings) -> Option<Draft> {
    let mut lines = Lines::of(lines);
    let mut taken = items::take(&mut lines, Before::Nothing, settings);
    while taken.is_none() && lines.pop()?.kind == Kind::Marks {
        taken = items::take(&mut lines, Before::Nothing, settings);
    }
    let [draft] = <[Draft; 1]>::try_from(taken?.drafts).ok()?;
    while let Some(line) = lines.pop() {
        if line.kind != Kind::Marks {
            return None;
        }
    }
    Some(draft)
}

/// `None` if the list is not like a grid.
pub fn grid_of_list(list: &str, source: &Source, settings: &ReadSettings) -> Option<Draft> {
    if let Some(grid) = rows_of_numbers(list, source).filter(|_| settings.expects_numbers()) {
        return Some(Ok(grid).into());
    }
    let parts = elements(list);
    if parts.len() > MAX_SIZE * MAX_SIZE || parts.is_empty() {
        return None;
    }
    if let Some(draft) = cell_objects::read(&parts, source, settings) {
        return Some(draft);
    }
    let line_of = |json: &str, text: String| Line::new(source.locate(json).line, text);
    let is_cell =
        |json: &&str| matches!(Value::of(json), Value::Text(text) if text.len() <= MAX_CELL_BYTES);
    if parts.iter().all(is_cell) {
        let row = row_of(parts.iter().map(|json| Value::of(json)))?;
        return grid_of_lines(vec![line_of(list, row)], settings);
    }
    if !(MIN_SIZE..=MAX_SIZE).contains(&parts.len()) {
        return None;
    }
    let rows = parts.iter().map(|&json| match Value::of(json) {
        Value::Text(row) => Some(line_of(json, row.into_owned())),
        Value::List(cells) => Some(line_of(
            json,
            row_of(elements(cells).into_iter().map(Value::of))?,
        )),
        Value::Object(_) => None,
    });
    let rows: Vec<Line> = rows.collect::<Option<_>>()?;
    // Lists of three numbers could be anything, such as cages.
    let are_triples = parts.iter().all(|part| elements(part).len() == 3);
    grid_of_lines(rows, settings).filter(|draft| !are_triples || draft.grid.is_err())
}

/// The fast path, for N lists of N numbers from 0 to N.
fn rows_of_numbers(list: &str, source: &Source) -> Option<ReadGrid> {
    let rows: Vec<Vec<u16>> = serde_json::from_str(list).ok()?;
    let size = size_of_board(rows.len().pow(2))?;
    let fits =
        |row: &Vec<u16>| row.len() == size && row.iter().all(|&value| usize::from(value) <= size);
    rows.iter()
        .all(fits)
        .then(|| ReadGrid::of_values(rows.concat(), source.locate(list)))
}

/// `None` if a cell is nested.
pub fn row_of<'a>(cells: impl Iterator<Item = Value<'a>>) -> Option<String> {
    let texts = cells.map(|cell| match cell {
        Value::Text(text) => Some(text),
        _ => None,
    });
    Some(texts.collect::<Option<Vec<_>>>()?.join(","))
}
