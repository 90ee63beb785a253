//! What a format's reader hands over.

use super::heading::Heading;
use super::sections::Section;
use crate::common::error::{Error, Location, Result};
use crate::import::cells::{
    Row, Token, WrittenCell, check_rows, has_many_blanks, most_common, tally,
};
use crate::import::leftover::foreign;
use crate::import::text::Line;
use crate::puzzle::{BoxShape, check_size};

pub struct Draft {
    pub grid: Result<DraftGrid>,
    pub heading: Heading,
    /// The parts of the plain form that follow the grid.
    pub sections: Vec<Section>,
    pub constraint_lines: Vec<Line>,
    /// A solution that the same record holds. It is only a check on how the puzzle was read.
    pub solution: Option<Box<DraftGrid>>,
    /// Whether the solution is also held to the rules. A list of classic puzzles is spared that.
    pub verifies_solution: bool,
    /// The grid's last line, if the format knows it.
    pub last_line: Option<u64>,
    /// It comes from a link of f-puzzles or a killer's string, in which no cells can be seen.
    pub is_packed: bool,
}

impl Draft {
    pub fn new(grid: Result<DraftGrid>, heading: Heading) -> Self {
        Self {
            grid,
            heading,
            sections: Vec::new(),
            constraint_lines: Vec::new(),
            solution: None,
            verifies_solution: false,
            last_line: None,
            is_packed: false,
        }
    }

    pub fn of(grid: Result<DraftGrid>) -> Self {
        Self::new(grid, Heading::default())
    }

    pub fn failed(error: Error) -> Self {
        Self::of(Err(error))
    }

    /// Where its first section or constraint line is, if it has any.
    pub fn first_statement(&self) -> Option<Location> {
        let of_section = self.sections.first().map(Section::location);
        of_section.or(self.constraint_lines.first().map(Line::location))
    }

    /// Whether the grid has givens, and rows with no more repeats than a few typos would make. A
    /// mask or a grid of colours has many.
    pub fn may_be_sudoku(&self) -> bool {
        let Ok(grid) = &self.grid else {
            return false;
        };
        let tokens = grid.tokens();
        let given = |token: &&Token| !token.is_likely_blank();
        let repeats_in = |row: &[Token]| {
            row.iter().filter(given).count() - tally(row.iter().filter(given)).len()
        };
        let repeats: usize = tokens.chunks(grid.size).map(repeats_in).sum();
        // A map of regions must reach the step that refuses it.
        !grid.looks_empty() && (repeats <= grid.size || foreign::is_map(&tokens))
    }

    /// Whether it also has blanks, and no value that is too large. That is hardly so by chance.
    pub fn is_likely_puzzle(&self) -> bool {
        let is_open_and_in_range = |grid: &DraftGrid| {
            !grid.looks_full() && grid.tokens().iter().all(|token| token.fits(grid.size))
        };
        self.grid.as_ref().is_ok_and(is_open_and_in_range) && self.may_be_sudoku()
    }

    /// Whether the whole puzzle stands on one line.
    pub fn is_one_line(&self) -> bool {
        let is_on_one_line = |grid: &DraftGrid| grid.origin == Origin::OneLine;
        self.sections.is_empty()
            && self.constraint_lines.is_empty()
            && self.grid.as_ref().is_ok_and(is_on_one_line)
    }
}

pub struct DraftGrid {
    pub size: usize,
    pub location: Location,
    pub body: Body,
    pub origin: Origin,
    /// What its frame or its spacing shows.
    pub drawn_shape: Option<BoxShape>,
}

impl DraftGrid {
    pub fn new(size: usize, location: Location, body: Body, origin: Origin) -> Self {
        Self {
            size,
            location,
            body,
            origin,
            drawn_shape: None,
        }
    }

    /// From N² numbers that are known to be in range, with 0 for a blank.
    pub fn of_values(values: Vec<u16>, location: Location, origin: Origin) -> Self {
        let size = values.len().isqrt();
        Self::new(
            size,
            location,
            Body::Values {
                values,
                had_dots: false,
            },
            origin,
        )
    }

    /// From rows whose ends are marked, as by brackets. `start` is where they begin.
    pub fn of_listed_rows(rows: &[Row], start: Location) -> Result<Self> {
        let (size, _) = most_common(rows.iter().map(Row::width)).unwrap_or_default();
        let location = rows.first().map_or(start, Row::start);
        check_size(size).map_err(|error| error.at(location))?;
        check_rows(rows, size)?;
        if rows.len() != size {
            return Err(location.error(format!(
                "expected {size} rows of {size} cells in this list, found {}",
                rows.len()
            )));
        }
        let cells = rows.iter().flat_map(|row| &row.cells).copied().collect();
        Ok(Self::new(
            size,
            location,
            Body::Cells(cells),
            Origin::SeveralLines,
        ))
    }

    pub fn tokens(&self) -> Vec<Token> {
        match &self.body {
            Body::Values { values, .. } => values
                .iter()
                .map(|&value| Token::Number(value.into()))
                .collect(),
            Body::Cells(cells) | Body::CandidateLists(cells) | Body::CandidateSlots(cells) => {
                cells.iter().map(|cell| cell.token).collect()
            }
        }
    }

    pub fn looks_empty(&self) -> bool {
        self.tokens().into_iter().all(Token::is_likely_blank)
    }

    /// Whether it seems to have no blanks. Up to N zeros or x's may be values.
    pub fn looks_full(&self) -> bool {
        match &self.body {
            Body::Values { values, .. } => !values.contains(&0),
            Body::Cells(cells) => !has_many_blanks(cells),
            Body::CandidateLists(_) | Body::CandidateSlots(_) => false,
        }
    }
}

pub enum Body {
    /// Numbers that are known to be in range, with 0 for a blank.
    Values {
        values: Vec<u16>,
        had_dots: bool,
    },
    Cells(Vec<WrittenCell>),
    /// Each cell is the digits that it may take, such as `148`.
    CandidateLists(Vec<WrittenCell>),
    /// Nine characters for each cell, each its own digit or a blank, such as `1..4...8.`.
    CandidateSlots(Vec<WrittenCell>),
}

impl Body {
    /// Turns cells into values if they are plainly numbers with one kind of blank, 0 or a dot. That
    /// spares a long list the search for each puzzle's alphabet.
    pub fn simplify(&mut self, size: usize) {
        let Self::Cells(cells) = self else {
            return;
        };
        let had_dots = cells.iter().any(|cell| cell.token == Token::Char('.'));
        let mut values = Vec::with_capacity(cells.len());
        for cell in cells {
            match cell.token {
                Token::Char('.') => values.push(0),
                Token::Number(0) if had_dots => return,
                Token::Number(number) if number as usize <= size => values.push(number as u16),
                _ => return,
            }
        }
        *self = Self::Values { values, had_dots };
    }

    /// Whether blanks were written as dots or the like, rather than as the plain form's zeros.
    pub fn has_marks_for_blanks(&self) -> bool {
        match self {
            Self::Values { had_dots, .. } => *had_dots,
            Self::Cells(cells) => cells.iter().any(|cell| cell.token.is_mark()),
            Self::CandidateLists(_) | Self::CandidateSlots(_) => false,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    OneLine,
    /// Rows, or a list of givens.
    SeveralLines,
}
