//! Tells rules that are *pruned* by the givens from rules whose gap the givens only hide.
//!
//! An encoder may leave out any usual clause that its unit clauses satisfy. The rules must be sound
//! once those clauses are put back, and the formula must be sound as it stands.

use super::evidence::WrittenClauses;
use super::groups::{Groups, pairs_of};
use super::projection::Projection;
use super::soundness::Soundness;
use super::subject::Subject;
use crate::common::error::Result;

/// On a larger board there are too many clauses to put back, and only the whole formula is judged.
const MAX_RESTORED_SIZE: usize = 25;

/// Whether the rules show that they were written with no regard to the givens, both in their
/// positive clauses and in their negative ones.
pub fn ignores_the_givens(subject: &Subject, projection: &Projection) -> bool {
    let treats_givens_like_others = |sign: i32| {
        let mut mentions = vec![0; subject.variables().count()];
        let clauses = projection.clauses(subject).map(|(clause, _)| clause);
        let of_this_sign = clauses.filter(|clause| clause.iter().all(|each| each.signum() == sign));
        for literal in of_this_sign.flatten() {
            mentions[literal.unsigned_abs() as usize - 1] += 1;
        }
        shows_no_pruning(&mentions, subject)
    };
    projection.is_whole && treats_givens_like_others(1) && treats_givens_like_others(-1)
}

/// Whether the values of each cell are mentioned equally often, and the given cells are not those
/// that are mentioned less. That takes both given and open cells.
fn shows_no_pruning(mentions: &[usize], subject: &Subject) -> bool {
    let variables = subject.variables();
    let (mut given_counts, mut open_counts) = (Vec::new(), Vec::new());
    let givens = variables.values_by_cell(subject.givens.iter().copied());
    for (counts, values) in mentions.chunks(variables.size).zip(givens) {
        if counts.iter().any(|&count| count != counts[0]) {
            return false;
        }
        if values.is_empty() {
            open_counts.push(counts[0]);
        } else {
            given_counts.push(counts[0]);
        }
    }
    let (Some(least_open), Some(most_given)) =
        (open_counts.iter().min(), given_counts.iter().max())
    else {
        return false;
    };
    let mut all_counts = given_counts.iter().chain(&open_counts);
    most_given > least_open || all_counts.all(|count| count == least_open)
}

/// Also returns whether the unit clauses were needed.
pub fn judge_soundness(
    subject: &Subject,
    projection: &Projection,
    groups: &Groups,
    may_be_pruned: bool,
) -> Result<(Soundness, bool)> {
    let rules = || projection.clauses(subject).map(|(clause, _)| clause);
    let written = WrittenClauses::new(rules(), groups);
    // Rules that leave out a candidate cannot be sound alone.
    if !may_be_pruned || !subject.is_in_rules[1..].contains(&false) {
        let alone = Soundness::of(subject, &written, groups)?;
        if !may_be_pruned || alone.verdict() == Some(true) {
            return Ok((alone, false));
        }
    }
    if subject.board.size() <= MAX_RESTORED_SIZE {
        let restored = subject.with_rules(&satisfied_clauses(subject, groups));
        let soundness = Soundness::of(&restored, &written, groups)?;
        if soundness.verdict() == Some(false) {
            return Ok((soundness, false));
        }
    }
    let units = Vec::from_iter(subject.units.iter().map(|&(unit, _)| vec![unit]));
    let written = WrittenClauses::new(rules().chain(units.iter().map(Vec::as_slice)), groups);
    let whole = Soundness::of(&subject.with_rules(&units), &written, groups)?;
    Ok((whole, true))
}

/// The usual clauses that have a given, or deny a candidate that the unit clauses rule out.
fn satisfied_clauses(subject: &Subject, groups: &Groups) -> Vec<Vec<i32>> {
    let is_ruled_out = groups.ruled_out_by(&subject.unit_literals());
    let is_given = |member: &i32| subject.givens.binary_search(member).is_ok();
    let mut clauses = Vec::new();
    for (group, members) in groups.members.iter().enumerate() {
        if group < groups.exact_count && members.iter().any(is_given) {
            clauses.push(members.clone());
        }
        for (a, b) in pairs_of(members) {
            if is_ruled_out[a as usize] || is_ruled_out[b as usize] {
                clauses.push(vec![-a, -b]);
            }
        }
    }
    clauses
}
