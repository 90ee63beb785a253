//! The numberings that people choose: row, column and value as the places of a number.

use crate::encode::manifest::BoardNumbering;

/// Beyond this, a numbering other than ours must be given with `--numbering`.
pub const MAX_GUESSED_SIZE: usize = 100;
/// Besides N and N + 1.
const ROUND_BASES: [i64; 5] = [10, 16, 32, 100, 1000];

/// What a formula shows of its numbering, where that may be an unusual one.
#[derive(Default)]
pub struct Hints {
    pub first: Option<i64>,
    pub base: Option<i64>,
}

/// Those whose variables go not far past `highest`, the commonest first. All have the row in the
/// highest place and the value in the lowest; [`BoardNumbering::reorderings`] gives the others.
pub fn usual_numberings(size: usize, highest: u32, hints: &Hints) -> Vec<BoardNumbering> {
    let least_base = size as i64;
    let all_bases = [least_base, least_base + 1].into_iter().chain(ROUND_BASES);
    let bases = distinct(
        all_bases
            .chain(hints.base)
            .filter(|&base| base >= least_base),
    );
    let mut numberings = Vec::new();
    for &column_step in &bases {
        for row_step in bases.iter().map(|base| base * column_step) {
            // The row and the column may each count from 0 or from 1.
            let firsts = [1, 1 + column_step + row_step, 1 + column_step, 1 + row_step];
            for first in distinct(firsts.into_iter().chain(hints.first)) {
                let numbering = BoardNumbering::new(size, first, [row_step, column_step, 1]);
                if is_within_reach(numbering, highest) {
                    numberings.push(numbering);
                }
            }
        }
    }
    numberings
}

/// A formula need not use the last variables, but it uses some in the last row.
pub fn is_within_reach(numbering: BoardNumbering, highest: u32) -> bool {
    numbering.highest() - numbering.longest_step() < i64::from(highest)
}

fn distinct(numbers: impl Iterator<Item = i64>) -> Vec<i64> {
    let mut kept = Vec::new();
    for number in numbers {
        if !kept.contains(&number) {
            kept.push(number);
        }
    }
    kept
}
