//! The JSON of SudokuMaker: its board, its cells and its text. Each of its *elements* has a
//! numbered type, and holds the clues of one kind.

mod elements;

use serde::Deserialize;

use super::cells::{cells_by_label, read_region};
use super::draft::{Draft, Linked};
use super::json::Json;
use crate::common::error::{Error, Result};
use crate::puzzle::{BoxShape, Cell};
use elements::{ELEMENT_KEYS, ElementReader};

const GIVENS: u32 = 0;
const REGIONS: u32 = 1;
/// On a custom board, rows and columns count only with this element.
const ROWS_AND_COLUMNS: u32 = 2003;
/// Fog only hides cells from the player.
const FOG: [u32; 2] = [4000, 4001];
/// A custom board has the digits up to this, whatever its size, unless it says otherwise.
const USUAL_MAX_DIGIT: usize = 9;
const HARMLESS_KEYS: &[&str] = &[
    "id",
    "author",
    "creationTimestamp",
    "messages",
    "export",
    "exportSettings",
];

#[derive(Deserialize)]
struct Document<'a> {
    #[serde(borrow)]
    puzzle: Json<'a>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Board<'a> {
    #[serde(borrow)]
    cells: Json<'a>,
    constraints: Json<'a>,
    name: Option<String>,
    comment: Option<String>,
    r#type: Option<String>,
    size: Option<usize>,
    width: Option<usize>,
    height: Option<usize>,
    min_digit: Option<usize>,
    max_digit: Option<usize>,
}

#[derive(Deserialize)]
struct BoardCell<'a> {
    #[serde(borrow)]
    value: Json<'a>,
    given: Option<bool>,
    /// The centre marks, with a bit for each.
    candidates: Option<u64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Element {
    r#type: u32,
    name: Option<String>,
    disabled: Option<bool>,
    solver_ignored: Option<bool>,
}

#[derive(Deserialize)]
struct Regions<'a> {
    #[serde(borrow)]
    regions: Json<'a>,
}

pub fn recognises(json: Json) -> bool {
    json.member("puzzle").is_some_and(|puzzle| {
        let has_cells = puzzle
            .member("cells")
            .is_some_and(|cells| !cells.is_empty());
        has_cells && puzzle.member("constraints").is_some()
    })
}

pub fn read(json: Json) -> Result<Linked> {
    let (document, _) = json.split::<Document>()?;
    let (board, _) = document.puzzle.split::<Board>()?;
    let is_custom = board.r#type.as_deref().is_some_and(|name| name != "sudoku");
    let size = size_of(&board, is_custom)?;
    let mut reader = ElementReader::default();
    reader.draft = Draft::new(size)?;
    let draft = &mut reader.draft;
    draft.read::<Document>(json, &["formatVersion"])?;
    draft.read::<Board>(document.puzzle, HARMLESS_KEYS)?;
    draft.title = board.name;
    draft.add_prose(&board.comment.unwrap_or_default());

    let (mut has_givens, mut has_rows) = (false, !is_custom);
    let mut labels = None;
    for object in board.constraints.items()? {
        let draft = &mut reader.draft;
        let Some(number) = type_if_in_force(object, draft)? else {
            continue;
        };
        has_givens |= number == GIVENS;
        has_rows |= number == ROWS_AND_COLUMNS;
        match number {
            GIVENS | ROWS_AND_COLUMNS => draft.read(object, ELEMENT_KEYS)?,
            REGIONS if labels.is_some() => draft.doubt("a second set of regions"),
            REGIONS => labels = Some(read_regions(object, draft)?),
            _ => {
                let in_element =
                    |error: Error| error.about(format!("in the constraint of type {number}"));
                reader.read(number, object).map_err(in_element)?;
            }
        }
    }
    if !has_rows {
        let message = "this SudokuMaker puzzle has no rule on rows and columns, so it is no Sudoku";
        return Err(Error::input(message));
    }
    let mut draft = reader.finish()?;
    read_cells(board.cells, has_givens, &mut draft)?;
    let regions = cells_by_label(&labels.unwrap_or_default(), size);
    draft.add_regions(regions, BoxShape::all(size))?;
    draft.finish()
}

fn size_of(board: &Board, is_custom: bool) -> Result<usize> {
    let cell_count = board.cells.items()?.count();
    let size = cell_count.isqrt();
    let max_digit = board.max_digit.or(is_custom.then_some(USUAL_MAX_DIGIT));
    let stated = [board.size, board.width, board.height, max_digit];
    let fits = stated.into_iter().flatten().all(|each| each == size);
    if !fits || size * size != cell_count || board.min_digit.is_some_and(|digit| digit != 1) {
        let message = "this SudokuMaker puzzle is not an NxN board with the digits 1 to N";
        return Err(Error::input(message));
    }
    Ok(size)
}

fn type_if_in_force(object: Json, draft: &mut Draft) -> Result<Option<u32>> {
    let (element, _) = object.split::<Element>()?;
    let number = element.r#type;
    let is_enabled = object.member("enabled").is_none_or(Json::is_true);
    if !is_enabled || element.disabled.is_some() || FOG.contains(&number) {
        return Ok(None);
    }
    draft.add_prose(&element.name.unwrap_or_default());
    if element.solver_ignored.is_some() {
        draft.doubt(format!(
            "a constraint (type {number}) that the player sees but that is marked solverIgnored"
        ));
        return Ok(None);
    }
    Ok(Some(number))
}

fn read_regions(object: Json, draft: &mut Draft) -> Result<Vec<Option<u32>>> {
    let Regions { regions } = draft.read(object, ELEMENT_KEYS)?;
    if regions.items()?.count() != draft.givens.len() {
        return Err(regions.expected("the number of a region for each cell"));
    }
    regions.items()?.map(read_region).collect()
}

fn read_cells(cells: Json, has_givens: bool, draft: &mut Draft) -> Result<()> {
    for (index, object) in cells.items()?.enumerate() {
        let cell = Cell::from_index(index, draft.size);
        let fields: BoardCell = draft.read(object, &["colors", "cornerPencilMarks"])?;
        // A setter leaves the solution in the cells that are not given.
        draft.solution.push(fields.value.number().unwrap_or(0));
        let is_given = fields.given.is_some() && !fields.value.is_empty();
        if is_given && has_givens {
            draft.set_given(cell, fields.value)?;
        } else if is_given {
            draft.doubt(format!(
                "a given (in {cell}) although givens are switched off"
            ));
        } else if fields.candidates.is_some_and(|bits| bits != 0) {
            draft.doubt_centre_marks(cell);
        }
    }
    Ok(())
}
