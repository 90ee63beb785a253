//! Decides whether the next lines are rows, a puzzle each, a list of givens, or no grid at all.

use super::cut::Cut;
use super::rows::Reading;
use super::{fault, givens, one_line, rows};
use crate::common::error::Error;
use crate::import::draft::Draft;
use crate::import::grid::size_of_board;
use crate::import::line::{Kind, Line, words_of};
use crate::import::lines::Input;
use crate::import::markup::length_of_code_head;
use crate::import::options::{Layout, ReadSettings};
use crate::import::token::{Token, WrittenCell, count_repeated_values, tally};

/// A row with a typo or two repeats fewer values than this.
const MIN_REPEATS_OF_A_PUZZLE: usize = 3;

pub struct Taken {
    pub drafts: Vec<Draft>,
    pub is_one_line: bool,
    /// What stood before the cells in code, such as `grid =`.
    pub head: Option<String>,
}

/// Whether a line has a whole puzzle in it, damaged or not.
pub fn holds_a_puzzle(line: &Line, settings: &ReadSettings) -> bool {
    one_line::find(line, settings).is_some()
}

/// `None` if the next line is no part of a grid. `follows_one_line` says that the item before it
/// was a puzzle on one line.
pub fn take(input: &mut Input, follows_one_line: bool, settings: &ReadSettings) -> Option<Taken> {
    let line = input.peek(0)?;
    let head = length_of_code_head(line.body()).filter(|_| line.kind != Kind::Text);
    let head = head.map(|length| line.body()[..length].to_owned());
    let taken = |drafts, is_one_line| Taken {
        drafts,
        is_one_line,
        head,
    };
    if matches!(settings.layout, Some(Layout::Triples | Layout::Units))
        && let Some(grid) = givens::take(input, settings)
    {
        return Some(taken(vec![grid.into()], false));
    }
    if let Some(draft) = next_one_line(input, follows_one_line, settings) {
        input.skip(1);
        return Some(taken(vec![draft], true));
    }
    let reading = next_rows(input, settings);
    if !reading.as_ref().is_some_and(Reading::has_a_grid)
        && let Some(grid) = givens::take(input, settings)
    {
        return Some(taken(vec![grid.into()], false));
    }
    let Reading { grids, length } = reading?;
    let mut drafts = Vec::from_iter(grids.into_iter().map(Draft::from));
    for _ in 0..length {
        let line = input.pop()?;
        // In a run of several grids, a remark on any row may be meant for all.
        for draft in drafts.iter_mut().filter(|_| !line.remark().is_empty()) {
            draft
                .about
                .doubts
                .judge_comment(line.remark(), line.word(line.remark()).location);
        }
    }
    Some(taken(drafts, false))
}

/// A grid, or else the fault of what was meant as one.
fn next_rows(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let kind = input.peek(0)?.kind;
    if kind == Kind::Text {
        return None;
    }
    let reading = rows::read_plain(input, settings).or_else(|| rows::read(input, settings));
    let is_meant_as_grid =
        kind == Kind::Cells || kind == Kind::Marks && input.at(0).text.contains([',', ';']);
    if let Some(reading) = reading.filter(|reading| reading.has_a_grid() || is_meant_as_grid) {
        return Some(reading);
    }
    if !input.at(0).may_be_row() || is_heading_of_rows(input, settings) {
        return None;
    }
    let (error, length) = fault::find(input, settings)?;
    Some(Reading {
        grids: vec![Err(error)],
        length,
    })
}

/// Whether the line may be text, and a whole grid follows it.
fn is_heading_of_rows(input: &mut Input, settings: &ReadSettings) -> bool {
    let Some(heading) = input.pop() else {
        return false;
    };
    let is_heading = heading.kind == Kind::Either
        && rows::read(input, settings).is_some_and(|reading| reading.has_a_grid());
    input.put_back(vec![heading]);
    is_heading
}

fn next_one_line(
    input: &mut Input,
    follows_one_line: bool,
    settings: &ReadSettings,
) -> Option<Draft> {
    let line = input.peek(0)?;
    match settings.layout {
        Some(Layout::Plain | Layout::Rows | Layout::Candidates) => return None,
        Some(Layout::Lines) => {
            return one_line::find(line, settings).or_else(|| damaged_line(line));
        }
        _ => {}
    }
    if line.cells().len() < one_line::MIN_CELLS_OF_DAMAGED_PUZZLE && line.kind != Kind::Text {
        return None;
    }
    let found = one_line::find(line, settings);
    let has_puzzle = found.as_ref().is_some_and(|draft| draft.grid.is_ok());
    if line.kind == Kind::Text
        || (follows_one_line && has_puzzle && words_of(line.cells()).nth(1).is_none())
    {
        return found;
    }
    let Some((cut, cells)) = as_a_row(line) else {
        return found;
    };
    let is_one_word = words_of(line.cells()).nth(1).is_none();
    let is_puzzle = match size_of_board(cells.len()) {
        Some(size) => match are_puzzles(input, cut, size) {
            Ok(are_puzzles) => are_puzzles,
            Err(error) => {
                input.skip(cells.len() - 1);
                return Some(Draft::failed(error));
            }
        },
        None if has_puzzle => true,
        None if !is_one_word || cells.len() < one_line::MIN_CELLS_OF_DAMAGED_PUZZLE => false,
        None => is_among_puzzles(input, &cells, follows_one_line, settings),
    };
    is_puzzle.then(|| found.or_else(|| damaged_line(input.at(0))))?
}

