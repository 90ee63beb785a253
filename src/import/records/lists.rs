//! A value that is a grid: a string, a list of rows or cells, or a list of objects for its cells.
//! Each is turned into the lines that a person would type, and read like those.

use super::json::{Source, Value, elements, members, unquoted};
use crate::common::error::Location;
use crate::common::text::{parse_unsigned, quoted};
use crate::import::draft::Draft;
use crate::import::grid::ReadGrid;
use crate::import::items::{self, Before};
use crate::import::line::{Kind, Line};
use crate::import::lines::Lines;
use crate::import::options::ReadSettings;
use crate::import::text::{Doubt, Doubts};
use crate::import::typed::{Given, of_triples};
use crate::import::words::Role;
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

/// A longer string in a list is a row, and no cell.
const MAX_CELL_BYTES: usize = 3;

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
fn grid_of_lines(lines: Vec<Line>, settings: &ReadSettings) -> Option<Draft> {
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
    let parts = elements(list);
    if parts.len() > MAX_SIZE * MAX_SIZE || parts.is_empty() {
        return None;
    }
    if let Some(draft) = CellObjects::default().read(&parts, source, settings) {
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
    let are_triples = rows
        .iter()
        .any(|row| row.few_numbers().is_some_and(|numbers| numbers.len() == 3));
    grid_of_lines(rows, settings).filter(|draft| !are_triples || draft.grid.is_err())
}

/// `None` if a cell is nested.
fn row_of<'a>(cells: impl Iterator<Item = Value<'a>>) -> Option<String> {
    let mut row = String::new();
    for cell in cells {
        let Value::Text(text) = cell else {
            return None;
        };
        row += if text.trim().is_empty() { "." } else { &text };
        row.push(' ');
    }
    Some(row)
}

/// An object for one cell, such as `{"row": 0, "col": 2, "value": 5, "given": true}`.
#[derive(Default)]
struct CellObject {
    value: String,
    place: [Option<usize>; 2],
    is_given: Option<bool>,
}

#[derive(Default)]
struct CellObjects {
    has_values: bool,
    /// Whether a cell with no flag is a given. It is not, if others are flagged as givens.
    is_given_by_default: Option<bool>,
    doubts: Doubts,
}

impl CellObjects {
    /// For a list of such objects, or of rows of them.
    fn read(mut self, parts: &[&str], source: &Source, settings: &ReadSettings) -> Option<Draft> {
        let is_flat = parts[0].starts_with('{');
        let mut rows = Vec::new();
        for &part in parts {
            let objects = if is_flat { vec![part] } else { elements(part) };
            let cells = objects.into_iter().map(|json| self.read_cell(json, source));
            let cells: Vec<CellObject> = cells
                .collect::<Option<_>>()
                .filter(|cells: &Vec<_>| !cells.is_empty())?;
            rows.push((source.locate(part), cells));
        }
        let value_of = |cell: &CellObject| match cell.is_given.or(self.is_given_by_default) {
            Some(false) if cell.value != "0" => String::new(),
            _ => cell.value.clone(),
        };
        let has_places = rows
            .iter()
            .flat_map(|(_, cells)| cells)
            .any(|cell| cell.place != [None; 2]);
        let mut draft = if !self.has_values {
            return None;
        } else if has_places {
            let givens = rows
                .iter()
                .flat_map(|(location, cells)| cells.iter().map(|cell| (*location, cell)));
            let givens = givens.map(|(location, cell)| {
                let value = Some(value_of(cell))
                    .filter(|value| !value.is_empty())
                    .map_or(Some(0), parse_unsigned)?;
                Some(Given {
                    numbers: [cell.place[0]?, cell.place[1]?, value],
                    location,
                })
            });
            of_triples(givens.collect::<Option<_>>()?, None, settings).into()
        } else {
            let cell_of = |cell| Value::Text(value_of(cell).into());
            let texts = rows
                .iter()
                .map(|(location, cells)| Some((location.line, row_of(cells.iter().map(cell_of))?)));
            let mut texts: Vec<(u64, String)> = texts.collect::<Option<_>>()?;
            if is_flat {
                texts = vec![(
                    texts[0].0,
                    texts.iter().map(|(_, text)| text.as_str()).collect(),
                )];
            }
            grid_of_lines(
                texts
                    .into_iter()
                    .map(|(number, text)| Line::new(number, text))
                    .collect(),
                settings,
            )?
        };
        draft.about.doubts.extend(self.doubts.0);
        Some(draft)
    }

    /// `None` if it is no object, or has a value that is too long for a cell.
    fn read_cell(&mut self, json: &str, source: &Source) -> Option<CellObject> {
        let mut cell = CellObject::default();
        json.strip_prefix('{')?;
        for (key, json) in members(json) {
            let (name, value) = (unquoted(key), Value::of(json));
            match (Role::of(&name), &value) {
                (Role::CellValue, Value::Text(text)) if text.len() <= MAX_CELL_BYTES + 1 => {
                    cell.value = text.to_string();
                    self.has_values = true;
                }
                (Role::CellValue, _) => return None,
                (Role::CellRow, Value::Text(text)) => cell.place[0] = parse_unsigned(&**text),
                (Role::CellColumn, Value::Text(text)) => cell.place[1] = parse_unsigned(&**text),
                (role @ (Role::IsGiven | Role::IsEditable), Value::Text(_)) => {
                    cell.is_given = Some(value.says_nothing() == (role == Role::IsEditable));
                    self.is_given_by_default = Some(role == Role::IsEditable);
                }
                (Role::Solution, _) => {}
                (_, Value::List(_) | Value::Object(_)) if value.says_nothing() => {}
                // Any other key could be the cell's place, its region or its cage.
                _ if json.len() > 2 * MAX_SIZE.ilog2() as usize || name.is_empty() => return None,
                _ => {
                    let message = format!(
                        "the cells of this {} have the key {}, which is not known",
                        source.format,
                        quoted(&*name)
                    );
                    self.doubts.push(Doubt::new(source.locate(key), message));
                }
            }
        }
        Some(cell)
    }
}
