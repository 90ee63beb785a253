//! Writes the plain form, in which only what differs from a classic puzzle is stated, and the
//! one-line form of a classic puzzle.

use std::fmt;

use super::cells::write_cells;
use super::entry::EntryKind;
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::common::text::{end_line, join, push_line, push_number, single_line};
use crate::puzzle::{BoxShape, Constraint, Grid, Parts, Puzzle, Symbols, repeated_cell};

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

/// Such as `cage 7: r1c1 r1c2`. `None` for what is no clue.
pub fn line_of_clue(constraint: &Constraint) -> Option<String> {
    Some(write_clue(constraint.parts()?, &Symbols::Numbers))
}

fn write_in_symbols(puzzle: &Puzzle, symbols: &Symbols, out: &mut Vec<u8>) {
    let (size, constraints) = (puzzle.size(), puzzle.constraints());
    if let Some(shape) = shape_to_state(puzzle) {
        push_line(out, &format!("box: {shape}"));
    }
    let rules = Vec::from_iter(constraints.iter().filter_map(|each| match each {
        Constraint::Rule(rule) => Some(rule.name()),
        _ => None,
    }));
    if !rules.is_empty() {
        push_line(out, &format!("rules: {}", rules.join(" ")));
    }
    if *symbols == Symbols::Numbers {
        write_rows(puzzle.givens(), size, out);
    } else {
        for row in puzzle.givens().chunks(size) {
            push_line(out, &spell(row, symbols));
        }
    }
    if let Some(Constraint::Regions(regions)) = constraints.first() {
        push_line(out, "regions:");
        let from_one = Vec::from_iter(regions.iter().map(|region| region + 1));
        write_rows(&from_one, size, out);
    }
    write_clues(constraints, symbols, out);
}

/// The sections come first, and then a line for each other clue.
fn write_clues(constraints: &[Constraint], symbols: &Symbols, out: &mut Vec<u8>) {
    let has_sum = |each: &&Constraint| matches!(each, Constraint::Cage { sum: Some(_), .. });
    let caged = constraints
        .iter()
        .filter(has_sum)
        .flat_map(Constraint::cells);
    // The section `cages:` cannot hold such cages.
    let cages_overlap = repeated_cell(caged).is_some();
    let (mut section, mut lines) = (None, Vec::new());
    for constraint in constraints {
        let (kind, entry) = match constraint {
            Constraint::Cage {
                sum: Some(sum),
                cells,
            } if !cages_overlap => (EntryKind::Cage, format!("{sum}: {}", join(cells, " "))),
            Constraint::PencilMarks { cell, values } => (
                EntryKind::Candidates,
                format!("{cell}: {}", spell(values, symbols)),
            ),
            _ => {
                lines.extend(constraint.parts().map(|clue| write_clue(clue, symbols)));
                continue;
            }
        };
        if section.replace(kind) != Some(kind) {
            push_line(out, &format!("{}:", kind.section()));
        }
        push_line(out, entry.trim_end());
    }
    for line in lines {
        push_line(out, &line);
    }
}

fn write_clue(clue: Parts, symbols: &Symbols) -> String {
    if let Some(condition) = clue.condition {
        return condition.to_string();
    }
    let mut line = clue.form.name().to_owned();
    if let Some(number) = clue.number {
        line += &format!(" {number}");
    }
    if !clue.values.is_empty() {
        line += &format!(" {}", spell(clue.values, symbols));
    }
    line += &format!(": {}", write_cells(clue.cells));
    if !clue.second_cells.is_empty() {
        line += &format!(" / {}", write_cells(clue.second_cells));
    }
    line
}

fn spell(values: &[u16], symbols: &Symbols) -> String {
    join(values.iter().map(|&value| symbols.spell(value)), " ")
}

/// It is an error if the plain form would hold more than the rows, since the line would then be
/// another puzzle.
pub fn check_fits_one_line(puzzle: &Puzzle) -> Result<()> {
    let part = match (puzzle.constraints(), shape_to_state(puzzle)) {
        (_, Some(shape)) => format!("{shape} boxes"),
        ([] | [Constraint::Boxes { .. }], _) => return Ok(()),
        ([.., last], _) => last.noun(),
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

fn shape_to_state(puzzle: &Puzzle) -> Option<BoxShape> {
    let shape = puzzle.box_shape()?;
    // If the givens clash in the default boxes, the reader asks whether other boxes were meant.
    let has_other_shapes = BoxShape::all(puzzle.size()).count() > 1;
    let is_default = Some(shape) == BoxShape::squarest(puzzle.size());
    (!is_default || (has_other_shapes && !shape.fits(puzzle.givens()))).then_some(shape)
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
