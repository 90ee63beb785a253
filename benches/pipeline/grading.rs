//! Times the grading of a list on one core, beside other raters, and a hint for its puzzles.

use std::fs;
use std::path::Path;
use std::time::Duration;

use crate::Result;
use crate::contenders::Contender;
use crate::measure::{Bench, medians_in_turns};
use crate::work::Work;

const GRADE: &str = "taskset -c 0 bash -o pipefail -c \
    'sudoku2cnf list.txt | satrun builtin --models 2 | model2grid --format table'";
const HINT: &str = "sudoku2cnf one.txt | satrun builtin --models 2 | model2grid --steps=next";
/// So many puzzles, spread evenly over the list, get a hint.
const HINTS: usize = 100;

/// A Markdown table. `list` has a puzzle on each line, and a peer finds it as `list.txt`.
pub fn table(
    list: &Path,
    peers: &[Contender],
    runs: usize,
    cap: Duration,
    scratch: &Path,
) -> Result<String> {
    let work = Work::classic("grading".to_owned(), Vec::new());
    let bench = Bench::new(&work, scratch, cap)?;
    let text = fs::read_to_string(list)?;
    fs::write(scratch.join("list.txt"), &text)?;
    let puzzles = Vec::from_iter(text.lines());

    let mut rows = vec![("`--format table`", GRADE)];
    rows.extend(
        peers
            .iter()
            .map(|peer| (peer.name.as_str(), peer.command.as_str())),
    );
    let medians = medians_in_turns(rows.len(), runs, |index| bench.time_of(rows[index].1))?;
    let mut table = format!(
        "| Who | Seconds for {} puzzles |\n|---|---|\n",
        puzzles.len()
    );
    for ((name, _), seconds) in rows.iter().zip(&medians) {
        table += &format!("| {name} | {seconds:.2} ({:.1}×) |\n", seconds / medians[0]);
    }

    let mut times = Vec::new();
    for puzzle in puzzles.iter().step_by(puzzles.len().div_ceil(HINTS).max(1)) {
        fs::write(scratch.join("one.txt"), puzzle)?;
        times.push(bench.time_of(HINT)?.as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    let worst = times.last().ok_or("the list is empty")?;
    let median = times[times.len() / 2];
    let slow = times.iter().filter(|&&seconds| seconds >= 0.1).count();
    Ok(format!(
        "{table}\nOf {} hints, the median takes {median:.3} s and the worst {worst:.3} s; {slow} take 0.1 s or more.\n",
        times.len()
    ))
}
