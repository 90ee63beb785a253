//! Reads an expression. There is a method for each level of precedence, from the loosest down.

use super::cells::{read_cell, read_run};
use super::tokens::Tokens;
use super::word::{Word, parse_cell_name};
use crate::common::error::Result;
use crate::common::text::{join, parse_unsigned};
use crate::puzzle::{Cell, Expression, Node, Operator};

/// Keeps the recursion within the stack.
const MAX_DEPTH: usize = 64;
const MAX_NODES: usize = 100_000;

const FUNCTIONS: [(&str, Operator); 6] = [
    ("abs", Operator::Absolute),
    ("sum", Operator::Sum),
    ("product", Operator::Product),
    ("min", Operator::Min),
    ("max", Operator::Max),
    ("distinct", Operator::Distinct),
];
/// Each with whether its operands are swapped.
const COMPARISONS: [(&str, (Operator, bool)); 6] = [
    ("=", (Operator::Equal, false)),
    ("!=", (Operator::Unequal, false)),
    ("<", (Operator::Less, false)),
    ("<=", (Operator::AtMost, false)),
    (">", (Operator::Less, true)),
    (">=", (Operator::AtMost, true)),
];
const DIVISIONS: [(&str, Operator); 2] = [("/", Operator::Quotient), ("%", Operator::Remainder)];

/// What an expression is about.
#[derive(Clone, Copy)]
pub enum Names {
    /// The cells of a board of this size. The whole must be a condition.
    Cells(usize),
    /// These letters, which become the first cells of row 0. The `*` may be left out, as in `9(r-1)`.
    Letters([char; 3]),
}

pub fn parse_expression(text: Word, names: Names) -> Result<Expression> {
    let mut parser = Parser {
        tokens: Tokens::new(text),
        names,
        nodes: Vec::new(),
        depth: 0,
    };
    match names {
        Names::Cells(_) => parser.condition(Parser::disjunction)?,
        Names::Letters(_) => parser.sum()?,
    };
    let Parser { tokens, nodes, .. } = parser;
    match tokens.next.text {
        "" => Ok(Expression { nodes }),
        _ => Err(tokens.expected("an operator, or the end of the line")),
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    names: Names,
    nodes: Vec<Node>,
    depth: usize,
}

/// Reads a part, and gives the index of its node.
type Level<'a> = fn(&mut Parser<'a>) -> Result<usize>;

impl<'a> Parser<'a> {
    fn push(&mut self, node: Node) -> Result<usize> {
        if self.nodes.len() == MAX_NODES {
            let message = format!("this expression is past the limit of {MAX_NODES} parts");
            return Err(self.tokens.next.location.error(message));
        }
        self.nodes.push(node);
        Ok(self.nodes.len() - 1)
    }

    /// A single operand stands for itself.
    fn join(&mut self, operator: Operator, operands: Vec<usize>) -> Result<usize> {
        match operands[..] {
            [only] => Ok(only),
            _ => self.push(Node::Operation(operator, operands)),
        }
    }

    fn nested(&mut self, level: Level<'a>) -> Result<usize> {
        if self.depth == MAX_DEPTH {
            let message = format!("this expression is nested more than {MAX_DEPTH} deep");
            return Err(self.tokens.next.location.error(message));
        }
        self.depth += 1;
        let index = level(self)?;
        self.depth -= 1;
        Ok(index)
    }

    fn condition(&mut self, level: Level<'a>) -> Result<usize> {
        let index = level(self)?;
        self.require_condition(index)?;
        Ok(index)
    }

    /// For the part that has just been read.
    fn require_condition(&self, index: usize) -> Result<()> {
        match self.nodes[index].is_condition() {
            true => Ok(()),
            false => Err(self.tokens.expected("a comparison such as `= 5`")),
        }
    }

    fn conditions(&mut self, word: &str, operator: Operator, level: Level<'a>) -> Result<usize> {
        let mut operands = vec![level(self)?];
        while self.tokens.next.text.eq_ignore_ascii_case(word) {
            self.require_condition(operands[0])?;
            self.tokens.pop();
            operands.push(self.condition(level)?);
        }
        self.join(operator, operands)
    }

    fn disjunction(&mut self) -> Result<usize> {
        self.conditions("or", Operator::Or, Self::conjunction)
    }

    fn conjunction(&mut self) -> Result<usize> {
        self.conditions("and", Operator::And, Self::denial)
    }

    fn denial(&mut self) -> Result<usize> {
        if !self.tokens.take("not") {
            return self.comparison();
        }
        let operand = self.nested(|parser| parser.condition(Self::denial))?;
        self.push(Node::Operation(Operator::Not, vec![operand]))
    }

