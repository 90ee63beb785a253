//! The text under the grid in a verifier's report: what was checked or what is wrong, then one
//! word.

use crate::common::text::{pluralize, push_line};
use crate::decode::{CheckedProof, Trusted};
use crate::puzzle::Puzzle;
use crate::puzzle::verify::{Check, Fault};

/// `proof` shows that there is no further solution.
pub fn write_passed_checks(puzzle: &Puzzle, proof: Option<CheckedProof>, out: &mut Vec<u8>) {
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
    if let Some(proof) = proof {
        write_proof("no further solution", proof, out);
    }
    push_line(out, "VALID");
}

pub fn write_unsolvable(proof: Option<CheckedProof>, out: &mut Vec<u8>) {
    match proof {
        Some(proof) => write_proof("no solution", proof, out),
        None => push_line(
            out,
            "not checked: that there is no solution; satrun --check has a proof of it checked",
        ),
    }
    push_line(out, "NO");
}

fn write_proof(claim: &str, proof: CheckedProof, out: &mut Vec<u8>) {
    let exception = if proof.has_excepted_grid {
        " besides that of --except"
    } else {
        ""
    };
    push_line(
        out,
        &format!("ok: there is {claim}{exception}, by a proof that satrun checked"),
    );
    let trusted = match proof.trusted {
        Trusted::Encoding => "the encoding",
        Trusted::EncodingAndGivens => "the encoding, and the striking of what the givens exclude",
        Trusted::EncodingAndReduction => {
            "the encoding, and the deductions of reduction; --reduce givens leaves those to the proof"
        }
        Trusted::UnknownEncoder => "that the formula states the puzzle, since it has no manifest",
    };
    push_line(out, &format!("trusted: {trusted}"));
}

pub fn write_faults(faults: &[Fault], out: &mut Vec<u8>) {
    for fault in faults {
        push_line(out, &format!("fault: {fault}"));
    }
    push_line(out, "INVALID");
}
