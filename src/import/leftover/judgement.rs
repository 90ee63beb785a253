//! What a leftover may mean for its puzzle.

use crate::common::error::{Error, Location};
use crate::puzzle::{BoxShape, Rule};

pub enum Judgement {
    Rules(Vec<Rule>),
    /// A title is the name of a variant, or has it as one of its parts.
    VariantName {
        rules: Vec<Rule>,
        is_whole_title: bool,
    },
    Shape(BoxShape),
    /// It states a rule that we cannot apply.
    Refusal(String),
    /// It may state a rule.
    Warning {
        message: String,
        /// Of the warnings with one topic, only a file's first is shown.
        topic: String,
        /// The topic is a word that speaks of a variant.
        is_variant: bool,
    },
    Harmless,
}

impl Judgement {
    /// `what` says what was noticed.
    pub fn warning(what: &str, topic: &str) -> Self {
        Self::Warning {
            message: warning_message(what),
            topic: topic.to_owned(),
            is_variant: false,
        }
    }

    pub(super) fn unknown_rule(what: &str) -> Self {
        Self::Refusal(format!(
            "{what} states a rule that cannot be applied in this form; write a rule as `rules: \
             diagonal` before the grid, and a constraint as `thermo: r1c1 r1c2` or `cages:` after it"
        ))
    }
}

pub fn warning_message(what: &str) -> String {
    format!("{what}; if that is a rule of the puzzle, it is not applied")
}

/// The error for a format that we recognise and do not read. `what` follows "this is".
pub fn unread_format(location: Location, what: &str, advice: &str) -> Error {
    location.error(format!("this is {what}, which cannot be read; {advice}"))
}
