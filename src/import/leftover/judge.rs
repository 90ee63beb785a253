//! Decides what a leftover means for its puzzle. docs/puzzles.md has these rules as a table.
//!
//! Text that *states* a rule is applied or refused. Text that *may* state one, or that carries
//! data, gets a warning, since the puzzle may well be classic. Only the rest passes in silence.

use super::fields::{
    QUALIFIERS, is_off, judge_cells, judge_field, judge_list, judge_object, judge_statement,
};
use super::judgement::Judgement;
use super::keywords::{dotted_constraints, is_only_cells, keyword_meant_by, names_a_cell};
use super::names::{has_word, is_puzzle_name, is_title_key, letter_words_of};
use super::near_constraint::line_form_meant_by;
use super::remarks::judge_remark;
use super::source::{Leftover, Source};
use super::variants::{may_speak_of_variant, mention_in, mention_in_name, rules_named};
use crate::common::named::Named;
use crate::common::text::{join, quoted};
use crate::puzzle::Rule;
use crate::syntax::{Keyword, parse_shape};

/// Before a list of cells, these are advice to the player.
const LABELS_OF_ADVICE: &[&str] = &["hint", "hints", "note", "start", "next", "step", "cell"];
/// Longer text is a sentence, whose commas do not separate the parts of a title.
const MAX_TITLE_BYTES: usize = 80;

pub fn judge(leftover: &Leftover) -> Judgement {
    let Leftover { key, text, .. } = leftover;
    match leftover.source {
        Source::Line => judge_line(text).unwrap_or_else(|| judge_title(text)),
        Source::Label => judge_title(text),
        Source::Remark => judge_remark(key, text),
        Source::Page => judge_page(text),
        Source::Field => judge_field(key, text),
        Source::Object => judge_object(key),
        Source::List => judge_list(key),
        Source::Cells => judge_cells(key),
    }
}

/// Whether a line is of a kind that stands after its grid, as a constraint does.
pub fn follows_its_grid(text: &str) -> bool {
    let (key, value) = text.split_once(':').unwrap_or_default();
    let is_section = matches!(
        keyword_meant_by(key),
        Some(Keyword::Regions | Keyword::Entries(_))
    );
    is_section
        || is_only_cells(value)
        || line_form_meant_by(text).is_some()
        || dotted_constraints(text).is_some()
}

/// `None` for a line that is no more than a title.
fn judge_line(text: &str) -> Option<Judgement> {
    if let Some(constraints) = dotted_constraints(text) {
        return Some(judge_dotted_constraints(constraints));
    }
    if let Some(form) = line_form_meant_by(text) {
        return Some(Judgement::Refusal(format!(
            "expected a line such as `{}` after the rows of a grid, found {}",
            form.example(),
            quoted(text)
        )));
    }
    let (key, value) = text.split_once([':', '='])?;
    let (key, value) = (key.trim(), value.trim());
    if let Some(keyword) = keyword_meant_by(key) {
        let is_meant = match keyword {
            Keyword::Box => return parse_shape(value).map(Judgement::Shape),
            Keyword::Rules => return Some(judge_rules_line(key, value)),
            _ => value.is_empty() || names_a_cell(value),
        };
        let advice = format!("expected `{}:`, found {}", keyword.name(), quoted(text));
        return is_meant.then_some(Judgement::Refusal(advice));
    }
    let is_keyword = key.starts_with(char::is_lowercase) && !has_word(key, LABELS_OF_ADVICE);
    if is_only_cells(value) && (is_keyword || mention_in_name(key).is_some()) {
        return Some(Judgement::unknown_rule(&quoted(text)));
    }
    let is_field = letter_words_of(key).len() == 1 && !key.contains(char::is_numeric);
    if !is_field || rules_named(text).is_some() {
        return None;
    }
    match judge_field(key, value) {
        stated @ (Judgement::Rules(_) | Judgement::Refusal(_)) => Some(stated),
        // Read as a title, `Even: 12` would pass in silence.
        warning if matches!(judge_title(text), Judgement::Harmless) => {
            mention_in_name(key).map(|_| warning)
        }
        _ => None,
    }
}

