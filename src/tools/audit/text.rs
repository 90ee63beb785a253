//! The report as text. Its last line is the verdict.

use itertools::Itertools;

use super::evidence::State;
use super::report::{AuditStatus, Outcome, Report};
use super::soundness::FamilyFinding;
use crate::common::named::Named;
use crate::common::text::{join, join_at_most, pluralize};
use crate::puzzle::Puzzle;
use crate::puzzle::walls::{Align, Walls};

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
        format!("{body}\n{}\n", self.status().name().to_uppercase())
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
    let (size, shape) = (report.numbering.size, report.subject.board.box_shape());
    let boxes = shape.map_or(String::new(), |shape| format!(" with {shape} boxes"));
    let (numbering, source) = (report.numbering, report.numbering_source);
    let mut lines = vec![
        format!("{file_name}: a {size}x{size} board{boxes}"),
        format!("numbering: {numbering} (from {source})"),
    ];
    if report.subject.helper_count > 0 {
        let helpers = pluralize(report.subject.helper_count, "variable");
        lines.push(format!("helpers: {helpers}, of no cell and value"));
    }
    if report.is_pruned {
        lines.push("pruned: the givens stand in for some clauses".to_owned());
    }
    lines
}

/// A slip that comes again is given once, with its lines.
fn slips(report: &Report) -> Vec<String> {
    let slips = report.slips.iter();
    let lines = slips.filter_map(|slip| Some((slip.message(), slip.position()?.0)));
    let by_message = lines.unique().into_group_map().into_iter();
    let in_order = by_message.map(|(message, lines)| (lines, message)).sorted();
    let texts = in_order.map(|(lines, message)| {
        let noun = if lines.len() == 1 { "line" } else { "lines" };
        let lines = join_at_most(lines.iter(), MAX_LISTED, ", ");
        format!("{noun} {lines}: {message}")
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
    let (subject, givens) = (&report.subject, &report.givens);
    let mut lines = vec![format!("givens: {}", subject.givens.len())];
    if !subject.givens.is_empty() {
        lines.extend(draw(&givens.cells, &subject.board));
    }
    let exclusions = subject.units.iter().filter(|&&unit| unit < 0).count();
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
        let state = describe_state(finding, report);
        lines.push(format!("{name:width$}  {state}"));
    }
    if let Some(name) = report.encoding() {
        lines.push(format!(
            "encoding: {name}, by the families that are present"
        ));
    }
    lines
}

pub fn describe_state(finding: &FamilyFinding, report: &Report) -> String {
    let tally = finding.tally;
    let found = match tally.written {
        0 => "absent".to_owned(),
        written => format!("{written} of {}", pluralize(tally.total, "clause")),
    };
    match finding.state {
        State::Written if finding.is_redundant => "present; redundant".to_owned(),
        State::Written => "present".to_owned(),
        // Anything follows from rules that have no model.
        State::Implied if report.accepts_no_grid => found,
        State::Implied => format!("{found}, but implied"),
        State::Undecided => format!("{found}, and not known to be implied"),
        State::Broken => format!("{found}, and NOT implied"),
    }
}

fn faults(report: &Report) -> Vec<String> {
    let label = report.doubt.as_ref().map_or("fault", |_| "seen");
    let accepted = report.soundness.witnesses.iter().map(Some);
    let accepted = accepted.map(|witness| (witness, ", so this bad grid is accepted"));
    let rejected = report.completeness.witness();
    let others = [
        (rejected, ", so this valid grid is rejected"),
        (report.units.witness(), ""),
    ];
    let mut lines = Vec::new();
    for (witness, consequence) in accepted.chain(others) {
        if let Some(witness) = witness {
            lines.push(format!("{label}: {}{consequence}:", witness.explanation));
            lines.extend(draw(&witness.cells, &report.subject.board));
        }
    }
    if let Some(fault) = &report.fault_in_any_numbering {
        lines.push(format!("fault: {fault}"));
    }
    lines
}

fn verdict(report: &Report) -> Vec<String> {
    let [sound, complete] = report.verdicts();
    let sound = match sound {
        _ if report.accepts_no_grid => "sound: the rules accept no grid at all",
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
    let model = match report.is_satisfiable {
        Some(true) => None,
        Some(false) => Some("the whole formula has no model: it is unsatisfiable"),
        None => Some("the search for a model of the whole formula reached its limit"),
    };
    let lines = model.into_iter().chain([sound, complete]);
    let label = match report.status() {
        AuditStatus::Unknown => "no mark",
        _ => "not certain",
    };
    let doubt = report.doubt.iter().map(|doubt| format!("{label}: {doubt}"));
    lines.map(str::to_owned).chain(doubt).collect()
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
