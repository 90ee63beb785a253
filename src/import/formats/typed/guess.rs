//! Takes the next line as a whole puzzle, or else the lines ahead as rows.

use super::rows::take_grids;
use super::side_by_side;
use super::style::{LineRole, RowStyle};
use super::vote::{MAX_LINES_AHEAD, vote_on_style};
use crate::import::cells::row_or_puzzle::{lines_ahead_are_rows, next_line_is_a_row};
use crate::import::cells::tally;
use crate::import::draft::Draft;
use crate::import::event::Event;
use crate::import::formats::asides;
use crate::import::formats::format::{Context, ItemFormat};
use crate::import::leftover::{Leftover, Source};
use crate::import::one_line::{self, PuzzleLine};
use crate::import::options::{Layout, ReadSettings};
use crate::import::text::{Input, Line, LineKind, MIN_LINE_BYTES};

#[derive(Default)]
pub struct Guesser {
    /// The lines before this one are known to start no grid of rows.
    next_line_to_vote: u64,
}

impl ItemFormat for Guesser {
    fn take(&mut self, input: &mut Input, context: Context, events: &mut Vec<Event>) -> bool {
        let settings = context.settings;
        if let Some(error) = side_by_side::take_frames(input) {
            events.push(Event::damaged(error));
        } else if let Some(draft) = take_one_line_puzzle(input, context) {
            events.push(Event::Item(draft));
        } else if let Some(style) =
            style_of_rows_ahead(input, &mut self.next_line_to_vote, settings)
        {
            take_grids(input, &style, settings, events);
        }
        !events.is_empty()
    }
}

fn take_one_line_puzzle(input: &mut Input, context: Context) -> Option<Draft> {
    let settings = context.settings;
    if !matches!(settings.layout, None | Some(Layout::Lines)) {
        return None;
    }
    let line = input.peek(0)?;
    let mut found = one_line::find(line)?;
    let run_size = context.preceding.size_of_run_near(line);
    if let Some(split) = found.row_split {
        let vote = |input: &mut Input| Some(vote_on_style(input, settings)?.pattern());
        if next_line_is_a_row(input, split, found.cells.len(), run_size, settings, vote) {
            return None;
        }
    }

    let location = input.peek(0)?.location();
    input.skip(1);
    if run_size.is_some_and(|size| is_cut_off(&found, size)) {
        return Some(Draft::failed(one_line::wrong_length(
            &found.cells,
            location,
            run_size,
        )));
    }
    let (title, other_text) = (found.title.take(), found.other_text.take());
    let mut draft = Draft::of(found.into_grid(location, settings.size.or(run_size)));
    if let Some(title) = title {
        draft.heading.set_title(&title);
    }
    if let Some(text) = other_text {
        let label = Leftover::text(Source::Label, &text, location);
        draft.heading.leftovers.push(label);
    }
    Some(draft)
}

/// A line that was cut off may have the length of a smaller puzzle than the `run_size` before it,
/// but it then has too few different values for that puzzle, or too large a one.
fn is_cut_off(found: &PuzzleLine, run_size: usize) -> bool {
    let count = found.cells.len();
    if count >= run_size * run_size {
        return false;
    }
    let tokens = found.cells.iter().map(|cell| cell.token);
    let values = tally(tokens.filter(|token| !token.is_likely_blank()));
    // A puzzle with one solution uses all its values but one.
    let needed = count.isqrt().saturating_sub(1);
    let has_too_large_a_value = values.iter().any(|(token, _)| !token.fits(count.isqrt()));
    (1..needed).contains(&values.len()) || has_too_large_a_value
}

/// The style of the rows ahead, if the next line is the first of them.
fn style_of_rows_ahead(
    input: &mut Input,
    next_line_to_vote: &mut u64,
    settings: &ReadSettings,
) -> Option<RowStyle> {
    let first = input.peek(0)?;
    let may_be_a_row = first.kind != LineKind::Prose && first.text.len() >= MIN_LINE_BYTES;
    let has_lost_a_vote = first.number < *next_line_to_vote;
    if !may_be_a_row || has_lost_a_vote || settings.layout == Some(Layout::Lines) {
        return None;
    }
    if let Some(style) = vote_on_style(input, settings)
        && lines_ahead_are_rows(input, style.pattern(), settings)
        && is_first_row(input.peeked(0)?, &style)
    {
        return Some(style);
    }
    // A line that repeats without end must not cost a vote each time. Only half of the repeats are
    // skipped, since the last of them may be the first rows of a grid.
    let first = input.peeked(0)?;
    let is_same = |&index: &usize| {
        input
            .peeked(index)
            .is_some_and(|line| line.text == first.text)
    };
    let repeats = (1..MAX_LINES_AHEAD).take_while(is_same).count();
    *next_line_to_vote = first.number + repeats as u64 / 2;
    None
}

fn is_first_row(line: &Line, style: &RowStyle) -> bool {
    match style.role_of(line) {
        LineRole::Row(row) if row.width() == style.width => true,
        LineRole::Row(row) => !asides::is_numeric_heading(line, row.width(), style.width),
        LineRole::Frame | LineRole::Gap | LineRole::Text => false,
    }
}
