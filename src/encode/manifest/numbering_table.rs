//! A numbering that a file lists, as lines of `ROW COLUMN VALUE VARIABLE`.

use std::collections::HashMap;

use crate::common::error::{Error, Location, Result};
use crate::common::text::{parse_unsigned, words};
use crate::puzzle::{Cell, MAX_SIZE, MIN_SIZE};

/// A row, a column and a value, each from 0.
pub type Position = [usize; 3];

/// A value that has no line has no variable, as after pruning. Each cell has at least one line.
#[derive(PartialEq)]
pub struct NumberingTable {
    pub file_name: String,
    pub size: usize,
    pub variables: HashMap<Position, u32>,
    pub positions: HashMap<u32, Position>,
}

impl NumberingTable {
    pub fn parse(text: &[u8], file_name: &str) -> Result<Self> {
        let mut table = Self {
            file_name: file_name.to_owned(),
            size: MIN_SIZE,
            variables: HashMap::new(),
            positions: HashMap::new(),
        };
        for (number, line) in (1..).zip(text.split(|&byte| byte == b'\n')) {
            if !line.trim_ascii().is_empty() {
                table
                    .add(line)
                    .map_err(|error| error.at(Location::line(number)))?;
            }
        }
        let size = table.size;
        for cell in (0..size * size).map(|index| Cell::from_index(index, size)) {
            let has_line = |value| {
                table
                    .variables
                    .contains_key(&[cell.row, cell.column, value])
            };
            if !(0..size).any(has_line) {
                return Err(Error::input(format!(
                    "no line is about {cell}; each cell of the {size}x{size} board needs a \
                     variable, even a given one"
                )));
            }
        }
        Ok(table)
    }

    fn add(&mut self, line: &[u8]) -> Result<()> {
        let positive = |word| parse_unsigned(word).filter(|&number| number > 0);
        let numbers: Option<Vec<u32>> = words(line).map(positive).collect();
        let Some(&[row, column, value, variable]) = numbers.as_deref() else {
            return Err(Error::input(
                "expected ROW COLUMN VALUE VARIABLE, each a number from 1",
            ));
        };
        self.size = self.size.max(row.max(column).max(value) as usize);
        if self.size > MAX_SIZE || i32::try_from(variable).is_err() {
            return Err(Error::input(format!(
                "a row, a column or a value is at most {MAX_SIZE}, and a variable at most {}",
                i32::MAX
            )));
        }
        let position = [row, column, value].map(|number| number as usize - 1);
        if self.variables.insert(position, variable).is_some() {
            return Err(Error::input(format!(
                "r{row}c{column}={value} has a variable already"
            )));
        }
        if self.positions.insert(variable, position).is_some() {
            return Err(Error::input(format!(
                "variable {variable} has a meaning already"
            )));
        }
        Ok(())
    }
}
