//! Puzzles with an object for each cell, as in `{"value": 5, "fixed": true}`, or for each given,
//! as in `{"row": 0, "col": 4, "value": 7}`.

use std::collections::BTreeSet;

use super::node::{Node, Value};
use crate::common::error::{Location, Result};
use crate::common::text::quoted;
use crate::import::cells::row_or_puzzle::board_size_for;
use crate::import::cells::{Row, Token, WrittenCell};
use crate::import::draft::{Draft, DraftGrid, Heading};
use crate::import::formats::givens::{Given, grid_of_triples};
use crate::import::leftover::{
    GridRole, Leftover, Note, Source, is_player_data, is_puzzle_name, unread_format,
};
use crate::import::one_line::{MIN_CELLS, grid_of_cells};
use crate::import::options::ReadSettings;
use crate::puzzle::MIN_SIZE;

/// Where an object has several keys of one list, the first here wins.
pub const VALUE_KEYS: &[&str] = &["value", "val", "v", "digit", "number", "num", "n"];
const ROW_KEYS: &[&str] = &["row", "r", "y", "rowIndex", "row_index"];
const COLUMN_KEYS: &[&str] = &[
    "col",
    "column",
    "c",
    "x",
    "colIndex",
    "col_index",
    "columnIndex",
];
/// These hold a row and a column together.
const POSITION_KEYS: &[&str] = &["pos", "position", "cell"];
const INDEX_KEYS: &[&str] = &["index", "idx", "id"];
/// A key with one of these says whether the value is a given, rather than a player's entry.
const GIVEN_FLAGS: &[&str] = &[
    "given",
    "fixed",
    "clue",
    "prefilled",
    "readonly",
    "locked",
    "initial",
    "original",
    "revealed",
    "visible",
    "preset",
    "immutable",
    "disabled",
];
const ENTRY_FLAGS: &[&str] = &["editable", "canedit", "mutable", "hidden", "masked"];
const HARMLESS_KEYS: &[&str] = &["candidates", "error", "selected"];

/// `None` if the list is of another kind. `stated_size` is what a key beside the list says.
pub fn read_cell_objects(
    list: &Node,
    stated_size: Option<usize>,
    settings: &ReadSettings,
) -> Option<Draft> {
    let has_rows = list
        .items()
        .iter()
        .all(|item| !item.is_object() && !item.items().is_empty());
    let objects = || {
        let rows = if has_rows {
            list.items()
        } else {
            std::slice::from_ref(list)
        };
        rows.iter().flat_map(Node::items)
    };
    let has_values = || objects().any(|object| first_of(object, VALUE_KEYS).is_some());
    if !objects().all(is_cell_object) || !has_values() {
        return None;
    }
    let mut objects: Vec<&Node> = objects().collect();
    let has_positions = objects.iter().all(|object| position_of(object).is_some());
    if !has_positions && objects.len() < MIN_CELLS {
        return None;
    }
    let reader = CellReader::new(&objects);
    let is_sorted = sort_by_position(&mut objects);
    let mut grid = if has_positions && !is_sorted {
        let givens = objects
            .iter()
            .filter_map(|object| given_of(object, reader.cell_of(object)).transpose());
        givens
            .collect::<Result<_>>()
            .and_then(|givens| grid_of_triples(givens, |_| stated_size, list.location, settings))
    } else if has_rows && !is_sorted {
        let row = |row: &Node| {
            Row::new(
                row.items()
                    .iter()
                    .map(|object| reader.cell_of(object))
                    .collect(),
                row.location,
            )
        };
        DraftGrid::of_listed_rows(
            &list.items().iter().map(row).collect::<Vec<_>>(),
            list.location,
        )
    } else {
        let cells = objects.iter().map(|object| reader.cell_of(object));
        grid_of_cells(cells.collect(), list.location, None)
    };
    let mut heading = judge_other_keys(&objects);
    if let Some(object) = objects.iter().find(|object| reader.drops_value_of(object)) {
        heading.add_note(dropped_value(object.location));
    }
    // If every object has a value, a key that we do not know says which are given, or where they are.
    let has_blanks = || {
        objects
            .iter()
            .any(|object| reader.cell_of(object).token.is_mark())
    };
    if let Some(key) = heading
        .unread
        .as_ref()
        .filter(|_| !has_positions || is_sorted)
        && !has_blanks()
    {
        heading.role = Some(GridRole::Solution);
        let fits = |grid: &DraftGrid| grid.tokens().iter().all(|token| token.fits(grid.size));
        if !grid.as_ref().is_ok_and(fits) {
            let what = format!("JSON or XML whose cells have the unknown key {key}");
            let advice = "give each the keys \"row\", \"col\" and \"value\", or write the rows";
            grid = Err(unread_format(list.location, &what, advice));
            heading.role = None;
        }
    }
    Some(Draft::new(grid, heading))
}

