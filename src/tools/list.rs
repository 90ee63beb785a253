//! Solves many puzzles in one process, with the shortcuts that the pipeline takes for a batch.

use std::sync::Mutex;

use crate::common::error::Error;
use crate::common::sync::{lock, run_on_threads};
use crate::decode::decode;
use crate::encode::{EncodeOptions, Encoded, Encoder};
use crate::puzzle::verify::verify;
use crate::puzzle::{Grid, Puzzle};
use crate::sat::solver::{Answer, Runner, SolveOptions};

/// Small puzzles are fastest in chunks, but one chunk of slow ones must not hold up the whole list.
const MAX_PUZZLES_PER_CHUNK: usize = 64;
const MIN_CHUNKS_PER_THREAD: usize = 8;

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
    let encode_options = EncodeOptions {
        for_speed: true,
        ..EncodeOptions::default()
    };
    let workers = options.jobs.min(puzzles.len()).max(1);
    let threads_per_worker = if workers == 1 { options.jobs } else { 1 };
    let chunk_length =
        (puzzles.len() / (workers * MIN_CHUNKS_PER_THREAD)).clamp(1, MAX_PUZZLES_PER_CHUNK);

    let mut results_by_chunk = vec![Vec::new(); puzzles.len().div_ceil(chunk_length)];
    let tasks = Mutex::new(puzzles.chunks(chunk_length).zip(&mut results_by_chunk));
    let next_task = || lock(&tasks).next();
    run_on_threads(workers, || {
        let mut encoder = Encoder::new(&encode_options);
        let mut runner = Runner::new(&plan, threads_per_worker);
        while let Some((chunk, results)) = next_task() {
            let puzzles = chunk.iter().cloned().map(Ok).collect();
            for encoded in encoder.encode_all(puzzles, Vec::new()) {
                results.push(encoded.and_then(|encoded| solve_one(&encoded, &mut runner)));
            }
        }
    });
    Ok(results_by_chunk.into_iter().flatten().collect())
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
