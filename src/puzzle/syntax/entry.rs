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

pub struct Entry {
    pub kind: EntryKind,
    /// What stands before the colon in the plain form.
    pub head: String,
    pub rest: String,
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
        let constraint = match kind {
            EntryKind::Cage => self.read_cage(head, words, size)?,
            EntryKind::Candidates => self.read_candidates(head, words, size, read_values)?,
        };
        constraint.check(size).map_err(|error| error.at(location))?;
        Ok(constraint)
    }

    fn read_cage<'text>(
        &mut self,
        head: Word,
        words: impl Iterator<Item = Word<'text>>,
        size: usize,
    ) -> Result<Constraint> {
        let sum = parse_unsigned(head.text).ok_or_else(|| head.expected("the cage's sum"))?;
        let mut cells = Vec::new();
        for word in words {
            let cell = read_cell(word, size)?;
            let is_new = self.caged.insert(cell);
            if !is_new {
                return Err(word.location.error(format!(
                    "{} is already in a cage; if the two overlap, write this one as `cage {sum}: …`",
                    word.text
                )));
            }
            cells.push(cell);
        }
        Ok(Constraint::Cage {
            sum: Some(sum),
            cells,
        })
    }

    fn read_candidates<'text>(
        &mut self,
        head: Word,
        words: impl Iterator<Item = Word<'text>>,
        size: usize,
        read_values: ValueReader,
    ) -> Result<Constraint> {
        let cell = read_cell(head, size)?;
        let is_new = self.with_candidates.insert(cell);
        if !is_new {
            let message = format!("{} already has its candidates; keep one line", head.text);
            return Err(head.location.error(message));
        }
        let mut values = Vec::new();
        for word in words {
            read_values(word, &mut values)?;
        }
        Ok(Constraint::PencilMarks { cell, values })
    }
}
