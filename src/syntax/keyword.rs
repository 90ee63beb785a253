//! The words of the plain form that come before a colon.

use super::entry::EntryKind;
use crate::common::named::Named;

/// The full form starts with these two lines. The second may be left out.
pub const SYMBOLS_LINE: &str = "symbols: ";
pub const TITLE_LINE: &str = "title: ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Box,
    Rules,
    Regions,
    /// Opens a section such as `cages:`.
    Entries(EntryKind),
    /// Any of the kinds of constraint that take one line. Its name is only a placeholder.
    Constraint,
}

impl Keyword {
    /// Those that are one fixed word.
    pub fn all() -> impl Iterator<Item = Self> {
        let sections = EntryKind::ALL.iter().copied().map(Self::Entries);
        [Self::Box, Self::Rules, Self::Regions]
            .into_iter()
            .chain(sections)
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::all().find(|keyword| keyword.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Box => "box",
            Self::Rules => "rules",
            Self::Regions => "regions",
            Self::Entries(kind) => kind.section(),
            Self::Constraint => "KIND",
        }
    }
}
