//! A field's text or list as a grid. It is turned into the lines that a person would type, and read
//! like those.

use std::{io, iter};

use super::document::Document;
use crate::common::error::Location;
use crate::common::text::{join, parse_unsigned, quoted};
use crate::formats::import::draft::Draft;
use crate::formats::import::grid::{ReadGrid, size_of_board};
use crate::formats::import::items::{self, Before};
use crate::formats::import::json::Json;
use crate::formats::import::line::{Kind, Line};
use crate::formats::import::lines::Lines;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::text::Doubts;
use crate::formats::import::typed::of_triples;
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
    let texts = text.lines().take(4 * MAX_SIZE).map(str::to_owned);
    let mut lines = Vec::from_iter(texts.map(|text| Line::new(location.line, text)));
    lines.retain(|line| line.kind != Kind::Blank);
    grid_of_lines(lines, settings)
}

/// `None` unless the lines are one item, and perhaps its frame.
fn grid_of_lines(lines: Vec<Line>, settings: &ReadSettings) -> Option<Draft> {
    let mut input = Lines::new(io::empty());
    input.put_back(lines);
    let mut reading = items::take(&mut input, Before::Nothing, settings);
    while reading.is_none() && input.pop()?.kind == Kind::Marks {
        reading = items::take(&mut input, Before::Nothing, settings);
    }
    let [draft] = <[Draft; 1]>::try_from(reading?.drafts).ok()?;
    let is_alone = iter::from_fn(|| input.pop()).all(|line| line.kind == Kind::Marks);
    is_alone.then_some(draft)
}

/// One cell or given, such as `{"row": 0, "col": 2, "value": 5}`.
#[derive(Default)]
struct CellObject<'a> {
    value: Option<Json<'a>>,
    row: Option<usize>,
    column: Option<usize>,
    /// Whether a flag says that it is a given, and whether one says that it is not.
    is_given: bool,
    is_players: bool,
    /// Whether it has a flag such as `"given": true`, which other cells may leave out.
    is_singled_out: bool,
    location: Location,
}

impl Document {
    /// `None` if the value is not like a grid.
    pub fn grid_of(&self, json: Json) -> Option<Draft> {
        if !json.is_nested() {
            return grid_of_text(&json.text(), self.locate(json), &self.settings);
        }
        if let Some(grid) = self.rows_of_numbers(json) {
            return Some(Ok(grid).into());
        }
        let parts = Vec::from_iter(json.elements().take(MAX_SIZE * MAX_SIZE + 1));
        let is_cell = |part: &Json| !part.is_nested() && part.text().len() <= MAX_CELL_BYTES;
        let is_flat = parts.first()?.is_object() || parts.iter().all(is_cell);
        let rows = if is_flat { &[json][..] } else { &parts };
        if parts.len() > MAX_SIZE * MAX_SIZE {
            return None;
        }
        if rows[0].elements().next().is_some_and(Json::is_object) {
            return self.grid_of_objects(rows);
        }
        if !is_flat && !(MIN_SIZE..=MAX_SIZE).contains(&rows.len()) {
            return None;
        }
        let line_of = |&row: &Json| {
            if row.is_object() || row.elements().any(Json::is_nested) {
                return None;
            }
            let cells = row.elements().chain((!row.is_list()).then_some(row));
            let text = join(cells.map(Json::text), ",");
            Some(Line::new(self.locate(row).line, text))
        };
        let lines = rows.iter().map(line_of).collect::<Option<_>>()?;
        let draft = grid_of_lines(lines, &self.settings)?;
        // Lists of three numbers could be anything, such as cages.
        let are_triples = rows.iter().all(|row| row.elements().count() == 3);
        (!are_triples || draft.grid.is_err()).then_some(draft)
    }

    /// The fast path, for N lists of N numbers from 0 to N.
    fn rows_of_numbers(&self, list: Json) -> Option<ReadGrid> {
        let rows: Vec<Vec<u16>> = serde_json::from_str(list.0).ok()?;
        let size = size_of_board(rows.len().pow(2)).filter(|_| self.settings.expects_numbers())?;
        let fits =
            |row: &Vec<u16>| row.len() == size && row.iter().all(|&value| value <= size as u16);
        let is_grid = rows.iter().all(fits);
        is_grid.then(|| ReadGrid::of_values(rows.concat(), self.locate(list)))
    }

