//! The words of the plain form that come before a colon.

use super::entry::EntryKind;
use super::word::parse_cell_name;
use crate::common::named::Named;
use crate::puzzle::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Symbols,
    Title,
    Box,
    Rules,
    Regions,
    /// Opens a section such as `cages:`.
    Entries(EntryKind),
    /// Any of the kinds of constraint that take one line.
    Constraint,
}

impl Keyword {
    /// The keyword that a line starts with.
    pub fn of_line(line: &str) -> Option<Self> {
        let (head, rest) = line.split_once(':')?;
        let head = head.trim();
        let section = EntryKind::ALL.iter().find(|kind| kind.section() == head);
        match head {
            "symbols" => Some(Self::Symbols),
            "title" => Some(Self::Title),
            "box" => Some(Self::Box),
            "rules" => Some(Self::Rules),
            "regions" => Some(Self::Regions),
            _ if section.is_some() => section.copied().map(Self::Entries),
            _ => is_constraint(head, rest).then_some(Self::Constraint),
        }
    }
}

/// Without a cell, a line such as `Sum: 45` or `Minimum: 17 clues` is only text.
fn is_constraint(head: &str, rest: &str) -> bool {
    let name = head.split_whitespace().next().unwrap_or_default();
    let names_a_cell = || {
        rest.split([' ', '\t', ',', '-', '/'])
            .any(|word| parse_cell_name(word).is_some())
    };
    Kind::named(name).is_some() && names_a_cell()
}
