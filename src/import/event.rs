//! What a format's reader reports, in the order of the input.

use super::draft::{Draft, Section};
use super::leftover::{Leftover, Note};
use super::text::Line;
use crate::common::error::{Error, Location};
use crate::puzzle::{BoxShape, Symbols};

// Nearly all events of a long list are items, so boxing those would only cost time.
#[expect(clippy::large_enum_variant)]
pub enum Event {
    /// A grid, or a damaged item in the place of one.
    Item(Draft),
    /// A `null`, an empty string or an empty list, where an item could stand.
    Empty(Location),
    /// A line that is no part of an item.
    Line(Line),
    /// A further field of the record that the last item is in, in YAML or TOML.
    LaterField(Line),
    /// A section of the plain form, such as `cages:`.
    Section(Section),
    /// A field, or text that is no whole line.
    Leftover(Leftover),
    /// Numbers that are the box shape if they fit the grid.
    Shape(BoxShape),
    /// The first lines of the full form. The title is only text, even if it names a rule.
    SymbolsAndTitle(Symbols, Option<String>),
    Note(Note),
    /// Something that spoils the item beside it, such as cages that cannot be read.
    Fault(Error),
    Start(Group),
    End,
}

impl Event {
    pub fn damaged(error: Error) -> Self {
        Self::Item(Draft::failed(error))
    }

    pub fn start(name: &str, location: Location, kind: GroupKind) -> Self {
        Self::Start(Group {
            name: name.to_owned(),
            location,
            kind,
        })
    }

    pub fn is_item(&self) -> bool {
        matches!(self, Self::Item(_))
    }
}

impl From<Leftover> for Event {
    fn from(leftover: Leftover) -> Self {
        Self::Leftover(leftover)
    }
}

/// A value of nested data that holds further events.
pub struct Group {
    /// Empty for an item of a list.
    pub name: String,
    pub location: Location,
    pub kind: GroupKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GroupKind {
    /// A string, which is a group only to give its puzzle a name.
    String,
    List,
    /// An object or an element.
    Record,
}
