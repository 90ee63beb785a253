//! `model2grid`: answers to checked grids.

#[cfg(feature = "builtin")]
mod audit;
mod buffer;
mod options;
mod printer;
mod steps;
mod table;
mod translate;

use std::env;
use std::io::Read;

pub use options::PROGRAM;

use super::decompress::decompressed;
use super::input::{InputFile, read_puzzles};
use super::item_messages::ItemMessages;
use super::options::Arguments;
use super::output::{Output, check_inputs_are_kept};
use super::progress;
use crate::common::error::{Error, Result};
use crate::common::paired_list::PairedList;
use crate::decode::{AnswerChecker, ReferenceFiles, read_answers};
use crate::puzzle::Puzzle;
use crate::render::OutputFormat;
use buffer::OutputBuffer;
use options::{InputKind, Options};
use printer::Printer;
use steps::StepFinder;
use table::Table;

pub fn run(arguments: &Arguments) -> Result<()> {
    let options = Options::parse(arguments)?;
    check_inputs_are_kept(options.output, &options.files_read())?;
    if options.audits {
        return run_audit(&options);
    }
    if options.translates {
        let puzzle = only_puzzle(&options, "--translate")?;
        return translate::translate(&options, puzzle, open_formulas(&options)?);
    }
    let mut references = open_formulas(&options)?;
    if let Some((name, puzzles)) = open_puzzles(&options)? {
        references.puzzles = Some(PairedList::new(name, "answers", puzzles));
    }
    let steps = StepFinder::new(&options)?;
    let output = Output::open(options.output)?;
    let wanted = match options.input_kind {
        InputKind::Models => "a solver's answer",
        InputKind::Grids => "a filled grid",
    };
    let InputFile { name, file } = InputFile::open(options.inputs.first().copied(), wanted)?;
    progress::start("model2grid: checking", output.is_file());

    let buffer = OutputBuffer::new(&output);
    let bold_givens = output.is_terminal() && !is_colour_refused();
    let mut messages = ItemMessages::for_input(&name, &file);
    // A person wrote these, and can find the line even if they came through a pipe.
    messages.gives_lines |= options.input_kind == InputKind::Grids;
    let mut printer = Printer::new(&options, messages, &buffer, bold_givens);
    printer.steps = steps;
    let source = buffer.flushing_before_reads(file);
    let outcome = if options.format == OutputFormat::Table {
        Table::write(&output, |table| {
            printer.table = Some(table);
            let outcome = check(source, &name, &options, references, &mut printer);
            printer.table = None;
            outcome
        })
    } else {
        check(source, &name, &options, references, &mut printer)
    };
    // The results so far go out even after a failure, but then no file is replaced.
    buffer.flush();
    outcome.map_err(|error| error.in_file(&name))?;

    printer.finish();
    if let Some(finder) = &mut printer.steps {
        finder.check_all_used()?;
    }
    if printer.has_withheld_result {
        return Ok(());
    }
    output.commit()
}

#[cfg(feature = "builtin")]
fn run_audit(options: &Options) -> Result<()> {
    audit::audit_files(options, only_puzzle(options, "--audit")?)
}

#[cfg(not(feature = "builtin"))]
fn run_audit(_: &Options) -> Result<()> {
    Err(crate::sat::solver::needs_builtin("--audit"))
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

fn open_formulas(options: &Options) -> Result<ReferenceFiles> {
    let mut references = ReferenceFiles::default();
    if options.cnf_path.is_some() {
        let InputFile { name, file } = InputFile::open(options.cnf_path, "a formula")?;
        let source = decompressed(file).map_err(|error| error.in_file(&name))?;
        references.set_formulas(name, source)?;
    }
    Ok(references)
}

fn check(
    source: impl Read,
    file_name: &str,
    options: &Options,
    mut references: ReferenceFiles,
    printer: &mut Printer,
) -> Result<()> {
    let grid_settings = match options.input_kind {
        InputKind::Grids => Some(
            options
                .read
                .for_filled_grids(references.first_symbols(), options.symbols.clone()),
        ),
        InputKind::Models => None,
    };
    let mut checker = AnswerChecker::new(options.board(), references, printer);
    checker.finds_candidates = options.shows_candidates;
    match grid_settings {
        Some(settings) => {
            checker.check_filled_grids(read_puzzles(source, settings, file_name.to_owned()))?
        }
        None => read_answers(source, &mut checker)?,
    }
    checker.check_all_answered()
}

fn is_colour_refused() -> bool {
    env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
}
