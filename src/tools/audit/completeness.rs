//! Proves that the rules accept every valid grid, or finds one that they reject. Each clause of
//! the projection is judged by itself: no valid grid may fail it.

use super::groups::Groups;
use super::projection::{Origin, Projection};
use super::subject::Subject;
use super::valid_grids::ValidGrids;
use super::witness::Rejected;
use crate::common::error::Result;
use crate::sat::solver::Decision;

pub enum Completeness {
    Proved,
    Refuted(Rejected),
    Unknown,
}

impl Completeness {
    pub fn verdict(&self) -> Option<bool> {
        match self {
            Self::Proved => Some(true),
            Self::Refuted(_) => Some(false),
            Self::Unknown => None,
        }
    }
}

/// `premises` are the literals that the rules may have been pruned by, and `is_pruned` says whether
/// soundness needed them. Also returns whether either needs them.
pub fn judge_completeness(
    subject: &Subject,
    projection: &Projection,
    groups: &Groups,
    premises: &[i32],
    is_pruned: bool,
) -> Result<(Completeness, bool)> {
    let (completeness, is_pruned) =
        judge_projection(subject, projection, groups, premises, is_pruned)?;
    if projection.is_whole || completeness.verdict().is_some() {
        return Ok((completeness, is_pruned));
    }
    // One grid cannot prove the rules complete, but most faults of helpers reject nearly all grids.
    if let Decision::Model(model) = ValidGrids::keeping(premises, groups).find(&[])?
        && let Some(rejected) = Rejected::through_helpers(subject, &model)?
    {
        return Ok((Completeness::Refuted(rejected), is_pruned));
    }
    Ok((completeness, is_pruned))
}

fn judge_projection(
    subject: &Subject,
    projection: &Projection,
    groups: &Groups,
    premises: &[i32],
    is_pruned: bool,
) -> Result<(Completeness, bool)> {
    let clauses = projection.clauses(subject);
    let mut unusual = Vec::from_iter(clauses.filter(|(clause, _)| !groups.has_usual_part(clause)));
    unusual.sort_by_key(|(clause, _)| clause.len());
    let prove = |clauses: &[(&[i32], Origin)], premises: &[i32]| {
        prove_clauses(clauses, premises, subject, projection, groups)
    };
    if !is_pruned {
        let alone = prove(&unusual, &[])?;
        if premises.is_empty() || alone.verdict() != Some(false) {
            return Ok((alone, false));
        }
    }
    // Pruning takes values out of at-least-one clauses. Through helpers that can lead to clauses
    // of any sign, but hardly to negative ones where the at-most-one clauses are whole.
    let may_come_from_pruning = |&(clause, origin): &(&[i32], Origin)| match origin {
        Origin::Line(_) => clause.iter().all(|&literal| literal > 0),
        Origin::Resolvent(_) => {
            is_pruned || clause.len() < 2 || clause.iter().any(|&literal| literal > 0)
        }
    };
    let (pruned, general): (Vec<_>, Vec<_>) = unusual.into_iter().partition(may_come_from_pruning);
    Ok(match prove(&general, &[])? {
        Completeness::Proved => (prove(&pruned, premises)?, true),
        other => (other, is_pruned),
    })
}

/// Whether the clauses hold in each valid grid in which the premises do.
fn prove_clauses(
    clauses: &[(&[i32], Origin)],
    premises: &[i32],
    subject: &Subject,
    projection: &Projection,
    groups: &Groups,
) -> Result<Completeness> {
    let mut is_proved = projection.is_whole;
    let mut grids = ValidGrids::keeping(premises, groups);
    for &(clause, origin) in clauses {
        let all_false = Vec::from_iter(clause.iter().map(|literal| -literal));
        match grids.find(&all_false)? {
            Decision::Model(model) => {
                let lines = projection.lines_of(origin);
                return Rejected::new(subject, &model, clause, &lines).map(Completeness::Refuted);
            }
            Decision::Unsatisfiable => {}
            Decision::Unknown => is_proved = false,
        }
    }
    Ok(if is_proved {
        Completeness::Proved
    } else {
        Completeness::Unknown
    })
}
