//! The two strings in which forums exchange a 9×9 killer Sudoku. Neither has givens, and a sum of 0
//! is no sum.

use std::fmt::Display;

use super::board::Board;
use super::cells::cells_by_label;
use super::payload::{Found, several_puzzles};
use crate::common::error::{Error, Result};
use crate::common::text::{parse_unsigned, quoted};
use crate::puzzle::{Cell, Constraint, Rule, Step};

const SIZE: usize = 9;
const CELLS: usize = SIZE * SIZE;

/// In the short form, one cell of a cage has its sum, as a digit of this alphabet.
const SUM_DIGITS: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghij";
/// Every other cell points to a neighbour in its cage.
const POINTERS: [(char, Step); 8] = [
    ('<', (0, -1)),
    ('^', (-1, 0)),
    ('>', (0, 1)),
    ('v', (1, 0)),
    ('`', (-1, -1)),
    ('\'', (-1, 1)),
    (',', (1, -1)),
    ('.', (1, 1)),
];
/// Of the pointers that are no blanks or delimiters in other formats.
const MIN_POINTERS: usize = CELLS / 8;
const MAX_TYPOS: usize = 2;
/// In the long form, each cell has this times its cage's sum, plus the cage's number.
const SUM_FACTOR: u32 = 256;

pub fn find(line: &str) -> Option<Found> {
    let string = string_in(line)?;
    let (before, after) = line.split_once(string)?;
    Some(Found {
        board: match string_in(before).or(string_in(after)) {
            Some(_) => Err(several_puzzles()),
            None => read(string),
        },
        is_damaged: false,
        before: before.to_owned(),
        after: after.to_owned(),
    })
}

fn string_in(line: &str) -> Option<&str> {
    // This quick test spares the lines of a classic list the others.
    memchr::memchr3(b'^', b'`', b'k', line.as_bytes())?;
    let mut words = line.split(|c: char| !c.is_ascii_alphanumeric() && c != ':');
    let mut wider_words = line.split(|c: char| c.is_whitespace() || "=[]\"".contains(c));
    let long = words.find(|word| is_long_form(word));
    long.or_else(|| wider_words.find(|word| is_short_form(word)))
}

fn read(string: &str) -> Result<Board> {
    let mut board = Board::new(SIZE)?;
    let codes = match is_long_form(string) {
        true => codes_of_long_form(string, &mut board)?,
        false => codes_of_short_form(string)?,
    };
    for cells in cells_by_label(&codes, SIZE) {
        let sum = codes[cells[0].index(SIZE)].map(|code| code / SUM_FACTOR);
        let sum = sum.filter(|&sum| sum != 0);
        board.add(Constraint::Cage { sum, cells })?;
    }
    Ok(board)
}

/// Such as `3x3::k:6150:6150:…`.
fn is_long_form(word: &str) -> bool {
    word.starts_with("3x3:") && word.contains(":k:")
}

/// Such as `S<<O<<K<<^<^…`. One that has lost or gained some characters counts too.
fn is_short_form(word: &str) -> bool {
    let is_pointer = |c| POINTERS.iter().any(|&(pointer, _)| pointer == c);
    let is_foreign = |c| !is_pointer(c) && !SUM_DIGITS.contains(c);
    (CELLS / 2..2 * CELLS).contains(&word.len())
        && word.contains(['^', '`'])
        && word.matches(['<', '^', '>', '`']).count() >= MIN_POINTERS
        && word.matches(is_foreign).count() <= MAX_TYPOS
}

/// `None` for a cell in no cage.
fn codes_of_long_form(string: &str, board: &mut Board) -> Result<Vec<Option<u32>>> {
    let (start, numbers) = string.split_once(":k:").unwrap_or_default();
    match start {
        "3x3:" | "3x3" => {}
        "3x3:d" => board.add_rule(Rule::Diagonal),
        _ => {
            return Err(expected("`3x3::k:` or `3x3:d:k:` first", quoted(start)));
        }
    }
    check_count(numbers.split_terminator(':').count(), "numbers")?;
    let numbers = numbers.strip_suffix(':').ok_or_else(|| {
        Error::input("expected a colon after the last number, which may have been cut off")
    })?;
    let code = |number| match parse_unsigned(number) {
        Some(0) => Ok(None),
        Some(code) => Ok(Some(code)),
        None => Err(expected("a number", quoted(number))),
    };
    numbers.split(':').map(code).collect()
}

/// The codes that the long form would have.
fn codes_of_short_form(string: &str) -> Result<Vec<Option<u32>>> {
    // Markdown's code marks look like pointers.
    let inside = string.strip_prefix('`').and_then(|it| it.strip_suffix('`'));
    let string = inside.filter(|it| it.len() == CELLS).unwrap_or(string);
    let characters = Vec::from_iter(string.chars());
    check_count(characters.len(), "characters")?;
    let code = |index| follow_pointers(Cell::from_index(index, SIZE), &characters).map(Some);
    (0..CELLS).map(code).collect()
}

/// The code of a cell's cage, which is numbered by the cell that has its sum.
fn follow_pointers(start: Cell, characters: &[char]) -> Result<u32> {
    let mut cell = start;
    for _ in 0..CELLS {
        let character = characters[cell.index(SIZE)];
        if let Some(sum) = SUM_DIGITS.find(character) {
            return Ok(SUM_FACTOR * sum as u32 + cell.index(SIZE) as u32);
        }
        let Some(&(_, step)) = POINTERS.iter().find(|&&(each, _)| each == character) else {
            let wanted = format!("a cage's sum or a pointer such as < or ^ for {cell}");
            return Err(expected(&wanted, quoted(character.to_string())));
        };
        let off_board = || {
            Error::input(format!(
                "the \"{character}\" in {cell} points off the board"
            ))
        };
        cell = cell.step(step, SIZE).ok_or_else(off_board)?;
    }
    let message = format!("the pointers from {start} go round in a circle, and reach no sum");
    Err(Error::input(message))
}

fn expected(wanted: &str, found: impl Display) -> Error {
    let message = format!("expected {wanted} in this string of a killer's cages, found {found}");
    Error::input(message)
}

fn check_count(count: usize, noun: &str) -> Result<()> {
    match count {
        CELLS => Ok(()),
        _ => Err(expected(&format!("{CELLS} {noun}"), count)),
    }
}
