//! Decides whether the next lines are rows, a puzzle each, a list of givens, or no grid at all.

use super::rows::Reading;
use super::{fault, givens, long_lines, rows};
use crate::formats::import::draft::Draft;
use crate::formats::import::line::Kind;
use crate::formats::import::lines::Input;
use crate::formats::import::options::{Layout, ReadSettings};
use crate::formats::import::text::Doubts;

/// A title, a blank line or two, and the top of a frame.
const MAX_LINES_ABOVE_GRID: usize = 4;

pub struct Taken {
    pub drafts: Vec<Draft>,
    pub is_one_line: bool,
}

impl Taken {
    pub fn one(draft: Draft, is_one_line: bool) -> Self {
        Self {
            drafts: vec![draft],
            is_one_line,
        }
    }
}

/// `None` if the next line is no part of a grid. `follows_one_line` says that the item before it
/// was a puzzle on one line.
pub fn take(input: &mut Input, follows_one_line: bool, settings: &ReadSettings) -> Option<Taken> {
    let lists_givens = matches!(settings.layout, Some(Layout::Triples | Layout::Units));
    if long_lines::is_header_of_cells(input, settings) {
        input.skip(1);
    }
    let mut reading = None;
    if !lists_givens && settings.layout != Some(Layout::Lines) {
        reading = rows::read_small_and_clean(input, settings);
    }
    if !lists_givens && reading.is_none() {
        if let Some(draft) = long_lines::take_puzzle(input, follows_one_line, settings) {
            return Some(Taken::one(draft, true));
        }
        reading = next_rows(input, settings);
    }
    let mut doubts = Doubts::default();
    if !reading.as_ref().is_some_and(Reading::has_a_grid)
        && let Some(grid) = givens::take(input, &mut doubts, settings)
    {
        let mut draft = Draft::from(grid);
        draft.about.doubts = doubts;
        return Some(Taken::one(draft, false));
    }
    let Reading { grids, length } = reading?;
    let mut drafts = Vec::from_iter(grids.into_iter().map(Draft::from));
    for _ in 0..length {
        let line = input.pop()?;
        // In a run of several grids, a remark on any row may be meant for all.
        if line.cells() != line.text {
            doubts.judge_comment(&line.text, line.location());
        }
    }
    for draft in &mut drafts {
        draft.about.doubts.extend(doubts.0.iter().cloned());
    }
    Some(Taken {
        drafts,
        is_one_line: false,
    })
}

/// A grid, or else the fault of what was meant as one.
fn next_rows(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let kind = input
        .peek(0)
        .map(|line| line.kind)
        .filter(|&kind| kind != Kind::Text)?;
    // Blank rows of a table may start a grid, and the lines of a frame never do.
    let is_meant_as_grid =
        kind == Kind::Cells || input.at(0).text.contains(",,") || input.at(0).text.contains(";;");
    let reading = rows::read(input, settings);
    if reading.as_ref().is_some_and(Reading::has_a_grid) {
        return reading;
    }
    if kind == Kind::Either && is_above_a_grid(input, settings) {
        return None;
    }
    if reading.is_some() && is_meant_as_grid {
        return reading;
    }
    let (error, length) = fault::find(input, settings)?;
    Some(Reading::failed(error, length))
}

fn is_above_a_grid(input: &mut Input, settings: &ReadSettings) -> bool {
    let mut above = Vec::from_iter(input.pop());
    let mut below = rows::read(input, settings);
    while below.is_none()
        && above.len() < MAX_LINES_ABOVE_GRID
        && input.peek(0).is_some_and(|line| !line.may_be_row())
    {
        above.extend(input.pop());
        below = rows::read(input, settings);
    }
    input.put_back(above);
    below.is_some_and(|reading| reading.has_a_grid())
}
