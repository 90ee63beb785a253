//! A line with a link of f-puzzles, SudokuPad or SudokuMaker that holds its puzzle, or with only the payload.

use super::format::Context;
use super::nested::{Payload, continues_payload};
use super::preceding::Preceding;
use crate::import::cells::has_many_blanks;
use crate::import::draft::Draft;
use crate::import::leftover::{Leftover, Source};
use crate::import::one_line;
use crate::import::text::{Input, Line, LineKind};

/// A mail may have wrapped the link over this many further lines.
const MAX_CONTINUATION_LINES: usize = 2000;

pub fn take(input: &mut Input, Context { preceding, .. }: Context) -> Option<Draft> {
    let mut payload = Payload::find(input.peek(0)?.as_written())?;
    let location = input.peek(0)?.location();
    let mut line_count = 1;
    let mut opened = payload.open(location);
    if opened.is_damaged {
        let mut text = input.peek(0)?.as_written().trim_end().to_owned();
        while line_count <= MAX_CONTINUATION_LINES
            && let Some(next) = input.peek(line_count)
            && continues_payload(next.text.trim())
        {
            text += next.text.trim();
            line_count += 1;
        }
        payload = Payload::find(&text)?;
        opened = payload.open(location);
    }
    let beside = format!("{} {}", opened.before.trim(), opened.after.trim());
    if is_source_of_a_grid(opened.before, &beside, input, line_count, preceding) {
        return None;
    }

    // The puzzle states its own rules, so the words around it can only speak of them.
    let mut draft = opened.draft;
    if beside.contains(char::is_alphabetic) && Payload::find(&beside).is_none() {
        let remark = Leftover::text(Source::Remark, &beside, location);
        draft.heading.leftovers.push(remark);
    }
    input.skip(line_count);
    Some(draft)
}

/// Whether the link only says where a typed puzzle comes from: on its line, or as in `Source: …`
/// just before or after it.
fn is_source_of_a_grid(
    before: &str,
    beside: &str,
    input: &mut Input,
    index_of_next: usize,
    preceding: &Preceding,
) -> bool {
    let is_typed_puzzle = |line: &Line| {
        let found = one_line::find(line).filter(|_| Payload::find(&line.text).is_none());
        found.is_some_and(|grid| has_many_blanks(&grid.cells))
    };
    if is_typed_puzzle(&Line::new(0, beside.to_owned())) {
        return true;
    }
    let is_row = |line: &Line| {
        matches!(line.kind, LineKind::Data | LineKind::Frame)
            && line.text.contains(['0', '.'])
            && !line.text.contains(char::is_alphabetic)
    };
    let has_label = before.trim_end().ends_with(':');
    let precedes_grid = input
        .peek(index_of_next)
        .is_some_and(|next| is_row(next) || is_typed_puzzle(next));
    has_label && (precedes_grid || preceding.height > 1)
}
