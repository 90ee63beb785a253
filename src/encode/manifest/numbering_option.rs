//! A numbering as the user states it: a name, an expression such as `81*(v-1)+9*(r-1)+c`, or a file.

use itertools::iproduct;

use super::numbering::{BoardNumbering, Numbering, NumberingTable};
use crate::common::error::{Error, Location, Result};
use crate::common::named::Named;
use crate::common::text::{parse_unsigned, words};
use crate::puzzle::syntax::{Names, Word, parse_expression};
use crate::puzzle::{BoxShape, Cell, MAX_SIZE, MIN_SIZE};

#[derive(Clone, Copy)]
pub enum NumberingOption {
    Named(Numbering),
    /// `dense`, box by box.
    Boxes,
    Expression {
        /// The coefficients of its three letters.
        steps: [i64; 3],
        constant: i64,
        is_by_box: bool,
    },
    Listed(&'static NumberingTable),
}

impl NumberingOption {
    pub fn parse(text: &str) -> Option<Self> {
        match Numbering::from_name(text) {
            Some(Numbering::Compact) => None,
            Some(named) => Some(Self::Named(named)),
            None if text == BoardNumbering::DENSE_BY_BOX => Some(Self::Boxes),
            None => Self::expression_in(BoardNumbering::LETTERS, text)
                .or_else(|| Self::expression_in(BoardNumbering::LETTERS_BY_BOX, text)),
        }
    }

    fn expression_in(letters: [char; 3], text: &str) -> Option<Self> {
        let location = Location::default();
        let expression = parse_expression(Word { text, location }, Names::Letters(letters)).ok()?;
        let linear = expression.linear(&[(expression.root(), 1)])?;
        let steps = [0, 1, 2].map(|axis| *linear.weights.get(&Cell::new(0, axis)).unwrap_or(&0));
        (!steps.contains(&0)).then_some(Self::Expression {
            steps,
            constant: linear.constant,
            is_by_box: letters == BoardNumbering::LETTERS_BY_BOX,
        })
    }

    /// It is an error unless each value of each cell gets a variable of its own.
    pub fn on_board(self, size: usize, shape: Option<BoxShape>) -> Result<BoardNumbering> {
        let refusal = |why| Error::input(format!("on a {size}x{size} board, --numbering {why}"));
        let numbering = match self {
            Self::Named(named) => named.linear(size),
            Self::Boxes | Self::Listed(_) => Some(BoardNumbering::dense(size)),
            Self::Expression {
                steps, constant, ..
            } => BoardNumbering::checked(size, constant + steps.iter().sum::<i64>(), steps),
        };
        let why = "does not give each value of each cell its own variable from 1 up; r, c and v \
                   each count from 1";
        let mut numbering = numbering.ok_or_else(|| refusal(why))?;
        match self {
            Self::Listed(table) if table.size == size => numbering.table = Some(table),
            Self::Listed(_) => return Err(refusal("names a file for another size")),
            Self::Boxes
            | Self::Expression {
                is_by_box: true, ..
            } => {
                numbering.boxes = Some(shape.ok_or_else(|| refusal("has no boxes to count by"))?);
            }
            Self::Named(_) | Self::Expression { .. } => {}
        }
        Ok(numbering)
    }
}

impl NumberingTable {
    /// From lines of `ROW COLUMN VALUE VARIABLE`. Each cell needs at least one.
    pub fn parse(text: &[u8], file_name: &str) -> Result<Self> {
        let mut table = Self {
            file_name: file_name.to_owned(),
            size: MIN_SIZE,
            ..Self::default()
        };
        for (number, line) in (1..).zip(text.split(|&byte| byte == b'\n')) {
            let added = table.add(line);
            added.map_err(|message| Location::line(number).error(message))?;
        }
        let size = table.size;
        for (row, column) in iproduct!(0..size, 0..size) {
            if !(0..size).any(|value| table.variables.contains_key(&[row, column, value])) {
                return Err(Error::input(format!(
                    "no line is about {}; each cell of the {size}x{size} board needs a variable, \
                     even a given one",
                    Cell::new(row, column)
                )));
            }
        }
        Ok(table)
    }

    fn add(&mut self, line: &[u8]) -> std::result::Result<(), String> {
        let positive = |word| parse_unsigned(word).filter(|&number: &i32| number > 0);
        let numbers: Option<Vec<i32>> = words(line).map(positive).collect();
        let (row, column, value, variable) = match numbers.as_deref() {
            Some([]) => return Ok(()),
            Some(&[row, column, value, variable]) => (row, column, value, variable as u32),
            _ => {
                return Err(
                    "expected ROW COLUMN VALUE VARIABLE, each from 1 and below 2^31".into(),
                );
            }
        };
        let position = [row, column, value].map(|number| number as usize - 1);
        self.size = self.size.max(row.max(column).max(value) as usize);
        if self.size > MAX_SIZE {
            return Err(format!("a row, a column or a value is at most {MAX_SIZE}"));
        }
        if self.variables.insert(position, variable).is_some() {
            return Err(format!("r{row}c{column}={value} has a variable already"));
        }
        if self.positions.insert(variable, position).is_some() {
            return Err(format!("variable {variable} has a meaning already"));
        }
        Ok(())
    }
}
