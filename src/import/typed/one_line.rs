//! A whole puzzle on one line. Exactly one word is a puzzle, and any other grid there solves it.

use super::cut::Cut;
use super::fault::not_utf8;
use super::pencil_marks;
use crate::common::error::{Error, Location, Result};
use crate::common::text::quoted;
use crate::import::draft::Draft;
use crate::import::grid::{ReadGrid, size_of_board};
use crate::import::line::{Kind, Line};
use crate::import::options::ReadSettings;
use crate::import::text::Doubt;
use crate::import::token::{Token, WrittenCell, is_delimiter, is_separator};
use crate::puzzle::{MAX_SIZE, MIN_SIZE};
use crate::syntax::Word;

const MIN_CELLS: usize = MIN_SIZE * MIN_SIZE;
/// A word of nearly only digits is a damaged puzzle from this length on. A shorter one may be an ID.
const MIN_DIGITS_OF_DAMAGED_PUZZLE: usize = 30;
/// Likewise, if half of its characters are blanks.
pub const MIN_CELLS_OF_DAMAGED_PUZZLE: usize = 12;

/// `None` if nothing on the line is like a puzzle.
pub fn find(line: &Line, settings: &ReadSettings) -> Option<Draft> {
    let body = line.word(line.body());
    if body.text.len() < MIN_CELLS_OF_DAMAGED_PUZZLE {
        return None;
    }
    let mut draft = pencil_marks::read_library_line(body, settings)
        .or_else(|| among_words(body, settings))
        .or_else(|| with_separators(line, settings))?;
    if let Some(error) = not_utf8(line).filter(|_| draft.grid.is_err()) {
        draft.grid = Err(error);
    }
    let remark = line.remark().trim_start_matches(['#', '/']);
    draft
        .about
        .doubts
        .judge_comment(remark, line.word(remark).location);
    if draft.about.title.is_none() && !remark.is_empty() {
        draft.about.set_title(remark);
    }
    Some(draft)
}

fn ends_word(character: char) -> bool {
    is_separator(character) || matches!(character, '`' | '<' | '>' | '=' | '?' | '#')
}

fn among_words(body: Word, settings: &ReadSettings) -> Option<Draft> {
    let long_words = body
        .split(ends_word)
        .filter(|word| word.text.len() >= MIN_CELLS_OF_DAMAGED_PUZZLE);
    let mut grids =
        Vec::from_iter(long_words.filter_map(|word| Some((word, read_word(word, settings)?))));
    // A damaged word is the puzzle only if there is no other, or that one is a solution.
    let is_open = |grid: &Result<ReadGrid>| grid.as_ref().is_ok_and(|grid| !grid.is_full());
    let index = grids.iter().position(|(_, grid)| is_open(grid));
    let index = index.or_else(|| grids.iter().position(|(_, grid)| grid.is_err()));
    let (word, grid) = (!grids.is_empty()).then(|| grids.remove(index.unwrap_or(0)))?;
    // The groups of one large puzzle, such as its rows, are no puzzles.
    if grids.len() >= MIN_CELLS - 1 && grids.len() + 1 >= word.text.len() {
        return None;
    }
    let mut draft = Draft::from(grid);
    let mut rest = body.text.replacen(word.text, " ", 1);
    for (other, other_grid) in grids {
        let is_solution =
            matches!((&other_grid, &draft.grid), (Ok(other), Ok(grid)) if other.completes(grid));
        if !is_solution {
            let message = format!(
                "{} stands beside the puzzle, and is not its solution; give each puzzle a line",
                quoted(other.text)
            );
            draft.about.doubts.push(Doubt::new(other.location, message));
        }
        rest = rest.replacen(other.text, " ", 1);
    }
    add_label(&mut draft, &rest, body.location);
    Some(draft)
}

/// The text beside a puzzle. It never states a rule, since it stands under no heading that says so.
fn add_label(draft: &mut Draft, text: &str, location: Location) {
    let label = text.trim_matches(|c: char| is_delimiter(c) || " \"'`*>|-".contains(c));
    draft.about.doubts.judge(label, location);
    let is_markup =
        label.contains(['=', '<', '{']) || label.contains("://") || label.ends_with(':');
    if label.contains(char::is_alphabetic) && !is_markup {
        draft.about.set_title(label);
    }
}