/// The plain form is strict, so a line that is nearly ours is corrected rather than guessed at.
fn judge_rules_line(key: &str, value: &str) -> Judgement {
    match judge_statement(key, value) {
        Judgement::Rules(rules) if !rules.is_empty() => {
            let names = join(rules.iter().map(|rule| rule.name()), " ");
            Judgement::Refusal(format!(
                "expected `rules: {names}`, found {}",
                quoted(format!("{key}: {value}"))
            ))
        }
        other => other,
    }
}

fn judge_dotted_constraints<'a>(constraints: impl Iterator<Item = &'a str>) -> Judgement {
    let mut rules = Vec::new();
    for constraint in constraints {
        // `.Diagonal~1` is one diagonal alone.
        match rules_named(constraint).filter(|_| !constraint.contains('~')) {
            Some(named) => rules.extend(named),
            None if constraint.starts_with('~') => {
                return Judgement::Refusal(format!(
                    "{} is a given as Interactive Sudoku Solver writes it, which cannot be read; \
                     write the givens as a grid",
                    quoted(constraint)
                ));
            }
            None => return Judgement::unknown_rule(&quoted(constraint)),
        }
    }
    Judgement::Rules(rules)
}

fn judge_title(text: &str) -> Judgement {
    if !may_speak_of_variant(text) {
        return judge_remark("", text);
    }
    let (label, value) = text.split_once([':', '=']).unwrap_or_default();
    let value = value.trim();
    if !value.is_empty() && is_off(value) {
        return Judgement::Harmless;
    }
    if let Some(rules) = rules_named(text) {
        return Judgement::VariantName {
            rules,
            is_whole_title: true,
        };
    }
    let is_all_ours = mention_in(text).is_none_or(|mention| mention.is_ours);
    let names_a_puzzle = |word: &String| is_title_key(word) || is_puzzle_name(word);
    // In `Language: Latin`, the label says that the name is not that of a variant.
    let is_labelled_otherwise = rules_named(value).is_some()
        && !label.contains(char::is_numeric)
        && !letter_words_of(label).iter().any(names_a_puzzle);
    match rules_in_parts(text) {
        Some(rules) if is_all_ours && !is_labelled_otherwise => Judgement::VariantName {
            rules,
            is_whole_title: false,
        },
        _ => judge_remark("", text),
    }
}

/// The rules that whole parts of a title name, as in `Sudoku X - Hard` or `No. 7 (Windoku)`.
fn rules_in_parts(title: &str) -> Option<Vec<Rule>> {
    if title.len() > MAX_TITLE_BYTES {
        return None;
    }
    let title = title.replace(" - ", ",").replace(" / ", ",");
    let parts = title.split([',', ';', ':', '(', ')', '[', ']', '|', '–', '—', '\t', '#']);
    let named: Vec<Vec<Rule>> = parts.filter_map(rules_named).collect();
    if named.is_empty() {
        return None;
    }
    // In a comment, `rules: diagonal` has been switched off.
    let is_commented_out = title
        .split_once(':')
        .is_some_and(|(key, _)| keyword_meant_by(key).is_some());
    let title = title.replace("No.", "").to_ascii_lowercase();
    let is_qualified = has_word(&title.replace("non-consecutive", ""), QUALIFIERS);
    (!is_commented_out && !is_qualified).then(|| named.concat())
}

fn judge_page(page: &str) -> Judgement {
    let named: Vec<Vec<Rule>> = page.split(['/', '.']).filter_map(rules_named).collect();
    let mention = mention_in(page).or_else(|| page.split(['/', '.']).find_map(mention_in_name));
    match mention {
        Some(mention) if !mention.is_ours || named.is_empty() => {
            Judgement::unknown_rule(&format!("{} in this link", quoted(mention.word)))
        }
        _ if named.is_empty() => Judgement::Harmless,
        _ => Judgement::Rules(named.concat()),
    }
}
