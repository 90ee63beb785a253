//! A rule of the setter's own.

use std::fmt;

use super::cell::Cell;
use super::expression::Expression;
use crate::common::error::Location;

/// What a `where` line says: arithmetic that must hold, and perhaps the setter's words for it.
/// It displays as that line, and [`Condition::parse`] makes one.
#[derive(Clone, Debug)]
pub struct Condition {
    pub(super) words: Option<String>,
    /// The expression as it was written.
    pub(super) text: String,
    pub(crate) expression: Expression,
    /// Each once, in the order in which they first come.
    pub(crate) cells: Vec<Cell>,
    pub(crate) location: Option<Location>,
}

impl Condition {
    /// The setter's words, or else the expression.
    pub(crate) fn wording(&self) -> &str {
        self.words.as_deref().unwrap_or(&self.text)
    }
}

impl PartialEq for Condition {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words && self.text == other.text
    }
}

impl Eq for Condition {}

impl fmt::Display for Condition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.words {
            Some(words) => write!(out, "where \"{words}\": {}", self.text),
            None => write!(out, "where: {}", self.text),
        }
    }
}
