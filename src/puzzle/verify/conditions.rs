//! Rules of the setter's own, which are simply worked out on the grid.

use std::collections::BTreeSet;

use super::verifier::Verifier;
use crate::common::text::quoted;
use crate::puzzle::{Condition, Node, Operator};

pub fn check_condition(verifier: &mut Verifier, condition: &Condition) {
    verifier.record_repeated_check(format_args!("each `where` line holds"));
    if verifier.filled(&condition.cells).is_none() {
        return;
    }
    let mut values: Vec<i64> = Vec::new();
    for node in &condition.expression.nodes {
        values.push(match node {
            Node::Number(number) => *number,
            Node::Cell(cell) => verifier.value(*cell).into(),
            Node::Operation(operator, operands) => {
                let operands = operands.iter().map(|&index| values[index]);
                apply(*operator, &Vec::from_iter(operands))
            }
        });
    }
    if values.last() != Some(&1) {
        let rule = quoted(condition.wording());
        verifier.add_fault_with_values(format_args!("the rule {rule} is broken"), &condition.cells);
    }
}

/// The puzzle's builder has made sure that nothing overflows.
fn apply(operator: Operator, operands: &[i64]) -> i64 {
    let (first, last) = (operands[0], operands[operands.len() - 1]);
    let all = operands.iter().copied();
    match operator {
        Operator::Or => operands.contains(&1).into(),
        Operator::And => (!operands.contains(&0)).into(),
        Operator::Not => 1 - first,
        Operator::Equal => (first == last).into(),
        Operator::Unequal => (first != last).into(),
        Operator::Less => (first < last).into(),
        Operator::AtMost => (first <= last).into(),
        Operator::Sum => all.sum(),
        Operator::Negation => -first,
        Operator::Product => all.product(),
        Operator::Quotient => first.div_euclid(last),
        Operator::Remainder => first.rem_euclid(last),
        Operator::Absolute => first.abs(),
        Operator::Min => all.fold(first, i64::min),
        Operator::Max => all.fold(first, i64::max),
        Operator::Distinct => BTreeSet::from_iter(all).len() as i64,
    }
}
