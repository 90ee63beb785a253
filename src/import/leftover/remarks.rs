//! The last test of any text, which decides whether it may pass in silence.

use super::data::Data;
use super::judgement::{Judgement, warning_message};
use super::names::letter_words_of;
use super::variants::mention_in;
use crate::common::text::quoted;

/// How JSON starts once lz-string has packed it, as in the links of f-puzzles.
pub const START_OF_PACKED_JSON: &str = "N4Ig";
const MIN_BYTES_IN_PAYLOAD: usize = 60;
const MAX_WORDS_IN_KEY: usize = 3;

/// For text that cannot state a rule, but may speak of one or carry data. `key` may be empty.
pub fn judge_remark(key: &str, text: &str) -> Judgement {
    let is_payload =
        |word: &str| word.len() >= MIN_BYTES_IN_PAYLOAD && word.contains(START_OF_PACKED_JSON);
    if text.split(' ').any(is_payload) {
        return unread_link();
    }
    if let Some(judgement) = judge_mention(text) {
        return judgement;
    }
    let Some(data) = Data::in_text(text) else {
        return Judgement::Harmless;
    };
    // Each kind of line or field is named once, however often it comes.
    match (key, text.split_once(':')) {
        ("", Some((label, _))) if letter_words_of(label).len() <= MAX_WORDS_IN_KEY => {
            Judgement::warning(&data.describe(text), &letter_words_of(label).concat())
        }
        ("", _) => Judgement::warning(&data.describe(text), &data.describe("")),
        _ => Judgement::warning(&data.describe(&format!("{key}: {text}")), key),
    }
}

/// A warning if the text speaks of a variant.
pub fn judge_mention(text: &str) -> Option<Judgement> {
    let word = mention_in(text)?.word;
    Some(Judgement::Warning {
        message: warning_message(&format!("this text speaks of {}", quoted(&word))),
        topic: word,
        is_variant: true,
    })
}

pub fn unread_link() -> Judgement {
    let message = "the puzzle in this link is not read; if it has further rules, or is meant as \
                   one more puzzle, give the link a line of its own in a file of text";
    Judgement::Warning {
        message: message.to_owned(),
        topic: "link".to_owned(),
        is_variant: false,
    }
}
