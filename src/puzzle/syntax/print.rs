//! Writes the plain form, in which only what differs from a classic puzzle is stated, and the
//! one-line form of a classic puzzle.

use std::fmt;

use super::statements::Statements;
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::common::text::{end_line, join, push_line, push_number, quoted, single_line};
use crate::puzzle::{BoxShape, Grid, Puzzle, Symbols};

/// Up to this size a value is one digit, so a line needs no spaces.
const MAX_SIZE_WITHOUT_SPACES: usize = 9;

pub fn write_puzzle(puzzle: &Puzzle, out: &mut Vec<u8>) {
    write_in_symbols(puzzle, &Symbols::Numbers, out);
}

/// The plain form, with the puzzle's own symbols, its title and the setter's remarks.
pub fn write_in_full(puzzle: &Puzzle, out: &mut Vec<u8>) {
    push_line(out, &format!("symbols: {}", puzzle.symbols));
    if let Some(title) = puzzle.title() {
        push_line(out, &format!("title: {}", single_line(title)));
    }
    for (kind, text) in &puzzle.remarks {
        push_line(out, &format!("{}: {text}", kind.name()));
    }
    write_in_symbols(puzzle, &puzzle.symbols, out);
}

fn write_in_symbols(puzzle: &Puzzle, symbols: &Symbols, out: &mut Vec<u8>) {
    let statements = Statements::in_symbols(puzzle, symbols);
    if let Some(shape) = statements.shape
        && must_state_shape(shape, puzzle)
    {
        push_line(out, &format!("box: {shape}"));
    }
    if let Some(names) = statements.rule_names() {
        push_line(out, &format!("rules: {names}"));
    }
    if *symbols == Symbols::Numbers {
        write_rows(puzzle.givens(), puzzle.size(), out);
    } else {
        for row in puzzle.givens().chunks(puzzle.size()) {
            push_line(
                out,
                &join(row.iter().map(|&value| symbols.spell(value)), " "),
            );
        }
    }
    if let Some(regions) = statements.region_numbers() {
        push_line(out, "regions:");
        write_rows(&regions, puzzle.size(), out);
    }
    for section in statements.entries.chunk_by(|a, b| a.kind == b.kind) {
        push_line(out, &format!("{}:", section[0].kind.section()));
        for entry in section {
            push_line(out, format!("{}: {}", entry.head, entry.rest).trim_end());
        }
    }
    for line in &statements.constraint_lines {
        push_line(out, line);
    }
}

/// It is an error if the plain form would hold more than the rows, since the line would then be
/// another puzzle.
pub fn check_fits_one_line(puzzle: &Puzzle) -> Result<()> {
    let Some(part) = part_beyond_the_rows(puzzle) else {
        return Ok(());
    };
    let message = format!("one line cannot hold this puzzle's {part}; use --show or --show=svg");
    Err(Error::input(message).at_if_known(puzzle.location))
}

pub fn write_line(puzzle: &Puzzle, out: &mut Vec<u8>) -> Result<()> {
    check_fits_one_line(puzzle)?;
    if puzzle.size() > MAX_SIZE_WITHOUT_SPACES {
        write_rows(puzzle.givens(), puzzle.givens().len(), out);
    } else {
        let character = |&given: &u16| if given == 0 { b'.' } else { b'0' + given as u8 };
        out.extend(puzzle.givens().iter().map(character));
        out.push(b'\n');
    }
    Ok(())
}

/// The first such part, for a message.
fn part_beyond_the_rows(puzzle: &Puzzle) -> Option<String> {
    let statements = Statements::of(puzzle);
    if let Some(names) = statements.rule_names() {
        return Some(format!("rules ({names})"));
    }
    if let Some(entry) = statements.entries.first() {
        return Some(entry.kind.section().to_owned());
    }
    if let Some(line) = statements.constraint_lines.first() {
        return Some(format!("constraints, such as {}", quoted(line)));
    }
    match statements.shape {
        Some(shape) => must_state_shape(shape, puzzle).then(|| format!("{shape} boxes")),
        None => Some("regions".to_owned()),
    }
}

fn must_state_shape(shape: BoxShape, puzzle: &Puzzle) -> bool {
    if Some(shape) != BoxShape::squarest(puzzle.size()) {
        return true;
    }
    // If the givens clash in the default boxes, the reader asks whether other boxes were meant.
    let has_other_shapes = BoxShape::all(puzzle.size()).count() > 1;
    has_other_shapes && !shape.fits(puzzle.givens())
}

fn write_rows(values: &[u16], size: usize, out: &mut Vec<u8>) {
    for row in values.chunks(size) {
        for &value in row {
            push_number(out, value);
            out.push(b' ');
        }
        end_line(out);
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        write_puzzle(self, &mut text);
        out.write_str(&String::from_utf8_lossy(&text))
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        write_rows(self.values(), self.size(), &mut text);
        out.write_str(&String::from_utf8_lossy(&text))
    }
}