    /// For one list of [`CellObject`]s, or a list for each row.
    fn grid_of_objects(&self, lists: &[Json]) -> Option<Draft> {
        let mut doubts = Doubts::default();
        let mut rows: Vec<Vec<CellObject>> = Vec::new();
        let mut read_cell = |object| self.read_cell(object, &mut doubts);
        for list in lists {
            let row: Vec<_> = list.elements().map(&mut read_cell).collect::<Option<_>>()?;
            // What is no list has no elements, and must not vanish.
            if row.is_empty() {
                return None;
            }
            rows.push(row);
        }
        let cells = || rows.iter().flatten();
        cells().find_map(|cell| cell.value)?;
        // A cell with no flag is no given, if others are flagged as givens.
        let flags_its_givens = cells().any(|cell| cell.is_singled_out);
        let text_of = |cell: &CellObject| {
            let is_given = cell.is_given || !(cell.is_players || flags_its_givens);
            let value = cell.value.filter(|value| is_given || value.text() == "0");
            value.map_or(String::new(), |value| value.text().into_owned())
        };
        let given_of = |cell: &CellObject| {
            let text = Some(text_of(cell)).filter(|text| !text.is_empty());
            let value = text.map_or(Some(0), parse_unsigned)?;
            Some(([cell.row?, cell.column?, value], cell.location))
        };
        let line_of = |cells: &Vec<CellObject>| {
            let text = join(cells.iter().map(text_of), ",");
            Some(Line::new(cells.first()?.location.line, text))
        };
        let settings = &self.settings;
        let mut draft = if cells().any(|cell| cell.row.or(cell.column).is_some()) {
            let givens = cells().map(given_of).collect::<Option<_>>()?;
            of_triples(givens, None, settings).into()
        } else {
            grid_of_lines(rows.iter().map(line_of).collect::<Option<_>>()?, settings)?
        };
        if let Some(doubt) = doubts.0.first().filter(|_| draft.grid.is_err()) {
            let message =
                doubt.message.clone() + r#"; give each the keys "row", "col" and "value""#;
            draft.grid = Err(doubt.location.error(message));
        }
        draft.about.doubts.extend(doubts.0);
        Some(draft)
    }

    /// `None` if it is no object, or has a value that is too long for a cell.
    fn read_cell<'a>(&self, object: Json<'a>, doubts: &mut Doubts) -> Option<CellObject<'a>> {
        let mut cell = CellObject {
            location: object.is_object().then(|| self.locate(object))?,
            ..CellObject::default()
        };
        for (key, value) in object.members() {
            let (name, is_simple) = (key.text(), !value.is_nested());
            match Role::of(&name) {
                Role::CellValue if !is_simple || value.text().len() > MAX_CELL_BYTES + 1 => {
                    return None;
                }
                Role::CellValue => cell.value = Some(value),
                Role::CellRow if is_simple => cell.row = value.number(),
                Role::CellColumn if is_simple => cell.column = value.number(),
                role @ (Role::IsGiven | Role::IsEditable) if is_simple => {
                    let says_given = value.says_nothing() == (role == Role::IsEditable);
                    cell.is_given |= says_given;
                    cell.is_players |= !says_given;
                    cell.is_singled_out |= says_given && role == Role::IsGiven;
                }
                Role::Solution => {}
                _ if !is_simple && value.is_empty() => {}
                _ if value.0.len() > MAX_OTHER_VALUE_BYTES || name.is_empty() => return None,
                // Any other key could be the cell's place, its region or its cage.
                _ => {
                    let (format, name) = (self.format, quoted(&*name));
                    let message = format!("the cells of this {format} have the unknown key {name}");
                    doubts.add(self.locate(key), message);
                }
            }
        }
        let is_filled = cell.value.is_some_and(|value| !value.says_nothing());
        if is_filled && cell.is_given && cell.is_players {
            doubts.add(
                cell.location,
                "the flags of this cell disagree on whether it is a given",
            );
        }
        Some(cell)
    }
}
