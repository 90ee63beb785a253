//! The reasons to give no mark: a right encoder could have written a formula that looks faulty, or
//! a faulty encoder one in which no fault was found.

use itertools::Itertools;

use super::evidence::WrittenClauses;
use super::groups::{GroupKind, Groups};
use super::report::Report;
use super::search::Check;
use super::subject::Subject;
use crate::decode::STATE_THE_NUMBERING;
use crate::puzzle::{Cell, Puzzle};

/// Why a formula in which no fault was found may still have one.
pub fn doubt_about_correct(report: &Report) -> Option<String> {
    const GIVE_THE_PUZZLE: &str = "give --puzzle to say what is meant";

    Some(match &report.units {
        _ if report.soundness.verdict().is_none() => {
            "the search for a bad grid reached its limit".to_owned()
        }
        _ if report.completeness.verdict().is_none() => {
            "it is not proved that every valid grid is accepted, as the search reached its limit; \
             further rules, such as cages, can cause that"
                .to_owned()
        }
        Check::Refuted(witness) => {
            let explanation = &witness.explanation;
            format!("{explanation} of the formula's givens; {GIVE_THE_PUZZLE}")
        }
        Check::Unknown => "the check of the unit clauses reached its limit".to_owned(),
        Check::Proved if report.has_puzzle() || report.is_satisfiable != Some(false) => {
            return None;
        }
        Check::Proved => {
            format!("the givens have no solution, so they may be misplaced; {GIVE_THE_PUZZLE}")
        }
    })
}

/// Why the faults that were seen may be none.
pub fn doubt_about_faulty(
    report: &Report,
    puzzle: Option<&Puzzle>,
    is_numbering_guessed: bool,
    are_rules_stated: bool,
) -> Option<String> {
    let subject = &report.subject;
    let (projection, groups) = (&subject.projection, &subject.groups);
    let clauses = || projection.formula.clauses();
    let stray_count = clauses().filter(|clause| groups.is_stray(clause)).count();
    let has_model = report.is_satisfiable != Some(false);
    let is_sound = report.soundness.verdict() == Some(true);
    let unused = Vec::from_iter(subject.unused_besides(&subject.units));

    if is_numbering_guessed {
        let written = WrittenClauses::new(clauses(), groups);
        // A right formula that is read in the wrong order has as many gaps as stray clauses. These
        // two findings show that some stray clause fills no gap.
        let has_surplus = is_sound || written.has_surplus_pairs();
        let has_strays = stray_count > 0 || !projection.is_whole;
        let is_confirmed = if has_frame(&written, groups) {
            !has_strays || has_surplus
        } else {
            !has_strays && leaves_room_for_a_grid(subject, &unused)
        };
        if !is_confirmed {
            return Some(format!(
                "the clauses do not confirm the numbering, which is a guess; {STATE_THE_NUMBERING}"
            ));
        }
        let has_wrong_units = report.units.verdict() == Some(false);
        if has_wrong_units && has_model && puzzle.is_some_and(|each| may_be_moved(subject, each)) {
            return Some(format!(
                "the givens may be the puzzle's, with the rows, columns or values in another \
                 order; {STATE_THE_NUMBERING}"
            ));
        }
    }
    if let (Some(&unused), true) = (unused.first(), has_model && !is_sound) {
        let claim = subject.variables.claim(unused);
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
    let only_rejects_some = is_sound && !report.accepts_no_grid;
    (has_further_rules && only_rejects_some && !are_rules_stated).then(|| {
        "the plain rules are there, and the other clauses may state further rules on purpose; say \
         what is meant with --rule or --puzzle"
            .to_owned()
    })
}

/// Whether a family is whole for the cells and for the rows or columns, or for each kind of house.
fn has_frame(written: &WrittenClauses, groups: &Groups) -> bool {
    let is_whole = |kind: GroupKind| {
        let mut families = groups.families.iter().filter(|each| each.kind == kind);
        families.any(|each| written.tally(each.groups.clone(), each.bound).is_whole())
    };
    let has_lines = is_whole(GroupKind::House("row")) || is_whole(GroupKind::House("column"));
    let kinds = groups.families.iter().map(|family| family.kind);
    let mut house_kinds = kinds.filter(|kind| matches!(kind, GroupKind::House(_)));
    (is_whole(GroupKind::Cell) && has_lines) || house_kinds.all(is_whole)
}

/// Whether each cell keeps a value, and each value a place in each house. No stray clause can show
/// a wrong number for a candidate that is in no rule, but that would leave some group empty.
fn leaves_room_for_a_grid(subject: &Subject, unused: &[i32]) -> bool {
    let (groups, mut units) = (&subject.groups, subject.units.clone());
    units.extend(unused.iter().map(|unused| -unused));
    let is_ruled_out = groups.ruled_out_by(&units);
    let mut exact_groups = groups.members[..groups.exact_count].iter();
    exact_groups.all(|members| members.iter().any(|&each| !is_ruled_out[each as usize]))
}

/// Whether the formula's givens may be the puzzle's on a board that is turned, mirrored or
/// relabelled. The rules are the same there, so the clauses cannot show it.
fn may_be_moved(subject: &Subject, puzzle: &Puzzle) -> bool {
    let wanted = subject.variables.true_in(puzzle.givens());
    if wanted.iter().all(|&given| subject.is_given(given)) {
        return false;
    }
    // Cells that the encoder has deduced would hide the pattern.
    subject.givens.len() > wanted.len()
        || pattern_of(&subject.givens, subject) == pattern_of(&wanted, subject)
}

/// For each given, how many share its lines, its box and its value. No such move changes that.
fn pattern_of(givens: &[i32], subject: &Subject) -> Vec<[usize; 4]> {
    let (variables, shape) = (subject.variables, subject.board.box_shape());
    let box_of = |cell: Cell| shape.map_or(0, |shape| shape.box_of(cell));
    let places = givens.iter().map(|&given| {
        let (cell, value) = (variables.cell(given), variables.value(given));
        [cell.row, cell.column, box_of(cell), value.into()]
    });
    let counts = [0, 1, 2, 3].map(|axis| places.clone().counts_by(|place| place[axis]));
    let pattern = places.map(|place| {
        let [row, column, in_box, value] = [0, 1, 2, 3].map(|axis| counts[axis][&place[axis]]);
        // Rows and columns may have changed places.
        [row.min(column), row.max(column), in_box, value]
    });
    pattern.sorted().collect()
}
