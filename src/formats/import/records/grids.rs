//! A field's text or list as a grid. It is turned into the lines that a person would type, and read
//! like those.

use super::value::{Source, Value};
use crate::common::error::Location;
use crate::common::text::{parse_unsigned, quoted};
use crate::formats::import::draft::Draft;
use crate::formats::import::grid::{ReadGrid, size_of_board};
use crate::formats::import::items::{self, Before};
use crate::formats::import::json::Json;
use crate::formats::import::line::{Kind, Line};
use crate::formats::import::lines::Lines;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::text::Doubts;
use crate::formats::import::typed::{Given, of_triples};
use crate::formats::import::words::Role;
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

/// A longer string in a list is a row, and no cell.
const MAX_CELL_BYTES: usize = 3;
/// An object with a longer value is a record, and no cell.
const MAX_OTHER_VALUE_BYTES: usize = 20;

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

/// `None` if a cell is nested.
fn row_of<'a>(cells: impl Iterator<Item = Value<'a>>) -> Option<String> {
    let texts = cells.map(|cell| match cell {
        Value::Text(text) => Some(text),
        _ => None,
    });
    Some(texts.collect::<Option<Vec<_>>>()?.join(","))
}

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
    if let Some(draft) = grid_of_objects(&parts, source, settings) {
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

/// One cell or given, such as `{"row": 0, "col": 2, "value": 5}`.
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

/// For the elements of a list of [`CellObject`]s, or of a list of rows of them.
fn grid_of_objects(parts: &[Json], source: &Source, settings: &ReadSettings) -> Option<Draft> {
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
                    self.doubts.add(source.locate(key), message);
                }
            }
        }
        Some(cell)
    }
}
