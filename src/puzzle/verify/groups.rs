//! Cages, extra regions, clones and quadruples.

use super::verifier::Verifier;
use crate::puzzle::Cell;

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
            verifier.add_fault_with_values(
                format_args!(
                    "the quadruple at {} is short of the value {wanted}",
                    cells[0]
                ),
                cells,
            );
            return;
        };
        unused.remove(index);
    }
}
