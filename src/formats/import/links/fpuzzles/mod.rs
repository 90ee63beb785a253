//! The JSON of f-puzzles, which SudokuPad opens too: its keys and its grid.

mod clues;
mod drawings;

use super::board::Board;
use super::cells::{cells_by_label, read_region, read_values};
use crate::common::error::{Error, Result};
use crate::formats::import::json::Json;
use crate::puzzle::syntax::fpuzzles::FLAGS;
use crate::puzzle::{BoxShape, Cell, CellRule, Constraint, Form, Kind};

/// Text, the settings of tools, and what the player may see.
const HARMLESS_KEYS: &[&str] = &[
    "source",
    "successMessage",
    "disabledlogic",
    "truecandidatesoptions",
    "highlightConflicts",
    "fogofwar",
    "foglight",
    "triggereffect",
];
const CELL_KEYS: [&str; 6] = [
    "value",
    "given",
    "givenPencilMarks",
    "centerPencilMarks",
    "parity",
    "extreme",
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

/// Other programs have a `size` and a `grid` of objects too, but give a blank cell a `value`, or
/// do not say which values are `given`.
pub fn recognises(json: Json) -> bool {
    let rows = json.member("grid").into_iter().flat_map(Json::elements);
    let (mut has_own_keys, mut has_given, mut has_value, mut has_blank) =
        (false, false, false, false);
    for object in rows.flat_map(Json::elements) {
        let parts = object.split(CELL_KEYS).ok().filter(|_| object.is_nested());
        let Some(([value, given, ..], others)) = parts else {
            return false;
        };
        if value.number() == Some(0u16) && !given.is_true() {
            return false;
        }
        has_own_keys |= others.iter().all(|it| OTHER_CELL_KEYS.contains(&&*it.0));
        has_given |= given.is_true();
        has_value |= !value.is_empty();
        has_blank |= value.is_empty();
    }
    let is_own_member = |(key, value): (Json, Json)| match &*key.text() {
        "size" => has_given || !has_value,
        "negative" => has_blank,
        key if FLAGS.iter().any(|&(flag, _)| flag == key) => has_blank && value.is_true(),
        key => Kind::with_key(key).is_some() && value.elements().any(Json::is_object),
    };
    has_own_keys && json.members().any(is_own_member)
}

pub fn read(json: Json) -> Result<Board> {
    let ([grid, stated_size, negative, metadata], mut members) =
        json.split(["grid", "size", "negative", "metadata"])?;
    // This is SudokuPad's place for text. It may also have the flags of rules.
    members.extend(metadata.split([])?.1);

    let size = grid.items()?.count();
    let mut board = Board::new(size)?;
    if !stated_size.is_empty() && stated_size.number() != Some(size) {
        let wanted = format!("the size {size}, since the grid has {size} rows");
        return Err(stated_size.expected(&wanted));
    }
    let regions = read_grid(grid, &mut board)?;
    members.retain(|(key, value)| {
        board.leave_out(key);
        // Under `rules`, a list or an object may hold clues.
        let may_hold_clues = key == "rules" && value.is_nested();
        let is_text = !may_hold_clues && drawings::read_metadata(key, &value.text(), &mut board);
        !is_text && !HARMLESS_KEYS.contains(&&**key)
    });

    clues::read(&members, negative, &mut board)?;
    drawings::read(&members, &mut board)?;
    board.add_regions(regions, BoxShape::squarest(size))?;
    Ok(board)
}

/// Returns the cells of each region.
fn read_grid(grid: Json, board: &mut Board) -> Result<Vec<Vec<Cell>>> {
    let size = board.size;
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
            read_cell(cell, object, board)?;
            labels.push(match object.member("region") {
                Some(label) => read_region(label)?,
                None => Some(usual_boxes.map_or(row, |shape| shape.box_of(cell)) as u32),
            });
        }
    }
    let regions = cells_by_label(&labels, size);
    if let Some(cells) = regions.iter().find(|cells| cells.len() != size) {
        let (first, found) = (cells[0], cells.len());
        let message = format!("expected {size} cells in the region of {first}, found {found}");
        return Err(Error::input(message));
    }
    Ok(regions)
}

fn read_cell(cell: Cell, object: Json, board: &mut Board) -> Result<()> {
    let [value, given, given_marks, centre_marks, parity, extreme] =
        board.read(object, CELL_KEYS, OTHER_CELL_KEYS)?;
    let is_given = given.is_true() && !value.is_empty();
    if is_given {
        board.set_given(cell, value)?;
    }
    if !given_marks.is_empty() {
        let values = read_values(given_marks)?;
        board.add(Constraint::PencilMarks { cell, values })?;
    } else if !centre_marks.is_empty() && !is_given {
        board.doubt_centre_marks(cell);
    }
    for mark in [parity, extreme] {
        let rule = match &*mark.text() {
            "" => continue,
            "Odd" => CellRule::Odd,
            "Even" => CellRule::Even,
            "Minimum" => CellRule::Minimum,
            "Maximum" => CellRule::Maximum,
            _ => return Err(mark.expected(&format!("Odd, Even, Minimum or Maximum in {cell}"))),
        };
        board.add_clue(Form::MarkedCells(rule), None, &[cell])?;
    }
    Ok(())
}
