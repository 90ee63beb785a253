//! Lists of cells and strings of cells, and the grids that they make.

use std::mem;

use super::node::{Node, Value};
use crate::common::error::{Location, Result};
use crate::import::cells::row_or_puzzle::{
    board_size_for, list_is_a_long_puzzle, list_is_a_puzzle, lists_are_puzzles,
};
use crate::import::cells::{MAX_DIGIT, Row, Split, Token, WrittenCell, most_common, moved_after};
use crate::import::draft::{Draft, DraftGrid, Heading, Origin};
use crate::import::event::Event;
use crate::import::leftover::{Leftover, Source};
use crate::import::one_line::{self, MIN_CELLS, grid_of_cells};
use crate::import::options::ReadSettings;
use crate::import::text::{Line, LineKind};
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

/// A named string with this many cells is a damaged puzzle. A shorter one may be an ID or a date.
pub const MIN_CELLS_IN_DAMAGED_STRING: usize = 64;
/// In a string, words up to this number are taken for cells.
const MAX_TWO_DIGITS: usize = 99;
/// So many are remembered between two puzzles, which bounds the memory.
const MAX_STRAYS: usize = 1 << 20;

/// The cells of a string, or of a list that holds nothing else.
pub fn row_of(node: &Node) -> Option<Row> {
    match &node.value {
        Value::Text(text) if !is_words(text) => Some(row_of_string(text, node.location)),
        Value::List { items, end } if !items.is_empty() => {
            let cells = items.iter().map(cell_of).collect::<Option<_>>()?;
            Some(Row::new(cells, *end))
        }
        _ => None,
    }
}

/// A blank may be written as a word in quotes, such as `"null"`.
fn cell_of(item: &Node) -> Option<WrittenCell> {
    let quoted_blank = || {
        let token = Token::from_word(item.text().filter(|_| item.name.is_none())?);
        (token == Token::Null).then(|| WrittenCell::new(token, item.location))
    };
    item.cell().or_else(quoted_blank)
}

fn is_words(text: &str) -> bool {
    LineKind::of(text) == LineKind::Prose && !text.contains(['.', '0', '_'])
}

fn line_of(text: &str, quote: Location) -> Line {
    Line::of_cells(text, Location::line(quote.line))
}

fn row_of_string(text: &str, quote: Location) -> Row {
    let line = line_of(text, quote);
    let mut row = Split::Words.row(&line);
    let is_spaced = row.width() >= MIN_SIZE && row.tokens().all(|token| token.fits(MAX_TWO_DIGITS));
    if !is_spaced {
        row = Split::Characters.row(&line);
    }
    Row::new(moved_after(quote, row.cells), quote)
}

/// The grid of a string that is a puzzle and nothing else. This is the fast path for long lists.
pub fn clean_grid_of(node: &Node, settings: &ReadSettings) -> Option<DraftGrid> {
    let start = Location {
        column: node.location.column + 1,
        ..node.location
    };
    one_line::clean_grid(node.text()?, start, settings)
}

/// The puzzle in a string that has a name, if it seems to be meant as one.
pub fn draft_of_named_string(name: &str, text: &str, quote: Location) -> Option<Draft> {
    let mut found = one_line::find(&line_of(text, quote))?;
    let count = found.cells.len();
    let is_meant = count >= MIN_CELLS_IN_DAMAGED_STRING
        || board_size_for(count).is_some()
        || name.eq_ignore_ascii_case("puzzle");
    if !is_meant {
        return None;
    }
    let mut heading = Heading::default();
    if let Some(words) = found.other_text.take() {
        heading
            .leftovers
            .push(Leftover::text(Source::Label, &words, quote));
    }
    found.cells = moved_after(quote, found.cells);
    Some(Draft::new(found.into_grid(quote, None), heading))
}

/// What stands around some rows.
#[derive(Clone, Copy, Default, PartialEq)]
enum Surroundings {
    #[default]
    List,
    /// A list in which whole puzzles came before them.
    ListOfPuzzles,
    /// No brackets mark where a grid ends, so the rows may be several grids.
    Nothing,
}

/// The rows of a list that have not yet become a grid.
#[derive(Default)]
pub struct OpenRows {
    surroundings: Surroundings,
    rows: Vec<Row>,
    /// Set once this many cells have turned out to be a whole puzzle, and no row.
    width_of_puzzles: Option<usize>,
    /// The values since the last row that stand in no list of their own.
    loose_cells: Vec<WrittenCell>,
    /// The values since the last puzzle of a list that are nothing of ours, such as `"n/a"`.
    strays: Vec<Location>,
    /// Such values are labels, as on a web page, or where each puzzle has one before or after it.
    pub has_labels: bool,
}

