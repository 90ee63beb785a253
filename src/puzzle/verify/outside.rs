//! Clues outside the board.

use super::verifier::Verifier;
use crate::common::named::Named;
use crate::puzzle::{Cell, OutsideRule};

pub fn check_clue(verifier: &mut Verifier, rule: OutsideRule, wanted: u32, cells: &[Cell]) {
    verifier.record_repeated_check(format_args!("each {} clue holds", rule.name()));
    let Some(values) = verifier.filled(cells) else {
        return;
    };
    let found = match rule {
        OutsideRule::LittleKiller => values.iter().sum(),
        OutsideRule::Sandwich => sum_between_least_and_greatest(&values),
        OutsideRule::XSum => values.iter().take(values[0] as usize).sum(),
        OutsideRule::Skyscraper => count_visible(&values),
    };
    if found != u64::from(wanted) {
        let message = format!(
            "the {} from {} to {} comes to {found}, not {wanted}",
            rule.name(),
            cells[0],
            cells[cells.len() - 1]
        );
        verifier.add_fault(message, cells.to_vec());
    }
}

/// A row or a column that lacks 1 or N has a fault of its own.
fn sum_between_least_and_greatest(values: &[u64]) -> u64 {
    let is_crust = |&value: &u64| value == 1 || value == values.len() as u64;
    let filling = values.split(is_crust).nth(1);
    filling.unwrap_or_default().iter().sum()
}

fn count_visible(values: &[u64]) -> u64 {
    let mut visible = 0;
    let mut tallest = 0;
    for &value in values {
        if value > tallest {
            visible += 1;
            tallest = value;
        }
    }
    visible
}
