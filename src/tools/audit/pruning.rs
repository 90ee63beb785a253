//! Tells rules that are *pruned* by the givens from rules whose gap the givens only hide.
//!
//! An encoder may leave out any usual clause that its unit clauses satisfy. The rules must be sound
//! once those clauses are put back, and the formula must be sound as it stands.

use itertools::Itertools;

use super::evidence::WrittenClauses;
use super::groups::pairs_of;
use super::soundness::Soundness;
use super::subject::Subject;
use crate::common::error::Result;
use crate::sat::dimacs::{Formula, Sink};

/// On a larger board there are too many clauses to put back, and only the whole formula is judged.
const MAX_RESTORED_SIZE: usize = 25;

/// Whether the rules show that they were written with no regard to the givens, both in their
/// positive clauses and in their negative ones.
pub fn ignores_the_givens(subject: &Subject) -> bool {
    subject.projection.is_whole && shows_no_pruning(1, subject) && shows_no_pruning(-1, subject)
}

/// Whether the clauses of this sign mention the values of each cell equally often, and the given
/// cells are not those that are mentioned less. That takes both given and open cells.
fn shows_no_pruning(sign: i32, subject: &Subject) -> bool {
    let mut mentions = vec![0; subject.variables.count()];
    let has_the_sign = |clause: &&[i32]| clause.iter().all(|each| each.signum() == sign);
    let clauses = subject.projection.formula.clauses();
    for literal in clauses.filter(has_the_sign).flatten() {
        mentions[literal.unsigned_abs() as usize - 1] += 1;
    }
    let cells = || mentions.chunks(subject.variables.size);
    let givens = subject.variables.values_by_cell(&subject.givens);
    let counts_of = |is_open: bool| {
        let of_this_kind = cells()
            .zip(&givens)
            .filter(move |(_, given)| given.is_empty() == is_open);
        of_this_kind.map(|(counts, _)| counts[0])
    };
    let (Some(least_open), Some(most_given)) = (counts_of(true).min(), counts_of(false).max())
    else {
        return false;
    };
    let treats_values_alike = cells().all(|counts| counts.iter().all_equal());
    treats_values_alike && (most_given > least_open || mentions.iter().all_equal())
}

/// Also returns whether the unit clauses were needed.
pub fn judge_soundness(subject: &Subject, may_be_pruned: bool) -> Result<(Soundness, bool)> {
    let rules = || subject.projection.formula.clauses();
    let written = WrittenClauses::new(rules(), &subject.groups);
    // Rules that leave out a candidate cannot be sound alone.
    if !may_be_pruned || subject.unused_besides(&[]).next().is_none() {
        let alone = Soundness::of(&subject.rules, &written, subject)?;
        if !may_be_pruned || alone.verdict() == Some(true) {
            return Ok((alone, false));
        }
    }
    if subject.board.size() <= MAX_RESTORED_SIZE {
        let restored = Soundness::of(&restored_rules(subject), &written, subject)?;
        if restored.verdict() == Some(false) {
            return Ok((restored, false));
        }
    }
    let written = WrittenClauses::new(rules().chain(subject.units.chunks(1)), &subject.groups);
    Ok((Soundness::of(&subject.whole(), &written, subject)?, true))
}

/// With the usual clauses that have a given, or deny a candidate that the unit clauses rule out.
fn restored_rules(subject: &Subject) -> Formula {
    let is_ruled_out = subject.groups.ruled_out_by(&subject.units);
    let mut rules = subject.rules.clone();
    for (group, members) in subject.groups.members.iter().enumerate() {
        let has_given = members.iter().any(|&member| subject.is_given(member));
        if group < subject.groups.exact_count && has_given {
            rules.clause(members);
        }
        for (a, b) in pairs_of(members) {
            if is_ruled_out[a as usize] || is_ruled_out[b as usize] {
                rules.clause(&[-a, -b]);
            }
        }
    }
    rules
}