impl OpenRows {
    /// For rows that have no brackets around them all.
    pub fn without_brackets() -> Self {
        Self {
            surroundings: Surroundings::Nothing,
            ..Self::default()
        }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn follow_puzzles(&self) -> bool {
        self.surroundings == Surroundings::ListOfPuzzles
    }

    /// `items` are those of the list, or the first of them.
    pub fn look_for_labels(&mut self, items: &[Node]) {
        let is_short =
            |item: &Node| !item.is_list() && item.text().is_none_or(|text| text.len() < MIN_CELLS);
        self.has_labels |= items
            .chunks(2)
            .all(|pair| pair.get(1).is_some_and(is_short));
    }

    pub fn add_stray(&mut self, location: Location) {
        self.has_labels |= !self.follow_puzzles();
        if !self.has_labels && self.strays.len() < MAX_STRAYS {
            self.strays.push(location);
        }
    }

    pub fn add(&mut self, row: Row, events: &mut Vec<Event>) {
        let is_like_the_last = self.width_of_puzzles == Some(row.width());
        if self.rows.is_empty() && (is_like_the_last || list_is_a_puzzle(&row)) {
            return self.add_puzzle(Draft::of(grid_of_cells(row.cells, row.end, None)), events);
        }
        self.rows.push(row);
        // Rows that can no longer become one grid are not left to pile up.
        let are_two_puzzles = self.rows.len() == 2 && self.rows.iter().all(list_is_a_long_puzzle);
        if are_two_puzzles || self.rows.len() > MAX_SIZE {
            self.end(events);
        }
    }

    /// For a whole puzzle in the place of a row.
    pub fn add_puzzle(&mut self, draft: Draft, events: &mut Vec<Event>) {
        self.end(events);
        if self.surroundings == Surroundings::List {
            self.surroundings = Surroundings::ListOfPuzzles;
        }
        // A stray between two puzzles stands for a damaged one. Before a solution it is only a field.
        let strays = mem::take(&mut self.strays);
        if !strays.is_empty() && !draft.grid.as_ref().is_ok_and(DraftGrid::looks_full) {
            events.extend(strays.into_iter().map(Event::Empty));
        }
        events.push(Event::Item(draft));
    }

    pub fn add_loose_cell(&mut self, cell: WrittenCell, events: &mut Vec<Event>) {
        self.loose_cells.push(cell);
        if self.loose_cells.len() > MAX_SIZE * MAX_SIZE {
            self.end_loose_cells(events);
        }
    }

    /// Numbers among rows, or enough for a puzzle, have lost their brackets. Words are types.
    pub fn end_loose_cells(&mut self, events: &mut Vec<Event>) {
        let mut cells = mem::take(&mut self.loose_cells);
        let numbers = cells.iter().filter(|cell| cell.token.is_number()).count();
        if numbers >= MIN_CELLS || (numbers > 0 && !self.rows.is_empty()) {
            cells.retain(|cell| !matches!(cell.token, Token::Word(_)));
            let end = cells[cells.len() - 1].location();
            return self.add(Row::new(cells, end), events);
        }
        for cell in cells {
            match cell.token {
                Token::Empty | Token::Null => events.push(Event::Empty(cell.location())),
                _ => self.add_stray(cell.location()),
            }
        }
    }

    pub fn end(&mut self, events: &mut Vec<Event>) {
        self.end_loose_cells(events);
        let starts = Vec::from_iter(self.rows.iter().map(Row::start));
        let Some(&start) = starts.first() else {
            return;
        };
        let has_numbers = self
            .rows
            .iter()
            .flat_map(Row::tokens)
            .filter(|token| token.is_number())
            .nth(1)
            .is_some();
        let grids = grids_of_rows(mem::take(&mut self.rows), self.surroundings);
        if let [_, .., Ok(last)] = &grids[..] {
            self.width_of_puzzles =
                Some(last.size.pow(2)).filter(|_| last.origin == Origin::OneLine);
        }
        if grids.is_empty() && has_numbers {
            events.push(Event::Leftover(Leftover::nested(Source::Cells, "", start)));
        } else if grids.is_empty() {
            starts.into_iter().for_each(|start| self.add_stray(start));
        }
        events.extend(grids.into_iter().map(|grid| Event::Item(Draft::of(grid))));
    }
}

/// Rows that follow each other are a grid, or a puzzle each, or nothing of ours.
fn grids_of_rows(rows: Vec<Row>, surroundings: Surroundings) -> Vec<Result<DraftGrid>> {
    let Some((width, _)) = most_common(rows.iter().map(Row::width)) else {
        return Vec::new();
    };
    let is_square = rows.len() == width;
    let are_damaged_puzzles = surroundings == Surroundings::ListOfPuzzles
        && !is_square
        && width >= MIN_SIZE
        && rows.iter().any(has_numbers_or_blanks);
    let one_grid = |rows: &[Row]| DraftGrid::of_listed_rows(rows, rows[0].end);
    if !are_damaged_puzzles && is_other_data(&rows, width) {
        Vec::new()
    } else if are_damaged_puzzles || lists_are_puzzles(&rows, width) {
        rows.into_iter()
            .map(|row| grid_of_cells(row.cells, row.end, None))
            .collect()
    } else if surroundings == Surroundings::Nothing && rows.len().is_multiple_of(width) {
        rows.chunks(width).map(one_grid).collect()
    } else {
        vec![one_grid(&rows)]
    }
}

/// Such as a list of tags, or a few ratings.
fn is_other_data(rows: &[Row], width: usize) -> bool {
    if width < MIN_SIZE {
        return true;
    }
    let is_square = rows.len() == width;
    let is_one_other_list = matches!(rows, [only] if width < MIN_CELLS || is_statistics(only));
    !is_square && (is_one_other_list || !rows.iter().any(has_numbers_or_blanks))
}

/// Whether most numbers of a list are too large for a puzzle of its length.
fn is_statistics(list: &Row) -> bool {
    let largest = MAX_DIGIT.max(list.width().isqrt() + 1);
    let numbers = list.tokens().filter(|token| token.is_number());
    2 * numbers.filter(|token| !token.fits(largest)).count() > list.width()
}

/// Whether they are at least a quarter of the row.
fn has_numbers_or_blanks(row: &Row) -> bool {
    const MAX_FOUR_DIGITS: usize = 9999;
    let is_number_or_blank =
        |token: &Token| token.fits(MAX_FOUR_DIGITS) && token.letter().is_none();
    4 * row.tokens().filter(is_number_or_blank).count() >= row.width()
}
