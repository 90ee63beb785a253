//! Runs each `console` block of the README and the docs, and compares what it prints. A line of
//! `...` matches any lines. A command must exit with 0, unless it ends in a comment such as `# status 2`.

use std::fs;
use std::path::Path;

use crate::shell::*;

/// The fenced blocks of a page that are marked with `language`.
pub fn blocks(page: &str, language: &str) -> Vec<String> {
    let opening = format!("{language}\n");
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.strip_prefix(&opening))
        .map(str::to_owned)
        .collect()
}

fn matches(wanted: &[&str], found: &[&str]) -> bool {
    match wanted.split_first() {
        None => found.is_empty(),
        Some((&"...", rest)) => (0..=found.len()).any(|skipped| matches(rest, &found[skipped..])),
        Some((line, rest)) => found.first() == Some(line) && matches(rest, &found[1..]),
    }
}

fn pages() -> Vec<String> {
    let docs = fs::read_dir(format!("{PROJECT}/docs"))
        .unwrap()
        .map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    docs.filter(|name| name.ends_with(".md"))
        .chain(["README.md".to_owned()])
        .collect()
}

fn has_the_solvers_for(block: &str) -> bool {
    let commands = block.replace("--format minisat", "");
    let solvers = ["minisat", "cadical"].into_iter();
    solvers.filter(|solver| commands.contains(solver)).all(has)
}

#[test]
fn the_documented_commands_print_what_the_docs_say() {
    let mut commands = 0;
    for page in pages() {
        let folder = Folder::new();
        folder.ok(&format!("cp -r '{PROJECT}/examples' ."), "");
        for block in blocks(&project_file(&page), "console") {
            if !has_the_solvers_for(&block) {
                continue;
            }
            for step in format!("\n{block}").split("\n$ ").skip(1) {
                let (command, wanted) = step.split_once('\n').unwrap_or((step, ""));
                let (command, status) = command.split_once("  # status ").unwrap_or((command, "0"));
                let script = format!("export CARGO_TARGET_DIR=none; {{ {command}; }} 2>&1");
                let result = folder.run(&script, "");
                let found = result.out;
                let wanted_lines: Vec<&str> = wanted.lines().collect();
                let found_lines: Vec<&str> = found.lines().collect();
                assert!(
                    matches(&wanted_lines, &found_lines),
                    "{page}: `{command}` printed\n{found}"
                );
                assert_eq!(result.status.to_string(), status, "{page}: `{command}`");
                commands += 1;
            }
        }
    }
    assert!(
        commands > 15,
        "only {commands} commands were found, even allowing for those that need a solver"
    );
}

/// The name under which GitHub links to a heading.
fn anchor_of(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase();
    let is_dropped = |c: char| !c.is_alphanumeric() && !" -".contains(c);
    words.replace(is_dropped, "").replace(' ', "-")
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for page in pages() {
        for rest in project_file(&page).split("](").skip(1) {
            let (link, _) = rest.split_once(')').unwrap();
            if link.starts_with("https://") {
                continue;
            }
            let (name, anchor) = link.split_once('#').unwrap_or((link, ""));
            let mut path = Path::new(PROJECT).join(&page);
            if !name.is_empty() {
                path.set_file_name(name);
            }
            let text = fs::read_to_string(path).unwrap_or_else(|_| panic!("{page}: {link}"));
            let mut headings = text.lines().filter(|line| line.starts_with('#'));
            let has_heading = headings.any(|heading| anchor_of(heading) == anchor);
            assert!(anchor.is_empty() || has_heading, "{page}: {link}");
        }
    }
}
