//! One attempt at a puzzle of a given grade.
//!
//! Givens go, a symmetric *set* at a time, for as long as reduction finishes the puzzle, since that
//! test is so cheap. The steps then correct the result: givens come back if it is too hard, and more
//! go if it is too easy. A puzzle that is finished by deduction has no second solution.

use fastrand::Rng;

use super::budget::Grader;
use super::givens::{Givens, Set};
use super::minimizer::remove_givens;
use crate::common::error::Result;
use crate::deduce::Grade;
use crate::encode::reduce::Reduction;

/// Every cell is given at first, and `sets` may go. Returns whether the attempt has come out at the
/// wanted grade, with enough givens.
pub fn reach_grade(
    wanted: Grade,
    givens: &mut Givens,
    sets: &[Set],
    grader: &mut Grader,
    random: &mut Rng,
) -> Result<bool> {
    let min_givens = std::mem::take(&mut givens.min_count);
    let level = match wanted {
        Grade::Easy => Reduction::Singles,
        _ => Reduction::Full,
    };
    // `removed` is in the order in which they went.
    let (mut removed, mut kept) = (Vec::new(), Vec::new());
    for set in sets {
        let are_singles = givens.remove_if_singles(set);
        givens.remove(set);
        if are_singles || (!grader.is_spent() && grader.is_finished_by(level, givens)) {
            removed.push(set.clone());
        } else {
            givens.restore(set);
            kept.push(set.clone());
        }
    }
    if wanted >= Grade::Expert {
        // For an expert puzzle only about N more givens go, or a large board would become extreme.
        if wanted == Grade::Expert {
            givens.min_count = givens.count.saturating_sub(givens.size);
        }
        remove_givens(givens, &kept)?;
        grader.charge_for_try(givens.size);
        removed.extend(kept.extract_if(.., |set| !givens.has(set[0])));
    }

    let mut grade = grader.grade_up_to(wanted, &givens.to_puzzle());
    if grade.is_none() {
        let needed = restore_until_finished(wanted, givens, &removed, grader);
        kept.extend(removed.drain(needed..));
        grade = grader.grade_up_to(wanted, &givens.to_puzzle());
    }
    // Reduction knows no clues, and no fish or wings. Short of those, a new attempt is cheaper.
    let lacks_hard_steps = wanted == Grade::Hard && grade < Some(wanted);
    let has_unused_clues = wanted < Grade::Expert && givens.primitives.has_arithmetic();
    if lacks_hard_steps || has_unused_clues {
        while let Some(set) = kept.pop().filter(|_| !grader.is_spent()) {
            givens.remove(&set);
            if let Some(new_grade) = grader.grade_up_to(wanted, &givens.to_puzzle()) {
                grade = Some(new_grade);
                removed.push(set);
            } else {
                givens.restore(&set);
            }
        }
    }
    if grade != Some(wanted) {
        return Ok(false);
    }

    // To have enough, givens come back if they leave the grade as it is.
    random.shuffle(&mut removed);
    while givens.count < min_givens
        && let Some(set) = removed.pop().filter(|_| !grader.is_spent())
    {
        givens.restore(&set);
        if wanted != Grade::Easy && grader.grade_up_to(wanted, &givens.to_puzzle()) != grade {
            givens.remove(&set);
        }
    }
    Ok(givens.count >= min_givens)
}

/// Brings back the sets that went last, until the steps finish the puzzle, and returns the index of
/// the first. Fewer givens never make a puzzle easier, so that is found by bisection.
fn restore_until_finished(
    wanted: Grade,
    givens: &mut Givens,
    removed: &[Set],
    grader: &mut Grader,
) -> usize {
    // Numbers of sets that are gone, at which the steps finish the puzzle or get stuck.
    let (mut finishes_at, mut is_stuck_at) = (0, removed.len());
    while is_stuck_at - finishes_at > 1 {
        let middle = finishes_at.midpoint(is_stuck_at);
        givens.remove(&removed[..middle].concat());
        givens.restore(&removed[middle..].concat());
        match grader.grade_up_to(wanted, &givens.to_puzzle()) {
            Some(_) => finishes_at = middle,
            None => is_stuck_at = middle,
        }
    }
    givens.restore(&removed[finishes_at..].concat());
    finishes_at
}