/// Its cells, if they could be those of one row of a large grid.
fn as_a_row(line: &Line) -> Option<(Cut, Vec<WrittenCell>)> {
    Cut::BY_SEPARATORS.into_iter().find_map(|cut| {
        let cells = cut.cells(line)?;
        let fitting = cells.iter().filter(|cell| cell.token.fits(cells.len()));
        let is_row = cells.len() >= one_line::MIN_CELLS_OF_DAMAGED_PUZZLE
            && 2 * fitting.count() > cells.len();
        let is_one_grid = cut != Cut::Characters
            || !line
                .cells()
                .trim_end_matches(',')
                .contains([',', ';', '\t']);
        (is_row && is_one_grid).then_some((cut, cells))
    })
}

fn damaged_line(line: &Line) -> Option<Draft> {
    let (_, cells) = as_a_row(line).filter(|_| line.kind == Kind::Cells)?;
    let error = match size_of_board(cells.len()) {
        Some(_) => {
            crate::import::grid::ReadGrid::of_cells(&cells, &ReadSettings::default()).err()?
        }
        None => one_line::wrong_length(&cells),
    };
    Some(Draft::failed(fault::not_utf8(line).unwrap_or(error)))
}

/// For a line whose length is that of no puzzle. It may still be a row of a grid that is no square
/// number wide.
fn is_among_puzzles(
    input: &mut Input,
    cells: &[WrittenCell],
    follows_one_line: bool,
    settings: &ReadSettings,
) -> bool {
    let width_of = |line: &Line| Cut::Characters.cells(line).map(|cells| cells.len());
    let has_rows_below =
        (1..=2).all(|index| input.peek(index).and_then(width_of) == Some(cells.len()));
    let precedes_puzzle = input
        .peek(1)
        .and_then(|next| one_line::find(next, settings))
        .is_some_and(|next| next.grid.is_ok());
    let is_alone = !input.peek(1).is_some_and(Line::may_be_row);
    let has_repeats = count_repeated_values(cells) >= MIN_REPEATS_OF_A_PUZZLE;
    let is_row_of_damaged_grid =
        precedes_puzzle && input.peek(2).and_then(width_of) > Some(0) && !follows_one_line && {
            let (cut, next) = (
                Cut::Characters,
                Cut::Characters.cells(input.at(1)).unwrap_or_default(),
            );
            let first = input.pop();
            let verdict = size_of_board(next.len()).map(|size| are_puzzles(input, cut, size));
            input.put_back(first.into_iter().collect());
            matches!(verdict, Some(Ok(false)))
        };
    !has_rows_below
        && !is_row_of_damaged_grid
        && (has_repeats || follows_one_line || precedes_puzzle || is_alone)
}

/// Lines of 16, 36 or 81 cells could be puzzles, or the rows of a larger grid. They are puzzles if
/// they repeat values, and rows if they use more values than a puzzle of that length has.
fn are_puzzles(input: &mut Input, cut: Cut, size: usize) -> Result<bool, Error> {
    /// This many lines of one kind settle it, unless there are as many of the other.
    const ENOUGH: usize = 3;
    let width = size * size;
    let (mut lines, mut with_repeats, mut with_large_values, mut empty) = (0, 0, 0, 0);
    for index in 0..3 * width {
        let Some(line) = input.peek(index).filter(|_| lines < width) else {
            break;
        };
        let cells = cut
            .cells(line)
            .filter(|cells| cells.len().abs_diff(width) <= 1);
        match cells {
            Some(cells) => {
                lines += 1;
                let counts = tally(&cells);
                let values =
                    Vec::from_iter(counts.iter().filter(|(token, _)| !token.is_likely_blank()));
                let is_large = |token: Token| {
                    token.letter().is_none() && !token.fits(size)
                        || token.letter().is_some()
                            && size < 9
                            && values.iter().any(|(other, _)| other.letter().is_none())
                };
                empty += usize::from(values.is_empty());
                with_repeats += usize::from(values.iter().any(|(_, count)| *count > 1));
                with_large_values += usize::from(
                    values.len() > size || values.iter().any(|(token, _)| is_large(*token)),
                );
            }
            None if line.is_gap() || line.kind == Kind::Marks => {}
            None => break,
        }
        if with_repeats.max(with_large_values) >= ENOUGH && with_repeats != with_large_values {
            return Ok(with_repeats > with_large_values);
        }
    }
    if with_repeats > 0 && 2 * with_repeats >= lines || lines + 1 < width {
        return Ok(with_repeats >= with_large_values || lines == 1);
    }
    let is_evident =
        with_repeats + with_large_values + empty > 0 || lines < width || cut == Cut::Words;
    if !is_evident {
        return Err(input.at(0).location().error(
            "these lines could be puzzles, or the rows of one large grid; say which with --from lines or --from rows",
        ));
    }
    Ok(with_large_values + empty == 0 && (cut != Cut::Words || lines < width))
}
