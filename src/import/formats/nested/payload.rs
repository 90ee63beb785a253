//! The packed JSON in a link of f-puzzles or SudokuPad, found in text and mended where it can be.

use std::iter;

use super::lz_string::{UnpackError, Unpacked, unpack};
use super::{fpuzzles, sudokumaker};
use crate::common::error::{Location, Result};
use crate::common::text::percent_decoded;
use crate::import::draft::Draft;
use crate::import::formats::nested::json::{JsonPrefix, json_prefix, tree_of};
use crate::import::formats::nested::node::{MAX_NODES, Node, too_many_nodes};
use crate::import::leftover::{START_OF_PACKED_JSON, unread_format};
use crate::import::text::MAX_BYTES_PER_PUZZLE;

/// Whatever follows this is a payload.
const F_PUZZLES_LINK: &str = "f-puzzles.com/?load=";
/// A payload may follow one of these, or stand by itself.
const PREFIXES: &[&str] = &["fpuzzles", "fpuz", "load=", "?puzzle="];
/// A shorter word that starts like a payload may be an ID.
const MIN_BYTES_IN_BARE_PAYLOAD: usize = 30;
/// Mending tries each `/` in turn. These two bound the time that it takes.
const MAX_SLASHES_TRIED: usize = 500;
const MAX_MENDED_LENGTH: usize = 1 << 17;
/// Packed text can grow with the square of its length, while a real puzzle grows about fivefold.
const MAX_GROWTH: usize = 100;
/// Any link may unpack to this much, which is enough for the largest empty board.
const LEAST_LIMIT: usize = 4 << 20;
/// A link that has been passed on inside another may be encoded twice.
const MAX_PERCENT_ENCODINGS: usize = 2;

pub struct Payload {
    /// All the text, without percent-encoding.
    text: String,
    /// Where the link starts, or the payload if it is bare.
    link_start: usize,
    start: usize,
}

/// A puzzle, and the text around its link.
pub struct OpenedPayload<'a> {
    pub draft: Draft,
    /// Whether the payload could not be unpacked.
    pub is_damaged: bool,
    pub before: &'a str,
    pub after: &'a str,
}

impl Payload {
    pub fn find(text: &str) -> Option<Self> {
        if !text.contains(START_OF_PACKED_JSON) && !text.contains("f-puzzles.com") {
            return None;
        }
        let mut text = text.to_owned();
        for _ in 0..MAX_PERCENT_ENCODINGS {
            text = percent_decoded(&text);
        }
        let start = start_of_payload(&text)?;
        let link_start = text[..start].trim_end_matches(|c| !ends_link(c)).len();
        Some(Self {
            text,
            link_start,
            start,
        })
    }

    /// Markdown may have the same link twice, as its text and as its address.
    fn is_another_in(&self, text: &str) -> bool {
        let mut words = text.split(ends_link);
        words.any(|word| {
            start_of_payload(word).is_some_and(|start| Some(&word[start..]) != self.first_word())
        })
    }

    fn first_word(&self) -> Option<&str> {
        self.text[self.start..].split(ends_link).next()
    }

    /// `location` is given to everything in the puzzle.
    pub fn open(&self, location: Location) -> OpenedPayload<'_> {
        let rest = &self.text[self.start..];
        // A `+` becomes a space in a form or a mail. Words after the payload do no harm here, since
        // it marks its own end.
        let is_for_url = self.text[..self.start].ends_with("puzzle=");
        let is_packed = |byte: &u8| {
            byte.is_ascii_alphanumeric() || b"+/ ".contains(byte) || (is_for_url && *byte == b'-')
        };
        let packed = rest.bytes().take_while(is_packed);
        let packed: Vec<u8> = packed
            .map(|byte| match byte {
                b' ' => b'+',
                // The alphabet of lz-string for addresses differs only in this.
                b'-' => b'/',
                other => other,
            })
            .collect();
        let unpacked = unpack_json(&packed, location);
        let is_damaged = unpacked.is_err();
        let (mut draft, after) = match unpacked {
            Ok(unpacked) => {
                let draft = read_json(&unpacked.text, location).unwrap_or_else(Draft::failed);
                let after = &rest[unpacked.bytes_used.min(packed.len())..];
                (draft, after.trim_start_matches(|c| !ends_link(c)))
            }
            Err(error) => (Draft::failed(error), ""),
        };
        draft.is_packed = true;
        if self.is_another_in(after) {
            let message = "there are several puzzles on this line; give each a line of its own";
            draft.heading.record_error(location.error(message));
        }
        OpenedPayload {
            draft,
            is_damaged,
            before: &self.text[..self.link_start],
            after,
        }
    }
}

