//! One JSON object a line.

use super::view::View;
use crate::decode::{Finding, SolutionCount, TrueCandidates, Trusted};
use crate::deduce::{Difficulty, Ending, Step};
use crate::puzzle::verify::Fault;
use crate::puzzle::{Grid, Symbols};
use crate::tools::explain::Analysis;

pub fn write_json(
    finding: Finding,
    title: Option<&str>,
    view: Option<View>,
    count: Option<SolutionCount>,
    out: &mut Vec<u8>,
) {
    write_usual_keys(finding, title, view, count, out);
    out.extend_from_slice(b"}\n");
}

/// A hint must not show the grid, which is then null.
pub fn write_json_with_steps(
    finding: Finding,
    start: View,
    shows_grid: bool,
    count: Option<SolutionCount>,
    analysis: &Analysis,
    out: &mut Vec<u8>,
) {
    write_usual_keys(
        finding,
        start.puzzle.title(),
        shows_grid.then_some(start),
        count,
        out,
    );
    match analysis.difficulty {
        Some(Difficulty {
            grade,
            rating,
            hardest,
            effort,
        }) => {
            let keys = format!(
                r#","grade":"{grade}","rating":{rating:.1},"effort":{effort:.1},"hardest":"{hardest}""#
            );
            out.extend_from_slice(keys.as_bytes());
        }
        None => {
            out.extend_from_slice(br#","grade":null,"rating":null,"effort":null,"hardest":null"#)
        }
    }
    if let Some(ending) = analysis.ending {
        write_key("ending", out);
        write_string(word_for(ending), out);
    }
    write_key("steps", out);
    write_list(analysis.steps.iter(), out, |step, out| {
        write_step(step, start.symbols, out)
    });
    out.extend_from_slice(b"}\n");
}

fn word_for(ending: Ending) -> &'static str {
    match ending {
        Ending::Solved => "solved",
        Ending::Contradiction => "contradiction",
        Ending::Stuck => "stuck",
        Ending::OutOfBudget => "budget",
    }
}

fn word_for_trusted(trusted: Trusted) -> &'static str {
    match trusted {
        Trusted::Encoding => "encoding",
        Trusted::EncodingAndGivens => "givens",
        Trusted::EncodingAndReduction => "reduction",
        Trusted::UnknownEncoder => "formula",
    }
}

fn write_step(step: &Step, symbols: &Symbols, out: &mut Vec<u8>) {
    let Step {
        technique, rating, ..
    } = step;
    out.extend_from_slice(
        format!(r#"{{"technique":"{technique}","rating":{rating:.1}"#).as_bytes(),
    );
    write_key("text", out);
    write_string(&step.text, out);
    for (key, candidates) in [("place", &step.place), ("remove", &step.remove)] {
        write_key(key, out);
        write_list(candidates.iter(), out, |&(cell, value), out| {
            write_string(&format!("{cell}={}", symbols.spell(value)), out)
        });
    }
    out.push(b'}');
}

/// Leaves the object open.
fn write_usual_keys(
    finding: Finding,
    title: Option<&str>,
    view: Option<View>,
    count: Option<SolutionCount>,
    out: &mut Vec<u8>,
) {
    out.extend_from_slice(b"{\"status\":");
    write_string(finding.status(), out);
    if let Some(title) = title {
        write_key("title", out);
        write_string(title, out);
    }
    write_key("grid", out);
    match (finding, view) {
        (Finding::Solved(grid), Some(view)) => write_grid(grid, view.symbols, out),
        (Finding::Candidates(found), Some(view)) => {
            write_grid(&found.solution, view.symbols, out);
            write_key("candidates", out);
            write_candidates(found, view.symbols, out);
        }
        _ => out.extend_from_slice(b"null"),
    }
    if let Some(count) = &count {
        write_key("count", out);
        out.extend_from_slice(count.found.to_string().as_bytes());
        write_key("exhausted", out);
        out.extend_from_slice(if count.exhausted { b"true" } else { b"false" });
    }
    let proof = match finding {
        Finding::Unsolvable(_, proof) => proof,
        Finding::Candidates(found) => found.proof,
        _ => count.and_then(|count| count.proof),
    };
    if let Some(proof) = proof {
        write_key("checked", out);
        out.extend_from_slice(b"true");
        write_key("trusted", out);
        write_string(word_for_trusted(proof.trusted), out);
    }
    match finding {
        Finding::Unsolvable(conflict, _) => write_strings("conflict", &conflict.statements, out),
        Finding::Wrong(_, faults) => {
            let messages: Vec<String> = faults.iter().map(Fault::to_string).collect();
            write_strings("faults", &messages, out);
        }
        Finding::Invalid(message) => write_strings("faults", &[message.to_owned()], out),
        Finding::Solved(_) | Finding::Candidates(_) | Finding::Counted | Finding::Unknown => {}
    }
}

fn write_grid(grid: &Grid, symbols: &Symbols, out: &mut Vec<u8>) {
    let rows = grid.values().chunks(grid.size());
    write_list(rows, out, |row, out| write_values(row, symbols, out));
}

fn write_candidates(found: &TrueCandidates, symbols: &Symbols, out: &mut Vec<u8>) {
    let rows = found.values.chunks(found.solution.size());
    write_list(rows, out, |row, out| {
        write_list(row.iter(), out, |values, out| {
            write_values(values, symbols, out)
        })
    });
}

fn write_values(values: &[u16], symbols: &Symbols, out: &mut Vec<u8>) {
    write_list(values.iter(), out, |&value, out| match symbols {
        Symbols::Characters(_) => write_string(&symbols.spell(value), out),
        Symbols::Numbers | Symbols::FromZero => symbols.push(out, value),
    });
}

/// An empty list is left out, key and all.
fn write_strings(key: &str, texts: &[String], out: &mut Vec<u8>) {
    if !texts.is_empty() {
        write_key(key, out);
        write_list(texts.iter(), out, |text, out| write_string(text, out));
    }
}

/// For any key but the first.
fn write_key(key: &str, out: &mut Vec<u8>) {
    out.push(b',');
    write_string(key, out);
    out.push(b':');
}

fn write_list<T>(
    items: impl Iterator<Item = T>,
    out: &mut Vec<u8>,
    write_item: impl Fn(T, &mut Vec<u8>),
) {
    out.push(b'[');
    for (index, item) in items.enumerate() {
        if index > 0 {
            out.push(b',');
        }
        write_item(item, out);
    }
    out.push(b']');
}

fn write_string(text: &str, out: &mut Vec<u8>) {
    out.push(b'"');
    for byte in text.bytes() {
        match byte {
            b'"' | b'\\' => out.extend([b'\\', byte]),
            // `<` is escaped too, so that the line is safe inside a web page's script.
            ..b' ' | b'<' => out.extend_from_slice(format!("\\u{byte:04x}").as_bytes()),
            _ => out.push(byte),
        }
    }
    out.push(b'"');
}
