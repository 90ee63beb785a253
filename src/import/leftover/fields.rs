//! Judges a key with its value.

use super::foreign;
use super::judgement::Judgement;
use super::keywords::names_a_cell;
use super::names::{GridRole, has_word, is_among, is_id, is_puzzle_name, letter_words_of};
use super::remarks::{judge_mention, judge_remark};
use super::variants::{is_neutral, mention_in, mention_in_name, names_a_variant, rules_named};
use crate::common::text::quoted;
use crate::import::text::is_null_word;
use crate::puzzle::Rule;
use crate::syntax::parse_shape;

/// Whatever such a key holds is a rule.
const KEYS_OF_RULES: &[&str] = &["rule", "rules", "variant", "variants", "constraints"];
/// Such a key may hold the variant, or something else such as a level.
const KEYS_OF_KINDS: &[&str] = &["type", "kind", "mode", "style"];
const KEYS_OF_SHAPES: &[&str] = &["box", "boxes", "block", "subgrid"];
/// A flag whose name has a word that starts so is about the solutions or the game, and is no rule.
const STEMS_OF_HARMLESS_FLAGS: &[&str] = &[
    "solv", "unique", "valid", "minimal", "symmetr", "complete", "success", "ok", "publish",
    "select", "paused",
];
/// A value whose name has one of these is no puzzle, even if it looks like one.
const STEMS_OF_PLAYER_DATA: &[&str] = &[
    "moves", "steps", "history", "pencil", "notes", "hints", "mask", "fixed", "conflict", "faults",
];
/// Beside one of these, the name of a rule does not state it.
pub const QUALIFIERS: &[&str] = &[
    "no",
    "not",
    "non",
    "without",
    "symmetry",
    "symmetric",
    "symmetrical",
];
/// As a key these are likelier to be about how the puzzle is displayed than about its rules.
const WORDS_OF_DISPLAY: &[&str] = &["colour", "color", "offset", "frame", "window"];

/// Whether a value switches a rule off.
pub fn is_off(value: &str) -> bool {
    let words = ["", "0", "false", "no", "off", "null", "none"];
    words.iter().any(|word| value.eq_ignore_ascii_case(word))
}

fn ends_in(key: &str, list: &[&str]) -> bool {
    let last_word = letter_words_of(key).pop();
    last_word.is_some_and(|word| is_among(&word, list))
}

pub fn is_key_of_rules(key: &str) -> bool {
    ends_in(key, KEYS_OF_RULES)
}

/// Whether a key holds what an app keeps of a game besides the puzzle, or our own report. A rule's
/// name outranks that, as in `knightMoves`.
pub fn is_player_data(name: &str) -> bool {
    let has_stem = |text: &str| STEMS_OF_PLAYER_DATA.iter().any(|stem| text.contains(stem));
    if !has_stem(&name.to_ascii_lowercase()) || foreign::names_rule_data(name) {
        return false;
    }
    let mut other_words = letter_words_of(name);
    other_words.retain(|word| !has_stem(word));
    mention_in_name(&other_words.join(" ")).is_none()
}

/// Whether a rule could be lost if the values under this key were not judged.
pub fn may_hold_rules(key: &str) -> bool {
    let keys_of_text = &[
        "title",
        "name",
        "tags",
        "category",
        "comment",
        "description",
    ];
    let lists = [KEYS_OF_RULES, KEYS_OF_KINDS, KEYS_OF_SHAPES, keys_of_text];
    lists.iter().any(|list| has_word(key, list))
        || names_a_variant(key)
        || !matches!(judge_object(key), Judgement::Harmless)
}

pub fn judge_field(key: &str, value: &str) -> Judgement {
    let unclear = || Judgement::warning(&format!("{} is {}", quoted(key), quoted(value)), key);
    if is_off(value) {
        // Boxes are the one rule that holds unless it is switched off.
        let removes_boxes = value.starts_with(char::is_alphabetic)
            && is_among(&key.to_ascii_lowercase(), KEYS_OF_SHAPES);
        return if removes_boxes && !is_null_word(value) {
            unclear()
        } else {
            Judgement::Harmless
        };
    }
    if is_player_data(key) {
        return judge_mention(value).unwrap_or(Judgement::Harmless);
    }
    let lower = value.to_ascii_lowercase();
    // Unlike `true`, these may also be a count or an answer.
    let may_be_on = matches!(lower.as_str(), "1" | "yes" | "on");
    let may_name_a_rule = mention_in_name(key).is_some();
    if lower == "true" || (may_be_on && names_a_variant(key)) {
        judge_flag(key)
    } else if may_be_on && may_name_a_rule {
        unknown_flag(key)
    } else if is_key_of_rules(key) {
        judge_statement(key, value)
    } else if ends_in(key, KEYS_OF_KINDS) && !has_word(key, QUALIFIERS) {
        judge_kind(key, value)
    } else if let Some(shape) = parse_shape(value).filter(|_| has_word(key, KEYS_OF_SHAPES)) {
        Judgement::Shape(shape)
    } else if foreign::names_rule_data(key) && !is_count_or_everyday_word(key, value) {
        judge_object(key)
    } else if may_name_a_rule && names_a_cell(value) {
        Judgement::unknown_rule(&quoted(key))
    } else if has_word(key, KEYS_OF_RULES) && !is_neutral(value) {
        unclear()
    } else if has_word(key, QUALIFIERS) || is_id(key) {
        Judgement::Harmless
    } else if may_name_a_rule && !has_word(key, WORDS_OF_DISPLAY) && !is_neutral_word(value) {
        unclear()
    } else {
        judge_remark(key, value)
    }
}

