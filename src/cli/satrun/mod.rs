//! `satrun`: formulas to checked answers.

mod handler;
mod messages;
mod options;
mod printer;

use std::io::Read;
use std::iter;
use std::sync::Mutex;
use std::time::{Duration, Instant};

pub use options::PROGRAM;

use super::decompress::decompressed;
use super::exit;
use super::input::InputFile;
use super::item_messages::ItemMessages;
use super::options::{Arguments, OUTPUT};
use super::output::Output;
use super::progress;
use super::workers::{self, WorkerOutput};
use crate::common::error::{Error, Result};
use crate::common::sync::lock;
use crate::common::text::{megabytes, pluralize};
use crate::sat::dimacs::{AnswerStyle, BATCH_OF_ANSWERS, FormulaItem, FormulaReader, batch_end};
use crate::sat::solver::{
    BUILTIN, HAS_BUILTIN, KNOWN_SOLVERS, Runner, WALK, find_known, peak_memory,
};
use crate::tools::statistics::Statistics;
use handler::{FormulaHandler, Tally};
use options::{Mode, SolveTask};

pub fn run(arguments: &Arguments) -> Result<()> {
    let mode = Mode::parse(arguments)?;
    let output = Output::open(arguments.value(&OUTPUT))?;
    match &mode {
        Mode::ListSolvers => output.write_text(&solver_list())?,
        Mode::Solve(task) => solve(task, &output)?,
    }
    output.commit()
}

fn solve(task: &SolveTask, output: &Output) -> Result<()> {
    let started = Instant::now();
    // If these cannot be saved, say so before the search rather than after it.
    let open = |path| Output::open(Some(path));
    let proof = task.proof_path.map(open).transpose()?;
    let stats_file = task.stats_path.map(open).transpose()?;
    if task.plan.starts_processes() {
        exit::clean_up_on_signals()?;
    }

    let InputFile { name, file } = InputFile::open(task.input, "a DIMACS formula")?;
    let in_file = |error: Error| error.in_file(&name);
    let messages = ItemMessages::for_input(&name, &file);
    let mut reader = FormulaReader::new(decompressed(file).map_err(in_file)?, task.parse);
    let first = reader.next().map_err(in_file)?;
    let is_batch = reader.is_batch();
    let reading_time = (!is_batch).then(|| started.elapsed());
    if is_batch {
        check_suits_a_batch(task).map_err(in_file)?;
        output.write_text(BATCH_OF_ANSWERS)?;
    }
    if task.writes_to_stdout {
        exit::finish_when_stdout_closes()?;
    }
    if !task.plan.request.verbose {
        progress::start("satrun: solving", output.is_file());
    }

    let statistics = Mutex::new(Statistics::new(stats_file.as_ref().map(Output::file))?);
    let handler = FormulaHandler {
        task,
        messages,
        is_batch,
        proof: Mutex::new(proof),
        statistics: task.plan.request.counters.then_some(&statistics),
        tally: Tally::default(),
    };
    let answered = answer_all(first, reader, &handler, output).map_err(in_file);
    if let Ok(count) = answered {
        if is_batch {
            output.write_text(&batch_end(count))?;
        }
        handler.sum_up(count);
        if task.wants_stats {
            exit::warn(total_statistics(count, started.elapsed(), reading_time));
        }
    }
    // If the stream broke off, the answers before the break stand, and so do their figures.
    lock(&statistics).flush()?;
    drop(statistics);
    stats_file.map_or(Ok(()), Output::commit)?;
    answered.map(drop)
}

fn check_suits_a_batch(task: &SolveTask) -> Result<()> {
    let option = if task.proof_path.is_some() {
        "--proof"
    } else if task.style == AnswerStyle::Minisat {
        "--format minisat"
    } else {
        return Ok(());
    };
    Err(Error::input(format!(
        "{option} takes one formula, and this is a batch; use sudoku2cnf --split"
    )))
}

/// Returns the number of items. If the stream breaks off, the items before that are still answered.
fn answer_all(
    first: Option<FormulaItem>,
    mut reader: FormulaReader<impl Read + Send>,
    handler: &FormulaHandler,
    output: &Output,
) -> Result<u64> {
    let task = handler.task;
    // In a batch each thread takes formulas of its own. Otherwise all of them work on the one.
    let (workers, threads_per_worker) = if reader.is_batch() {
        (task.jobs, 1)
    } else {
        (1, task.jobs)
    };
    let mut stream_error = None;
    let rest = iter::from_fn(|| match reader.next() {
        Ok(item) => item,
        Err(error) => {
            stream_error = Some(error);
            None
        }
    });
    let items = (1..).zip(first.into_iter().chain(rest));
    let count = workers::for_each_chunk(items, weight_of, workers, output, || {
        let mut runner = Runner::new(&task.plan, threads_per_worker);
        move |chunk: Vec<(u64, FormulaItem)>, out: &mut WorkerOutput| {
            for (index, item) in chunk {
                handler.handle(index, item, &mut runner, out)?;
            }
            Ok(())
        }
    });
    stream_error.map_or(Ok(count), Err)
}

fn weight_of((_, item): &(u64, FormulaItem)) -> usize {
    match item {
        FormulaItem::Formula(parsed) => {
            parsed.formula.word_count() + parsed.comments.len() / size_of::<i32>()
        }
        FormulaItem::Unreadable(_) | FormulaItem::FailedUpstream(_) => 0,
    }
}

fn total_statistics(count: u64, time: Duration, reading_time: Option<Duration>) -> String {
    let mut line = format!(
        "{} in {:.3} s",
        pluralize(count, "formula"),
        time.as_secs_f64()
    );
    if let Some(reading_time) = reading_time {
        line += &format!(", {:.3} s of it reading", reading_time.as_secs_f64());
    }
    if let Some(bytes) = peak_memory("self") {
        line += &format!("; peak memory {}", megabytes(bytes));
    }
    line
}

fn solver_list() -> String {
    let row = |name: &str, state: &str, detail: &str| format!("{name:<14} {state:<11}{detail}\n");
    let mut list = if HAS_BUILTIN {
        row(BUILTIN, "installed", "embedded (batsat)")
            + &row(WALK, "installed", "embedded (local search alone)")
    } else {
        row(BUILTIN, "missing", "this build was made without it")
    };
    for known in KNOWN_SOLVERS {
        list += &match find_known(known) {
            Some(path) => row(known.name, "installed", &path.to_string_lossy()),
            None => row(known.name, "missing", known.source),
        };
    }
    list
}
