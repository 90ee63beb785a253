//! `--format table`. The answers are read on one thread, and graded on all the cores.

use std::collections::HashMap;
use std::num::NonZero;
use std::sync::mpsc::{self, SyncSender};
use std::thread;

use crate::cli::output::Output;
use crate::cli::progress;
use crate::cli::workers::{self, WorkerOutput};
use crate::common::error::{Error, Result};
use crate::deduce::{Goal, deduce};
use crate::puzzle::Puzzle;
use crate::render::{TABLE_HEADER, TableRow};
use crate::tools::explain::{Analysis, Evidence, Solutions, fingerprint};

/// Enough to keep the workers busy, and so few that even large boards take little memory.
const MAX_WAITING_ROWS: usize = 32;

struct Job {
    index: u64,
    status: &'static str,
    puzzle: Option<Puzzle>,
    evidence: Option<Evidence>,
    same_as: Option<u64>,
}

pub struct Table {
    jobs: SyncSender<Job>,
    first_with_fingerprint: HashMap<u64, u64>,
}

impl Table {
    /// Returns once `fill` has dropped the table, and all its rows are written.
    pub fn write<T>(output: &Output, fill: impl FnOnce(Self) -> Result<T>) -> Result<T> {
        output.write_text(TABLE_HEADER)?;
        let (jobs, waiting) = mpsc::sync_channel(MAX_WAITING_ROWS);
        let threads = thread::available_parallelism().map_or(1, NonZero::get);
        // Each job is a chunk by itself, so that no row waits for an answer that has yet to come.
        let weight_of = |_: &Job| usize::MAX;
        let grade_all = || {
            workers::for_each_chunk(waiting.into_iter(), weight_of, threads, output, || {
                write_rows
            })
        };
        thread::scope(|scope| {
            let started = thread::Builder::new().spawn_scoped(scope, grade_all);
            started.map_err(|cause| Error::io("cannot start a thread", &cause))?;
            fill(Self {
                jobs,
                first_with_fingerprint: HashMap::new(),
            })
        })
    }

    /// With no `evidence`, the puzzle is not graded.
    pub fn add_row(
        &mut self,
        index: u64,
        status: &'static str,
        puzzle: Option<&Puzzle>,
        evidence: Option<Evidence>,
    ) {
        let first = puzzle.map(|puzzle| {
            *self
                .first_with_fingerprint
                .entry(fingerprint(puzzle))
                .or_insert(index)
        });
        // A worker that fails ends the program itself.
        let _ = self.jobs.send(Job {
            index,
            status,
            puzzle: puzzle.cloned(),
            evidence,
            same_as: first.filter(|&first| first != index),
        });
    }
}

fn write_rows(jobs: Vec<Job>, out: &mut WorkerOutput) -> Result<()> {
    let mut text = Vec::new();
    for job in jobs {
        let (solutions, difficulty) = match (&job.puzzle, &job.evidence) {
            (Some(puzzle), Some(evidence)) if evidence.grids.len() == 1 => {
                let analysis =
                    Analysis::new(puzzle, deduce(puzzle, Goal::AllSteps, None), evidence)
                        .map_err(|error| error.about(format_args!("puzzle {}", job.index)))?;
                (analysis.solutions, analysis.difficulty)
            }
            (_, Some(evidence)) => (evidence.solutions(), None),
            (_, None) => (Solutions::Unknown, None),
        };
        let row = TableRow {
            index: job.index,
            status: job.status,
            puzzle: job.puzzle.as_ref(),
            solutions,
            difficulty,
            same_as: job.same_as,
        };
        row.write(&mut text);
        progress::count_result();
    }
    out.bytes(&text);
    Ok(())
}
