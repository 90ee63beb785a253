//! The comments that say what is to be counted. `c p show 1 2 0`, or the older `c ind 1 2 0`, names
//! the variables that count, `c t pmc` the type of count, and `c p weight 1 0.3 0` gives a weight.

use super::formula::Formula;
use super::literal::MAX_VARIABLE;
use crate::common::error::{Error, Location, Result};
use crate::common::named::{Named, named_enum};
use crate::common::text::{parse_unsigned, pluralize, quoted, words};

named_enum! {
    /// As the model counting competition names them.
    pub enum CountType {
        Plain = "mc",
        Projected = "pmc",
        Weighted = "wmc",
        ProjectedWeighted = "pwmc",
    }
}

/// What such lines have said so far.
#[derive(Default)]
pub struct ShowLines {
    first_show_line: Option<Location>,
    variables: Vec<u32>,
    /// A weight stands here as the type `Weighted`.
    types: Vec<(CountType, Location)>,
    /// It spoils only the formula that the lines turn out to belong to.
    error: Option<Error>,
}

impl ShowLines {
    pub fn is_one(comment: &[u8]) -> bool {
        may_be_about_counting(comment) && listed_words(comment).is_some()
    }

    /// Takes any comment.
    pub fn read(&mut self, comment: &[u8], location: Location) {
        if !may_be_about_counting(comment) {
            return;
        }
        if let Some(count_type) = stated_type(comment) {
            self.types.push((count_type, location));
        }
        let Some(listed) = listed_words(comment) else {
            return;
        };
        self.first_show_line.get_or_insert(location);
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
        self.first_show_line = self.first_show_line.or(later.first_show_line);
        self.variables.extend(later.variables);
        self.types.extend(later.types);
        self.error = self.error.take().or(later.error);
    }

    /// For lines that stand between two formulas. If they matter, each of the two gets the error
    /// that this returns.
    pub fn refuse_as_ambiguous(&mut self, is_counting: bool) -> Result<()> {
        let is_weighted = |&&(count_type, _): &&(CountType, _)| count_type.is_weighted();
        let weight = self.types.iter().find(is_weighted).filter(|_| is_counting);
        let Some(location) = self.first_show_line.or(weight.map(|&(_, at)| at)) else {
            return Ok(());
        };
        let error = self.error.insert(location.error(
            "this line could belong to the formula before it or to the one after it; put show \
             lines and weights right after their `p cnf` line, or run the formulas one at a time",
        ));
        Err(error.clone())
    }

    /// Refuses a formula that asks for another count than that of its shown variables' values.
    pub fn check_can_be_counted(&self) -> Result<()> {
        for &(count_type, location) in &self.types {
            let objection = match (count_type, self.first_show_line) {
                _ if count_type.is_weighted() => {
                    "this formula has weights, and satrun does not count with weights"
                }
                (CountType::Plain, Some(_)) => {
                    "`c t mc` asks for a count on all variables, yet there are show lines; write \
                     `c t pmc`, or drop them"
                }
                (CountType::Projected, None) => {
                    "`c t pmc` asks for a count on the shown variables, yet there is no `c p show` \
                     line; add one, or write `c t mc`"
                }
                _ => continue,
            };
            return Err(location.error(objection));
        }
        Ok(())
    }

    /// In ascending order. `None` if there were no such lines.
    pub fn into_variables(mut self) -> Result<Option<Vec<u32>>> {
        if let Some(error) = self.error {
            return Err(error);
        }
        self.variables.retain(|&variable| variable != 0);
        self.variables.sort_unstable();
        self.variables.dedup();
        Ok(self.first_show_line.map(|_| self.variables))
    }

    pub fn apply_to(self, formula: &mut Formula) -> Result<()> {
        let location = self.first_show_line.unwrap_or_default();
        formula.shown = self.into_variables()?;
        let highest_shown = formula.shown.as_ref().and_then(|shown| shown.last());
        match highest_shown {
            Some(&variable) if variable > formula.variables() => Err(location.error(format!(
                "variable {variable} is to be shown, but the formula has only {}; mend the show \
                 line or the header",
                pluralize(formula.variables(), "variable")
            ))),
            _ => Ok(()),
        }
    }
}

impl CountType {
    pub fn is_weighted(self) -> bool {
        matches!(self, Self::Weighted | Self::ProjectedWeighted)
    }
}

/// A list has millions of other comments, and splitting those into words would take long.
fn may_be_about_counting(comment: &[u8]) -> bool {
    let text = comment.get(1..).unwrap_or_default().trim_ascii_start();
    matches!(text, [b'p' | b'i' | b't', ..])
}

fn stated_type(comment: &[u8]) -> Option<CountType> {
    let mut start = words(comment);
    match [start.next()?, start.next()?, start.next()?] {
        [b"c", b"p", b"weight"] => Some(CountType::Weighted),
        [b"c", b"t", name] => CountType::from_name(name),
        _ => None,
    }
}

/// `c ind` may also start a remark, so what follows it must start and end with a number.
fn listed_words(comment: &[u8]) -> Option<impl Iterator<Item = &[u8]>> {
    let is_number = |word: &[u8]| matches!(word, [b'0'..=b'9' | b'-', ..]);
    let mut start = words(comment);
    let keyword_count = match [start.next()?, start.next()?, start.next()?] {
        [b"c", b"p", b"show"] => 3,
        [b"c", b"ind", first] if is_number(first) && start.last().is_none_or(is_number) => 2,
        _ => return None,
    };
    Some(words(comment).skip(keyword_count))
}
