//! Reading and writing numbers, and making other people's text safe to print inside ours.

use std::fmt::Display;
use std::io::{ErrorKind, Read};

use itertools::Itertools;

use super::error::{Error, Result};

/// Reads once, and tries again if a signal interrupts. Returns 0 at the end of the input.
pub fn read_some(source: &mut (impl Read + ?Sized), buffer: &mut [u8]) -> Result<usize> {
    loop {
        match source.read(buffer) {
            Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
            outcome => return outcome.map_err(Error::reading),
        }
    }
}

/// Quotes text for a message: escaped, and cut if it is long.
pub fn quoted(text: impl AsRef<[u8]>) -> String {
    const MAX_CHARACTERS: usize = 40;
    // One byte more than the longest UTF-8 that fits, so that a cut is always noticed.
    const MAX_BYTES: usize = 4 * MAX_CHARACTERS + 1;

    let bytes = text.as_ref();
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(MAX_BYTES)]);
    let needs_no_escape = |byte: &u8| matches!(byte, b' '..=b'~') && !b"\"\\".contains(byte);
    if bytes.len() <= MAX_CHARACTERS && bytes.iter().all(needs_no_escape) {
        return ["\"", &text, "\""].concat();
    }
    let shown: String = text.chars().take(MAX_CHARACTERS).collect();
    let ellipsis = if shown.len() < text.len() { "…" } else { "" };
    format!("{shown:?}{ellipsis}")
}

/// Starts each further line of a message. It is the only line break that a message keeps.
pub const FURTHER_LINE: &str = "\n    ";

/// Whether it could end a line, drive a terminal, reorder the text after it, or break XML.
pub fn is_unprintable(character: char) -> bool {
    let sets_direction = matches!(
        character,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
    );
    let is_separator = matches!(character, '\u{2028}' | '\u{2029}');
    let breaks_xml = matches!(character, '\u{fffe}' | '\u{ffff}');
    character.is_control() || sets_direction || is_separator || breaks_xml
}

/// Replaces each unprintable character with a space.
pub fn single_line(text: &str) -> String {
    text.replace(is_unprintable, " ")
}

/// Such as `1 cell` or `2 cells`.
pub fn pluralize(count: impl itoa::Integer, noun: &str) -> String {
    match itoa::Buffer::new().format(count) {
        "1" => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}

pub fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / f64::from(1 << 20))
}

pub fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().join(separator)
}

/// Joins the items into lines of at most `width` characters. A longer item gets a line to itself.
pub fn fill_lines<'a>(
    items: impl Iterator<Item = &'a str>,
    separator: &str,
    width: usize,
) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        let room_needed = separator.len() + item.chars().count();
        match lines.last_mut() {
            Some(line) if line.chars().count() + room_needed <= width => {
                line.extend([separator, item])
            }
            _ => lines.push(item.to_owned()),
        }
    }
    lines
}

/// Joins up to `limit` items and counts the rest, as in `a, b, and 3 more`.
pub fn join_at_most(
    items: impl ExactSizeIterator<Item = impl Display>,
    limit: usize,
    separator: &str,
) -> String {
    let left_out = items.len().saturating_sub(limit);
    let shown = join(items.take(limit), separator);
    if left_out == 0 {
        return shown;
    }
    format!("{shown}{separator}and {left_out} more")
}

pub fn push_number(out: &mut Vec<u8>, number: impl itoa::Integer) {
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

pub fn push_line(out: &mut Vec<u8>, line: &str) {
    out.extend_from_slice(line.as_bytes());
    out.push(b'\n');
}

/// Ends the line under way, without its trailing spaces.
pub fn end_line(out: &mut Vec<u8>) {
    while out.last() == Some(&b' ') {
        out.pop();
    }
    out.push(b'\n');
}

/// Reads decimal digits, with no sign and no space. `None` for anything else, and on overflow.
pub fn parse_unsigned<T: TryFrom<u64>>(digits: impl AsRef<[u8]>) -> Option<T> {
    let digits = digits.as_ref();
    if digits.is_empty() {
        return None;
    }
    let mut value: u64 = 0;
    for &byte in digits {
        if !byte.is_ascii_digit() {
            return None;
        }
        value = value.checked_mul(10)?.checked_add(u64::from(byte - b'0'))?;
    }
    T::try_from(value).ok()
}

pub fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace)
        .filter(|word| !word.is_empty())
}
