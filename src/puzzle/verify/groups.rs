//! Cages, extra regions, clones, quadruples and the clues outside the board.

use super::verifier::Verifier;
use crate::common::named::Named;
use crate::puzzle::{Cell, OutsideRule};

pub fn check_cage(verifier: &mut Verifier, wanted: Option<u32>, cells: &[Cell]) {
    verifier.record_repeated_check(match wanted {
        Some(_) => format_args!("each cage has its sum and no value twice"),
        None => format_args!("each cage with no sum has no value twice"),
    });
    let name = || format!("the cage at {}", cells[0]);
    verifier.check_distinct(cells.iter().copied(), name);

    let (Some(wanted), Some(values)) = (wanted, verifier.filled(cells)) else {
        return;
    };
    let sum: u64 = values.iter().sum();
    if sum != u64::from(wanted) {
        let message = format!("{} adds up to {sum}, not {wanted}", name());
        verifier.add_fault(message, cells.to_vec());
    }
}

pub fn check_extra_region(verifier: &mut Verifier, cells: &[Cell]) {
    verifier.record_repeated_check(format_args!("each extra region has no value twice"));
    let name = || format!("the extra region at {}", cells[0]);
    verifier.check_distinct(cells.iter().copied(), name);
}

pub fn check_clone(verifier: &mut Verifier, cells: &[Cell], copies: &[Cell]) {
    verifier.record_repeated_check(format_args!("each clone equals its original"));
    for (&cell, &copy) in cells.iter().zip(copies) {
        verifier.require(
            &[cell, copy],
            format_args!("the clone at {} differs from its original", copies[0]),
            |values| values[0] == values[1],
        );
    }
}

pub fn check_quadruple(verifier: &mut Verifier, listed: &[u16], cells: &[Cell]) {
    verifier.record_repeated_check(format_args!("each quadruple has its values around it"));
    let Some(mut unused) = verifier.filled(cells) else {
        return;
    };
    for &wanted in listed {
        let Some(index) = unused.iter().position(|&value| value == u64::from(wanted)) else {
            let wanted = verifier.spell(wanted);
            let complaint = format!(
                "the quadruple at {} is short of the value {wanted}",
                cells[0]
            );
            return verifier.add_fault_with_values(format_args!("{complaint}"), cells);
        };
        unused.remove(index);
    }
}

pub fn check_outside_clue(verifier: &mut Verifier, rule: OutsideRule, wanted: u32, cells: &[Cell]) {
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
        let (name, first, last) = (rule.name(), cells[0], cells[cells.len() - 1]);
        let message = format!("the {name} from {first} to {last} comes to {found}, not {wanted}");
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
