//! Remembers the fields that have had no effect, since a long list has the same ones in each record.

use std::collections::HashSet;

use super::effects::{apply, apply_judgement, may_be_the_puzzle};
use crate::import::draft::Heading;
use crate::import::leftover::{Judgement, Leftover, Source, judge};
use crate::import::options::ReadSettings;

const MAX_REMEMBERED: usize = 1000;
const MAX_BYTES_IN_FIELD: usize = 100;

#[derive(Default)]
pub struct HarmlessFieldCache {
    patterns: HashSet<String>,
    /// Kept for its storage.
    pattern: String,
}

impl HarmlessFieldCache {
    /// As [`apply`], but quicker for a field like an earlier one.
    pub fn apply(&mut self, field: &Leftover, heading: &mut Heading, settings: &ReadSettings) {
        let is_short = field.key.len() + field.text.len() <= MAX_BYTES_IN_FIELD;
        if field.source != Source::Field || !is_short || settings.explains {
            return apply(field, heading, settings);
        }
        self.pattern.clear();
        self.pattern.extend([&field.key, "\n"]);
        // Numbers of one length are judged alike, but for 0 and 1, which may be flags.
        let is_number = field.text.bytes().all(|byte| byte.is_ascii_digit());
        if is_number && field.text.len() > 1 {
            self.pattern.extend(field.text.chars().map(|_| '9'));
        } else {
            self.pattern += &field.text;
        }
        if self.patterns.contains(&self.pattern) {
            return;
        }
        let judgement = judge(field);
        let has_no_effect = matches!(judgement, Judgement::Harmless) && !may_be_the_puzzle(field);
        if has_no_effect && self.patterns.len() < MAX_REMEMBERED {
            self.patterns.insert(self.pattern.clone());
        }
        apply_judgement(judgement, field, heading, settings);
    }
}
