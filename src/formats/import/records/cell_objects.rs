//! A grid with an object for each cell or given, such as `{"row": 0, "col": 2, "value": 5}`.

use super::texts::{MAX_CELL_BYTES, grid_of_lines, row_of};
use super::value::{Source, Value};
use crate::common::error::Location;
use crate::common::text::{parse_unsigned, quoted};
use crate::formats::import::draft::Draft;
use crate::formats::import::json::Json;
use crate::formats::import::line::Line;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::text::{Doubt, Doubts};
use crate::formats::import::typed::{Given, of_triples};
use crate::formats::import::words::Role;

/// An object with a longer value is a record, and no cell.
const MAX_OTHER_VALUE_BYTES: usize = 20;

#[derive(Default)]
struct CellObject {
    value: String,
    row: Option<usize>,
    column: Option<usize>,
    is_given: Option<bool>,
    location: Location,
}

#[derive(Default)]
struct CellReader {
    has_values: bool,
    /// Whether a cell with no flag is a given. It is not, if others are flagged as givens.
    is_given_by_default: Option<bool>,
    doubts: Doubts,
}

/// For the elements of a list of such objects, or of a list of rows of them.
pub fn read(parts: &[Json], source: &Source, settings: &ReadSettings) -> Option<Draft> {
    let mut reader = CellReader::default();
    let mut rows = Vec::new();
    if parts[0].is_object() {
        rows.push(reader.read_row(parts.iter().copied(), source)?);
    } else {
        for part in parts {
            rows.push(reader.read_row(part.elements(), source)?);
        }
    }
    if !reader.has_values {
        return None;
    }
    let mut has_places = false;
    for cell in rows.iter_mut().flatten() {
        has_places |= cell.row.or(cell.column).is_some();
        if cell.is_given.or(reader.is_given_by_default) == Some(false) && cell.value != "0" {
            cell.value.clear();
        }
    }
    let mut draft = if has_places {
        let givens = rows.iter().flatten().map(CellObject::to_given);
        of_triples(givens.collect::<Option<_>>()?, None, settings).into()
    } else {
        let lines = rows.iter().map(|cells| line_of(cells));
        grid_of_lines(lines.collect::<Option<_>>()?, settings)?
    };
    if let Some(doubt) = reader.doubts.0.first().filter(|_| draft.grid.is_err()) {
        let way_out = r#"give each the keys "row", "col" and "value""#;
        draft.grid = Err(doubt
            .location
            .error(format!("{}; {way_out}", doubt.message)));
    }
    draft.about.doubts.extend(reader.doubts.0);
    Some(draft)
}

fn line_of(cells: &[CellObject]) -> Option<Line> {
    let values = cells
        .iter()
        .map(|cell| Value::Text(cell.value.as_str().into()));
    Some(Line::new(cells[0].location.line, row_of(values)?))
}

impl CellObject {
    fn to_given(&self) -> Option<Given> {
        let value = match self.value.as_str() {
            "" => 0,
            digits => parse_unsigned(digits)?,
        };
        Some(Given {
            numbers: [self.row?, self.column?, value],
            location: self.location,
        })
    }
}

impl CellReader {
    fn read_row<'a>(
        &mut self,
        objects: impl Iterator<Item = Json<'a>>,
        source: &Source,
    ) -> Option<Vec<CellObject>> {
        let cells = objects.map(|json| self.read_cell(json, source));
        cells
            .collect::<Option<Vec<_>>>()
            .filter(|row| !row.is_empty())
    }

    /// `None` if it is no object, or has a value that is too long for a cell.
    fn read_cell(&mut self, json: Json, source: &Source) -> Option<CellObject> {
        if !json.is_object() {
            return None;
        }
        let mut cell = CellObject {
            location: source.locate(json),
            ..CellObject::default()
        };
        for (key, json) in json.members() {
            let (name, value) = (key.text(), Value::of(json));
            match (Role::of(&name), &value) {
                (Role::CellValue, Value::Text(text)) if text.len() <= MAX_CELL_BYTES + 1 => {
                    cell.value = text.to_string();
                    self.has_values = true;
                }
                (Role::CellValue, _) => return None,
                (Role::CellRow, Value::Text(text)) => cell.row = parse_unsigned(&**text),
                (Role::CellColumn, Value::Text(text)) => cell.column = parse_unsigned(&**text),
                (role @ (Role::IsGiven | Role::IsEditable), Value::Text(_)) => {
                    cell.is_given = Some(value.says_nothing() == (role == Role::IsEditable));
                    self.is_given_by_default = Some(role == Role::IsEditable);
                }
                (Role::Solution, _) => {}
                (_, Value::Nested(_)) if value.says_nothing() => {}
                _ if json.0.len() > MAX_OTHER_VALUE_BYTES || name.is_empty() => return None,
                // Any other key could be the cell's place, its region or its cage.
                _ => {
                    let (format, name) = (source.format, quoted(&*name));
                    let message = format!("the cells of this {format} have the unknown key {name}");
                    self.doubts.push(Doubt::new(source.locate(key), message));
                }
            }
        }
        Some(cell)
    }
}
