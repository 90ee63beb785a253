//! The report as text. Its last line is the verdict.

use std::collections::BTreeMap;

use super::completeness::Completeness;
use super::evidence::Reason;
use super::givens::UnitFinding;
use super::report::{AuditStatus, NumberingSource, Outcome, Report};
use super::soundness::{FamilyFinding, FamilyState};
use crate::common::text::{join, join_at_most, pluralize};
use crate::puzzle::walls::{Align, Walls};
use crate::puzzle::{Grid, Puzzle};

/// A list of slips, of lines or of cells is cut off after this many.
const MAX_LISTED: usize = 10;

impl Outcome {
    pub fn to_text(&self, file_name: &str) -> String {
        let body = match self {
            Self::Judged(report) => text_of_report(report, file_name),
            Self::Faulty { fault, .. } => format!("{file_name}:\nfault: {fault}"),
            Self::Unrecognised(doubt) => format!("{file_name}:\nno mark: {doubt}"),
            Self::Invalid(error) => error.to_string(),
        };
        format!("{body}\n{}\n", self.status().word().to_uppercase())
    }
}

fn text_of_report(report: &Report, file_name: &str) -> String {
    let sections = [
        heading(report, file_name),
        slips(report),
        givens(report),
        families(report),
        faults(report),
        verdict(report),
    ];
    let filled = sections.iter().filter(|lines| !lines.is_empty());
    join(filled.map(|lines| lines.join("\n")), "\n\n")
}

fn heading(report: &Report, file_name: &str) -> Vec<String> {
    let subject = &report.subject;
    let size = subject.board.size();
    let boxes = subject
        .board
        .box_shape()
        .map(|shape| format!(" with {shape} boxes"));
    let source = match report.numbering_source {
        NumberingSource::Option => "from --numbering",
        NumberingSource::Manifest => "from the manifest",
        NumberingSource::Clauses => "from the clauses; rows and columns may be the other way round",
        NumberingSource::ClausesAndPuzzle => "from the clauses and the puzzle",
    };
    let mut lines = vec![
        format!(
            "{file_name}: a {size}x{size} board{}",
            boxes.unwrap_or_default()
        ),
        format!("numbering: {} ({source})", report.numbering),
    ];
    if subject.helper_count > 0 {
        lines.push(format!(
            "helpers: {}, of no cell and value",
            pluralize(subject.helper_count, "variable")
        ));
    }
    if report.is_pruned {
        lines.push("pruned: the givens stand in for some clauses".to_owned());
    }
    lines
}

/// A slip that comes again is given once, with its lines.
fn slips(report: &Report) -> Vec<String> {
    let mut lines_by_message: BTreeMap<&str, Vec<u64>> = BTreeMap::new();
    for slip in &report.slips {
        let lines = lines_by_message.entry(slip.message()).or_default();
        lines.extend(slip.position().map(|(line, _)| line));
        lines.dedup();
    }
    let mut slips = Vec::from_iter(lines_by_message);
    slips.sort_by(|(_, lines), (_, others)| lines.cmp(others));
    let texts = slips.iter().map(|(message, lines)| {
        let noun = if lines.len() == 1 { "line" } else { "lines" };
        format!(
            "{noun} {}: {message}",
            join_at_most(lines.iter(), MAX_LISTED, ", ")
        )
    });
    labelled("slip", &Vec::from_iter(texts))
}

fn labelled(label: &str, items: &[String]) -> Vec<String> {
    let shown = items.iter().take(MAX_LISTED);
    let mut lines = Vec::from_iter(shown.map(|item| format!("{label}: {item}")));
    if items.len() > MAX_LISTED {
        lines.push(format!("{label}: and {} more", items.len() - MAX_LISTED));
    }
    lines
}

fn givens(report: &Report) -> Vec<String> {
    let Report {
        subject, givens, ..
    } = report;
    let mut lines = vec![format!("givens: {}", subject.givens.len())];
    if !subject.givens.is_empty() {
        lines.extend(draw(&givens.cells, &subject.board));
    }
    let exclusions = subject.units.iter().filter(|&&(unit, _)| unit < 0).count();
    if exclusions > 0 {
        lines.push(format!("values ruled out by unit clauses: {exclusions}"));
    }
    lines.extend(labelled("the givens clash", &givens.clashes));
    match givens.differences.as_deref() {
        Some([]) => lines.push("the givens are those of the puzzle".to_owned()),
        Some(differences) => lines.extend(labelled("the givens differ", differences)),
        None => {}
    }
    lines
}

