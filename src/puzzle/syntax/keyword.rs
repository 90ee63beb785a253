//! The words of the plain form that come before a colon.

use super::entry::EntryKind;
use super::where_line::is_where_line;
use crate::common::named::Named;
use crate::puzzle::{Form, Kind, RemarkKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Symbols,
    Title,
    Remark(RemarkKind),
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
        if is_where_line(line) {
            return Some(Self::Constraint);
        }
        let (head, rest) = line.split_once(':')?;
        let head = head.trim();
        if let Some(kind) = RemarkKind::from_name(head) {
            return Some(Self::Remark(kind));
        }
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

/// A line such as `minimum: 17` or `even: no` is only text. Any other number may be meant as a cell.
fn is_constraint(head: &str, rest: &str) -> bool {
    let name = head.split_whitespace().next().unwrap_or_default();
    let has_a_place = rest.contains(char::is_numeric) && !rest.trim().chars().all(char::is_numeric);
    Kind::named(name).is_some_and(|kind| kind.form != Form::Where) && has_a_place
}
