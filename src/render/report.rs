//! A verifier's report: the grid, what was checked or what is wrong, and then one word.

use super::view::View;
use crate::common::text::{pluralize, push_line};
use crate::decode::{Finding, Outcome, Trusted};
use crate::puzzle::Puzzle;
use crate::puzzle::verify::Check;

const NOT_CHECKED: &str =
    "not checked: that there is no solution; satrun --check has a proof of it checked";

/// Writes all but the last word.
pub fn write_report(outcome: Outcome, view: Option<View>, bold_givens: bool, out: &mut Vec<u8>) {
    if let (Finding::Solved(_) | Finding::Wrong(..), Some(view)) = (outcome.finding, view) {
        // Only a numbering that is neither `dense` nor `ijn` is worth a line.
        if let Some(numbering) = outcome.answer.numbering.filter(|each| !each.is_named()) {
            push_line(out, &format!("numbering: {numbering}"));
        }
        view.write_boxed(bold_givens, out);
    }
    let lines = match (outcome.finding, view) {
        (Finding::Solved(_), Some(view)) => {
            let proof = proof_lines("no further solution", outcome);
            [passed_checks(view.puzzle), proof.unwrap_or_default()].concat()
        }
        (Finding::Unsolvable(_), _) => {
            proof_lines("no solution", outcome).unwrap_or(vec![NOT_CHECKED.to_owned()])
        }
        (Finding::Wrong(_, faults, _), _) => {
            Vec::from_iter(faults.iter().map(|fault| format!("fault: {fault}")))
        }
        _ => Vec::new(),
    };
    lines.iter().for_each(|line| push_line(out, line));
}

fn passed_checks(puzzle: &Puzzle) -> Vec<String> {
    let cells = puzzle.givens().len();
    let mut lines = vec![format!("ok: each cell holds one value ({cells} checked)")];
    for Check { claim, count } in Check::all_for(puzzle) {
        let count = count.map(|count| format!(" ({count} checked)"));
        lines.push(format!("ok: {claim}{}", count.unwrap_or_default()));
    }
    let givens = pluralize(puzzle.given_count(), "given");
    lines.push(match puzzle.given_count() {
        0 => "ok: there are no givens to check".to_owned(),
        _ => format!("ok: the grid keeps the puzzle's {givens}"),
    });
    lines
}

fn proof_lines(claim: &str, outcome: Outcome) -> Option<Vec<String>> {
    let trusted = match outcome.proof()? {
        Trusted::Encoding => "the encoding",
        Trusted::EncodingAndGivens => "the encoding, and the striking of what the givens exclude",
        Trusted::EncodingAndReduction => {
            "the encoding, and the deductions of reduction; --reduce givens leaves those to the proof"
        }
        Trusted::UnknownEncoder => "that the formula states the puzzle, since it has no manifest",
    };
    let excepted = outcome.answer.excepted();
    let exception = excepted.map_or("", |_| " besides that of --except");
    let proved = format!("ok: there is {claim}{exception}, by a proof that satrun checked");
    Some(vec![proved, format!("trusted: {trusted}")])
}