pub fn dropped_value(cell: Location) -> Note {
    let message = "a value in this cell is left out, since it is hidden, a pencil mark, or not \
                   marked as given";
    Note::warning(cell, "dropped value", message)
}

/// For a key or an attribute such as `isFixed` or `data-editable`: whether it is true of a given.
pub fn is_true_for_givens(key: &str) -> Option<bool> {
    let letters = key.to_ascii_lowercase().replace(['_', '-'], "");
    let word = letters.trim_start_matches("data").trim_start_matches("is");
    let marks_givens = GIVEN_FLAGS.contains(&word);
    (marks_givens || ENTRY_FLAGS.contains(&word)).then_some(marks_givens)
}

/// Puts the objects in reading order, if they say where they are and make a whole board. Returns
/// whether they do.
fn sort_by_position(objects: &mut [&Node]) -> bool {
    let Some(size) = board_size_for(objects.len()) else {
        return false;
    };
    let index_of = |object: &Node| match position_of(object) {
        Some((row, column)) => row.checked_mul(size)?.checked_add(column),
        None => first_of(object, INDEX_KEYS)?.number(),
    };
    let Some(mut indices) = objects
        .iter()
        .map(|object| index_of(object))
        .collect::<Option<Vec<_>>>()
    else {
        return false;
    };
    indices.sort_unstable();
    let is_whole_board = indices.windows(2).all(|pair| pair[1] - pair[0] == 1);
    if is_whole_board {
        objects.sort_by_cached_key(|object| index_of(object));
    }
    is_whole_board
}

/// A list such as `"givens": [[0, 4, 7], …]`.
pub fn read_triples(
    list: &Node,
    stated_size: Option<usize>,
    settings: &ReadSettings,
) -> Option<Draft> {
    let given = |item: &Node| {
        let [row, column, value] = item.numbers()?;
        Some(Given {
            row,
            column,
            value,
            location: item.location,
        })
    };
    let givens: Vec<Given> = list.items().iter().map(given).collect::<Option<_>>()?;
    let is_meant = givens.len() >= MIN_SIZE && is_puzzle_name(list.name());
    is_meant.then(|| {
        Draft::of(grid_of_triples(
            givens,
            |_| stated_size,
            list.location,
            settings,
        ))
    })
}

/// An object that is too small to hold a puzzle, or a blank in place of one.
fn is_cell_object(node: &Node) -> bool {
    let is_small = |member: &Node| match &member.value {
        Value::Cell(_) => false,
        Value::Text(text) => text.len() < MIN_CELLS || member.name() == "id",
        Value::List { items, .. } => {
            is_player_data(member.name())
                || (items.len() < MIN_CELLS
                    && !is_puzzle_name(member.name())
                    && !items.iter().any(Node::is_list))
        }
    };
    let is_blank = node.cell().is_some_and(|cell| cell.token.is_likely_blank());
    is_blank
        || (node.is_list()
            && node
                .items()
                .iter()
                .all(|member| member.name.is_some() && is_small(member)))
}

fn first_of<'a>(object: &'a Node, keys: &[&str]) -> Option<&'a Node> {
    keys.iter().find_map(|key| object.member(key))
}

fn position_of(object: &Node) -> Option<(usize, usize)> {
    let holder = first_of(object, POSITION_KEYS).filter(|member| member.is_list());
    if let Some([row, column]) = holder.and_then(Node::numbers) {
        return Some((row, column));
    }
    let number = |keys| first_of(holder.unwrap_or(object), keys)?.number();
    Some((number(ROW_KEYS)?, number(COLUMN_KEYS)?))
}

