//! `model2grid`: answers to checked grids.

#[cfg(feature = "builtin")]
mod audit;
mod buffer;
mod options;
mod printer;

use std::io::{BufWriter, IsTerminal, Write};
use std::num::NonZero;
use std::sync::mpsc::{self, SyncSender};
use std::{env, thread};

pub use options::PROGRAM;

use super::input::Input;
use super::options::Arguments;
use super::output::Output;
use super::workers::{WorkerOutput, for_each_chunk};
use super::{exit, progress};
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::common::paired_list::PairedList;
use crate::decode::{AnswerChecker, BoardOptions, Outcome, References, Translator, read_answers};
use crate::puzzle::Puzzle;
use crate::render::{TABLE_HEADER, TableRow};
use buffer::{FlushingReader, OutputBuffer};
use options::{CNF, Mode, Options, PUZZLE};
use printer::Printer;

/// Enough to keep the workers busy, and so few that even large boards take little memory.
const MAX_WAITING_ROWS: usize = 32;

pub fn run(arguments: &Arguments) -> Result<()> {
    let options = Options::parse(arguments)?;
    match options.mode {
        #[cfg(feature = "builtin")]
        Mode::Audit => audit::audit_files(&options, only_puzzle(&options)?),
        #[cfg(not(feature = "builtin"))]
        Mode::Audit => Err(crate::sat::solver::needs_builtin("--audit")),
        Mode::Translate => translate(&options),
        _ => check(options),
    }
}

fn check(mut options: Options) -> Result<()> {
    let mut references = open_formulas(options.arguments, &options.board)?;
    references.puzzles = open_puzzles(&options)?;
    let output = Output::open(options.arguments.output())?;
    let is_colour_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    options.style.bold_givens = output.file.is_terminal() && !is_colour_refused;
    let reads_grids = options.mode == Mode::FilledGrids;
    let wanted = if reads_grids {
        "a filled grid"
    } else {
        "a solver's answer"
    };
    let (mut input, source) = Input::open(options.arguments.files()[0], wanted)?;
    // A person wrote these, and can find the line even if they came through a pipe.
    input.gives_lines |= reads_grids;
    progress::start("model2grid: checking", output.is_file());

    let buffer = &OutputBuffer {
        output: &output,
        bytes: Default::default(),
    };
    let source = FlushingReader { source, buffer };
    let is_whole = thread::scope(|scope| {
        let rows = (options.mode == Mode::Table).then(|| start_table(scope, &output));
        let mut printer = Printer::new(&options, &input, buffer, rows.transpose()?)?;
        let mut take = |outcome: Outcome| printer.take(outcome);
        let symbols = reads_grids.then(|| references.first_symbols()).flatten();
        let checker = AnswerChecker::new(references, options.mode.question(), &mut take);
        let checked = if reads_grids {
            let wanted = options.style.symbols.clone();
            let settings = options.read.for_filled_grids(symbols, wanted);
            checker.check_filled_grids(input.clone().puzzles(source, settings))
        } else {
            read_answers(source, checker)
        };
        // The results so far go out even after a failure, but then no file is replaced.
        buffer.flush();
        checked.map_err(|error| error.in_file(&input.name))?;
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
    let waiting = waiting.into_iter();
    let write_all = move || for_each_chunk(waiting, weight_of, threads, output, || write_rows);
    let started = thread::Builder::new().spawn_scoped(scope, write_all);
    started.map_err(|cause| Error::io("cannot start a thread", &cause))?;
    Ok(rows)
}

fn translate(options: &Options) -> Result<()> {
    let puzzle = only_puzzle(options)?;
    let references = open_formulas(options.arguments, &options.board)?;
    let mut translator = Translator::new(references, puzzle.as_ref())?;
    let output = Output::open(options.arguments.output())?;
    let wanted = "a formula, a proof or an answer";
    let (input, source) = Input::open_decompressed(options.arguments.files()[0], wanted)?;

    let mut out = BufWriter::new(&output.file);
    let translated = translator.translate(source, &mut out);
    translated.map_err(|error| error.in_file(&input.name))?;
    out.flush().map_err(Error::writing)?;
    drop(out);

    if let Some(location) = translator.first_damaged_line {
        let message = "this line has more than literals, so it is copied as it is";
        exit::warn(location.error(message).in_file(&input.name));
    }
    output.commit()
}

fn open_puzzles(options: &Options) -> Result<Option<PairedList<Puzzle>>> {
    let path = options.arguments.value(&PUZZLE);
    let opened = path.map(|path| Input::open(path, "a puzzle")).transpose()?;
    Ok(opened.map(|(input, file)| input.paired_puzzles(file, options.read.clone(), "answers")))
}

/// That of `--puzzle`, for a mode that takes no list.
fn only_puzzle(options: &Options) -> Result<Option<Puzzle>> {
    let Some(mut puzzles) = open_puzzles(options)? else {
        return Ok(None);
    };
    let puzzle = puzzles.next()?;
    if puzzles.check_all_taken().is_err() {
        let option = options.mode.name();
        let message = format!("{option} takes one puzzle, and this is a list");
        return Err(Error::input(message).in_file(puzzles.name()));
    }
    Ok(Some(puzzle))
}

fn open_formulas<'a>(arguments: &Arguments, board: &'a BoardOptions) -> Result<References<'a>> {
    let mut references = References::new(board);
    if let Some(path) = arguments.value(&CNF) {
        let (input, source) = Input::open_decompressed(path, "a formula")?;
        references.set_formulas(input.name, source)?;
    }
    Ok(references)
}
