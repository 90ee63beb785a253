//! A verifier's report: the grid, what was checked or what is wrong, and then one word.

use super::view::View;
use crate::common::text::{pluralize, push_line};
use crate::decode::{Finding, Outcome, Trusted};
use crate::puzzle::Puzzle;
use crate::puzzle::verify::Check;

/// Writes all but the last word.
pub fn write_report(outcome: Outcome, view: Option<View>, bold_givens: bool, out: &mut Vec<u8>) {
    if let (Finding::Solved(_) | Finding::Wrong(..), Some(view)) = (outcome.finding, view) {
        // Only a numbering that is neither `dense` nor `ijn` is worth a line.
        if let Some(numbering) = outcome.answer.numbering.filter(|each| !each.is_named()) {
            push_line(out, &format!("numbering: {numbering}"));
        }
        view.write_boxed(bold_givens, out);
    }
    match (outcome.finding, view) {
        (Finding::Solved(_), Some(view)) => {
            write_passed_checks(view.puzzle, out);
            write_proof("no further solution", outcome, out);
        }
        (Finding::Unsolvable(_), _) if outcome.proof().is_none() => push_line(
            out,
            "not checked: that there is no solution; satrun --check has a proof of it checked",
        ),
        (Finding::Unsolvable(_), _) => write_proof("no solution", outcome, out),
        (Finding::Wrong(_, faults, _), _) => {
            for fault in faults {
                push_line(out, &format!("fault: {fault}"));
            }
        }
        _ => {}
    }
}

fn write_passed_checks(puzzle: &Puzzle, out: &mut Vec<u8>) {
    let cells = puzzle.givens().len();
    push_line(
        out,
        &format!("ok: each cell holds one value ({cells} checked)"),
    );
    for Check { claim, count } in Check::all_for(puzzle) {
        match count {
            Some(count) => push_line(out, &format!("ok: {claim} ({count} checked)")),
            None => push_line(out, &format!("ok: {claim}")),
        }
    }
    match puzzle.given_count() {
        0 => push_line(out, "ok: there are no givens to check"),
        count => {
            let givens = pluralize(count, "given");
            push_line(out, &format!("ok: the grid keeps the puzzle's {givens}"));
        }
    }
}

/// Writes nothing if there is none.
fn write_proof(claim: &str, outcome: Outcome, out: &mut Vec<u8>) {
    let Some(trusted) = outcome.proof() else {
        return;
    };
    let exception = outcome
        .answer
        .excepted()
        .map_or("", |_| " besides that of --except");
    push_line(
        out,
        &format!("ok: there is {claim}{exception}, by a proof that satrun checked"),
    );
    let trusted = match trusted {
        Trusted::Encoding => "the encoding",
        Trusted::EncodingAndGivens => "the encoding, and the striking of what the givens exclude",
        Trusted::EncodingAndReduction => {
            "the encoding, and the deductions of reduction; --reduce givens leaves those to the proof"
        }
        Trusted::UnknownEncoder => "that the formula states the puzzle, since it has no manifest",
    };
    push_line(out, &format!("trusted: {trusted}"));
}
