//! The game IDs of Simon Tatham's Solo, such as `3x3:a3_9b4`. They are named, and not read.

use crate::import::draft::Draft;
use crate::import::leftover::unread_format;
use crate::import::text::Line;

const MIN_BYTES_IN_DESCRIPTION: usize = 4;

pub fn read(line: &Line) -> Option<Draft> {
    let text = line.text.trim_ascii();
    let (parameters, rest) = text.split_at(memchr::memchr2(b':', b'#', text.as_bytes())?);
    let is_id = match rest.split_at(1) {
        (":", description) => is_description(description),
        (_, seed) => {
            seed.len() >= MIN_BYTES_IN_DESCRIPTION && seed.bytes().all(|byte| byte.is_ascii_digit())
        }
    };
    let advice = "in Solo, use Edit > Copy and paste the grid, adding any cages, regions or \
                  rules in the plain form";
    let refusal = || unread_format(line.location(), "a game ID of Solo", advice);
    (is_id && are_parameters(parameters)).then(|| Draft::failed(refusal()))
}

/// Such as `3x3`, `3x3k` or `9j`.
fn are_parameters(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
        && text.contains(['x', 'j'])
        && text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte.is_ascii_lowercase())
}

/// A letter is a run of blanks, and `_` separates two numbers. So neither is ever doubled, as it is
/// where it stands for a single blank. Only `z`, the longest run, comes before another letter.
fn is_description(text: &str) -> bool {
    let givens = text.split(',').next().unwrap_or_default().as_bytes();
    let is_allowed =
        |byte: &u8| byte.is_ascii_digit() || byte.is_ascii_lowercase() || *byte == b'_';
    let is_doubled = |pair: &[u8]| pair[0] != b'z' && !pair.iter().any(u8::is_ascii_digit);
    text.len() >= MIN_BYTES_IN_DESCRIPTION
        && givens.iter().all(is_allowed)
        && givens.iter().any(u8::is_ascii_lowercase)
        && !givens.windows(2).any(is_doubled)
}
