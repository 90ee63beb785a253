//! Proves that the rules accept every valid grid, or finds one that they reject. Each clause of
//! the projection is judged by itself: no valid grid may fail it.

use super::projection::Origin;
use super::search::{BUDGET, Check, prove};
use super::subject::Subject;
use crate::common::error::Result;
use crate::sat::solver::Decision;

/// `premises` are the literals that the rules may have been pruned by. `is_pruned` says whether
/// soundness needed them, and is set if completeness does.
pub fn judge_completeness(
    subject: &Subject,
    premises: &[i32],
    is_pruned: &mut bool,
) -> Result<Check> {
    let check = judge_projection(subject, premises, is_pruned)?;
    if subject.projection.is_whole || check.verdict() == Some(false) {
        return Ok(check);
    }
    // One grid cannot prove the rules complete, but most faults of helpers reject nearly all grids.
    if let Decision::Model(grid) = subject.groups.find_valid_grid(premises, BUDGET)?
        && let Decision::Unsatisfiable = subject.try_valid_grid(&grid)?
    {
        let explanation = "no values of the helper variables satisfy the clauses, as when two \
            groups share a helper";
        return Ok(Check::Refuted(subject.witness(&grid, explanation.into())));
    }
    Ok(Check::Unknown)
}

fn judge_projection(subject: &Subject, premises: &[i32], is_pruned: &mut bool) -> Result<Check> {
    let (projection, groups) = (&subject.projection, &subject.groups);
    let clauses = projection.formula.clauses().zip(&projection.origins);
    let mut unusual = Vec::from_iter(clauses.filter(|(clause, _)| !groups.has_usual_part(clause)));
    unusual.sort_by_key(|(clause, _)| clause.len());
    let check = |clauses: &[(&[i32], &Origin)], premises: &[i32]| {
        let explain = |clause: &[i32], &&origin: &_, grid| subject.rejected(&grid, clause, origin);
        prove(|| groups.valid_grids(premises), clauses, explain)
    };
    if !*is_pruned {
        let alone = check(&unusual, &[])?;
        if premises.is_empty() || alone.verdict() != Some(false) {
            return Ok(alone);
        }
    }
    // Pruning takes values out of at-least-one clauses. Through helpers that can lead to clauses
    // of any sign, but hardly to negative ones where the at-most-one clauses are whole.
    let may_come_from_pruning = |&(clause, origin): &(&[i32], &Origin)| match origin {
        Origin::Line(_) => clause.iter().all(|&literal| literal > 0),
        Origin::Resolvent(_) => {
            *is_pruned || clause.len() < 2 || clause.iter().any(|&literal| literal > 0)
        }
    };
    let (pruned, general): (Vec<_>, Vec<_>) = unusual.into_iter().partition(may_come_from_pruning);
    match check(&general, &[])? {
        Check::Proved if projection.is_whole => {
            *is_pruned = true;
            check(&pruned, premises)
        }
        other => Ok(other),
    }
}
