//! Decides whether the next lines are rows, a puzzle each, a list of givens, or no grid at all.

use super::cut::{Cut, MAX_SLIP};
use super::one_line::{self, MIN_CELLS};
use super::{givens, rows};
use crate::formats::import::draft::{Draft, Reading};
use crate::formats::import::grid::{ReadGrid, size_of_board};
use crate::formats::import::line::{Kind, Line, words_of};
use crate::formats::import::lines::Input;
use crate::formats::import::options::{Layout, ReadSettings};
use crate::formats::import::token::{
    Token, WrittenCell, count_repeated_values, count_upwards, is_delimiter,
};
use crate::puzzle::MIN_SIZE;

/// A header, a blank line or two, and the top of a frame.
const MAX_LINES_ABOVE_GRID: usize = 4;
/// A row with a typo or two repeats fewer values than this.
const MIN_REPEATS_OF_A_PUZZLE: usize = 3;
/// This many more lines of one kind than of the other settle it.
const DECIDING_LEAD: usize = 3;
const UNEVEN_ROWS: &str =
    "the rows of this puzzle differ in length, so some cells may have shifted";

/// `None` if the next line is no part of a grid. `follows_one_line` says that the item before it
/// was a puzzle on one line.
pub fn read(input: &mut Input, follows_one_line: bool, settings: &ReadSettings) -> Option<Reading> {
    let reading = match settings.layout {
        Some(Layout::Triples | Layout::Units) => None,
        _ => read_grids(input, follows_one_line, settings),
    };
    match reading {
        Some(reading) if reading.is_one_line || reading.has_a_grid() => Some(reading),
        fault => givens::take(input, settings).or(fault),
    }
}

fn read_grids(
    input: &mut Input,
    follows_one_line: bool,
    settings: &ReadSettings,
) -> Option<Reading> {
    let expects_one_line = follows_one_line || settings.layout == Some(Layout::Lines);
    if !expects_one_line && let Some(reading) = rows::read_clean(input, settings) {
        return Some(reading);
    }
    if let Some(count) = count_labels(input.peek(0)?)
        && let Some(below) = grids_below(input, settings)
    {
        let cells_on_line = |size: usize| if below.is_one_line { size * size } else { size };
        if below.grids().all(|grid| cells_on_line(grid.size) == count) {
            return Some(below);
        }
    }
    let reading = read_puzzle(input, follows_one_line, settings)
        .or_else(|| rows::read(input, None, settings))?;
    // A size, a date or a header above a grid is no damaged row of it. But a line of nothing but
    // cells may be a row, if the rows fit a grid that way too.
    let first = input.at(0);
    let has_a_word = || words_of(first.cells()).any(|word| !Token::from_word(word).is_cell());
    let may_be_text = !reading.is_one_line
        && !reading.has_a_grid()
        && first.kind == Kind::Either
        && (reading.is_misshapen || has_a_word());
    let is_text = may_be_text && grids_below(input, settings).is_some();
    (!is_text).then_some(reading)
}

/// What there is if the next line is a header. Each grid of a list may repeat that.
fn grids_below(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let header = input.at(0).text.clone();
    for above in 1..=MAX_LINES_ABOVE_GRID {
        let kind = input.peek(above)?.kind;
        let reading = input.looking_past(above, |input| {
            read_puzzle(input, false, settings)
                .or_else(|| rows::read(input, Some(&header), settings))
        });
        if let Some(mut reading) = reading {
            reading.length += above;
            return Some(reading).filter(Reading::has_a_grid);
        }
        if !matches!(kind, Kind::Blank | Kind::Comment | Kind::Marks) {
            break;
        }
    }
    None
}

/// If the line lists the alphabet or names the columns, how many entries it has.
fn count_labels(line: &Line) -> Option<usize> {
    let words = words_of(line.cells());
    let as_words = count_upwards(
        words
            .clone()
            .map(|it| Token::from_word(it).without_prefix()),
    );
    let as_characters = count_upwards(words.flat_map(str::chars).map(Token::from_char));
    let mut counts = as_words.into_iter().chain(as_characters);
    counts.find(|&count| count >= MIN_SIZE)
}

