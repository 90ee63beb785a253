//! Times the audit of a formula, beside solving it.

use std::path::Path;
use std::time::Duration;

use crate::Result;
use crate::measure::{Bench, medians_in_turns};
use crate::work::Work;

/// The size of an example, and the options that encode it.
const FORMULAS: [(usize, &str); 5] = [
    (9, "--encoding minimal"),
    (9, "--encoding extended"),
    (9, "--encoding extended --amo sequential"),
    (9, "--encoding triads"),
    (16, "--encoding minimal"),
];
const COMMANDS: [&str; 2] = ["satrun builtin f.cnf", "model2grid --audit f.cnf"];

/// A Markdown table.
pub fn table(runs: usize, cap: Duration, scratch: &Path) -> Result<String> {
    let work = Work::classic("audit".to_owned(), Vec::new());
    let bench = Bench::new(&work, scratch, cap)?;
    let mut text = "| Size | Formula | Solving | Audit |\n|---|---|---|---|\n".to_owned();
    for (size, options) in FORMULAS {
        let puzzle = format!("{}/examples/{size}x{size}.txt", env!("CARGO_MANIFEST_DIR"));
        bench.time_of(&format!(
            "sudoku2cnf --no-manifest {options} '{puzzle}' > f.cnf"
        ))?;
        let medians =
            medians_in_turns(COMMANDS.len(), runs, |index| bench.time_of(COMMANDS[index]))?;
        let (solving, audit) = (medians[0], medians[1]);
        let ratio = audit / solving;
        text += &format!("| {size} | `{options}` | {solving:.4} | {audit:.4} ({ratio:.1}×) |\n");
    }
    Ok(text)
}
