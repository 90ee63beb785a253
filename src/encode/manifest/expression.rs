//! A numbering as the user writes it, such as `81*(v-1)+9*(r-1)+c`.

use super::numbering::{BoardNumbering, LinearNumbering, Numbering};
use super::numbering_table::NumberingTable;
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::puzzle::BoxShape;

/// Keeps the recursion of the parser within its stack.
const MAX_DEPTH: usize = 32;
/// Keeps every later product within 64 bits.
const MAX_COEFFICIENT: i64 = 1 << 40;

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

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Expression {
    /// The coefficients of its three letters.
    steps: [i64; 3],
    constant: i64,
}

impl Expression {
    fn parse(text: &str, letters: [char; 3]) -> Option<Self> {
        let mut parser = Parser {
            rest: text,
            letters,
        };
        let expression = parser.sum(0)?;
        let uses_all_three = !expression.steps.contains(&0);
        (parser.rest.trim().is_empty() && uses_all_three).then_some(expression)
    }

    fn of_constant(constant: i64) -> Self {
        Self {
            constant,
            ..Self::default()
        }
    }

    /// This plus `factor` times the other.
    fn plus(self, factor: i64, other: Self) -> Option<Self> {
        let add = |own: i64, others: i64| {
            let total = own.checked_add(factor.checked_mul(others)?)?;
            (-MAX_COEFFICIENT..=MAX_COEFFICIENT)
                .contains(&total)
                .then_some(total)
        };
        let mut steps = self.steps;
        for (step, others) in steps.iter_mut().zip(other.steps) {
            *step = add(*step, others)?;
        }
        let constant = add(self.constant, other.constant)?;
        Some(Self { steps, constant })
    }

    /// `None` if the product is not linear.
    fn times(self, other: Self) -> Option<Self> {
        match (self.steps, other.steps) {
            ([0, 0, 0], _) => Self::default().plus(self.constant, other),
            (_, [0, 0, 0]) => Self::default().plus(other.constant, self),
            _ => None,
        }
    }
}

struct Parser<'a> {
    rest: &'a str,
    letters: [char; 3],
}

impl Parser<'_> {
    fn take(&mut self, symbol: char) -> bool {
        let after = self.rest.trim_start().strip_prefix(symbol);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn sum(&mut self, depth: usize) -> Option<Expression> {
        let mut total = Expression::default();
        let mut sign = if self.take('-') { -1 } else { 1 };
        loop {
            total = total.plus(sign, self.product(depth)?)?;
            if self.take('+') {
                sign = 1;
            } else if self.take('-') {
                sign = -1;
            } else {
                return Some(total);
            }
        }
    }

    /// The `*` may be left out before a letter or a bracket, as in `9(r-1)`.
    fn product(&mut self, depth: usize) -> Option<Expression> {
        let mut product = self.factor(depth)?;
        while self.take('*') || self.rest.starts_with(self.letters) || self.rest.starts_with('(') {
            product = product.times(self.factor(depth)?)?;
        }
        Some(product)
    }

    fn factor(&mut self, depth: usize) -> Option<Expression> {
        if depth < MAX_DEPTH && self.take('(') {
            let inner = self.sum(depth + 1)?;
            return self.take(')').then_some(inner);
        }
        for (axis, letter) in self.letters.into_iter().enumerate() {
            if self.take(letter) {
                let mut single = Expression::default();
                single.steps[axis] = 1;
                return Some(single);
            }
        }
        let text = self.rest.trim_start();
        self.rest = text.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
        let digits = &text[..text.len() - self.rest.len()];
        digits.parse().ok().map(Expression::of_constant)
    }
}