/// The next line, if it is a puzzle, even a damaged one. A line of 16, 36 or 81 cells could also be a
/// row of a larger grid, and then its neighbours decide.
fn read_puzzle(
    input: &mut Input,
    follows_one_line: bool,
    settings: &ReadSettings,
) -> Option<Reading> {
    if let Some(Layout::Plain | Layout::Rows | Layout::Candidates) = settings.layout {
        return None;
    }
    let line = input.peek(0)?;
    let found = one_line::find(line, settings);
    if found.is_none() && line.kind != Kind::Cells {
        return None;
    }
    let size = found.as_ref().and_then(Draft::size);
    let is_in_a_list =
        settings.layout == Some(Layout::Lines) || (follows_one_line && found.is_some());
    // With text or numbers beside it, a puzzle is no row.
    let row =
        as_a_row(line).filter(|(_, cells)| size.is_none_or(|size| size * size == cells.len()));
    let Some((cut, cells)) = row else {
        return found.map(Reading::of_line);
    };
    if !is_in_a_list && !is_a_puzzle(input, cut, cells.len(), settings) {
        return None;
    }
    Some(Reading::of_line(found.unwrap_or_else(|| {
        let fault = one_line::read_cells(&cells, settings).err();
        Draft::failed(fault.unwrap_or_else(|| cells[0].location().error(UNEVEN_ROWS)))
    })))
}

/// Its cells, if it has nothing else and they are many.
fn as_a_row(line: &Line) -> Option<(Cut, Vec<WrittenCell>)> {
    if !line.may_be_row() || line.cells().len() < MIN_CELLS {
        return None;
    }
    let is_one_field = !line.cells().trim_end_matches(',').contains(is_delimiter);
    Cut::BY_SEPARATORS.into_iter().find_map(|cut| {
        let cells = cut.cells(line).filter(|cells| cells.len() >= MIN_CELLS)?;
        let fitting = cells.iter().filter(|cell| cell.token.fits(cells.len()));
        let is_row = (is_one_field || cut != Cut::Characters) && 2 * fitting.count() > cells.len();
        is_row.then_some((cut, cells))
    })
}

/// For a first line of this `width`.
fn is_a_puzzle(input: &mut Input, cut: Cut, width: usize, settings: &ReadSettings) -> bool {
    let is_near = |usual: &usize| usual.abs_diff(width) <= MAX_SLIP;
    let width = cut.usual_width(input).filter(is_near).unwrap_or(width);
    match size_of_board(width) {
        _ if settings.size == Some(width) => false,
        Some(size) => settings.size == Some(size) || are_puzzles(input, cut, width, settings),
        None => !cut.widths_below(input).contains(&width),
    }
}

/// They are puzzles if they repeat values, and rows if they use more values than a puzzle of that
/// length has.
fn are_puzzles(input: &mut Input, cut: Cut, width: usize, settings: &ReadSettings) -> bool {
    let (mut lines, mut puzzles, mut rows, mut empty) = (0, 0, 0, 0);
    for index in 0..3 * width {
        let line = input.peek(index);
        let Some(line) = line.filter(|line| lines < width && line.kind != Kind::Text) else {
            break;
        };
        let Some(cells) = cut.cells(line).filter(|cells| cells.len() == width) else {
            continue;
        };
        lines += 1;
        let repeats = count_repeated_values(&cells);
        match (ReadGrid::of_cells(&cells, settings), repeats) {
            (Ok(_), 1..) | (Err(_), MIN_REPEATS_OF_A_PUZZLE..) => puzzles += 1,
            (Ok(grid), 0) => empty += usize::from(grid.values.iter().all(|&value| value == 0)),
            (Err(_), _) => rows += 1,
        }
        // The plain form must read back however its givens clash, so all its lines are heard.
        let lead_of_puzzles = puzzles >= rows + DECIDING_LEAD && cut != Cut::Words;
        if lead_of_puzzles || rows >= puzzles + DECIDING_LEAD {
            return lead_of_puzzles;
        }
    }
    if lines + 1 < width {
        return lines == 1 || 2 * rows <= lines;
    }
    puzzles > rows + empty || (rows + empty == 0 && (lines < width || cut != Cut::Words))
}
