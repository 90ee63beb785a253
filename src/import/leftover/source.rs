//! A piece of text that is no part of a grid, and where it comes from.

use crate::common::error::Location;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// A whole line.
    Line,
    /// A title, a comment, or words on the same line as a puzzle.
    Label,
    /// A comment among the rows, or a description. It is in no place to state a rule.
    Remark,
    /// The host and the path of a link that holds a puzzle.
    Page,
    /// A key, a column, an attribute or a link's parameter, with a string, a number or a flag.
    Field,
    /// A key whose own members are judged one by one.
    Object,
    /// A key with a list that is not read.
    List,
    /// A key with something for each cell, or with a list of cells.
    Cells,
}

#[derive(Clone)]
pub struct Leftover {
    pub source: Source,
    /// Empty unless it has a key.
    pub key: String,
    /// Empty if the key holds a list or an object.
    pub text: String,
    pub location: Location,
    /// It becomes the puzzle's title, unless that has one.
    pub is_title: bool,
}

impl Leftover {
    pub fn text(source: Source, text: &str, location: Location) -> Self {
        Self {
            source,
            key: String::new(),
            text: text.trim().to_owned(),
            location,
            is_title: false,
        }
    }

    pub fn field(key: &str, value: &str, location: Location) -> Self {
        Self::text(Source::Field, value, location).under(key)
    }

    /// For a key that holds a list or an object.
    pub fn nested(source: Source, key: &str, location: Location) -> Self {
        Self::text(source, "", location).under(key)
    }

    pub fn title(text: &str, location: Location) -> Self {
        Self {
            is_title: true,
            ..Self::text(Source::Label, text, location)
        }
    }

    pub fn under(mut self, key: &str) -> Self {
        key.clone_into(&mut self.key);
        self
    }
}
