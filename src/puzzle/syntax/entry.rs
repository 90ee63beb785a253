//! The entries of the sections `cages:` and `candidates:`.
//!
//! The plain form has `15: r1c1 r1c2` under `cages:`, and the manifest has `cage 15 r1c1 r1c2`.

use std::collections::BTreeSet;

use super::cells::read_cell;
use super::word::{ValueReader, Word};
use crate::common::error::{Location, Result};
use crate::common::named::named_enum;
use crate::common::text::parse_unsigned;
use crate::puzzle::{Cell, Constraint};

named_enum! {
    /// Its name is the word before each entry in the manifest.
    pub enum EntryKind {
        Cage = "cage",
        Candidates = "candidates",
    }
}

impl EntryKind {
    /// The keyword that opens a section of such entries in the plain form.
    pub fn section(self) -> &'static str {
        match self {
            Self::Cage => "cages",
            Self::Candidates => "candidates",
        }
    }

    /// An entry of the plain form, for messages.
    pub fn example(self) -> &'static str {
        match self {
            Self::Cage => "15: r1c1 r1c2",
            Self::Candidates => "r1c2: 1 2 4 6",
        }
    }
}

/// Reads the entries of one puzzle. Each section may name a cell only once, which catches typos.
#[derive(Default)]
pub struct EntryParser {
    caged: BTreeSet<Cell>,
    with_candidates: BTreeSet<Cell>,
}

impl EntryParser {
    /// `location` is the start of the entry's line.
    pub fn parse<'text>(
        &mut self,
        kind: EntryKind,
        mut words: impl Iterator<Item = Word<'text>>,
        location: Location,
        size: usize,
        read_values: ValueReader,
    ) -> Result<Constraint> {
        let head = words.next().unwrap_or(Word { text: "", location });
        let constraint = if kind == EntryKind::Cage {
            let sum = parse_unsigned(head.text).ok_or_else(|| head.expected("the cage's sum"))?;
            let fault = format!(
                "is already in a cage; if the two overlap, write this one as `cage {sum}: …`"
            );
            let cells = words.map(|word| read_new_cell(word, size, &mut self.caged, &fault));
            let (sum, cells) = (Some(sum), cells.collect::<Result<_>>()?);
            Constraint::Cage { sum, cells }
        } else {
            let fault = "already has its candidates; keep one line";
            let cell = read_new_cell(head, size, &mut self.with_candidates, fault)?;
            let mut values = Vec::new();
            words.try_for_each(|word| read_values(word, &mut values))?;
            Constraint::PencilMarks { cell, values }
        };
        constraint.check(size).map_err(|error| error.at(location))?;
        Ok(constraint)
    }
}

/// `fault` follows the name of a cell that has been `seen`.
fn read_new_cell(word: Word, size: usize, seen: &mut BTreeSet<Cell>, fault: &str) -> Result<Cell> {
    let cell = read_cell(word, size)?;
    match seen.insert(cell) {
        true => Ok(cell),
        false => Err(word.location.error(format!("{cell} {fault}"))),
    }
}
