//! The reasons to give no mark: a right encoder could have written a formula that looks faulty, or
//! a faulty encoder one in which no fault was found.

use super::evidence::WrittenClauses;
use super::givens::UnitFinding;
use super::groups::{GroupKind, Groups};
use super::projection::Projection;
use super::report::Report;
use super::subject::{Subject, Variables};
use crate::decode::STATE_THE_NUMBERING;
use crate::puzzle::{Cell, Puzzle};

/// Why a formula in which no fault was found may still have one.
pub fn doubt_about_correct(report: &Report) -> Option<String> {
    const GIVE_THE_PUZZLE: &str = "give --puzzle to say what is meant";

    match &report.units {
        _ if report.soundness.verdict().is_none() => {
            Some("the search for a bad grid reached its limit".to_owned())
        }
        _ if report.completeness.verdict().is_none() => Some(
            "it is not proved that every valid grid is accepted, as the search reached its limit; \
             further rules, such as cages, can cause that"
                .to_owned(),
        ),
        Some(UnitFinding::Wrong { explanation, .. }) => Some(format!(
            "{explanation} of the formula's givens; {GIVE_THE_PUZZLE}"
        )),
        Some(UnitFinding::Unknown) => {
            Some("the check of the unit clauses reached its limit".to_owned())
        }
        _ if !report.has_puzzle() && report.satisfiability.of_whole == Some(false) => Some(
            format!("the givens have no solution, so they may be misplaced; {GIVE_THE_PUZZLE}"),
        ),
        _ => None,
    }
}

/// Why the faults that were seen may be none.
pub fn doubt_about_faulty(
    report: &Report,
    projection: &Projection,
    groups: &Groups,
    puzzle: Option<&Puzzle>,
    are_rules_stated: bool,
) -> Option<String> {
    let subject = &report.subject;
    let clauses = || projection.clauses(subject).map(|(clause, _)| clause);
    let stray_count = clauses().filter(|clause| groups.is_stray(clause)).count();
    let has_model = report.satisfiability.of_whole != Some(false);
    let is_sound = report.soundness.verdict() == Some(true);

    if report.numbering_source.is_guess() {
        let written = WrittenClauses::new(clauses(), groups);
        // A right formula that is read in the wrong order has as many gaps as stray clauses. These
        // two findings show that some stray clause fills no gap.
        let has_surplus = is_sound || written.has_surplus_pairs();
        let has_strays = stray_count > 0 || !projection.is_whole;
        let is_confirmed = if has_frame(&written, groups) {
            !has_strays || has_surplus
        } else {
            !has_strays && leaves_room_for_a_grid(subject, groups)
        };
        if !is_confirmed {
            return Some(format!(
                "the clauses do not confirm the numbering, which is a guess; {STATE_THE_NUMBERING}"
            ));
        }
        let has_wrong_units = matches!(report.units, Some(UnitFinding::Wrong { .. }));
        if has_wrong_units && has_model && puzzle.is_some_and(|each| may_be_moved(subject, each)) {
            return Some(format!(
                "the givens may be the puzzle's, with the rows, columns or values in another \
                 order; {STATE_THE_NUMBERING}"
            ));
        }
    }
    if let (Some(unused), true) = (subject.unused().next(), has_model && !is_sound) {
        let claim = subject.variables().claim(unused);
        return Some(format!(
            "no clause says whether {claim}, and the encoder may mean to ignore that variable; add \
             a negative unit clause for each value that pruning removes"
        ));
    }
    // A slip adds a clause or two, but a rule needs at least one for each value. A positive unit
    // clause in the projection is a given that was stated through helpers.
    let has_further_rules = stray_count >= subject.board.size()
        || !projection.is_whole
        || clauses().any(|clause| matches!(clause, &[unit] if unit > 0));
    let only_rejects_some = is_sound && !report.accepts_no_grid();
    (has_further_rules && only_rejects_some && !are_rules_stated).then(|| {
        "the plain rules are there, and the other clauses may state further rules on purpose; say \
         what is meant with --rule or --puzzle"
            .to_owned()
    })
}

/// Whether a family is whole for the cells and for the rows or columns, or for each kind of house.
fn has_frame(written: &WrittenClauses, groups: &Groups) -> bool {
    let is_whole = |kind: GroupKind| {
        let mut families = groups.families.iter();
        families.any(|family| family.kind == kind && written.tally_of(family).is_whole())
    };
    let has_lines = is_whole(GroupKind::House("row")) || is_whole(GroupKind::House("column"));
    let kinds = groups.families.iter().map(|family| family.kind);
    let mut house_kinds = kinds.filter(|kind| matches!(kind, GroupKind::House(_)));
    (is_whole(GroupKind::Cell) && has_lines) || house_kinds.all(is_whole)
}

/// Whether each cell keeps a value, and each value a place in each house. No stray clause can show
/// a wrong number for a candidate that is in no rule, but that would leave some group empty.
fn leaves_room_for_a_grid(subject: &Subject, groups: &Groups) -> bool {
    let mut units = subject.unit_literals();
    units.extend(subject.unused().map(|unused| -unused));
    let is_ruled_out = groups.ruled_out_by(&units);
    let mut exact_groups = groups.members[..groups.exact_count].iter();
    exact_groups.all(|members| members.iter().any(|&each| !is_ruled_out[each as usize]))
}

/// Whether the formula's givens may be the puzzle's on a board that is turned, mirrored or
/// relabelled. The rules are the same there, so the clauses cannot show it.
fn may_be_moved(subject: &Subject, puzzle: &Puzzle) -> bool {
    let wanted = subject.variables().true_in(puzzle.givens());
    let is_stated = |given: &i32| subject.givens.binary_search(given).is_ok();
    if wanted.iter().all(is_stated) {
        return false;
    }
    // Cells that the encoder has deduced would hide the pattern.
    subject.givens.len() > wanted.len()
        || pattern_of(&subject.givens, puzzle) == pattern_of(&wanted, puzzle)
}

/// For each given, how many share its lines, its box and its value. No such move changes that.
fn pattern_of(givens: &[i32], board: &Puzzle) -> Vec<[usize; 4]> {
    let variables = Variables { size: board.size() };
    let box_of = |cell: Cell| board.box_shape().map_or(0, |shape| shape.box_of(cell));
    let places = Vec::from_iter(givens.iter().map(|&given| {
        let (cell, value) = (variables.cell(given), variables.value(given));
        [cell.row, cell.column, box_of(cell), value.into()]
    }));
    let mut pattern = Vec::new();
    for place in &places {
        let mut counts = [0, 1, 2, 3].map(|axis| {
            let sharing = places.iter().filter(|other| other[axis] == place[axis]);
            sharing.count()
        });
        // Rows and columns may have changed places.
        counts[..2].sort_unstable();
        pattern.push(counts);
    }
    pattern.sort_unstable();
    pattern
}
