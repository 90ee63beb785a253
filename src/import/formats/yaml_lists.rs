//! A list of lists in YAML's block style, with one cell on each line. `- - 5` starts a row, and
//! `  - 3` continues it.

use super::format::Context;
use crate::import::cells::{Row, Token, WrittenCell};
use crate::import::draft::{Draft, DraftGrid};
use crate::import::text::{Input, Line};

pub fn take(input: &mut Input, _: Context) -> Option<Draft> {
    let first = input
        .peek(0)
        .and_then(item_of)
        .filter(|item| item.starts_row)?;
    input
        .peek(1)
        .and_then(item_of)
        .filter(|item| !item.starts_row)?;
    let mut rows: Vec<Row> = Vec::new();
    while let Some(Item { starts_row, cell }) = input.peek(0).and_then(item_of) {
        match rows.last_mut() {
            Some(row) if !starts_row => row.cells.push(cell),
            _ => rows.push(Row::new(vec![cell], cell.location())),
        }
        input.skip(1);
    }
    Some(Draft::of(DraftGrid::of_listed_rows(
        &rows,
        first.cell.location(),
    )))
}

struct Item {
    starts_row: bool,
    cell: WrittenCell,
}

fn item_of(line: &Line) -> Option<Item> {
    let item = line.text.trim_ascii().strip_prefix("- ")?;
    let word = line.word(item.strip_prefix("- ").unwrap_or(item));
    let cell = WrittenCell::new(
        Token::from_word(word.text.trim_matches(['\'', '"'])),
        word.location,
    );
    let starts_row = word.text.len() < item.len();
    (!word.text.contains(' ')).then_some(Item { starts_row, cell })
}
