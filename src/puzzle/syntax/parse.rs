//! Reads the parts of the plain form that are not entries: directives, rows and regions.

use std::collections::HashMap;

use super::word::Word;
use crate::common::error::{Location, Result};
use crate::common::named::Named;
use crate::common::text::{parse_unsigned, pluralize, quoted, words};
use crate::puzzle::{BoxShape, Constraint, Rule};

/// Reads `2x3`.
pub fn parse_shape(text: &str) -> Option<BoxShape> {
    let (rows, columns) = text.split_once(['x', 'X', '×'])?;
    let side = |text: &str| parse_unsigned(text.trim());
    BoxShape::new(side(rows)?, side(columns)?)
}

/// Reads what follows `box:`.
pub fn box_directive(argument: Word) -> Result<BoxShape> {
    parse_shape(argument.text).ok_or_else(|| argument.expected("a box shape such as 2x3"))
}

/// Reads what follows `rules:`. The name `classic` stands for no rule.
pub fn rules_directive<'a>(names: impl Iterator<Item = Word<'a>>) -> Result<Vec<Rule>> {
    let mut rules = Vec::new();
    for name in names {
        let lower_case = name.text.to_ascii_lowercase();
        match Rule::from_name(&lower_case) {
            Some(rule) => rules.push(rule),
            None if lower_case == "classic" => {}
            None => {
                let names = Rule::NAMES.join(", ");
                let wanted = format!("one of {names} (state any other rule with `where:`)");
                return Err(name.expected(&wanted));
            }
        }
    }
    Ok(rules)
}

/// Appends a row to `values`. `None` unless the line is exactly N numbers from 0 to N.
pub fn parse_row(line: &str, size: usize, values: &mut Vec<u16>) -> Option<()> {
    let start = values.len();
    for word in words(line.as_bytes()) {
        values.push(parse_unsigned(word).filter(|&value| usize::from(value) <= size)?);
    }
    (values.len() - start == size).then_some(())
}

/// Reads the rows under the `regions:` at `opening`. Regions are numbered as they first appear.
pub fn parse_regions(
    rows: &[Word],
    is_separator: fn(char) -> bool,
    opening: Location,
    size: usize,
) -> Result<Constraint> {
    let mut numbers_by_name = HashMap::new();
    // The names in the cells of each region.
    let mut regions: Vec<Vec<Word>> = Vec::new();
    let mut region_of_cell = Vec::new();
    for &row in rows {
        for name in region_names(row, is_separator, size)? {
            let number = *numbers_by_name.entry(name.text).or_insert(regions.len());
            regions.resize(numbers_by_name.len(), Vec::new());
            regions[number].push(name);
            region_of_cell.push(number as u16);
        }
    }
    if rows.len() != size {
        let found = rows.len();
        let message =
            format!("expected {size} rows of region names after this line, found {found}");
        return Err(opening.error(message));
    }
    // One typo spoils two regions. The likeliest place for it is a new region of one cell, then a
    // region that is too large, and then the smallest.
    let unlikelihood = |names: &&Vec<Word>| (names.len() > 1, names.len() < size, names.len());
    let wrong = regions.iter().filter(|names| names.len() != size);
    let Some(names) = wrong.min_by_key(unlikelihood) else {
        return Ok(Constraint::Regions(region_of_cell));
    };
    let blamed = names.get(size).unwrap_or(&names[0]);
    let (name, cells) = (quoted(blamed.text), pluralize(names.len(), "cell"));
    let message = format!("region {name} has {cells}, but needs {size}");
    Err(blamed.location.error(message))
}

/// A row is N words, or else N characters.
fn region_names(row: Word, is_separator: fn(char) -> bool, size: usize) -> Result<Vec<Word>> {
    let words = || row.split(is_separator);
    let characters = || words().flat_map(Word::characters);
    let found = match (words().count(), characters().count()) {
        (count, _) if count == size => return Ok(words().collect()),
        (_, count) if count == size => return Ok(characters().collect()),
        (1, count) | (count, _) => count,
    };
    let message = format!("expected {size} region names in this row, found {found}");
    Err(row.location.error(message))
}
