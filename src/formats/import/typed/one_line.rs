//! A whole puzzle on one line. Exactly one word is a puzzle, and any other grid there solves it.

use super::cut::{Cut, MAX_SLIP};
use super::pencil_marks;
use crate::common::error::{Error, Location, Result};
use crate::common::text::quoted;
use crate::formats::import::draft::Draft;
use crate::formats::import::grid::{ReadGrid, size_of_board};
use crate::formats::import::line::{Kind, Line, words_of};
use crate::formats::import::markup::inside_bold;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::token::{Token, WrittenCell, is_delimiter, is_separator};
use crate::puzzle::MIN_SIZE;
use crate::puzzle::syntax::Word;

/// A word of nearly only digits is a damaged puzzle from this length on. A shorter one may be an ID.
const MIN_DIGITS_OF_DAMAGED_PUZZLE: usize = 30;
/// A line with fewer cells is not even a damaged puzzle.
pub const MIN_CELLS: usize = 12;

/// `None` if nothing on the line is like a puzzle.
pub fn find(line: &Line, settings: &ReadSettings) -> Option<Draft> {
    let body = line.word(line.body());
    if body.text.len() < MIN_CELLS {
        return None;
    }
    let word =
        pencil_marks::read_library_line(body, settings).or_else(|| among_words(body, settings));
    let mut draft = match word {
        Some(draft) if draft.grid.is_ok() => draft,
        // The rows of a puzzle with separators may look like damaged puzzles.
        damaged => with_separators(line, settings).or(damaged)?,
    };
    if let Some(error) = line.not_utf8().filter(|_| draft.grid.is_err()) {
        draft.grid = Err(error);
    }
    let remark = line.remark().trim_start_matches(['#', '/']);
    let location = line.word(remark).location;
    draft.about.doubts.judge_comment(remark, location);
    if draft.about.title.is_none() && !remark.is_empty() {
        draft.about.set_title(remark);
    }
    Some(draft)
}

fn ends_word(character: char) -> bool {
    is_separator(character) || matches!(character, '`' | '<' | '>' | '=' | '?' | '#')
}

