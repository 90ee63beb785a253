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
    BoxShape::new(
        parse_unsigned(rows.trim())?,
        parse_unsigned(columns.trim())?,
    )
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
        let value: u16 = parse_unsigned(word)?;
        if usize::from(value) > size {
            return None;
        }
        values.push(value);
    }
    (values.len() - start == size).then_some(())
}

/// A line under `regions:`.
pub struct RegionRow<'a> {
    pub location: Location,
    pub words: Vec<Word<'a>>,
}

struct Region<'a> {
    name: &'a str,
    cells: usize,
    /// The region's first cell, or else the one that makes it too large.
    blamed: Location,
}

/// Reads the rows under the `regions:` at `opening`. Regions are numbered as they first appear.
pub fn parse_regions<'a>(
    rows: impl ExactSizeIterator<Item = RegionRow<'a>>,
    opening: Location,
    size: usize,
) -> Result<Constraint> {
    let row_count = rows.len();
    let mut numbers_by_name = HashMap::new();
    let mut regions: Vec<Region> = Vec::new();
    let mut region_of_cell = Vec::new();
    for row in rows {
        for Word {
            text: name,
            location,
        } in region_names(row, size)?
        {
            let number = *numbers_by_name.entry(name).or_insert(regions.len());
            if number == regions.len() {
                regions.push(Region {
                    name,
                    cells: 0,
                    blamed: location,
                });
            }
            let region = &mut regions[number];
            region.cells += 1;
            if region.cells == size + 1 {
                region.blamed = location;
            }
            region_of_cell.push(number as u16);
        }
    }
    if row_count != size {
        return Err(opening.error(format!(
            "expected {size} rows of region names after this line, found {row_count}"
        )));
    }
    check_region_sizes(&regions, size)?;
    Ok(Constraint::Regions(region_of_cell))
}

/// A row is N words, or else N characters.
fn region_names(row: RegionRow, size: usize) -> Result<Vec<Word>> {
    if row.words.len() == size {
        return Ok(row.words);
    }
    let characters: usize = row.words.iter().map(|word| word.text.chars().count()).sum();
    if characters == size {
        return Ok(row.words.into_iter().flat_map(Word::characters).collect());
    }
    let found = if row.words.len() == 1 {
        characters
    } else {
        row.words.len()
    };
    Err(row.location.error(format!(
        "expected {size} region names in this row, found {found}"
    )))
}

fn check_region_sizes(regions: &[Region], size: usize) -> Result<()> {
    // One typo spoils two regions. The likeliest place for it is a new region of one cell, then a
    // region that is too large, and then the smallest.
    let unlikelihood = |region: &&Region| match region.cells {
        1 => 0,
        cells if cells > size => 1,
        cells => cells,
    };
    let wrong = regions.iter().filter(|region| region.cells != size);
    match wrong.min_by_key(unlikelihood) {
        None => Ok(()),
        Some(region) => Err(region.blamed.error(format!(
            "region {} has {}, but needs {size}",
            quoted(region.name),
            pluralize(region.cells, "cell")
        ))),
    }
}
