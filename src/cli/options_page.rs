//! Generates docs/options.md from the option tables. The test fails if the page has fallen behind,
//! and `make docs` writes it again.

use std::{env, fs};

use super::options::{COMMON_OPTIONS, OptionGroup, Program, STATUSES};
use super::{model2grid, satrun, sudoku2cnf};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/options.md");

const INTRODUCTION: &str = "\
<!-- Generated from the option tables by `make docs`. Edit those, not this page. -->

# Options

[Running the programs](usage.md) covers files, messages and the Makefile. Other pages explain
[puzzle layouts](puzzles.md), [rules](rules.md), [encodings](encodings.md), [solvers](solvers.md),
[counts and cores](questions.md), [proofs](proofs.md), [making puzzles](setting.md) and [output formats](formats.md#results).
";

fn page() -> String {
    let mut page = INTRODUCTION.to_owned();
    for program in [&sudoku2cnf::PROGRAM, &satrun::PROGRAM, &model2grid::PROGRAM] {
        page += &section(program);
    }
    page += &format!("\n## All three programs\n\n{}", table(COMMON_OPTIONS));
    page += "\n| Exit status | Meaning |\n|---|---|\n";
    for (status, meaning) in STATUSES.iter().enumerate() {
        page += &format!("| {status} | {meaning} |\n");
    }
    page
}

fn section(program: &Program) -> String {
    let (name, operands, description) = (program.name, program.operands, program.description);
    let table = table(program.groups);
    format!("\n## {name}\n\n`{name} [OPTIONS] {operands}`\n\n{description}\n\n{table}")
}

fn table(groups: &[OptionGroup]) -> String {
    let mut table = "| Option | Meaning |\n|---|---|\n".to_owned();
    for group in groups {
        if groups.len() > 1 {
            table += &format!("| **{}** | |\n", group.heading);
        }
        for option in group.options {
            let synopsis = option.synopsis().replace('|', "\\|");
            table += &format!("| `{synopsis}` | {} |\n", option.description());
        }
    }
    table
}

#[test]
fn the_options_page_is_up_to_date() {
    if env::var_os("WRITE_OPTIONS_PAGE").is_some() {
        fs::write(PAGE, page()).unwrap();
    }
    assert!(
        fs::read_to_string(PAGE).unwrap() == page(),
        "run `make docs`"
    );
}
