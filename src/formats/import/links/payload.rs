//! The packed JSON in a link: found in text, unpacked, and mended where it can be.

use std::iter;

use percent_encoding::percent_decode_str;

use super::board::Board;
use super::lz_string::{UnpackError, Unpacked, unpack};
use crate::common::error::{Error, Result};
use crate::formats::import::json::Json;

const MAX_UNPACKED_BYTES: usize = 64 << 20;
/// Packed text can grow with the square of its length, while a real puzzle grows about fivefold.
const MAX_GROWTH: usize = 100;
/// Any link may unpack to this much, which is enough for the largest empty board.
const LEAST_LIMIT: usize = 4 << 20;

/// How lz-string packs `{"`.
const START_OF_PAYLOAD: &str = "N4Ig";
/// Whatever follows this is a payload.
const F_PUZZLES_LINK: &str = "f-puzzles.com/?load=";
/// A payload may follow one of these, or stand by itself.
const PREFIXES: &[&str] = &["fpuzzles", "fpuz", "load=", "?puzzle="];
/// A shorter word that starts like a payload may be an ID.
const MIN_BYTES_IN_BARE_PAYLOAD: usize = 30;
/// Mending tries each `/` in turn. These two bound the time that it takes.
const MAX_SLASHES_TRIED: usize = 500;
const MAX_MENDED_LENGTH: usize = 1 << 17;

pub struct Found {
    pub board: Result<Board>,
    /// Whether the link could not be unpacked. It may go on in the next lines.
    pub is_damaged: bool,
    /// The text around the link on its line.
    pub before: String,
    pub after: String,
}

/// `read` is given the link's JSON.
pub fn find(line: &str, read: fn(&str) -> Result<Board>) -> Option<Found> {
    if !line.contains(START_OF_PAYLOAD) && !line.contains("f-puzzles.com") {
        return None;
    }
    // A link that has been passed on inside another is encoded twice.
    let line = percent_decode_str(line).decode_utf8_lossy();
    let line = percent_decode_str(&line).decode_utf8_lossy();
    let (head, rest) = line.split_at(start_of_payload(&line)?);
    let packed = in_base64(rest, head.ends_with("puzzle="));
    let limit = (MAX_GROWTH * packed.len()).clamp(LEAST_LIMIT, MAX_UNPACKED_BYTES);
    let unpacked = unpack_json(&packed, limit);
    let is_damaged = matches!(unpacked, Err(UnpackError::Damaged));
    let after = unpacked.as_ref().map_or("", |it| &rest[it.bytes_used..]);
    let after = after.trim_start_matches(|c| !ends_link(c));
    let board = match unpacked {
        Ok(_) if has_other_payload(after, rest) => Err(several_puzzles()),
        Ok(unpacked) => read(&unpacked.text),
        Err(UnpackError::Damaged) => Err(Error::input(
            "this link's puzzle is cut off or damaged; copy the whole link again",
        )),
        Err(UnpackError::TooLong) => Err(Error::input(format!(
            "this link unpacks to more than its limit of {} MiB; give its JSON as a file",
            limit >> 20
        ))),
    };
    // What is left of a link after the payload can only be a copy of this one.
    let words_after = after.split_inclusive(ends_link);
    let words_after = words_after.filter(|word| start_of_payload(word).is_none());
    Some(Found {
        board,
        is_damaged,
        before: head.trim_end_matches(|c| !ends_link(c)).to_owned(),
        after: words_after.collect(),
    })
}

/// Whether a line could be the next piece of a wrapped payload.
pub fn continues(line: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "+/=%-".contains(c);
    let is_only_digits = line.chars().all(|c| c.is_ascii_digit() || c == '-');
    line.chars().all(is_allowed) && !is_only_digits && start_of_payload(line).is_none()
}

pub fn several_puzzles() -> Error {
    Error::input("there are several puzzles on this line; give each a line of its own")
}

fn ends_link(character: char) -> bool {
    character.is_whitespace() || "()[]<>\"'`,;|*".contains(character)
}

fn start_of_payload(text: &str) -> Option<usize> {
    let is_payload = |&start: &usize| {
        let (before, rest) = text.split_at(start);
        let has_prefix = PREFIXES.iter().any(|prefix| before.ends_with(prefix));
        let starts_word = before.is_empty() || before.ends_with(ends_link);
        // At the start of a line, spaces may stand for `+`.
        let word = rest.chars().take_while(|&c| start == 0 || !ends_link(c));
        let is_long = word.take(MIN_BYTES_IN_BARE_PAYLOAD).count() == MIN_BYTES_IN_BARE_PAYLOAD;
        has_prefix || (starts_word && is_long)
    };
    let mut starts = text.match_indices(START_OF_PAYLOAD).map(|(start, _)| start);
    let in_link = text.find(F_PUZZLES_LINK);
    let in_link = in_link.map(|index| index + F_PUZZLES_LINK.len());
    starts.find(is_payload).into_iter().chain(in_link).min()
}

/// Markdown may have the same link twice, as its text and as its address.
fn has_other_payload(text: &str, payload: &str) -> bool {
    let payload = payload.split(ends_link).next();
    let is_other =
        |word: &str| start_of_payload(word).is_some_and(|at| Some(&word[at..]) != payload);
    text.split(ends_link).any(is_other)
}

/// A `+` becomes a space in a form or a mail, and lz-string's alphabet for addresses has `-` for
/// `/`. Words after the payload do no harm, since it marks its own end.
fn in_base64(text: &str, is_for_address: bool) -> Vec<u8> {
    let restored = text.bytes().map_while(|byte| match byte {
        b' ' | b'+' => Some(b'+'),
        b'-' if is_for_address => Some(b'/'),
        _ => (byte.is_ascii_alphanumeric() || byte == b'/').then_some(byte),
    });
    restored.collect()
}

fn unpack_json(packed: &[u8], limit: usize) -> std::result::Result<Unpacked, UnpackError> {
    let as_it_is = unpack(packed, limit);
    if matches!(as_it_is, Err(UnpackError::TooLong)) {
        return as_it_is;
    }
    // Some servers and chat programs turn `//` into `/`.
    let slashes = memchr::memchr_iter(b'/', packed).take(MAX_SLASHES_TRIED);
    let mended = slashes.map(|index| {
        let doubled = [&packed[..=index], &packed[index..]].concat();
        let mut unpacked = unpack(&doubled, MAX_MENDED_LENGTH)?;
        unpacked.bytes_used -= 1;
        Ok(unpacked)
    });
    let mut attempts = iter::once(as_it_is).chain(mended).flatten();
    let whole = attempts.find(|unpacked| Json::parse(&unpacked.text).is_some());
    whole.ok_or(UnpackError::Damaged)
}
