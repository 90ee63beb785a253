//! A field's text as a grid. It is turned into the lines that a person would type, and read like those.

use super::value::Value;
use crate::common::error::Location;
use crate::formats::import::draft::Draft;
use crate::formats::import::grid::ReadGrid;
use crate::formats::import::items::{self, Before};
use crate::formats::import::line::{Kind, Line};
use crate::formats::import::lines::Lines;
use crate::formats::import::options::ReadSettings;
use crate::puzzle::MAX_SIZE;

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

/// `None` if a cell is nested.
pub fn row_of<'a>(cells: impl Iterator<Item = Value<'a>>) -> Option<String> {
    let texts = cells.map(|cell| match cell {
        Value::Text(text) => Some(text),
        _ => None,
    });
    Some(texts.collect::<Option<Vec<_>>>()?.join(","))
}
