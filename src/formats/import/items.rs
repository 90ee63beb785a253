//! Takes the next items from lines of text, whether those are a file's or a field's.

use super::draft::Draft;
use super::line::{Kind, Line};
use super::lines::Input;
use super::links;
use super::options::ReadSettings;
use super::refusals::refusal_of;
use super::typed::{self, Taken, find_on_one_line};

/// A mail may have wrapped a link over this many further lines.
const MAX_CONTINUATION_LINES: usize = 2000;

/// The item before the next line.
#[derive(Clone, Copy, PartialEq)]
pub enum Before {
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
pub fn take(input: &mut Input, before: Before, settings: &ReadSettings) -> Option<Taken> {
    let line = input.peek(0)?;
    let draft = match refusal_of(line.text.trim_start_matches("- "), line.location()) {
        Some(error) => input.pop().map(|_| Draft::failed(error)),
        None if line.kind == Kind::Comment => return None,
        None => take_link(input, before, settings),
    };
    match draft {
        Some(draft) => Some(Taken::one(draft, true)),
        None => typed::take(input, before == Before::OneLine, settings),
    }
}

fn take_link(input: &mut Input, before: Before, settings: &ReadSettings) -> Option<Draft> {
    let mut found = links::find(&input.peek(0)?.text)?;
    let location = input.at(0).location();
    let mut length = 1;
    if found.is_damaged {
        let mut text = input.at(0).text.trim_end().to_owned();
        while let Some(next) = input
            .peek(length)
            .filter(|next| links::continues(next.text.trim()))
            && length <= MAX_CONTINUATION_LINES
        {
            text += next.text.trim();
            length += 1;
        }
        found = links::find(&text)?;
    }
    input.skip(length);

    let beside = Line::new(location.line, format!("{} {}", found.before, found.after));
    let has_label = found.before.trim_end().ends_with(':');
    let is_beside_rows =
        before == Before::Rows || input.peek(0).is_some_and(|next| next.kind == Kind::Cells);
    if (has_label && is_beside_rows) || find_on_one_line(&beside, settings).is_some() {
        let message = "this link holds a puzzle, which may or may not be the typed one beside it; keep one of them";
        return Some(Draft::failed(location.error(message)));
    }
    let mut draft = Draft::of_link(found.linked, location, settings);
    draft.about.doubts.judge(&beside.text, location);
    Some(draft)
}
