//! The comments that name the variables which count: `c p show 1 2 0`, or the older `c ind 1 2 0`.

use super::formula::Formula;
use super::literal::MAX_VARIABLE;
use crate::common::error::{Error, Location};
use crate::common::text::{parse_unsigned, pluralize, quoted, words};

/// What such lines have said so far.
#[derive(Default)]
pub struct ShowLines {
    pub first_location: Option<Location>,
    variables: Vec<u32>,
    /// It spoils only the formula that the lines turn out to belong to.
    error: Option<Error>,
}

impl ShowLines {
    pub fn is_one(comment: &[u8]) -> bool {
        listed_words(comment).is_some()
    }

    /// Takes any comment.
    pub fn read(&mut self, comment: &[u8], location: Location) {
        let Some(listed) = listed_words(comment) else {
            return;
        };
        self.first_location.get_or_insert(location);
        for word in listed {
            let Some(variable @ ..=MAX_VARIABLE) = parse_unsigned(word) else {
                let message = format!("expected a variable to show, found {}", quoted(word));
                self.error.get_or_insert(location.error(message));
                return;
            };
            self.variables.push(variable);
        }
    }

    pub fn append(&mut self, later: Self) {
        self.first_location = self.first_location.or(later.first_location);
        self.variables.extend(later.variables);
        self.error = self.error.take().or(later.error);
    }

    /// In ascending order. `None` if there were no such lines.
    pub fn into_variables(mut self) -> Result<Option<Vec<u32>>, Error> {
        if let Some(error) = self.error {
            return Err(error);
        }
        self.variables.retain(|&variable| variable != 0);
        self.variables.sort_unstable();
        self.variables.dedup();
        Ok(self.first_location.map(|_| self.variables))
    }

    /// Returns a warning if the lines name a variable that the formula does not have.
    pub fn apply_to(self, formula: &mut Formula) -> Result<Option<Error>, Error> {
        let location = self.first_location.unwrap_or_default();
        let Some(mut variables) = self.into_variables()? else {
            return Ok(None);
        };
        let last = formula.variables();
        let stray = variables.iter().find(|&&variable| variable > last);
        let warning = stray.map(|variable| {
            location.error(format!(
                "variable {variable} is to be shown, but is left out, since the formula has only {}",
                pluralize(last, "variable")
            ))
        });
        variables.retain(|&variable| variable <= last);
        formula.shown = Some(variables);
        Ok(warning)
    }
}

/// `c ind` may also start a remark, so what follows it must start and end with a number.
fn listed_words(comment: &[u8]) -> Option<impl Iterator<Item = &[u8]>> {
    let is_number = |word: &[u8]| matches!(word, [b'0'..=b'9' | b'-', ..]);
    // A list has millions of other comments, and splitting those into words would take long.
    if !matches!(comment.get(1..)?.trim_ascii_start(), [b'p' | b'i', ..]) {
        return None;
    }
    let mut start = words(comment);
    let keyword_count = match [start.next()?, start.next()?, start.next()?] {
        [b"c", b"p", b"show"] => 3,
        [b"c", b"ind", first] if is_number(first) && start.last().is_none_or(is_number) => 2,
        _ => return None,
    };
    Some(words(comment).skip(keyword_count))
}
