//! What follows the rows in the plain form: sections such as `regions:`, and constraint lines. This
//! file finds their lines, and `syntax` says what they mean.

use std::iter;

use super::alphabet::Alphabet;
use crate::common::error::{Location, Result};
use crate::common::text::parse_unsigned;
use crate::import::cells::{MAX_DIGIT, Token, WrittenCell};
use crate::import::leftover::Note;
use crate::import::text::{Input, Line, LineKind, is_separator, without_remark};
use crate::puzzle::{Cell, Constraint, MAX_SIZE};
use crate::syntax::{
    ConstraintLineParser, EntryKind, EntryParser, Keyword, RegionRow, Word, parse_cell_name,
    parse_regions,
};

/// After more blank lines and comments than this, a section is over.
const MAX_GAP_BETWEEN_ENTRIES: usize = 64;
/// A line with more than this before its colon is prose, not a damaged entry.
const MAX_ENTRY_HEAD_LENGTH: usize = 11;

pub struct Section {
    pub keyword: Keyword,
    opening: Line,
    lines: Vec<Line>,
}

impl Section {
    /// Takes the lines after `opening`, even damaged ones, so that none is read as a puzzle.
    /// `size` is `None` if the grid could not be read.
    pub fn take(input: &mut Input, keyword: Keyword, opening: Line, size: Option<usize>) -> Self {
        let lines = match keyword {
            Keyword::Entries(_) => take_entry_lines(input, size),
            _ => take_region_lines(input, size),
        };
        Self {
            keyword,
            opening,
            lines,
        }
    }

    pub fn location(&self) -> Location {
        self.opening.location()
    }

    pub fn explanation(&self) -> Note {
        let last = self.lines.last().unwrap_or(&self.opening).number;
        let meaning = format!("the puzzle's {}, to line {last}", self.keyword.name());
        Note::explanation(self.location(), meaning)
    }

    fn check_opening(&self) -> Result<()> {
        let argument = self.opening.argument();
        if !argument.is_empty() {
            let message = format!(
                "expected the {} to start on the next line",
                self.keyword.name()
            );
            return Err(self.opening.word(argument).location.error(message));
        }
        if self.lines.is_empty() && self.keyword != Keyword::Regions {
            return Err(self.opening.location().error(
                "expected lines such as `15: r1c1 r1c2` for cages, or `r1c2: 1 2 4` for candidates",
            ));
        }
        Ok(())
    }

    fn regions(&self, size: usize) -> Result<Constraint> {
        let rows = self.lines.iter().map(|line| RegionRow {
            location: line.location(),
            // The limit keeps a huge line from filling the memory. Such a row is wrong anyway.
            words: line
                .words_in(without_remark(&line.text), ends_word)
                .take(2 * size)
                .collect(),
        });
        parse_regions(rows, self.opening.location(), size)
    }
}

/// The constraints that a puzzle's sections state. Of several `regions:`, the last one counts.
pub fn parse_sections(
    sections: &[Section],
    size: usize,
    alphabet: &Alphabet,
) -> Result<Vec<Constraint>> {
    let mut parser = EntryParser::default();
    let mut constraints = Vec::new();
    let mut regions = None;
    for section in sections {
        section.check_opening()?;
        let Keyword::Entries(kind) = section.keyword else {
            regions = Some(section.regions(size)?);
            continue;
        };
        for line in &section.lines {
            constraints.push(parse_entry(line, kind, &mut parser, size, alphabet)?);
        }
    }
    constraints.extend(regions);
    Ok(constraints)
}

fn parse_entry(
    line: &Line,
    kind: EntryKind,
    parser: &mut EntryParser,
    size: usize,
    alphabet: &Alphabet,
) -> Result<Constraint> {
    let Some((head, rest)) = without_remark(&line.text).split_once(':') else {
        return Err(line.expected(&format!("a line such as `{}`", kind.example())));
    };
    let words = iter::once(line.word(head.trim())).chain(line.words_in(rest, ends_word));
    let read_values = |word: Word, values: &mut _| read_values(word, size, alphabet, values);
    parser.parse(kind, words, line.location(), size, &read_values)
}

