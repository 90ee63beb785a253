//! The JSON of f-puzzles, which SudokuPad opens too: its keys and its grid.

mod clues;
mod drawings;

use serde::Deserialize;

use super::cells::{cells_by_label, read_region, read_values};
use super::draft::{Draft, Linked};
use super::json::Json;
use crate::common::error::{Error, Result};
use crate::common::text::quoted;
use crate::puzzle::syntax::fpuzzles::FLAGS;
use crate::puzzle::{BoxShape, Cell, CellRule, Constraint, Kind};
use clues::ClueReader;

/// Text, the settings of tools, and what the player may see.
const HARMLESS_KEYS: &[&str] = &[
    "author",
    "source",
    "successMessage",
    "msgcorrect",
    "msgincorrect",
    "disabledlogic",
    "truecandidatesoptions",
    "highlightConflicts",
    "fogofwar",
    "foglight",
    "triggereffect",
];
/// Colours, a player's notes, and an exporter's copy of the region. `region` is read apart, since
/// its `null` is not the same as leaving it out.
const OTHER_CELL_KEYS: &[&str] = &[
    "c",
    "cArray",
    "highlight",
    "highlightArray",
    "cornerPencilMarks",
    "_region",
    "region",
];

#[derive(Deserialize)]
struct Document<'a> {
    #[serde(borrow)]
    grid: Json<'a>,
    size: Json<'a>,
    title: Json<'a>,
    ruleset: Json<'a>,
    solution: Json<'a>,
    negative: Json<'a>,
    metadata: Json<'a>,
}

/// SudokuPad's place for text. It may also have the flags of rules.
#[derive(Deserialize)]
struct Metadata<'a> {
    #[serde(borrow)]
    title: Json<'a>,
    rules: Json<'a>,
    solution: Json<'a>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct GridCell<'a> {
    #[serde(borrow)]
    value: Json<'a>,
    given: Json<'a>,
    given_pencil_marks: Json<'a>,
    center_pencil_marks: Json<'a>,
    parity: Json<'a>,
    extreme: Json<'a>,
}

/// Other programs have a `size` and a `grid` of objects too, but give a blank cell a `value`, or
/// do not say which values are `given`.
pub fn recognises(json: Json) -> bool {
    let grid = json.member("grid").into_iter();
    let rows = grid.flat_map(Json::items).flatten();
    let (mut has_own_keys, mut has_given, mut has_value, mut has_blank) =
        (false, false, false, false);
    for object in rows.flat_map(Json::items).flatten() {
        if !object.is_object() && !object.is_list() {
            return false;
        }
        let Ok((cell, others)) = object.split::<GridCell>() else {
            return false;
        };
        if cell.value.number() == Some(0u16) && !cell.given.is_true() {
            return false;
        }
        has_own_keys |= others
            .iter()
            .all(|(key, _)| OTHER_CELL_KEYS.contains(&&**key));
        has_given |= cell.given.is_true();
        has_value |= !cell.value.is_empty();
        has_blank |= cell.value.is_empty();
    }
    let is_own_key = |key: &str, value: Json| match key {
        "size" => has_given || !has_value,
        "negative" => has_blank,
        _ if FLAGS.iter().any(|&(flag, _)| flag == key) => has_blank && value.is_true(),
        _ => {
            let mut items = value.items().into_iter().flatten();
            Kind::with_key(key).is_some() && items.any(Json::is_object)
        }
    };
    has_own_keys && json.members().any(|(key, value)| is_own_key(&key, value))
}

pub fn read(json: Json) -> Result<Linked> {
    let (document, mut members) = json.split::<Document>()?;
    let (metadata, further_members) = document.metadata.split::<Metadata>()?;
    members.extend(further_members);
    members.retain(|(key, _)| !HARMLESS_KEYS.contains(&&**key));

    let size = document.grid.items()?.count();
    let mut draft = Draft::new(size)?;
    if !document.size.is_empty() && document.size.number() != Some(size) {
        let wanted = format!("the size {size}, since the grid has {size} rows");
        return Err(document.size.expected(&wanted));
    }
    let regions = read_grid(document.grid, &mut draft)?;
    for (name, value) in [
        ("title", document.title),
        ("title", metadata.title),
        ("rules", document.ruleset),
        ("rules", metadata.rules),
        ("solution", document.solution),
        ("solution", metadata.solution),
    ] {
        drawings::read_metadata(name, &value.text(), &mut draft);
    }

    let mut clues = ClueReader::new(&mut draft, document.negative)?;
    for (key, value) in members
        .iter()
        .filter(|(key, _)| !drawings::KEYS.contains(&&**key))
    {
        let in_key = |error: Error| error.about(format!("in {}", quoted(&**key)));
        clues.read_key(key, *value).map_err(in_key)?;
    }
    clues.add_negative_rules()?;
    drawings::read(&members, &mut draft)?;
    draft.add_regions(regions, BoxShape::squarest(size))?;
    draft.finish()
}

/// Returns the cells of each region.
fn read_grid(grid: Json, draft: &mut Draft) -> Result<Vec<Vec<Cell>>> {
    let size = draft.size;
    let usual_boxes = BoxShape::squarest(size);
    let mut labels = Vec::new();
    for (row, objects) in grid.items()?.enumerate() {
        let count = objects.items()?.count();
        if count != size {
            let message = format!("expected {size} cells in row {}, found {count}", row + 1);
            return Err(Error::input(message));
        }
        for (column, object) in objects.items()?.enumerate() {
            let cell = Cell::new(row, column);
            read_cell(cell, object, draft)?;
            labels.push(match object.member("region") {
                Some(label) => read_region(label)?,
                None => Some(usual_boxes.map_or(row, |shape| shape.box_of(cell)) as u32),
            });
        }
    }
    let regions = cells_by_label(&labels, size);
    match regions.iter().find(|cells| cells.len() != size) {
        Some(cells) => Err(Error::input(format!(
            "expected {size} cells in the region of {}, found {}",
            cells[0],
            cells.len()
        ))),
        None => Ok(regions),
    }
}

fn read_cell(cell: Cell, object: Json, draft: &mut Draft) -> Result<()> {
    let fields: GridCell = draft.read(object, OTHER_CELL_KEYS)?;
    let is_given = fields.given.is_true() && !fields.value.is_empty();
    if is_given {
        draft.set_given(cell, fields.value)?;
    }
    if !fields.given_pencil_marks.is_empty() {
        let values = read_values(fields.given_pencil_marks)?;
        draft.add(Constraint::PencilMarks { cell, values })?;
    } else if !fields.center_pencil_marks.is_empty() && !is_given {
        draft.doubt_centre_marks(cell);
    }
    for mark in [fields.parity, fields.extreme] {
        let rule = match &*mark.text() {
            "" => continue,
            "Odd" => CellRule::Odd,
            "Even" => CellRule::Even,
            "Minimum" => CellRule::Minimum,
            "Maximum" => CellRule::Maximum,
            _ => return Err(mark.expected(&format!("Odd, Even, Minimum or Maximum in {cell}"))),
        };
        let cells = vec![cell];
        draft.add(Constraint::MarkedCells { rule, cells })?;
    }
    Ok(())
}