/// `None` if it is no puzzle, and no damaged one either.
fn read_word(word: Word, settings: &ReadSettings) -> Option<Result<ReadGrid>> {
    let mut word = word;
    if let Some(bold) = word
        .text
        .strip_prefix("**")
        .and_then(|rest| rest.strip_suffix("**"))
        && !bold.contains('*')
    {
        word = Word {
            text: bold,
            ..word.from(2)
        };
    }
    if let Some(grid) = ReadGrid::of_digits(word.text, word.location, settings) {
        return Some(pencil_marks::refuse_row_of_slots(grid));
    }
    // HoDoKu puts a plus before each value that the player has placed.
    if word.text.contains('+')
        && let Some(grid) =
            ReadGrid::of_digits(&word.text.replace('+', ""), word.location, settings)
        && word
            .text
            .split('+')
            .skip(1)
            .all(|rest| rest.starts_with(|c| matches!(c, '1'..='9')))
    {
        return Some(Ok(grid));
    }
    let cells = Cut::Characters
        .cells_of(word)
        .filter(|cells| cells.len() <= MAX_SIZE * MAX_SIZE)?;
    let grid = read_cells(&cells, settings);
    let has_a_value = cells
        .iter()
        .any(|cell| !matches!(cell.token, Token::Char('-' | '*' | '~' | '+' | '_')));
    (has_a_value && (grid.is_ok() || is_damaged_puzzle(&cells))).then_some(grid)
}

fn read_cells(cells: &[WrittenCell], settings: &ReadSettings) -> Result<ReadGrid> {
    if let Some(grid) = pencil_marks::read_slots(cells) {
        return Ok(grid);
    }
    match size_of_board(cells.len()) {
        Some(_) => ReadGrid::of_cells(cells, settings),
        None => Err(wrong_length(cells)),
    }
}

/// Whether it is mostly blanks, or long and nearly all digits, as no word of a language is.
fn is_damaged_puzzle(cells: &[WrittenCell]) -> bool {
    let count = |test: fn(Token) -> bool| cells.iter().filter(|cell| test(cell.token)).count();
    let blanks = count(|token| matches!(token, Token::Number(0) | Token::Char('.' | '_')));
    let values = count(|token| matches!(token, Token::Number(1..)));
    let others = cells.len() - blanks - values;
    let is_sparse = 2 * blanks >= cells.len() && values > others;
    let is_long = cells.len() >= MIN_DIGITS_OF_DAMAGED_PUZZLE;
    is_sparse
        || (is_long
            && (others <= 1
                || 4 * blanks >= cells.len()
                    && count(|token| token == Token::Char('.')) > others / 4))
}

/// It names a size only if the length is close to that of one.
pub fn wrong_length(cells: &[WrittenCell]) -> Error {
    const MAX_SLIP: usize = 3;
    let found = cells.len();
    let size = (found + MAX_SLIP).isqrt();
    let (wanted, last) = (size * size, cells[found - 1].location());
    if wanted.abs_diff(found) > MAX_SLIP || size.isqrt().pow(2) != size && size != 6 {
        let message =
            format!("a puzzle on one line has N² cells, such as 81, and this has {found}");
        return cells[0].location().error(message);
    }
    let end = Location {
        column: last.column + 1,
        ..last
    };
    let place = cells.get(wanted).map_or(end, WrittenCell::location);
    place.error(format!(
        "expected {wanted} cells for a {size}x{size} puzzle on one line, found {found}"
    ))
}

/// For a line with separators between its cells or rows, and perhaps words before or after them.
fn with_separators(line: &Line, settings: &ReadSettings) -> Option<Draft> {
    let mut text = Word {
        text: line.cells(),
        location: Location::line(line.number),
    };
    let mut label = String::new();
    if line.kind == Kind::Text {
        let is_text = |word: &&str| {
            word.matches(char::is_alphabetic).count() > 1 && !Token::from_word(word).is_cell()
        };
        let words = text.text.split_inclusive(is_separator);
        let is_label = |word: &&str| {
            is_text(&word.trim_matches(is_separator)) || word.trim_matches(is_separator).is_empty()
        };
        let before: usize = words.clone().take_while(is_label).map(str::len).sum();
        let after: usize = words.rev().take_while(is_label).map(str::len).sum();
        let end = (text.text.len() - after).max(before);
        label = format!("{} {}", &text.text[..before], &text.text[end..]);
        text = Word {
            text: &text.text[..end],
            ..text
        }
        .from(before);
    }
    let grids = Cut::BY_SEPARATORS.into_iter().filter_map(|cut| {
        let cells = cut
            .cells_of(text)
            .filter(|cells| size_of_board(cells.len()).is_some())?;
        read_cells(&cells, settings).ok()
    });
    let mut grids = Vec::from_iter(grids);
    grids.dedup_by(|a, b| a.is_same_as(b));
    let [grid] = <[ReadGrid; 1]>::try_from(grids).ok()?;
    let has_even_rows = || {
        let rows = text.text.split([']', '}', '/']).map(|row| {
            row.split(is_separator)
                .filter(|word| !word.is_empty())
                .count()
        });
        let lengths = Vec::from_iter(rows.filter(|&length| length > 0));
        lengths.iter().all(|&length| length == lengths[0])
    };
    if grid.values.iter().all(|&value| value == 0) && line.kind == Kind::Marks || !has_even_rows() {
        return None;
    }
    let mut draft = Draft::from(Ok(grid));
    add_label(&mut draft, &label, text.location);
    Some(draft)
}
