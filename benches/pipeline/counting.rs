//! Times the count of a draft's solutions, beside clasp and other counters.

use std::fs;
use std::path::Path;
use std::time::Duration;

use crate::Result;
use crate::contenders::{Contender, is_installed};
use crate::measure::{Bench, medians_in_turns};
use crate::work::Work;

const OURS: &str = "sudoku2cnf draft.txt | satrun builtin --count | model2grid --count";
const ON_ONE_THREAD: &str =
    "sudoku2cnf draft.txt | satrun builtin --count --jobs 1 | model2grid --count";
/// clasp exits with 30 when it has found all the models.
const CLASP: &str = "sudoku2cnf draft.txt | { clasp -q -n 0 || true; }";

/// A Markdown table. A peer finds the puzzle as `draft.txt`, and prints the count among its words.
pub fn table(
    draft: &Path,
    peers: &[Contender],
    runs: usize,
    cap: Duration,
    scratch: &Path,
) -> Result<String> {
    let work = Work::classic("counting".to_owned(), Vec::new());
    let bench = Bench::new(&work, scratch, cap)?;
    fs::copy(draft, scratch.join("draft.txt"))?;
    let mut rows = vec![("`--count`", OURS), ("`--count --jobs 1`", ON_ONE_THREAD)];
    if is_installed("clasp") {
        rows.push(("`clasp -q -n 0`", CLASP));
    }
    rows.extend(peers.iter().map(|peer| (&peer.name[..], &peer.command[..])));

    bench.time_of(OURS)?;
    let count = bench.output()?.trim().to_owned();
    let medians = medians_in_turns(rows.len(), runs, |index| {
        let (name, command) = rows[index];
        let time = bench.time_of(command)?;
        let output = bench.output()?;
        let mut numbers = output.split(|character: char| !character.is_ascii_digit());
        if !numbers.any(|number| number == count) {
            return Err(format!("{name} does not agree that the count is {count}").into());
        }
        Ok(time)
    })?;

    let mut table = format!("| Who | Seconds for {count} solutions |\n|---|---|\n");
    for ((name, _), seconds) in rows.iter().zip(&medians) {
        table += &format!("| {name} | {seconds:.2} ({:.1}×) |\n", seconds / medians[0]);
    }
    Ok(table)
}