fn is_neutral_word(value: &str) -> bool {
    value.contains(char::is_alphabetic) && is_neutral(value)
}

/// For a value where regions or cages might have stood.
fn is_count_or_everyday_word(key: &str, value: &str) -> bool {
    const MAX_DIGITS_IN_COUNT: usize = 4;
    const MAX_LETTERS_IN_NAME: usize = 12;

    let is_count = value.len() <= MAX_DIGITS_IN_COUNT && value.chars().all(char::is_numeric);
    // Such as `"region": "eu"`.
    let is_everyday_use = has_word(key, &["region", "layout"])
        && value.contains(char::is_alphabetic)
        && value.len() <= MAX_LETTERS_IN_NAME
        && mention_in(value).is_none_or(|mention| mention.is_ours);
    is_count || is_everyday_use || is_neutral_word(value)
}

/// For the value of `rules`, `variant` and the like.
pub fn judge_statement(key: &str, value: &str) -> Judgement {
    if let Some(rules) = rules_named(&format!("sudoku {value}")) {
        return Judgement::Rules(rules);
    }
    if is_neutral_word(value) {
        return Judgement::Harmless;
    }
    let is_list_of_names = value.contains(char::is_alphabetic)
        && value.split(',').all(|part| !part.trim().contains(' '));
    let name = match mention_in_name(value) {
        Some(mention) => mention.word,
        None if is_list_of_names => value.to_owned(),
        None => {
            let what = format!("{} holds the text {}", quoted(key), quoted(value));
            return Judgement::warning(&what, key);
        }
    };
    Judgement::unknown_rule(&format!("{} under {}", quoted(name), quoted(key)))
}

fn judge_kind(key: &str, value: &str) -> Judgement {
    let is_ours = rules_named(&format!("sudoku {value}")).is_some();
    let names_a_rule = is_ours || mention_in_name(value).is_some();
    // New variants get new names, so a name that is not known may be one. But a media type or a
    // style sheet is no name.
    let is_name = !value.contains(['/', ':']);
    let may_be_display = has_word(value, WORDS_OF_DISPLAY);
    if names_a_rule && !may_be_display {
        judge_statement(key, value)
    } else if may_be_display || (is_name && !is_neutral(value)) {
        // Each value is named, so that a harmless one cannot hide a variant.
        let what = format!("{} is {}", quoted(key), quoted(value));
        Judgement::warning(&what, &what)
    } else {
        Judgement::Harmless
    }
}

fn unknown_flag(key: &str) -> Judgement {
    Judgement::warning(&format!("the flag {} is not known", quoted(key)), key)
}

/// For a key whose value is true.
fn judge_flag(key: &str) -> Judgement {
    let mut words = letter_words_of(key);
    words.retain(|word| !is_among(word, &["is", "has", "use", "constraint", "rule"]));
    let is_harmless = |word: &String| {
        let mut stems = STEMS_OF_HARMLESS_FLAGS.iter();
        stems.any(|stem| word.starts_with(stem))
    };
    let (harmless, others): (Vec<_>, Vec<_>) = words.into_iter().partition(is_harmless);
    let name = others.join(" ");
    let rules = rules_named(&name);
    let is_diagonal = rules == Some(vec![Rule::Diagonal]);
    // In `uniqueCenters` it is not the solution that is unique.
    let is_about_cells = key.starts_with("unique")
        && !name.is_empty()
        && GridRole::suggested_by(&name).is_none()
        && !is_puzzle_name(&name);
    match (rules, mention_in_name(&name)) {
        (None, None) if !harmless.is_empty() && !is_about_cells => Judgement::Harmless,
        // `uniqueDiagonals` states a rule and `symmetricDiagonal` does not, so both are named.
        _ if !harmless.is_empty() => unknown_flag(key),
        _ if is_diagonal && key.ends_with('+') => Judgement::Rules(vec![Rule::PositiveDiagonal]),
        _ if is_diagonal && key.ends_with('-') => Judgement::Rules(vec![Rule::NegativeDiagonal]),
        (Some(rules), _) => Judgement::Rules(rules),
        (_, Some(mention)) if !mention.is_ours => Judgement::unknown_rule(&quoted(key)),
        _ => unknown_flag(key),
    }
}

/// For a key whose members are judged for themselves.
pub fn judge_object(key: &str) -> Judgement {
    if foreign::names_rule_data(key) {
        let sign = format!("{} holds regions, cages or other constraints", quoted(key));
        Judgement::Refusal(foreign::refusal_message(&sign))
    } else if mention_in(key).is_some() {
        Judgement::unknown_rule(&quoted(key))
    } else if mention_in_name(key).is_some() {
        unread_list(key)
    } else {
        Judgement::Harmless
    }
}

pub fn judge_list(key: &str) -> Judgement {
    match judge_object(key) {
        Judgement::Harmless if !is_player_data(key) => unread_list(key),
        other => other,
    }
}

pub fn judge_cells(key: &str) -> Judgement {
    let names_a_rule = mention_in_name(key).is_some() && !has_word(key, WORDS_OF_DISPLAY);
    match judge_list(key) {
        Judgement::Warning { .. } if names_a_rule => Judgement::unknown_rule(&quoted(key)),
        other => other,
    }
}

fn unread_list(key: &str) -> Judgement {
    match key {
        "" => Judgement::warning("this list is not read", "list"),
        _ => Judgement::warning(&format!("{} holds data that is not read", quoted(key)), key),
    }
}
