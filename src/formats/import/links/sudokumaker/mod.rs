//! The JSON of SudokuMaker: its board, its cells and its text. Each of its *elements* has a
//! numbered type, and holds the clues of one kind.

mod elements;

use super::board::{Board, FOG};
use super::cells::{cells_by_label, read_region};
use crate::common::error::{Error, Result};
use crate::formats::import::json::Json;
use crate::puzzle::{BoxShape, Cell, RemarkKind};
use elements::{ELEMENT_KEYS, ElementReader};

const GIVENS: u32 = 0;
const REGIONS: u32 = 1;
/// On a custom board, rows and columns count only with this element.
const ROWS_AND_COLUMNS: u32 = 2003;
/// Fog only hides cells from the player.
const TYPES_OF_FOG: [u32; 2] = [4000, 4001];
/// A custom board has the digits up to this, whatever its size, unless it says otherwise.
const USUAL_MAX_DIGIT: usize = 9;
const HARMLESS_KEYS: &[&str] = &[
    "id",
    "creationTimestamp",
    "messages",
    "export",
    "exportSettings",
];
const SIZE_KEYS: [&str; 5] = ["size", "width", "height", "minDigit", "maxDigit"];

pub fn recognises(json: Json) -> bool {
    let member = |key| json.member("puzzle")?.member(key);
    member("cells").is_some_and(|cells| !cells.is_empty()) && member("constraints").is_some()
}

pub fn read(json: Json) -> Result<Board> {
    let mut reader = ElementReader::default();
    let ([puzzle], _) = json.split(["puzzle"])?;
    let keys = ["cells", "constraints", "name", "author", "comment", "type"];
    let ([cells, elements, name, author, comment, kind], _) = puzzle.split(keys)?;
    let kind: Option<String> = kind.to()?;
    let is_custom = kind.is_some_and(|name| name != "sudoku");
    let size = size_of(puzzle, cells.items()?.count(), is_custom)?;
    reader.board = Board::new(size)?;
    let board = &mut reader.board;
    board.read(json, ["puzzle"], &["formatVersion"])?;
    board.read(puzzle, keys, &[HARMLESS_KEYS, &SIZE_KEYS].concat())?;
    board.title = name.to()?;
    board.remarks = vec![(RemarkKind::Author, author.text().into_owned())];
    board.add_note(&comment.to::<Option<String>>()?.unwrap_or_default());

    let (mut has_givens, mut has_rows) = (false, !is_custom);
    let mut labels = None;
    for object in elements.items()? {
        let board = &mut reader.board;
        let Some(number) = type_if_in_force(object, board)? else {
            continue;
        };
        has_givens |= number == GIVENS;
        has_rows |= number == ROWS_AND_COLUMNS;
        match number {
            GIVENS | ROWS_AND_COLUMNS => board.read(object, [], ELEMENT_KEYS).map(drop)?,
            REGIONS if labels.is_some() => board.doubt("a second set of regions"),
            REGIONS => labels = Some(read_regions(object, board)?),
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
    let mut board = reader.finish()?;
    read_cells(cells, has_givens, &mut board)?;
    let regions = cells_by_label(&labels.unwrap_or_default(), size);
    board.add_regions(regions, BoxShape::all(size))?;
    Ok(board)
}

fn size_of(puzzle: Json, cell_count: usize, is_custom: bool) -> Result<usize> {
    let [side, width, height, min_digit, max_digit] =
        puzzle.split(SIZE_KEYS)?.0.map(Json::to::<Option<usize>>);
    let size = cell_count.isqrt();
    let max_digit = max_digit?.or(is_custom.then_some(USUAL_MAX_DIGIT));
    let stated = [side?, width?, height?, max_digit];
    let fits = stated.into_iter().flatten().all(|each| each == size);
    if !fits || size * size != cell_count || min_digit?.is_some_and(|digit| digit != 1) {
        let message = "this SudokuMaker puzzle is not an NxN board with the digits 1 to N";
        return Err(Error::input(message));
    }
    Ok(size)
}

fn type_if_in_force(object: Json, board: &mut Board) -> Result<Option<u32>> {
    let ([number, name, disabled, ignored], _) =
        object.split(["type", "name", "disabled", "solverIgnored"])?;
    let number: Option<u32> = number.to()?;
    let number = number.ok_or_else(|| Error::input("missing field `type`"))?;
    let is_enabled = object.member("enabled").is_none_or(Json::is_true);
    if !is_enabled || is_set(disabled)? {
        return Ok(None);
    }
    if TYPES_OF_FOG.contains(&number) {
        board.left_out.insert(FOG);
        return Ok(None);
    }
    board.add_prose(&name.to::<Option<String>>()?.unwrap_or_default());
    if is_set(ignored)? {
        board.doubt(format!(
            "a constraint (type {number}) that the player sees but that is marked solverIgnored"
        ));
        return Ok(None);
    }
    Ok(Some(number))
}

fn is_set(flag: Json) -> Result<bool> {
    Ok(flag.to::<Option<bool>>()? == Some(true))
}

fn read_regions(object: Json, board: &mut Board) -> Result<Vec<Option<u32>>> {
    let [regions] = board.read(object, ["regions"], ELEMENT_KEYS)?;
    if regions.items()?.count() != board.givens.len() {
        return Err(regions.expected("the number of a region for each cell"));
    }
    regions.items()?.map(read_region).collect()
}

fn read_cells(cells: Json, has_givens: bool, board: &mut Board) -> Result<()> {
    for (index, object) in cells.items()?.enumerate() {
        let cell = Cell::from_index(index, board.size);
        let keys = ["value", "given", "candidates"];
        let [value, given, centre_marks] =
            board.read(object, keys, &["colors", "cornerPencilMarks"])?;
        // A setter leaves the solution in the cells that are not given.
        board.solution.push(value.number().unwrap_or(0));
        let is_given = is_set(given)? && !value.is_empty();
        if is_given && has_givens {
            board.set_given(cell, value)?;
        } else if is_given {
            board.doubt(format!(
                "a given (in {cell}) although givens are switched off"
            ));
        } else if centre_marks.to::<Option<u64>>()? > Some(0) {
            board.doubt_centre_marks(cell);
        }
    }
    Ok(())
}
