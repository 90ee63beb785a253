//! A list that is a grid: of its rows, or of its cells.

use super::cell_objects;
use super::texts::{MAX_CELL_BYTES, grid_of_lines, row_of};
use super::value::{Source, Value};
use crate::formats::import::draft::Draft;
use crate::formats::import::grid::{ReadGrid, size_of_board};
use crate::formats::import::json::Json;
use crate::formats::import::line::Line;
use crate::formats::import::options::ReadSettings;
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

/// `None` if the list is not like a grid.
pub fn grid_of_list(list: Json, source: &Source, settings: &ReadSettings) -> Option<Draft> {
    if !list.is_list() {
        return None;
    }
    if let Some(grid) = rows_of_numbers(list, source).filter(|_| settings.expects_numbers()) {
        return Some(Ok(grid).into());
    }
    let parts = Vec::from_iter(list.elements());
    if parts.len() > MAX_SIZE * MAX_SIZE || parts.is_empty() {
        return None;
    }
    if let Some(draft) = cell_objects::read(&parts, source, settings) {
        return Some(draft);
    }
    let line_of = |json: Json, text: String| Line::new(source.locate(json).line, text);
    let is_cell =
        |&json: &Json| matches!(Value::of(json), Value::Text(text) if text.len() <= MAX_CELL_BYTES);
    if parts.iter().all(is_cell) {
        let row = row_of(parts.into_iter().map(Value::of))?;
        return grid_of_lines(vec![line_of(list, row)], settings);
    }
    if !(MIN_SIZE..=MAX_SIZE).contains(&parts.len()) {
        return None;
    }
    let rows = parts.iter().map(|&json| match Value::of(json) {
        Value::Text(row) => Some(line_of(json, row.into_owned())),
        _ if json.is_list() => Some(line_of(json, row_of(json.elements().map(Value::of))?)),
        _ => None,
    });
    let rows: Vec<Line> = rows.collect::<Option<_>>()?;
    // Lists of three numbers could be anything, such as cages.
    let are_triples = parts.iter().all(|part| part.elements().count() == 3);
    grid_of_lines(rows, settings).filter(|draft| !are_triples || draft.grid.is_err())
}

/// The fast path, for N lists of N numbers from 0 to N.
fn rows_of_numbers(list: Json, source: &Source) -> Option<ReadGrid> {
    let rows: Vec<Vec<u16>> = serde_json::from_str(list.0).ok()?;
    let size = size_of_board(rows.len().pow(2))?;
    let fits =
        |row: &Vec<u16>| row.len() == size && row.iter().all(|&value| usize::from(value) <= size);
    rows.iter()
        .all(fits)
        .then(|| ReadGrid::of_values(rows.concat(), source.locate(list)))
}
