//! `--help` and the man page.

use super::table::{OptionSpec, Program, STATUSES};
use crate::common::text::{fill_lines, join};

const LINE_WIDTH: usize = 80;
/// The column at which an option's help starts.
const HELP_COLUMN: usize = 24;
const MIN_GAP: usize = 2;
const PROGRAM_NAMES: [&str; 3] = ["sudoku2cnf", "satrun", "model2grid"];

pub fn help(program: &Program) -> String {
    let (name, summary, operands) = (program.name, program.summary, program.operands);
    let mut out = format!("{name}: {summary}\n\nExamples:{}\n", program.examples);
    out += &format!("\nUsage: {name} [OPTIONS] {operands}\n\n");
    out += &wrap(program.description, 0);
    out += "\n";
    for group in program.all_groups() {
        out += &format!("\n{}:\n", group.heading);
        out.extend(group.options.iter().map(option_help));
    }
    out += "\nExit status:\n";
    for (status, meaning) in STATUSES.iter().enumerate() {
        out += &format!("  {status}  {meaning}\n");
    }
    out
}

fn option_help(option: &OptionSpec) -> String {
    let head = format!("  {}", option.synopsis());
    let help = wrap(&option.description(), HELP_COLUMN);
    if head.len() + MIN_GAP <= HELP_COLUMN {
        format!("{head:HELP_COLUMN$}{help}\n")
    } else {
        format!("{head}\n{:HELP_COLUMN$}{help}\n", "")
    }
}

/// The first line is taken to start at `indent`, and the others are indented as far.
fn wrap(text: &str, indent: usize) -> String {
    let lines = fill_lines(text.split(' '), " ", LINE_WIDTH - indent);
    lines.join(&format!("\n{:indent$}", ""))
}

pub fn man_page(program: &Program) -> String {
    let Program { name, summary, .. } = program;
    let title = name.to_uppercase();
    let version = env!("CARGO_PKG_VERSION");
    let mut out = format!(".TH {title} 1 \"\" \"sudoku-dimacs {version}\" \"User Commands\"\n");
    out += &format!(".SH NAME\n{name} \\- {summary}\n");
    let operands = roff(program.operands);
    out += &format!(".SH SYNOPSIS\n.B {name}\n[OPTIONS] {operands}\n");
    out += &format!(".SH DESCRIPTION\n{}\n", roff(program.description));
    out += ".SH OPTIONS\n";
    for group in program.all_groups() {
        out += &format!(".SS {}\n", group.heading);
        for option in group.options {
            let synopsis = roff(&option.synopsis());
            let description = roff(&option.description());
            out += &format!(".TP\n\\fB{synopsis}\\fR\n{description}\n");
        }
    }
    out += &format!(
        ".SH EXAMPLES\n.nf\n{}\n.fi\n",
        roff(program.examples.trim_start_matches('\n'))
    );
    out += ".SH EXIT STATUS\n";
    for (status, meaning) in STATUSES.iter().enumerate() {
        out += &format!(".TP\n.B {status}\n{}\n", roff(meaning));
    }
    let others = PROGRAM_NAMES.iter().filter(|&other| other != name);
    let references = others.map(|other| format!("\\fB{other}\\fR(1)"));
    out += &format!(".SH SEE ALSO\n{}\n", join(references, ", "));
    out
}

/// Escapes text for roff. The leading `\&` keeps a first `.` from being read as a request.
fn roff(text: &str) -> String {
    let escaped = text
        .replace('\\', "\\e")
        .replace('-', "\\-")
        .replace('\'', "\\(aq")
        .replace('`', "\\(ga");
    format!("\\&{escaped}")
}
