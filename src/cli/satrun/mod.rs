//! `satrun`: formulas to checked answers.

mod answer;
mod messages;
mod options;

use std::iter;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

pub use options::PROGRAM;

use super::exit::{self, Status};
use super::input::Input;
use super::options::{Arguments, OUTPUT};
use super::output::Output;
use super::progress;
use super::workers::{self, WorkerOutput};
use crate::common::error::{Error, Result};
use crate::common::sync::lock;
use crate::common::text::pluralize;
use crate::sat::dimacs::{AnswerStyle, BATCH_OF_ANSWERS, FormulaItem, FormulaReader, batch_end};
use crate::sat::solver::{BUILTIN, HAS_BUILTIN, KNOWN_SOLVERS, Runner, WALK, find_known};
use crate::tools::statistics::Statistics;
use answer::Task;
use options::{EXIT_CODES, FORMAT, JOBS, LIST, PROOF, STATS, STATS_FILE};

pub fn run(arguments: &Arguments) -> Result<()> {
    if !arguments.has(&LIST) {
        return solve(arguments);
    }
    arguments.allow_only("--list", &[&[LIST]])?;
    let output = Output::open(arguments.output())?;
    output.write_text(&solver_list())?;
    output.commit()
}

fn solve(arguments: &Arguments) -> Result<()> {
    let started = Instant::now();
    let jobs = arguments.jobs(&JOBS)?;
    let (plan, path) = options::plan(arguments)?;
    // If these cannot be saved, say so before the search rather than after it.
    let output = Output::open(arguments.output())?;
    let proof = arguments.value(&PROOF).map(Output::open).transpose()?;
    let stats_file = arguments.value(&STATS_FILE).map(Output::open).transpose()?;
    if plan.starts_processes() {
        exit::clean_up_on_signals()?;
    }

    let (input, source) = Input::open_decompressed(path, "a DIMACS formula")?;
    let in_file = |error: Error| error.in_file(&input.name);
    let mut reader = FormulaReader::new(source, options::parse_options(arguments));
    let first = reader.next().map_err(in_file)?;
    let is_batch = reader.is_batch();
    let reading_time = (!is_batch).then(|| started.elapsed());
    let style = arguments.choice(&FORMAT);
    if is_batch && (proof.is_some() || style == Some(AnswerStyle::Minisat)) {
        let option = proof.map_or("--format minisat", |_| "--proof");
        return Err(in_file(Error::input(format!(
            "{option} takes one formula, and this is a batch; use sudoku2cnf --split"
        ))));
    }
    if is_batch {
        output.write_text(BATCH_OF_ANSWERS)?;
    }
    if !arguments.has(&OUTPUT) {
        exit::finish_when_stdout_closes()?;
    }
    if !plan.request.verbose {
        progress::start("satrun: solving", output.is_file());
    }

    let rows = stats_file.as_ref().map(|output| output.file.try_clone());
    let task = &Task {
        arguments,
        plan,
        input: &input,
        style: style.unwrap_or(AnswerStyle::Competition),
        is_batch,
        proof: Mutex::new(proof),
        statistics: Mutex::new(Statistics::new(rows.transpose().map_err(Error::writing)?)?),
        failed_upstream: AtomicU64::new(0),
        trivial: AtomicU64::new(0),
    };
    // In a batch each thread takes formulas of its own. Otherwise all of them work on the one.
    let (workers, threads_per_worker) = if is_batch { (jobs, 1) } else { (1, jobs) };
    let mut stream = Ok(());
    let rest = iter::from_fn(|| reader.next().map_err(|error| stream = Err(error)).ok()?);
    let items = (1..).zip(first.into_iter().chain(rest));
    let count = workers::for_each_chunk(items, weight_of, workers, &output, || {
        let mut runner = Runner::new(&task.plan, threads_per_worker);
        move |chunk: Vec<_>, out: &mut WorkerOutput| {
            let mut chunk = chunk.into_iter();
            chunk.try_for_each(|item| task.handle(item, &mut runner, out))
        }
    });

    if stream.is_ok() {
        if is_batch {
            output.write_text(&batch_end(count))?;
        }
        sum_up(task, count);
        if arguments.has(&STATS) {
            let time = started.elapsed();
            exit::warn(messages::total_statistics(count, time, reading_time));
        }
    }
    // If the stream broke off, the answers before the break stand, and so do their figures.
    lock(&task.statistics).flush()?;
    stats_file.map_or(Ok(()), Output::commit)?;
    stream.map_err(in_file)?;
    output.commit()
}

/// What is left to say once all `count` items are answered.
fn sum_up(task: &Task, count: u64) {
    if let failed @ 1.. = task.failed_upstream.load(Ordering::Relaxed) {
        let items = pluralize(failed, "item");
        exit::warn(format_args!("passed on {items} that had already failed"));
    }
    if task.arguments.has(&EXIT_CODES) {
        exit::raise_status(Status::Satisfiable);
    }
    let trivial = task.trivial.load(Ordering::Relaxed);
    if let Some(solver) = task.plan.unknown_solver().filter(|_| task.is_batch)
        && let Some(warning) = messages::seldom_started(solver, trivial, count)
    {
        exit::warn(warning);
    }
    if task.is_batch && task.arguments.has(&STATS) {
        let lines = lock(&task.statistics).summary_lines();
        lines.iter().for_each(exit::warn);
    }
}

fn weight_of((_, item): &(u64, FormulaItem)) -> usize {
    match item {
        FormulaItem::Formula(parsed) => {
            parsed.formula.word_count() + parsed.comments.len() / size_of::<i32>()
        }
        FormulaItem::Unreadable(_) | FormulaItem::FailedUpstream(_) => 0,
    }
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
