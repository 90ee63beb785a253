//! Clues between two cells, and the negative rules about neighbours that have no such clue.

use std::collections::BTreeSet;

use super::areas::crossings;
use super::verifier::Verifier;
use crate::common::named::Named;
use crate::puzzle::{Cell, Constraint, PairRule, Rule};

pub fn check_pair(verifier: &mut Verifier, rule: PairRule, number: u32, cells: &[Cell; 2]) {
    verifier.record_repeated_check(format_args!("each {} clue holds", rule.name()));
    let number = u64::from(number);
    let (complaint, holds): (_, fn(u64, u64, u64) -> bool) = match rule {
        PairRule::Difference => ("do not differ by", |a, b, n| a + n == b || b + n == a),
        PairRule::Ratio => ("do not have the ratio", |a, b, n| a * n == b || b * n == a),
        PairRule::Xv | PairRule::Sum => ("do not add up to", |a, b, n| a + b == n),
        PairRule::NotDifference => ("differ by", |a, b, n| a + n != b && b + n != a),
        PairRule::NotRatio => ("have the ratio", |a, b, n| a * n != b && b * n != a),
        PairRule::NotSum => ("add up to", |a, b, n| a + b != n),
    };
    verifier.require(
        cells,
        format_args!("the cells of a {} clue {complaint} {number}", rule.name()),
        |values| holds(values[0], values[1], number),
    );
}

/// Checks all the neighbours that have no clue with one of the `exempting` rules. `is_forbidden` takes
/// their values, and the numbers that such clues show.
pub fn forbid_elsewhere(
    verifier: &mut Verifier,
    rule: Rule,
    exempting: &[PairRule],
    is_forbidden: fn(u64, u64, &BTreeSet<u64>) -> bool,
) {
    verifier.record_single_check(format_args!("the rule {} holds", rule.name()));
    let (mut shown, mut exempt) = (BTreeSet::new(), BTreeSet::new());
    for constraint in verifier.puzzle.constraints() {
        if let Constraint::Pair {
            rule,
            number,
            cells: [a, b],
        } = *constraint
            && exempting.contains(&rule)
        {
            shown.insert(number.into());
            exempt.extend([[a, b], [b, a]]);
        }
    }
    let size = verifier.size;
    for (down, right) in [(0, 1), (1, 0)] {
        for cell in crossings(0..size - down, 0..size - right) {
            let pair = [cell, Cell::new(cell.row + down, cell.column + right)];
            if !exempt.contains(&pair) {
                verifier.require(&pair, format_args!("{} is broken", rule.name()), |values| {
                    !is_forbidden(values[0], values[1], &shown)
                });
            }
        }
    }
}