/// Adds a warning to `notes` for each line that seems to have a typo.
pub fn parse_constraint_lines(
    lines: &[Line],
    size: usize,
    alphabet: &Alphabet,
    notes: &mut Vec<Note>,
) -> Result<Vec<Constraint>> {
    let read_values = |word: Word, values: &mut _| read_values(word, size, alphabet, values);
    let mut parser = ConstraintLineParser::default();
    let mut constraints = Vec::new();
    for line in lines {
        let text = line.word(without_remark(&line.text).trim());
        let constraint = parser.parse(text, size, &read_values)?;
        if let Some([from, to]) = first_gap(&constraint) {
            let message = format!(
                "{from} and {to} follow each other in a constraint, but do not touch; it is \
                 applied as written"
            );
            notes.push(Note::warning(line.location(), &message, &message));
        }
        constraints.push(constraint);
    }
    Ok(constraints)
}

/// Two cells that follow each other in a line or a dot, and do not touch.
fn first_gap(constraint: &Constraint) -> Option<[Cell; 2]> {
    let cells = match constraint {
        Constraint::Line { cells, .. }
        | Constraint::Whispers { cells, .. }
        | Constraint::Arrow { shaft: cells, .. }
        | Constraint::Quadruple { cells, .. } => &cells[..],
        Constraint::Pair { cells, .. } => &cells[..],
        _ => return None,
    };
    let mut steps = cells.windows(2).map(|step| [step[0], step[1]]);
    steps.find(|[a, b]| a.row.abs_diff(b.row).max(a.column.abs_diff(b.column)) > 1)
}

fn read_values(word: Word, size: usize, alphabet: &Alphabet, values: &mut Vec<u16>) -> Result<()> {
    let read_value = |word: Word| {
        let cell = WrittenCell::new(Token::from_word(word.text), word.location);
        alphabet.read_value(&cell)
    };
    if size > MAX_DIGIT {
        values.push(read_value(word)?);
        return Ok(());
    }
    // Where each value is one character, `124` is three of them.
    for character in word.characters() {
        values.push(read_value(character)?);
    }
    Ok(())
}

fn ends_word(character: char) -> bool {
    is_separator(character) || character == ':'
}

/// Takes up to N rows. A gap ends them early only if a whole grid follows it.
fn take_region_lines(input: &mut Input, size: Option<usize>) -> Vec<Line> {
    let is_row = |kind| matches!(kind, LineKind::Data | LineKind::Prose);
    let mut lines = Vec::new();
    while lines.len() < size.unwrap_or(MAX_SIZE) {
        let Some(next) = input.peek(0) else {
            break;
        };
        if matches!(next.kind, LineKind::Directive(_)) {
            break;
        }
        if next.is_gap() && !lines.is_empty() {
            let is_followed_by_grid =
                |size| (1..=size).all(|index| input.peek_kind(index).is_some_and(is_row));
            if size.is_none_or(is_followed_by_grid) {
                break;
            }
        }
        let line = input.pop();
        lines.extend(line.filter(|line| is_row(line.kind)));
    }
    lines
}

fn take_entry_lines(input: &mut Input, size: Option<usize>) -> Vec<Line> {
    // Each entry has a cell of its own. So one more is sure to be a fault, and the rest can go.
    let max_entries = size.unwrap_or_default().pow(2);
    let mut lines = Vec::new();
    loop {
        let gap = (0..MAX_GAP_BETWEEN_ENTRIES)
            .take_while(|&index| input.peek(index).is_some_and(Line::is_gap))
            .count();
        if !input
            .peek(gap)
            .is_some_and(|line| looks_like_an_entry(line, gap > 0))
        {
            return lines;
        }
        input.skip(gap);
        let line = input.pop();
        if lines.len() <= max_entries {
            lines.extend(line);
        }
    }
}

/// After a gap, `Title: something` starts the next puzzle instead.
fn looks_like_an_entry(line: &Line, follows_gap: bool) -> bool {
    if matches!(line.kind, LineKind::Directive(_)) {
        return false;
    }
    if let Some((head, _)) = line.text.split_once(':') {
        let head = head.trim();
        let is_short = head.len() <= MAX_ENTRY_HEAD_LENGTH;
        if (is_short && !follows_gap) || parse_unsigned::<u32>(head).is_some() {
            return true;
        }
    }
    line.text
        .split(ends_word)
        .any(|word| parse_cell_name(word).is_some())
}
