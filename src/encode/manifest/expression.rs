//! A numbering as the user writes it, such as `81*(v-1)+9*(r-1)+c`.

use super::numbering::{BoardNumbering, LinearNumbering, Numbering};
use super::numbering_table::NumberingTable;
use crate::common::error::{Error, Location, Result};
use crate::common::named::Named;
use crate::puzzle::syntax::{Names, Word, parse_expression};
use crate::puzzle::{BoxShape, Cell};

#[derive(Clone, Copy, PartialEq)]
pub enum NumberingOption {
    Named(Numbering),
    Expression(Expression),
    /// `dense`, box by box.
    Boxes,
    /// In the box, the place in it and the value.
    ExpressionByBox(Expression),
    Listed(&'static NumberingTable),
}

impl NumberingOption {
    pub fn parse(text: &str) -> Option<Self> {
        let expression = |letters| Expression::parse(text, letters);
        match Numbering::from_name(text) {
            Some(Numbering::Compact) => None,
            Some(named) => Some(Self::Named(named)),
            None if text == BoardNumbering::DENSE_BY_BOX => Some(Self::Boxes),
            None => expression(BoardNumbering::LETTERS)
                .map(Self::Expression)
                .or_else(|| expression(BoardNumbering::LETTERS_BY_BOX).map(Self::ExpressionByBox)),
        }
    }

    /// It is an error unless each value of each cell gets a variable of its own.
    pub fn on_board(self, size: usize, shape: Option<BoxShape>) -> Result<BoardNumbering> {
        let numbering = match self {
            Self::Named(named) => named.linear(size).map(BoardNumbering::from),
            Self::Listed(table) if table.size == size => return Ok(BoardNumbering::listed(table)),
            Self::Listed(table) => {
                return Err(Error::input(format!(
                    "--numbering lists a {0}x{0} board, and this one is {size}x{size}",
                    table.size
                )));
            }
            Self::Boxes => Some(LinearNumbering::dense(size).into()),
            Self::Expression(expression) | Self::ExpressionByBox(expression) => {
                let Expression { steps, constant } = expression;
                BoardNumbering::checked(size, constant + steps.iter().sum::<i64>(), steps)
            }
        };
        let numbering = numbering.ok_or_else(|| {
            Error::input(format!(
                "--numbering does not give each value of each cell of a {size}x{size} board its \
                 own variable from 1 up; r, c and v each count from 1"
            ))
        })?;
        match (self, shape) {
            (Self::Named(_) | Self::Expression(_), _) => Ok(numbering),
            (_, Some(shape)) => Ok(numbering.by_box(shape)),
            (_, None) => Err(Error::input(format!(
                "--numbering counts by boxes, and this {size}x{size} board has none"
            ))),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Expression {
    /// The coefficients of its three letters.
    steps: [i64; 3],
    constant: i64,
}

impl Expression {
    fn parse(text: &str, letters: [char; 3]) -> Option<Self> {
        let location = Location::default();
        let expression = parse_expression(Word { text, location }, Names::Letters(letters)).ok()?;
        let linear = expression.linear(&[(expression.root(), 1)])?;
        let step_of = |axis| {
            linear
                .weights
                .get(&Cell::new(0, axis))
                .copied()
                .unwrap_or_default()
        };
        let (steps, constant) = ([0, 1, 2].map(step_of), linear.constant);
        (!steps.contains(&0)).then_some(Self { steps, constant })
    }
}
