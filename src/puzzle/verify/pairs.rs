//! Clues between two cells, and the negative rules about neighbours that have no such clue.

use std::collections::BTreeSet;

use super::areas::crossings;
use super::verifier::Verifier;
use crate::common::named::Named;
use crate::puzzle::{Cell, Constraint, PairRule, Rule};

pub fn check_pair(verifier: &mut Verifier, rule: PairRule, number: u32, cells: &[Cell; 2]) {
    verifier.record_repeated_check(format_args!("each {} clue holds", rule.name()));
    let number = u64::from(number);
    let complaint = match rule {
        PairRule::Difference => "do not differ by",
        PairRule::Ratio => "do not have the ratio",
        PairRule::Xv | PairRule::Sum => "do not add up to",
        PairRule::NotDifference => "differ by",
        PairRule::NotRatio => "have the ratio",
        PairRule::NotSum => "add up to",
    };
    verifier.require(
        cells,
        format_args!("the cells of a {} clue {complaint} {number}", rule.name()),
        |values| {
            let (a, b) = (values[0], values[1]);
            match rule {
                PairRule::Difference => a + number == b || b + number == a,
                PairRule::Ratio => a * number == b || b * number == a,
                PairRule::Xv | PairRule::Sum => a + b == number,
                PairRule::NotDifference => a + number != b && b + number != a,
                PairRule::NotRatio => a * number != b && b * number != a,
                PairRule::NotSum => a + b != number,
            }
        },
    );
}

pub fn check_nonconsecutive(verifier: &mut Verifier) {
    let dots = Clues::of(verifier, &[PairRule::Difference, PairRule::Ratio]);
    forbid_elsewhere(verifier, Rule::Nonconsecutive, &dots, |a, b| {
        a + 1 == b || b + 1 == a
    });
}

pub fn check_negative_ratio(verifier: &mut Verifier) {
    let dots = Clues::of(verifier, &[PairRule::Difference, PairRule::Ratio]);
    forbid_elsewhere(verifier, Rule::NegativeRatio, &dots, |a, b| {
        2 * a == b || 2 * b == a
    });
}

pub fn check_negative_xv(verifier: &mut Verifier) {
    let letters = Clues::of(verifier, &[PairRule::Xv]);
    forbid_elsewhere(verifier, Rule::NegativeXv, &letters, |a, b| {
        a + b == 5 || a + b == 10
    });
}

pub fn check_negative_difference(verifier: &mut Verifier) {
    let clues = Clues::of(verifier, &[PairRule::Difference]);
    forbid_elsewhere(verifier, Rule::NegativeDifference, &clues, |a, b| {
        clues.numbers.contains(&a.abs_diff(b))
    });
}

pub fn check_negative_sum(verifier: &mut Verifier) {
    let clues = Clues::of(verifier, &[PairRule::Sum]);
    forbid_elsewhere(verifier, Rule::NegativeSum, &clues, |a, b| {
        clues.numbers.contains(&(a + b))
    });
}

/// A puzzle's clues of some kinds.
#[derive(Default)]
struct Clues {
    numbers: BTreeSet<u64>,
    /// Each in both orders.
    pairs: BTreeSet<[Cell; 2]>,
}

impl Clues {
    fn of(verifier: &Verifier, rules: &[PairRule]) -> Self {
        let mut clues = Self::default();
        for constraint in verifier.puzzle.constraints() {
            if let Constraint::Pair {
                rule,
                number,
                cells: [a, b],
            } = *constraint
                && rules.contains(&rule)
            {
                clues.numbers.insert(number.into());
                clues.pairs.extend([[a, b], [b, a]]);
            }
        }
        clues
    }
}

/// Checks all the neighbours that have none of the clues between them.
fn forbid_elsewhere(
    verifier: &mut Verifier,
    rule: Rule,
    clues: &Clues,
    is_forbidden: impl Fn(u64, u64) -> bool,
) {
    verifier.record_single_check(format_args!("the rule {} holds", rule.name()));
    let size = verifier.size;
    for (down, right) in [(0, 1), (1, 0)] {
        for cell in crossings(0..size - down, 0..size - right) {
            let pair = [cell, Cell::new(cell.row + down, cell.column + right)];
            if !clues.pairs.contains(&pair) {
                verifier.require(&pair, format_args!("{} is broken", rule.name()), |values| {
                    !is_forbidden(values[0], values[1])
                });
            }
        }
    }
}
