//! The cases in which a right encoder fails the audit: its cells are numbered in an order that we
//! do not know, or from another corner; or it has further rules on purpose.

use std::collections::HashSet;

use super::completeness::{Completeness, states_a_bound};
use super::groups::{GroupKind, Groups};
use super::helpers::HelperClusters;
use super::report::Report;
use super::soundness::Soundness;
use super::subject::Subject;
use crate::common::error::Result;
use crate::puzzle::Puzzle;
use crate::solver::Deduction;

/// Propagation from so many candidates is enough to show a loop that misses some.
const MAX_CANDIDATES_COMPARED: usize = 1000;

/// Read in the wrong order, a right formula both accepts bad grids and rejects valid ones, and its
/// clauses miss the rows or the columns. If just one of those is missed, a faulty loop may be the
/// cause too, but that seldom leaves the formula regular, and does not move the givens.
pub fn may_be_numbered_otherwise(report: &Report, puzzle: Option<&Puzzle>) -> bool {
    let fails_both_ways =
        report.soundness.verdict() != Some(true) && report.completeness.verdict() == Some(false);
    let is_mostly_stated = |kind: GroupKind| {
        let mut findings = report.soundness.findings.iter();
        findings.any(|each| {
            each.family.kind == kind && 2 * each.stated_groups > each.family.groups.len()
        })
    };
    let [has_rows, has_columns] = ["row", "column"]
        .map(GroupKind::House)
        .map(is_mostly_stated);
    if !fails_both_ways || report.accepts_no_grid() {
        return false;
    }
    let has_all_lines = has_rows && has_columns && is_mostly_stated(GroupKind::Cell);
    let is_regular = || report.subject.is_pruned || treats_all_candidates_alike(&report.subject);
    (!has_rows && !has_columns)
        || (!has_all_lines && is_regular())
        || puzzle.is_some_and(|puzzle| has_givens_in_other_cells(report, puzzle))
}

fn has_givens_in_other_cells(report: &Report, puzzle: &Puzzle) -> bool {
    let mut found = report.givens.cells.concat();
    let mut wanted = puzzle.givens().to_vec();
    wanted.retain(|&value| value != 0);
    found.sort_unstable();
    wanted.sort_unstable();
    let differences = report.givens.differences.as_deref().unwrap_or_default();
    found == wanted && !differences.is_empty()
}

/// Whether the formula's givens are the puzzle's on a board that is turned or mirrored, or with
/// the values counted down. The rules are the same there, so the clauses cannot show it.
pub fn may_count_from_another_corner(report: &Report, puzzle: &Puzzle) -> bool {
    let size = puzzle.size();
    let variables = report.subject.variables();
    // Three bits of `way` count the rows, the columns or the values down, and one transposes.
    let is_seen_so = |way: u8| {
        let counted = |index: usize, bit: u8| match way >> bit & 1 {
            0 => index,
            _ => size - 1 - index,
        };
        let mut moved = vec![0; size * size];
        for &given in &report.subject.givens {
            let cell = variables.cell(given);
            let mut place = [counted(cell.row, 0), counted(cell.column, 1)];
            place.rotate_left(usize::from(way >> 3));
            let value = counted(usize::from(variables.value(given)) - 1, 2) + 1;
            moved[place[0] * size + place[1]] = value as u16;
        }
        moved == puzzle.givens()
    };
    report.givens.clashes.is_empty() && !is_seen_so(0) && (1..16).any(is_seen_so)
}

/// Whether each is in equally many positive clauses, and rules out equally many others.
fn treats_all_candidates_alike(subject: &Subject) -> bool {
    let variables = subject.variables();
    let candidates = Vec::from_iter(1..=variables.count() as i32);
    let is_positive = |&literal: &i32| literal > 0 && variables.is_candidate(literal);
    let mut positive_counts = vec![0; variables.count() + 1];
    for clause in subject.rules.clauses() {
        if clause.iter().all(is_positive) {
            for &literal in clause {
                positive_counts[literal as usize] += 1;
            }
        }
    }
    let mut deduction = Deduction::new(&subject.rules);
    let step = candidates.len().div_ceil(MAX_CANDIDATES_COMPARED);
    let profiles = candidates.iter().step_by(step).map(|&candidate| {
        let possible = deduction.possible_with(candidate, &candidates);
        (positive_counts[candidate as usize], possible.len())
    });
    HashSet::<(usize, usize)>::from_iter(profiles).len() == 1
}

/// Whether there are helpers that serve no cell or house, as those of cages do, and the plain rules
/// are all there without them.
pub fn has_further_rules(report: &Report, groups: &Groups) -> Result<bool> {
    let subject = &report.subject;
    let rejects_some_grids =
        matches!(report.completeness, Completeness::Refuted(_)) && !report.accepts_no_grid();
    if !rejects_some_grids {
        return Ok(false);
    }
    let helpers = HelperClusters::of(subject, groups);
    let (lines, clusters): (HashSet<u64>, HashSet<usize>) = helpers.not_local().unzip();
    // One small cluster of that kind is likelier to be a slip in the clauses of a cell or a house.
    if clusters.len() < 2 && 2 * lines.len() <= helpers.clause_count() {
        return Ok(false);
    }
    let variables = subject.variables();
    let plain = subject.with_rules_only(|clause, line| {
        if clause.iter().all(|&each| variables.is_candidate(each)) {
            subject.is_pruned || states_a_bound(clause, groups)
        } else {
            !lines.contains(&line)
        }
    });
    Ok(Soundness::of(&plain, groups)?.verdict() == Some(true))
}
