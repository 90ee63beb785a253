//! Solves many puzzles in one process, with the shortcuts that the pipeline takes for a batch.

use std::collections::BTreeMap;
use std::mem;
use std::sync::Mutex;

use crate::common::error::Error;
use crate::common::pool;
use crate::common::sync::lock;
use crate::decode::decode;
use crate::encode::{EncodeOptions, Encoded, Encoder};
use crate::puzzle::verify::verify;
use crate::puzzle::{Grid, Puzzle};
use crate::sat::solver::{Answer, Runner, SolveOptions};

/// What [`solve_list`] found for one puzzle. With no grids, the puzzle has no solution if
/// `exhausted` is set, and otherwise there is no verdict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// Up to [`SolveOptions::models`] different solutions. Each has been verified.
    pub grids: Vec<Grid>,
    /// Whether the search showed that there are no others.
    pub exhausted: bool,
}

/// Encodes, solves, decodes and verifies each puzzle, on [`SolveOptions::jobs`] threads. The
/// results are in the order of the puzzles, and a failure on one puzzle does not affect the others.
/// The outer error is for options that cannot be used, such as a solver that is not installed.
///
/// ```
/// # #[cfg(feature = "builtin")] {
/// use sudoku_dimacs::{ReadOptions, SolveOptions, read, solve_list};
///
/// let text = "1.3..4.2.14.4...\n1..1..2..3......\n";
/// let puzzles = read(text.as_bytes(), &ReadOptions::default()).collect::<Result<Vec<_>, _>>()?;
/// let mut options = SolveOptions::default();
/// options.models = 2;
///
/// let mut counts = Vec::new();
/// for solutions in solve_list(&puzzles, &options)? {
///     counts.push(solutions?.grids.len());
/// }
/// assert_eq!(counts, [1, 0]);
/// # }
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
pub fn solve_list(
    puzzles: &[Puzzle],
    options: &SolveOptions,
) -> Result<Vec<Result<Solutions, Error>>, Error> {
    let plan = options.plan()?;
    let encode_options = EncodeOptions::fastest();
    let workers = options.jobs.min(puzzles.len()).max(1);
    let threads_per_worker = if workers == 1 { options.jobs } else { 1 };
    let cells_in = |puzzle: &&Puzzle| puzzle.givens().len();
    let results_by_chunk = &Mutex::new(BTreeMap::new());
    pool::share(puzzles.iter(), cells_in, workers, || {
        let mut encoder = Encoder::new(&encode_options);
        let mut runner = Runner::new(&plan, threads_per_worker);
        move |number, chunk: Vec<&Puzzle>| {
            let puzzles = chunk.into_iter().cloned().map(Ok).collect();
            let formulas = encoder.encode_all(puzzles, Vec::new());
            let results = Vec::from_iter(formulas.map(|encoded| solve_one(&encoded?, &mut runner)));
            lock(results_by_chunk).insert(number, results);
        }
    });
    let in_order = mem::take(&mut *lock(results_by_chunk)).into_values();
    Ok(in_order.flatten().collect())
}

fn solve_one(encoded: &Encoded, runner: &mut Runner) -> Result<Solutions, Error> {
    let manifest = encoded.manifest();
    let answer = Answer::collect(runner, &encoded.to_formula())?;
    let mut grids = Vec::with_capacity(answer.models.len());
    for model in &answer.models {
        let grid = decode(manifest, model)?;
        verify(&manifest.puzzle, &grid)?;
        grids.push(grid);
    }
    Ok(Solutions {
        grids,
        exhausted: answer.exhausted,
    })
}
