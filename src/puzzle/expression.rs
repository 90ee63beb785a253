//! Whole-number arithmetic on cells, as it was written. `syntax` reads it. The verifier and `lower`
//! each give it its meaning.

use std::collections::BTreeMap;
use std::mem;

use super::cell::Cell;

/// Keeps every sum of a [`Linear`] form far within 64 bits.
const MAX_COEFFICIENT: i64 = 1 << 30;

/// A condition has the value 1 if it holds, and otherwise 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Or,
    And,
    Not,
    Equal,
    Unequal,
    Less,
    AtMost,
    Sum,
    Negation,
    Product,
    /// Its second operand is a positive number, and so is a remainder's.
    Quotient,
    Remainder,
    Absolute,
    Min,
    Max,
    Distinct,
}

#[derive(Clone, Debug, Hash)]
pub enum Node {
    Number(i64),
    Cell(Cell),
    /// The operands are the indices of earlier nodes. There is at least one.
    Operation(Operator, Vec<usize>),
}

impl Node {
    pub fn is_condition(&self) -> bool {
        use Operator::{And, AtMost, Equal, Less, Not, Or, Unequal};
        matches!(
            self,
            Self::Operation(Or | And | Not | Equal | Unequal | Less | AtMost, _)
        )
    }
}

/// The last node is the whole. A flat list needs no recursion, however long the expression is.
#[derive(Clone, Debug, Default)]
pub struct Expression {
    pub nodes: Vec<Node>,
}

/// Each cell's value times its weight, plus a constant.
#[derive(Default)]
pub struct Linear {
    pub weights: BTreeMap<Cell, i64>,
    pub constant: i64,
}

impl Expression {
    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    /// Whether every value on the way fits an `i64`, in whatever order the operands are combined.
    pub fn fits_64_bits(&self, size: usize) -> bool {
        let mut bounds = Vec::new();
        self.nodes.iter().all(|node| {
            let bound = bound_of(node, &bounds, size);
            bounds.extend(bound);
            bound.is_some()
        })
    }

    /// The sum of these nodes, each times its factor. `None` if that is not linear, or has large
    /// numbers. The recursion is no deeper than the brackets are.
    pub fn linear(&self, terms: &[(usize, i64)]) -> Option<Linear> {
        let mut total = Linear::default();
        for &(index, mut factor) in terms {
            let mut form = Linear::default();
            match &self.nodes[index] {
                &Node::Number(number) => form.constant = number,
                &Node::Cell(cell) => form.weights = BTreeMap::from([(cell, 1)]),
                Node::Operation(Operator::Negation, operands) => {
                    form = self.linear(&[(operands[0], -1)])?
                }
                Node::Operation(Operator::Sum, operands) => {
                    form = self.linear(&Vec::from_iter(operands.iter().map(|&each| (each, 1))))?;
                }
                Node::Operation(Operator::Product, operands) => {
                    // `form` keeps the one operand that has cells, and the others go into the factor.
                    form.constant = 1;
                    for &operand in operands {
                        let other = self.linear(&[(operand, 1)])?;
                        let number = match (form.weights.is_empty(), other.weights.is_empty()) {
                            (true, _) => mem::replace(&mut form, other).constant,
                            (_, true) => other.constant,
                            _ => return None,
                        };
                        factor = factor.checked_mul(number)?;
                    }
                }
                Node::Operation(..) => return None,
            }
            for (cell, weight) in form.weights {
                add_product(total.weights.entry(cell).or_default(), factor, weight)?;
            }
            add_product(&mut total.constant, factor, form.constant)?;
        }
        Some(total)
    }
}

fn add_product(sum: &mut i64, factor: i64, other: i64) -> Option<()> {
    *sum = sum.checked_add(factor.checked_mul(other)?)?;
    (sum.checked_abs()? <= MAX_COEFFICIENT).then_some(())
}

/// How far from 0 the node can be, given that of the earlier ones. It is at least 1.
fn bound_of(node: &Node, bounds: &[i64], size: usize) -> Option<i64> {
    let (operator, operands) = match node {
        &Node::Number(number) => return Some(number.max(1)),
        Node::Cell(_) => return Some(size as i64),
        _ if node.is_condition() => return Some(1),
        Node::Operation(operator, operands) => (operator, operands),
    };
    let mut of_operands = operands.iter().map(|&index| bounds[index]);
    match operator {
        Operator::Sum => of_operands.try_fold(0, i64::checked_add),
        Operator::Product => of_operands.try_fold(1, i64::checked_mul),
        Operator::Quotient => (bounds[operands[0]] / bounds[operands[1]]).checked_add(1),
        Operator::Remainder => Some(bounds[operands[1]]),
        Operator::Distinct => Some(operands.len() as i64),
        _ => of_operands.max(),
    }
}
