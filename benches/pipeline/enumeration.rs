//! Times the enumeration of the empty 9×9's solutions, beside clasp printing as many.

use std::path::Path;
use std::time::Duration;

use crate::Result;
use crate::contenders::is_installed;
use crate::measure::{Bench, medians_in_turns};
use crate::work::Work;

const OURS: &str = "sudoku2cnf --empty 9 | satrun builtin --models COUNT | model2grid --count";
/// clasp exits with 10. A model's last line ends in 0.
const CLASP: &str = "sudoku2cnf --empty 9 | { clasp COUNT || true; } | grep -c '^v.* 0$'";
/// The last row has this many times the models, to show how the time and the memory grow.
const GROWTH: u64 = 10;

/// A Markdown table.
pub fn table(count: u64, runs: usize, cap: Duration, scratch: &Path) -> Result<String> {
    let work = Work::classic("enumeration".to_owned(), Vec::new());
    let bench = Bench::new(&work, scratch, cap)?;
    let mut rows = vec![("default", OURS, count)];
    if is_installed("clasp") {
        rows.push(("clasp", CLASP, count));
    }
    rows.push(("default", OURS, GROWTH * count));

    let medians = medians_in_turns(rows.len(), runs, |index| {
        let (_, command, count) = rows[index];
        time_of(&bench, command, count)
    })?;

    let mut text = "| Who | Models | Seconds | Ratio | MB |\n|---|---|---|---|---|\n".to_owned();
    for (&(name, command, count), seconds) in rows.iter().zip(&medians) {
        let mut megabytes = None;
        if command == OURS {
            megabytes = bench.peak_megabytes_of(&with_count(command, count))?;
        }
        let megabytes = megabytes.map(|megabytes| format!("{megabytes:.0}"));
        text += &format!(
            "| {name} | {count} | {seconds:.2} | {:.1}× | {} |\n",
            seconds / medians[0],
            megabytes.unwrap_or_default()
        );
    }
    Ok(text)
}

fn with_count(command: &str, count: u64) -> String {
    command.replace("COUNT", &count.to_string())
}

fn time_of(bench: &Bench, command: &str, count: u64) -> Result<Duration> {
    let command = with_count(command, count);
    let time = bench.time_of(&command)?;
    if bench.output()?.trim_end_matches(['+', '\n']) != count.to_string() {
        return Err(format!("`{command}` did not count {count} models").into());
    }
    Ok(time)
}
