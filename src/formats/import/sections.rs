//! The lines of our own syntax. This file finds them, and `syntax` says what they mean.

use std::iter;

use super::alphabet::Alphabet;
use super::grid::ReadGrid;
use super::line::{Kind, Line, words_of};
use super::lines::Input;
use super::token::{MAX_DIGIT, WrittenCell, is_separator};
use crate::common::error::Result;
use crate::common::text::parse_unsigned;
use crate::puzzle::MAX_SIZE;
use crate::puzzle::syntax::{
    ConstraintLineParser, EntryKind, EntryParser, Keyword, Word, is_where_line, may_continue_where,
    parse_cell_name, parse_regions,
};

/// After more blank lines and comments than this, a section is over.
const MAX_GAP_BETWEEN_ENTRIES: usize = 64;
const TAIL_OF_WHERE: &str =
    "this may go on with the `where` line above; join the two, or leave a blank line";

/// A line that starts with a keyword, and those that belong to it.
pub struct Section {
    pub keyword: Keyword,
    pub opening: Line,
    /// `--show=full` writes a title below `symbols:`, where it states no rule.
    pub follows_symbols: bool,
    lines: Vec<Line>,
}

/// Reads the sections that follow one grid.
#[derive(Default)]
pub struct SectionParser {
    entries: EntryParser,
    constraint_lines: ConstraintLineParser,
}

impl Section {
    /// Takes even damaged lines, so that none is read as a puzzle. `size` is that of the grid
    /// before, if it could be read.
    pub fn take(input: &mut Input, keyword: Keyword, opening: Line, size: Option<usize>) -> Self {
        let lines = match keyword {
            Keyword::Entries(_) => take_entries(input, size),
            Keyword::Regions => take_region_rows(input, size),
            _ if is_where_line(&opening.text) => {
                let next = input.peek(0);
                let is_tail = next.is_some_and(|next| may_continue_where(next.body()));
                Vec::from_iter(is_tail.then(|| input.pop()).flatten())
            }
            _ => Vec::new(),
        };
        Self {
            keyword,
            opening,
            follows_symbols: false,
            lines,
        }
    }
}

impl SectionParser {
    /// Adds the section's constraints to the grid.
    pub fn parse(&mut self, section: &Section, grid: &mut ReadGrid) -> Result<()> {
        let (opening, size) = (&section.opening, grid.size);
        let alphabet = Alphabet::of(grid.symbols.clone(), size);
        let read_values = |word: Word, values: &mut Vec<u16>| {
            // Where each value is one character, `124` is three of them.
            let characters = word.characters().filter(|_| size <= MAX_DIGIT);
            for word in characters.chain((size > MAX_DIGIT).then_some(word)) {
                values.push(alphabet.read_value(&WrittenCell::of(word))?);
            }
            Ok(())
        };
        let (argument, constraints) = (opening.argument(), &mut grid.constraints);
        match (section.keyword, &section.lines[..]) {
            (Keyword::Constraint, [tail, ..]) => return Err(tail.location().error(TAIL_OF_WHERE)),
            (Keyword::Constraint, []) => {
                let parser = &mut self.constraint_lines;
                constraints.push(parser.parse(opening.trimmed(), size, &read_values)?);
            }
            _ if !argument.text.is_empty() => {
                let message = "expected this section to start on the next line";
                return Err(argument.location.error(message));
            }
            (Keyword::Entries(kind), []) => {
                let message = format!("expected lines such as `{}` after this", kind.example());
                return Err(opening.location().error(message));
            }
            (Keyword::Entries(kind), lines) => {
                for line in lines {
                    let (words, start) = (words_of_entry(line, kind)?, line.location());
                    constraints.push(self.entries.parse(kind, words, start, size, &read_values)?);
                }
            }
            (_, lines) => {
                let rows = Vec::from_iter(lines.iter().map(Line::trimmed));
                let start = opening.location();
                constraints.push(parse_regions(&rows, is_separator, start, size)?);
            }
        }
        Ok(())
    }
}

fn words_of_entry(line: &Line, kind: EntryKind) -> Result<impl Iterator<Item = Word<'_>>> {
    let text = line.trimmed();
    let malformed = || text.expected(&format!("a line such as `{}`", kind.example()));
    let (head, rest) = text.split_once(':').ok_or_else(malformed)?;
    Ok(iter::once(head.trim(char::is_whitespace)).chain(rest.split(is_separator)))
}

/// Takes up to N rows. A gap ends them early only if a whole grid follows it.
fn take_region_rows(input: &mut Input, size: Option<usize>) -> Vec<Line> {
    let is_row = |line: &Line| line.may_be_row() || line.kind == Kind::Text;
    let mut rows = Vec::new();
    while rows.len() < size.unwrap_or(MAX_SIZE) {
        let next = input.peek(0);
        let Some(next) = next.filter(|next| !matches!(next.kind, Kind::Own(_))) else {
            break;
        };
        if next.is_gap() && !rows.is_empty() {
            let is_followed_by_grid =
                |size| (1..=size).all(|index| input.peek(index).is_some_and(is_row));
            if size.is_none_or(is_followed_by_grid) {
                break;
            }
        }
        rows.extend(input.pop().filter(is_row));
    }
    rows
}

fn take_entries(input: &mut Input, size: Option<usize>) -> Vec<Line> {
    // Each entry has a cell of its own. So one more is sure to be a fault, and the rest can go.
    let max_entries = size.unwrap_or_default().pow(2);
    let mut entries = Vec::new();
    loop {
        let is_gap = |&index: &usize| input.peek(index).is_some_and(Line::is_gap);
        let gap = (0..MAX_GAP_BETWEEN_ENTRIES).take_while(is_gap).count();
        if !input.peek(gap).is_some_and(looks_like_an_entry) {
            return entries;
        }
        input.skip(gap);
        entries.extend(input.pop().filter(|_| entries.len() <= max_entries));
    }
}

fn looks_like_an_entry(line: &Line) -> bool {
    let head = line.body().split_once(':').map(|(head, _)| head.trim());
    let names_a_cell = words_of(line.body()).any(|word| parse_cell_name(word).is_some());
    let has_a_sum = head.and_then(parse_unsigned::<u32>).is_some();
    !matches!(line.kind, Kind::Own(_)) && (names_a_cell || has_a_sum)
}
