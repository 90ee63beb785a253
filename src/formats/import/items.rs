//! Takes the next items from lines of text, whether those are a file's or a field's.

use std::iter;

use super::draft::{Draft, Reading};
use super::line::{Kind, Line};
use super::lines::Input;
use super::links;
use super::options::ReadSettings;
use super::refusals::refusal_of;
use super::text::Doubts;
use super::typed::{self, find_on_one_line};

/// A mail may have wrapped a link over this many further lines.
const MAX_CONTINUATION_LINES: usize = 2000;
const LINK_BESIDE_GRID: &str =
    "this link holds a puzzle, which may or may not be the typed one beside it; keep one of them";

/// The item before the next line.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Before {
    #[default]
    Nothing,
    OneLine,
    Rows,
    Record,
}

/// Whether a line has a whole puzzle in it, typed or packed, and damaged or not.
pub fn holds_a_puzzle(line: &Line, settings: &ReadSettings) -> bool {
    links::find(&line.text).is_some() || find_on_one_line(line, settings).is_some()
}

/// `None` if the next line is text.
pub fn take(input: &mut Input, before: Before, settings: &ReadSettings) -> Option<Reading> {
    let line = input.peek(0)?;
    let mut reading = match refusal_of(line.text.trim_start_matches("- "), line.location()) {
        Some(error) => Reading::of_line(Draft::failed(error)),
        None if line.kind == Kind::Comment => return None,
        None => read_link(input, before, settings)
            .or_else(|| typed::read(input, before == Before::OneLine, settings))?,
    };
    // In a run of several grids, a remark on any row may be meant for all.
    let mut doubts = Doubts::default();
    for line in iter::from_fn(|| input.pop()).take(reading.length) {
        if !reading.is_one_line && line.cells() != line.text {
            doubts.judge_comment(&line.text, line.location());
        }
    }
    for draft in &mut reading.drafts {
        draft.about.doubts.extend(doubts.0.iter().cloned());
    }
    Some(reading)
}

fn read_link(input: &mut Input, before: Before, settings: &ReadSettings) -> Option<Reading> {
    let mut found = links::find(&input.peek(0)?.text)?;
    let location = input.at(0).location();
    let mut length = 1;
    if found.is_damaged {
        let mut text = input.at(0).text.trim_end().to_owned();
        while let Some(next) = input.peek(length)
            && links::continues(next.text.trim())
            && length <= MAX_CONTINUATION_LINES
        {
            text += next.text.trim();
            length += 1;
        }
        found = links::find(&text)?;
    }
    let beside = Line::new(location.line, format!("{} {}", found.before, found.after));
    let has_label = found.before.trim_end().ends_with(':');
    let is_above_rows = input.peek(length).map(|next| next.kind) == Some(Kind::Cells);
    let is_beside_rows = has_label && (before == Before::Rows || is_above_rows);
    if is_beside_rows || find_on_one_line(&beside, settings).is_some() {
        found.board = Err(location.error(LINK_BESIDE_GRID));
    }
    let mut draft = links::draft_of(found.board, location, settings);
    draft.about.doubts.judge(&beside.text, location);
    Some(Reading {
        length,
        ..Reading::of_line(draft)
    })
}
