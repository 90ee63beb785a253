//! What a leftover does to the heading of its puzzle.

use crate::common::named::Named;
use crate::common::text::{join, quoted};
use crate::import::draft::{Heading, MAX_TITLE_LENGTH};
use crate::import::leftover::{
    GridRole, Judgement, Leftover, Note, NoteKind, Source, is_puzzle_name, judge,
};
use crate::import::one_line::MIN_CELLS;
use crate::import::options::ReadSettings;
use crate::import::text::has_digit;
use crate::puzzle::Rule;
use crate::syntax::TITLE_LINE;

/// In a line of text, a shorter word with digits may be a date or an ID.
const MIN_BYTES_IN_ENCODED_PUZZLE: usize = 30;

pub fn apply(leftover: &Leftover, heading: &mut Heading, settings: &ReadSettings) {
    apply_judgement(judge(leftover), leftover, heading, settings);
}

pub fn apply_judgement(
    judgement: Judgement,
    leftover: &Leftover,
    heading: &mut Heading,
    settings: &ReadSettings,
) {
    let Leftover { key, text, .. } = leftover;
    let is_label = key.is_empty() && matches!(leftover.source, Source::Line | Source::Label);
    if is_label && text.len() <= MAX_TITLE_LENGTH {
        heading.role = GridRole::suggested_by(text).or(heading.role);
    }
    let shown = if key.is_empty() || leftover.is_title {
        text
    } else {
        key
    };
    if heading.unread.is_none() && may_be_the_puzzle(leftover) {
        heading.unread = Some(quoted(shown));
    }
    let meaning = carry_out(judgement, leftover, heading);
    let is_title = leftover.is_title && heading.set_title(title_in(leftover));
    if settings.explains {
        let meaning = match (meaning, is_title) {
            (Some(meaning), true) => format!("the title, and {meaning}"),
            (Some(meaning), false) => meaning,
            (None, true) => "the title".to_owned(),
            (None, false) if leftover.source == Source::Remark => "a remark".to_owned(),
            (None, false) => "ignored".to_owned(),
        };
        heading.explain_text(leftover.location, &meaning, shown);
    }
}

/// A line may mark its title as the full form does.
fn title_in(leftover: &Leftover) -> &str {
    match leftover.text.strip_prefix(TITLE_LINE) {
        Some(title) if leftover.source == Source::Line => title,
        _ => &leftover.text,
    }
}

/// Returns what the leftover was taken for, if it had any effect.
pub fn carry_out(
    judgement: Judgement,
    leftover: &Leftover,
    heading: &mut Heading,
) -> Option<String> {
    let (source, location) = (leftover.source, leftover.location);
    match judgement {
        Judgement::Rules(rules) => {
            let meaning = describe(&rules);
            if source == Source::Page && !rules.is_empty() {
                let message = format!("this link is taken to state {meaning}");
                heading.warn(location, &meaning, message);
            }
            heading.add_rules(rules);
            Some(meaning)
        }
        Judgement::VariantName {
            rules,
            is_whole_title,
        } => {
            let meaning = describe(&rules);
            if !is_whole_title && heading.is_classic() && !rules.is_empty() {
                let message =
                    format!("this title names {meaning}, but the rules are said to be classic");
                heading.warn(location, "classic", message);
                return None;
            }
            let is_own_line = is_whole_title && source == Source::Line;
            if !is_own_line && !rules.is_empty() {
                let message = format!("this title is taken to state {meaning}");
                heading.warn(location, &meaning, message);
            }
            heading.add_variant(rules.clone(), is_whole_title, location.line);
            heading.add_rules(rules);
            Some(meaning)
        }
        Judgement::Shape(shape) => {
            heading.shape = Some(shape);
            Some(format!("the box shape {shape}"))
        }
        Judgement::Refusal(message) => {
            heading.record_error(location.error(message));
            Some("a rule that cannot be applied".to_owned())
        }
        Judgement::Warning {
            message,
            topic,
            is_variant,
        } => {
            let text = is_variant.then(|| leftover.text.clone());
            heading.add_note(Note {
                kind: NoteKind::Warning { topic, text },
                location,
                message,
            });
            // A heading such as `Killers` ends the reach of the variant that was named before it.
            if is_variant && source == Source::Line {
                heading.add_variant(Vec::new(), false, location.line);
            }
            None
        }
        Judgement::Harmless => None,
    }
}

/// Whether it holds enough to be givens in a form that we do not know, or to say which cells of a
/// solution are given.
pub fn may_be_the_puzzle(leftover: &Leftover) -> bool {
    let has_word_of = |bytes: usize| {
        let mut words = leftover.text.split_whitespace();
        words.any(|word| word.len() >= bytes && (has_digit(word) || word.contains('.')))
    };
    match leftover.source {
        Source::Line => has_word_of(MIN_BYTES_IN_ENCODED_PUZZLE),
        Source::Field => has_word_of(MIN_CELLS) || is_puzzle_name(&leftover.key),
        Source::Object => is_puzzle_name(&leftover.key),
        Source::List | Source::Cells => true,
        Source::Label | Source::Remark | Source::Page => false,
    }
}

/// Such as `the rule diagonal`.
pub fn describe(rules: &[Rule]) -> String {
    let names = join(rules.iter().map(|rule| rule.name()), " and ");
    match rules {
        [] => "the classic rules".to_owned(),
        [_] => format!("the rule {names}"),
        _ => format!("the rules {names}"),
    }
}
