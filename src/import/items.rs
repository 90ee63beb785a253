//! Takes the next items from lines of text, whether those are a file's or a field's.

use super::draft::Draft;
use super::line::{Kind, Line};
use super::lines::Input;
use super::links;
use super::options::ReadSettings;
use super::refusals::refusal_of;
use super::typed::{self, Taken};

/// A mail may have wrapped a link over this many further lines.
const MAX_CONTINUATION_LINES: usize = 2000;

/// `None` if the next line is text. `follows_one_line` says that the item before it took one line.
pub fn take(input: &mut Input, follows_one_line: bool, settings: &ReadSettings) -> Option<Taken> {
    let line = input.peek(0)?;
    let draft = match refusal_of(&line.text, line.location()) {
        Some(error) => input.pop().map(|_| Draft::failed(error)),
        None if line.kind == Kind::Comment => return None,
        None => take_link(input, settings),
    };
    let one_line = draft.map(|draft| Taken {
        drafts: vec![draft],
        is_one_line: true,
        head: None,
    });
    one_line.or_else(|| typed::take(input, follows_one_line, settings))
}

fn take_link(input: &mut Input, settings: &ReadSettings) -> Option<Draft> {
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
    if typed::holds_a_puzzle(&beside, settings) {
        let message = "this line has a typed puzzle and a link that holds one; keep one of them";
        return Some(Draft::failed(location.error(message)));
    }
    let mut draft = Draft::of_link(found.linked, location);
    draft.about.doubts.judge(&beside.text, location);
    Some(draft)
}