/// Whether a line could be the next piece of a wrapped payload.
pub fn continues_payload(line: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "+/=%-".contains(c);
    let is_only_digits = line
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'-');
    line.chars().all(is_allowed) && !is_only_digits && start_of_payload(line).is_none()
}

fn ends_link(character: char) -> bool {
    character.is_whitespace() || "()[]<>\"'`,;|*".contains(character)
}

fn start_of_payload(text: &str) -> Option<usize> {
    if let Some(index) = text.find(F_PUZZLES_LINK) {
        return Some(index + F_PUZZLES_LINK.len());
    }
    let start = text.find(START_OF_PACKED_JSON)?;
    let (before, rest) = text.split_at(start);
    let has_prefix = PREFIXES.iter().any(|prefix| before.ends_with(prefix));
    let starts_word = before.is_empty() || before.ends_with(ends_link);
    // At the start of a line, spaces may stand for `+`.
    let length = rest
        .find(ends_link)
        .filter(|_| start > 0)
        .unwrap_or(rest.len());
    (has_prefix || (starts_word && length >= MIN_BYTES_IN_BARE_PAYLOAD)).then_some(start)
}

fn unpack_json(packed: &[u8], location: Location) -> Result<Unpacked> {
    let is_json = |unpacked: &Unpacked| match json_prefix(&unpacked.text) {
        JsonPrefix::Value(value) => value == unpacked.text.trim(),
        JsonPrefix::Unfinished | JsonPrefix::NotJson => false,
    };
    let limit = (MAX_GROWTH * packed.len()).clamp(LEAST_LIMIT, MAX_BYTES_PER_PUZZLE);
    let as_it_is = unpack(packed, limit);
    if matches!(as_it_is, Err(UnpackError::TooLong)) {
        return Err(location.error(format!(
            "this link unpacks to more than its limit of {} MiB; give its JSON as a file",
            limit >> 20
        )));
    }
    // Some servers and chat programs turn `//` into `/`.
    let slashes = memchr::memchr_iter(b'/', packed).take(MAX_SLASHES_TRIED);
    let mended = slashes.map(|index| {
        let doubled = [&packed[..=index], &packed[index..]].concat();
        unpack(&doubled, MAX_MENDED_LENGTH).map(|unpacked| Unpacked {
            bytes_used: unpacked.bytes_used - 1,
            ..unpacked
        })
    });
    let mut attempts = iter::once(as_it_is).chain(mended).flatten();
    attempts.find(is_json).ok_or_else(|| {
        location.error("this link's puzzle is cut off or damaged; copy the whole link again")
    })
}

fn read_json(json: &str, location: Location) -> Result<Draft> {
    // A value follows a comma or a bracket, so this bounds the tree before it is built.
    if json.matches([',', '[', '{']).count() > MAX_NODES {
        return Err(too_many_nodes(location));
    }
    let mut tree =
        tree_of(json.trim(), location, 0).map_err(|error| location.error(error.message()))?;
    tree.move_to(location);
    if sudokumaker::recognises(&tree) {
        return Ok(sudokumaker::read(&tree));
    }
    if !tree.member("grid").is_some_and(Node::is_list) {
        let what = "the packed JSON of another program than f-puzzles or SudokuMaker";
        return Err(unread_format(location, what, EXPORT_IT));
    }
    Ok(fpuzzles::read(&tree))
}

pub const EXPORT_IT: &str = "paste the puzzle's f-puzzles link instead, which has `?load=` or `/fpuzzles` in it, or type \
     its givens and constraints";
