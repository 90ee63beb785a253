//! `model2grid`: answers to checked grids.

#[cfg(feature = "builtin")]
mod audit;
mod buffer;
mod options;
mod printer;

use std::ffi::OsStr;
use std::io::{BufWriter, Write};
use std::num::NonZero;
use std::sync::mpsc::{self, SyncSender};
use std::{env, thread};

pub use options::PROGRAM;

use super::decompress::decompressed;
use super::input::{InputFile, read_puzzles};
use super::item_messages::ItemMessages;
use super::options::Arguments;
use super::output::Output;
use super::workers::{self, WorkerOutput};
use super::{exit, progress};
use crate::common::error::{Error, Result};
use crate::common::paired_list::PairedList;
use crate::decode::{AnswerChecker, BoardOptions, Outcome, References, Translator, read_answers};
use crate::puzzle::Puzzle;
use crate::render::{TABLE_HEADER, TableRow};
use buffer::OutputBuffer;
use options::{Mode, Options};
use printer::Printer;

/// Enough to keep the workers busy, and so few that even large boards take little memory.
const MAX_WAITING_ROWS: usize = 32;

pub fn run(arguments: &Arguments) -> Result<()> {
    let options = Options::parse(arguments)?;
    match options.mode {
        #[cfg(feature = "builtin")]
        Mode::Audit { is_strict } => {
            audit::audit_files(&options, is_strict, only_puzzle(&options, "--audit")?)
        }
        #[cfg(not(feature = "builtin"))]
        Mode::Audit { .. } => Err(crate::sat::solver::needs_builtin("--audit")),
        Mode::Translate => translate(&options),
        _ => check(options),
    }
}

fn check(mut options: Options) -> Result<()> {
    let mut references = open_formulas(&options.board, options.cnf_path)?;
    if let Some((name, puzzles)) = open_puzzles(&options)? {
        references.puzzles = Some(PairedList::new(name, "answers", puzzles));
    }
    let output = Output::open(options.output)?;
    let is_colour_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    options.style.bold_givens = output.is_terminal() && !is_colour_refused;
    let reads_grids = options.mode == Mode::FilledGrids;
    let wanted = if reads_grids {
        "a filled grid"
    } else {
        "a solver's answer"
    };
    let InputFile { name, file } = InputFile::open(Some(options.inputs[0]), wanted)?;
    let mut messages = ItemMessages::for_input(&name, &file);
    // A person wrote these, and can find the line even if they came through a pipe.
    messages.gives_lines |= reads_grids;
    progress::start("model2grid: checking", output.is_file());

    let buffer = OutputBuffer::new(&output);
    let source = buffer.flushing_before_reads(file);
    let is_whole = thread::scope(|scope| {
        let rows = (options.mode == Mode::Table).then(|| start_table(scope, &output));
        let mut printer = Printer::new(&options, messages, &buffer, rows.transpose()?)?;
        let grid_settings = reads_grids.then(|| {
            let symbols = options.style.symbols.clone();
            options
                .read
                .for_filled_grids(references.first_symbols(), symbols)
        });
        let mut take = |outcome: Outcome| printer.take(outcome);
        let checker = AnswerChecker::new(references, options.mode.question(), &mut take);
        let checked = match grid_settings {
            Some(settings) => {
                checker.check_filled_grids(read_puzzles(source, settings, name.clone()))
            }
            None => read_answers(source, checker),
        };
        // The results so far go out even after a failure, but then no file is replaced.
        buffer.flush();
        checked.map_err(|error| error.in_file(&name))?;
        printer.finish()
    })?;
    if is_whole { output.commit() } else { Ok(()) }
}

/// The answers are read on one thread, and their rows are graded and written on all the cores.
fn start_table<'scope>(
    scope: &'scope thread::Scope<'scope, '_>,
    output: &'scope Output,
) -> Result<SyncSender<TableRow>> {
    fn write_rows(rows: Vec<TableRow>, out: &mut WorkerOutput) -> Result<()> {
        let mut text = Vec::new();
        for row in rows {
            row.write(&mut text)?;
            progress::count_result();
        }
        out.bytes(&text);
        Ok(())
    }

    output.write_text(TABLE_HEADER)?;
    let (rows, waiting) = mpsc::sync_channel(MAX_WAITING_ROWS);
    let threads = thread::available_parallelism().map_or(1, NonZero::get);
    // Each row is a chunk by itself, so that none waits for an answer that has yet to come.
    let weight_of = |_: &TableRow| usize::MAX;
    let write_all = move || {
        workers::for_each_chunk(waiting.into_iter(), weight_of, threads, output, || {
            write_rows
        })
    };
    let started = thread::Builder::new().spawn_scoped(scope, write_all);
    started.map_err(|cause| Error::io("cannot start a thread", &cause))?;
    Ok(rows)
}

fn translate(options: &Options) -> Result<()> {
    let puzzle = only_puzzle(options, "--translate")?;
    let references = open_formulas(&options.board, options.cnf_path)?;
    let mut translator = Translator::new(references, puzzle.as_ref())?;
    let output = Output::open(options.output)?;
    let wanted = "a formula, a proof or an answer";
    let InputFile { name, file } = InputFile::open(Some(options.inputs[0]), wanted)?;

    let mut out = BufWriter::new(output.file());
    decompressed(file)
        .and_then(|source| translator.translate(source, &mut out))
        .map_err(|error| error.in_file(&name))?;
    out.flush().map_err(Error::writing)?;
    drop(out);

    if let Some(location) = translator.first_damaged_line {
        let message = "this line has more than literals, so it is copied as it is";
        exit::warn(location.error(message).in_file(&name));
    }
    output.commit()
}

/// The name and the puzzles of the file that `--puzzle` names.
fn open_puzzles(
    options: &Options,
) -> Result<Option<(String, impl Iterator<Item = Result<Puzzle>> + use<>)>> {
    if options.puzzle_path.is_none() {
        return Ok(None);
    }
    let InputFile { name, file } = InputFile::open(options.puzzle_path, "a puzzle")?;
    let puzzles = read_puzzles(file, options.read.clone(), name.clone());
    Ok(Some((name, puzzles)))
}

/// That of `--puzzle`, for an option that takes no list.
fn only_puzzle(options: &Options, option: &str) -> Result<Option<Puzzle>> {
    let Some((name, mut puzzles)) = open_puzzles(options)? else {
        return Ok(None);
    };
    let puzzle = puzzles.next().transpose();
    if puzzle.is_ok() && puzzles.next().is_some() {
        let message = format!("{option} takes one puzzle, and this is a list");
        return Err(Error::input(message).in_file(&name));
    }
    puzzle.map_err(|error| error.in_file(&name))
}

fn open_formulas<'a>(board: &'a BoardOptions, path: Option<&OsStr>) -> Result<References<'a>> {
    let mut references = References::new(board);
    if path.is_some() {
        let InputFile { name, file } = InputFile::open(path, "a formula")?;
        let source = decompressed(file).map_err(|error| error.in_file(&name))?;
        references.set_formulas(name, source)?;
    }
    Ok(references)
}