fn among_words(body: Word, settings: &ReadSettings) -> Option<Draft> {
    let is_long = |word: &Word| word.text.len() >= MIN_CELLS;
    let long_words = Vec::from_iter(body.split(ends_word).filter(is_long));
    let with_grid = |word| Some((word, read_word(word, settings)?));
    let mut grids = Vec::from_iter(long_words.iter().copied().filter_map(with_grid));
    // A damaged word is the puzzle only if there is no other, or that one is a solution.
    let is_open = |grid: &Result<ReadGrid>| grid.as_ref().is_ok_and(|grid| !grid.is_full());
    let index = grids.iter().position(|(_, grid)| is_open(grid));
    let index = index.or_else(|| grids.iter().position(|(_, grid)| grid.is_err()));
    let (word, grid) = (!grids.is_empty()).then(|| grids.remove(index.unwrap_or(0)))?;
    // The groups of one large puzzle, such as its rows, are no puzzles.
    if long_words.len() >= word.text.len() {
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
            draft.about.doubts.add(other.location, message);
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
    let in_bold = |text| Word {
        text,
        ..word.from(2)
    };
    let word = inside_bold(word.text).map_or(word, in_bold);
    if let Some(grid) = pencil_marks::read_with_placed_values(word, settings) {
        return Some(pencil_marks::refuse_row_of_slots(grid));
    }
    let cells = Cut::Characters.cells_of(word)?;
    let grid = read_cells(&cells, settings);
    let has_a_value = word.text.contains(|c| !"-*~+_".contains(c));
    (has_a_value && (grid.is_ok() || is_damaged_puzzle(&cells))).then_some(grid)
}

pub fn read_cells(cells: &[WrittenCell], settings: &ReadSettings) -> Result<ReadGrid> {
    if let Some(grid) = pencil_marks::read_slots(cells) {
        return Ok(grid);
    }
    match size_of_board(cells.len()) {
        Some(_) => pencil_marks::refuse_row_of_slots(ReadGrid::of_cells(cells, settings)?),
        None => Err(wrong_length(cells)),
    }
}

/// Whether it is mostly blanks, or long and nearly all digits, as no word of a language is.
fn is_damaged_puzzle(cells: &[WrittenCell]) -> bool {
    let count = |test: fn(Token) -> bool| cells.iter().filter(|cell| test(cell.token)).count();
    let dots = count(|token| matches!(token, Token::Char('.' | '_')));
    let blanks = dots + count(|token| token == Token::Number(0));
    let values = count(|token| matches!(token, Token::Number(1..)));
    let others = cells.len() - blanks - values;
    let is_number = dots == 0
        && cells.len() < MIN_DIGITS_OF_DAMAGED_PUZZLE
        && count(|token| !token.fits(MIN_SIZE)) > 0;
    let is_sparse = 2 * blanks >= cells.len() && values > others && !is_number;
    let is_digits_or_dotted = others <= 1 || (4 * dots >= cells.len() && dots < cells.len());
    is_sparse || (cells.len() >= MIN_DIGITS_OF_DAMAGED_PUZZLE && is_digits_or_dotted && values > 0)
}

/// It names a size only if the length is close to that of a usual one.
fn wrong_length(cells: &[WrittenCell]) -> Error {
    let (found, mut end) = (cells.len(), cells[cells.len() - 1].location());
    let is_close = |size: &usize| (size * size).abs_diff(found) <= MAX_SLIP;
    let Some(size) = [4, 6, 9, 12, 16, 25].into_iter().find(is_close) else {
        let message =
            format!("a puzzle on one line has N² cells, such as 81, and this has {found}");
        return cells[0].location().error(message);
    };
    let wanted = size * size;
    end.column += 1;
    let place = cells.get(wanted).map_or(end, WrittenCell::location);
    place.error(format!(
        "expected {wanted} cells for a {size}x{size} puzzle on one line, found {found}"
    ))
}

/// For a line with separators between its cells or rows, and perhaps words before or after them.
fn with_separators(line: &Line, settings: &ReadSettings) -> Option<Draft> {
    let (cells, label) = match line.kind {
        Kind::Text => without_words_at_ends(line.cells_as_word()),
        Kind::Cells | Kind::Either => (line.cells_as_word(), String::new()),
        _ => return None,
    };
    let board_of = |cut: Cut| cut.cells_of(cells).filter(|all| all.len() >= MIN_CELLS);
    let read = |cut| read_cells(&board_of(cut)?, settings).ok();
    let mut grids = Vec::from_iter(Cut::BY_SEPARATORS.into_iter().filter_map(read));
    grids.dedup_by(|a, b| a.is_same_as(b));
    let [grid] = <[ReadGrid; 1]>::try_from(grids).ok()?;

    // A cell that has slipped from one row into the next would shift all between.
    let rows = cells.text.split([']', '}', '/']);
    let mut lengths = Vec::from_iter(rows.map(|row| words_of(row).count()));
    lengths.retain(|&length| length > 0);
    let has_whole_rows = [1, grid.size].contains(&lengths.len());
    lengths.dedup();
    let mut draft = Draft::from(Ok(grid));
    add_label(&mut draft, &label, cells.location);
    (has_whole_rows && lengths.len() == 1).then_some(draft)
}

/// What is left, and those words.
fn without_words_at_ends(text: Word) -> (Word, String) {
    let is_no_cell = |piece: &&str| {
        let word = piece.trim_matches(is_separator);
        let is_text =
            word.matches(char::is_alphabetic).count() > 1 && !Token::from_word(word).is_cell();
        is_text || word.is_empty()
    };
    let pieces = text.text.split_inclusive(is_separator);
    let start: usize = pieces.clone().take_while(is_no_cell).map(str::len).sum();
    let after: usize = pieces.rev().take_while(is_no_cell).map(str::len).sum();
    let mut cells = text.from(start);
    let (kept, end) = cells.text.split_at(cells.text.len().saturating_sub(after));
    cells.text = kept;
    (cells, format!("{} {end}", &text.text[..start]))
}
