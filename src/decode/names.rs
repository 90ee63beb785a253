//! What each variable of a formula is called: `r1c2=5`, or its number if it is a helper.

use crate::common::text::push_number;
use crate::encode::manifest::{BoardNumbering, Manifest};
use crate::puzzle::Cell;

pub enum Names {
    Numbered(BoardNumbering),
    /// The cell and the value of each variable from 1, in the compact numbering.
    Listed(Vec<(Cell, u16)>),
}

impl Names {
    pub fn of(manifest: &Manifest) -> Self {
        if let Some(numbering) = manifest.linear_numbering() {
            return Self::Numbered(numbering.into());
        }
        let mut listed = Vec::new();
        if let Some(candidates) = &manifest.candidates {
            for index in candidates.open_cells() {
                let cell = Cell::from_index(index, manifest.puzzle.size());
                let (_, values) = candidates.of(index);
                listed.extend(values.iter().map(|&value| (cell, value)));
            }
        }
        Self::Listed(listed)
    }

    /// `None` for a helper, and for the 0 that ends a clause.
    fn candidate(&self, variable: u32) -> Option<(Cell, u16)> {
        match self {
            Self::Numbered(numbering) => {
                let (index, value) = numbering.candidate(variable)?;
                Some((Cell::from_index(index, numbering.size()), value))
            }
            Self::Listed(listed) => listed.get(variable.checked_sub(1)? as usize).copied(),
        }
    }

    pub fn write(&self, literal: i32, out: &mut Vec<u8>) {
        let Some((cell, value)) = self.candidate(literal.unsigned_abs()) else {
            return push_number(out, literal);
        };
        out.push(b'r');
        push_number(out, cell.row + 1);
        out.push(b'c');
        push_number(out, cell.column + 1);
        out.extend_from_slice(if literal > 0 { b"=" } else { b"!=" });
        push_number(out, value);
    }
}