    /// In a chain, each two neighbours are compared.
    fn comparison(&mut self) -> Result<usize> {
        let mut left = self.sum()?;
        let mut links = Vec::new();
        while let Some((operator, is_swapped)) = self.tokens.take_one_of(&COMPARISONS) {
            let right = self.sum()?;
            let operands = match is_swapped {
                true => vec![right, left],
                false => vec![left, right],
            };
            links.push(self.push(Node::Operation(operator, operands))?);
            left = right;
        }
        match links.is_empty() {
            true => Ok(left),
            false => self.join(Operator::And, links),
        }
    }

    fn sum(&mut self) -> Result<usize> {
        let mut terms = vec![self.product()?];
        while let Some(is_subtracted) = self.tokens.take_one_of(&[("+", false), ("-", true)]) {
            let mut term = self.product()?;
            if is_subtracted {
                term = self.push(Node::Operation(Operator::Negation, vec![term]))?;
            }
            terms.push(term);
        }
        self.join(Operator::Sum, terms)
    }

    fn product(&mut self) -> Result<usize> {
        let mut factors = vec![self.factor()?];
        loop {
            if self.tokens.take("*") || self.is_star_left_out() {
                factors.push(self.factor()?);
            } else if let Some(operator) = self.tokens.take_one_of(&DIVISIONS) {
                let operands = vec![self.join(Operator::Product, factors)?, self.divisor()?];
                factors = vec![self.push(Node::Operation(operator, operands))?];
            } else {
                return self.join(Operator::Product, factors);
            }
        }
    }

    fn is_star_left_out(&self) -> bool {
        let starts_factor = |c: char| c == '(' || c.is_alphabetic();
        matches!(self.names, Names::Letters(_))
            && self.tokens.is_attached
            && self.tokens.next.text.starts_with(starts_factor)
    }

    fn divisor(&mut self) -> Result<usize> {
        let start = self.tokens.next;
        let index = self.factor()?;
        match self.nodes[index] {
            Node::Number(1..) => Ok(index),
            _ => Err(start.expected("a positive number to divide by")),
        }
    }

    fn factor(&mut self) -> Result<usize> {
        if self.tokens.take("-") {
            let operand = self.nested(Self::factor)?;
            return self.push(Node::Operation(Operator::Negation, vec![operand]));
        }
        if self.tokens.take("(") {
            let inner = self.nested(Self::disjunction)?;
            self.tokens.require(")")?;
            return Ok(inner);
        }
        if let Some(function) = self.tokens.take_one_of(&FUNCTIONS) {
            let arguments = self.arguments(function)?;
            return self.push(Node::Operation(function, arguments));
        }
        let node = self.number_or_name()?;
        self.tokens.pop();
        self.push(node)
    }

    fn number_or_name(&self) -> Result<Node> {
        let token = self.tokens.next;
        if token.text.starts_with(|c: char| c.is_ascii_digit()) {
            let number = parse_unsigned(token.text).map(Node::Number);
            return number.ok_or_else(|| token.expected("a number that fits 64 bits"));
        }
        let cell = match self.names {
            Names::Cells(size) if parse_cell_name(token.text).is_some() => {
                Some(read_cell(token, size)?)
            }
            Names::Cells(_) => None,
            Names::Letters(letters) => {
                let is_named = |&column: &usize| token.text.chars().eq([letters[column]]);
                (0..letters.len())
                    .find(is_named)
                    .map(|column| Cell::new(0, column))
            }
        };
        let functions = || join(FUNCTIONS.map(|(name, _)| name), ", ");
        let wanted = || format!("a number, a cell such as r1c2, or one of {}", functions());
        cell.map(Node::Cell)
            .ok_or_else(|| self.tokens.expected(&wanted()))
    }

    fn arguments(&mut self, function: Operator) -> Result<Vec<usize>> {
        let takes_several = function != Operator::Absolute;
        let mut arguments = Vec::new();
        self.tokens.require("(")?;
        loop {
            let argument = self.nested(Self::disjunction)?;
            arguments.push(argument);
            if let (&Node::Cell(first), Names::Cells(size)) = (&self.nodes[argument], self.names)
                && takes_several
                && self.tokens.take("..")
            {
                for cell in read_run(first, self.tokens.pop(), size)?.skip(1) {
                    arguments.push(self.push(Node::Cell(cell))?);
                }
            }
            if !(takes_several && self.tokens.take(",")) {
                self.tokens.require(")")?;
                return Ok(arguments);
            }
        }
    }
}