#[derive(Clone, Copy)]
struct GivenFlag<'a> {
    key: &'a str,
    is_true_for_givens: bool,
}

impl<'a> GivenFlag<'a> {
    fn of(member: &'a Node) -> Option<Self> {
        let key = member.name();
        let is_flag = member.is_true() || member.holds_nothing();
        let is_true_for_givens = is_true_for_givens(key).filter(|_| is_flag)?;
        Some(Self {
            key,
            is_true_for_givens,
        })
    }
}

struct CellReader<'a> {
    flag: Option<GivenFlag<'a>>,
    /// There are more zeros than any value has cells. Otherwise the values may count from 0.
    are_zeros_blank: bool,
}

impl<'a> CellReader<'a> {
    fn new(objects: &[&'a Node]) -> Self {
        let values = objects
            .iter()
            .filter_map(|object| first_of(object, VALUE_KEYS));
        let zeros = values.filter(|value| value.number() == Some(0)).count();
        Self {
            flag: objects
                .iter()
                .flat_map(|object| object.items())
                .find_map(GivenFlag::of),
            are_zeros_blank: zeros > objects.len().isqrt(),
        }
    }

    fn is_given(&self, object: &Node) -> bool {
        self.flag.is_none_or(|flag| {
            let is_set = object
                .member(flag.key)
                .is_some_and(|member| !member.holds_nothing());
            is_set == flag.is_true_for_givens
        })
    }

    fn drops_value_of(&self, object: &Node) -> bool {
        let has_value = || first_of(object, VALUE_KEYS).is_some_and(|value| !value.holds_nothing());
        !self.is_given(object) && has_value()
    }

    fn cell_of(&self, object: &Node) -> WrittenCell {
        let Some(value) = first_of(object, VALUE_KEYS).filter(|_| self.is_given(object)) else {
            return WrittenCell::new(Token::Null, object.location);
        };
        let is_zero_a_value = value.number() == Some(0) && !self.are_zeros_blank;
        let token = match value.text() {
            _ if value.holds_nothing() && !is_zero_a_value => Token::Null,
            Some(text) => Token::from_word(text),
            None => Token::from_word("a list"),
        };
        WrittenCell::new(token, value.location)
    }
}

/// `None` for a blank.
fn given_of(object: &Node, cell: WrittenCell) -> Result<Option<Given>> {
    let (row, column) = position_of(object).unwrap_or_default();
    let value = match cell.token {
        Token::Number(value) => value as usize,
        token if token.is_mark() => return Ok(None),
        token => {
            return Err(cell.location().error(format!(
                "expected a number as the value of this cell, found {token}"
            )));
        }
    };
    Ok(Some(Given {
        row,
        column,
        value,
        location: object.location,
    }))
}

/// Any other key says something of single cells, as a rule may. Each is judged once.
fn judge_other_keys(objects: &[&Node]) -> Heading {
    let mut heading = Heading::default();
    let mut seen = BTreeSet::new();
    for member in objects.iter().flat_map(|object| object.items()) {
        let name = member.name();
        if member.holds_nothing() || !seen.insert(name) {
            continue;
        }
        let is_among = |keys: &[&str]| keys.iter().any(|key| name.eq_ignore_ascii_case(key));
        if [VALUE_KEYS, ROW_KEYS, COLUMN_KEYS, POSITION_KEYS, INDEX_KEYS]
            .into_iter()
            .any(is_among)
            || GivenFlag::of(member).is_some()
        {
            heading.explain_text(member.location, "a part of each cell", name);
        } else if is_among(HARMLESS_KEYS)
            || is_player_data(name)
            || GridRole::suggested_by(name) == Some(GridRole::Solution)
        {
            heading.explain_text(member.location, "ignored", name);
        } else {
            heading.unread.get_or_insert_with(|| quoted(name));
            let leftover = Leftover::nested(Source::Cells, name, member.location);
            heading.leftovers.push(leftover);
        }
    }
    heading
}
