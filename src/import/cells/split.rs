//! The ways to cut a line into cells.

use super::row::Row;
use super::token::{Token, WrittenCell};
use crate::import::text::{Line, groups, is_bar, is_separator, without_remark};
use crate::puzzle::MAX_SIZE;

/// The largest puzzle with room for a name. A line with more is no puzzle, so the rest is dropped.
const MAX_CELLS_PER_LINE: usize = MAX_SIZE * MAX_SIZE + 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// One cell between each two delimiters, even if it is empty.
    Fields(char),
    /// Any run of spaces, commas, semicolons, quotes or bars separates two cells.
    Words,
    /// Each character is a cell, apart from those separators.
    Characters,
}

impl Split {
    /// Fields between bars of any kind.
    pub const BARS: Self = Self::Fields('|');

    pub fn is_delimiter(self, character: char) -> bool {
        match self {
            Self::BARS => is_bar(character),
            Self::Fields(delimiter) => character == delimiter,
            Self::Words | Self::Characters => is_separator(character),
        }
    }

    pub fn row(self, line: &Line) -> Row {
        let text = without_remark(&line.text);
        let mut row = Row::new(
            Vec::new(),
            line.at_column(text.trim_end().chars().count() + 1),
        );
        match self {
            Self::Fields(_) => self.add_fields(text, line, &mut row),
            Self::Words | Self::Characters => self.add_groups(text, line, &mut row),
        }
        if row.breaks.last() == Some(&row.width()) {
            row.breaks.pop();
        }
        row
    }

    fn add_groups(self, text: &str, line: &Line, row: &mut Row) {
        let mut columns_before = 0;
        for (index, segment) in text.split(is_bar).enumerate() {
            row.has_bars = index > 0;
            row.add_break();
            for (column, group) in groups(segment, is_separator) {
                let room = MAX_CELLS_PER_LINE - row.width();
                if room == 0 {
                    return;
                }
                let start = columns_before + column;
                if self == Self::Words {
                    row.cells.push(WrittenCell::new(
                        Token::from_word(group),
                        line.at_column(start),
                    ));
                    continue;
                }
                row.add_break();
                for (column, character) in (start..).zip(group.chars().take(room)) {
                    row.cells.push(WrittenCell::new(
                        Token::from_char(character),
                        line.at_column(column),
                    ));
                }
            }
            columns_before += segment.chars().count() + 1;
        }
    }

    /// No cell holds a delimiter, so quotes hide none here, even those around a whole row.
    fn add_fields(self, text: &str, line: &Line, row: &mut Row) {
        let mut column = 1;
        for field in text
            .split(|c| self.is_delimiter(c))
            .take(MAX_CELLS_PER_LINE)
        {
            let content = field.trim().trim_matches(['"', '\'']).trim();
            let indent = field.find(content).unwrap_or_default();
            row.cells.push(WrittenCell::new(
                Token::from_word(content),
                line.at_column(column + indent),
            ));
            column += field.chars().count() + 1;
        }
        row.has_bars = self == Self::BARS;
        // Bars may stand around the cells too, while other delimiters only stand between them.
        if row.has_bars && text.trim_start().starts_with(is_bar) {
            row.cells.remove(0);
            if row.tokens().last() == Some(Token::Empty) {
                row.cells.pop();
            }
        }
    }
}