fn families(report: &Report) -> Vec<String> {
    let findings = &report.soundness.findings;
    let names = Vec::from_iter(findings.iter().map(|finding| finding.family.name()));
    let width = names.iter().map(String::len).max().unwrap_or_default();
    let mut lines = Vec::new();
    for (name, finding) in names.iter().zip(findings) {
        lines.push(format!(
            "{name:width$}  {}",
            describe_state(finding, report)
        ));
    }
    lines.extend(
        report
            .encoding()
            .map(|name| format!("encoding: {name}, by the families that are present")),
    );
    lines
}

pub fn describe_state(finding: &FamilyFinding, report: &Report) -> String {
    let tally = finding.tally;
    let found = match tally.written {
        0 => "absent".to_owned(),
        written => format!("{written} of {}", pluralize(tally.total, "clause")),
    };
    let redundancy = if finding.is_redundant {
        "; redundant"
    } else {
        ""
    };
    match finding.state {
        // Anything follows from rules that have no model.
        FamilyState::Holds(Reason::Implied) if report.accepts_no_grid() => found,
        FamilyState::Holds(Reason::Written) => format!("present{redundancy}"),
        FamilyState::Holds(Reason::Implied) => format!("{found}, but implied"),
        FamilyState::Broken => format!("{found}, and NOT implied"),
        FamilyState::Undecided => format!("{found}, and not known to be implied"),
    }
}

fn faults(report: &Report) -> Vec<String> {
    let board = &report.subject.board;
    let label = if report.doubt.is_some() {
        "seen"
    } else {
        "fault"
    };
    let mut lines = Vec::new();
    for witness in &report.soundness.witnesses {
        lines.push(format!(
            "{label}: {}, so this bad grid is accepted:",
            witness.explanation
        ));
        lines.extend(draw(&witness.cells, board));
    }
    if let Completeness::Refuted(witness) = &report.completeness {
        lines.push(format!(
            "{label}: {}, so this valid grid is rejected:",
            witness.explanation
        ));
        lines.extend(draw_grid(&witness.grid, board));
    }
    if let Some(UnitFinding::Wrong { explanation, grid }) = &report.units {
        lines.push(format!("{label}: {explanation}:"));
        lines.extend(draw_grid(grid, board));
    }
    lines.extend(
        report
            .fault_in_any_numbering
            .iter()
            .map(|fault| format!("fault: {fault}")),
    );
    lines
}

fn draw_grid(grid: &Grid, board: &Puzzle) -> Vec<String> {
    draw(
        &Vec::from_iter(grid.values().iter().map(|&value| vec![value])),
        board,
    )
}

fn verdict(report: &Report) -> Vec<String> {
    let [sound, complete] = report.verdicts();
    let sound = match sound {
        _ if report.accepts_no_grid() => "sound: the rules accept no grid at all",
        Some(true) => "sound: proved; only valid grids are accepted",
        Some(false) => "sound: no",
        None => "sound: unknown",
    };
    let complete = match complete {
        Some(true) if report.is_pruned => "complete: proved; every solution is accepted",
        Some(true) => "complete: proved; every valid grid is accepted",
        Some(false) => "complete: no",
        None => "complete: unknown",
    };
    let model = match report.satisfiability.of_whole {
        Some(true) => None,
        Some(false) => Some("the whole formula has no model: it is unsatisfiable"),
        None => Some("the search for a model of the whole formula reached its limit"),
    };
    let lines = model
        .into_iter()
        .chain([sound, complete])
        .map(str::to_owned);
    let label = match report.status() {
        AuditStatus::Unknown => "no mark",
        _ => "not certain",
    };
    let doubt = report.doubt.iter().map(|doubt| format!("{label}: {doubt}"));
    lines.chain(doubt).collect()
}

/// An empty cell is `.`, and several values are joined by `/`.
fn draw(cells: &[Vec<u16>], board: &Puzzle) -> Vec<String> {
    let spell = |values: &Vec<u16>| match values[..] {
        [] => ".".to_owned(),
        _ => join(values, "/"),
    };
    let texts = Vec::from_iter(cells.iter().map(spell));
    let framed = Walls(board).draw(&texts, Align::Right, false);
    // The outer frame is left off.
    let inner = framed[1..framed.len() - 1].iter();
    Vec::from_iter(inner.map(|line| format!("    {}", line[2..line.len() - 2].trim_end())))
}
