//! `--show`: prints the puzzles themselves.

use std::io::IsTerminal;
use std::sync::Mutex;

use super::items::{self, Item, Origin};
use super::options::{PuzzleFormat, Source, check_for_show};
use crate::cli::options::Arguments;
use crate::cli::output::{Output, check_inputs_are_kept};
use crate::cli::workers::WorkerOutput;
use crate::cli::{exit, progress};
use crate::common::error::{Error, Result};
use crate::common::sync::lock;
use crate::common::text::push_line;
use crate::formats::export::link_to;
use crate::formats::import::{ReadOptions, read};
use crate::puzzle::{Puzzle, syntax};
use crate::render::{Picture, Sheet, View};

pub fn run(arguments: &Arguments, format: PuzzleFormat) -> Result<()> {
    check_for_show(arguments)?;
    let source = Source::parse(arguments)?;
    let output = Output::open(arguments.output())?;
    let (label, is_terminal) = (items::progress_label(&source), output.file.is_terminal());
    if source.maker.is_some() {
        // Puzzles that are shown go to no later stage that would count them.
        progress::start(label, format == PuzzleFormat::Svg || !is_terminal);
    } else if !is_terminal {
        progress::start(label, output.is_file());
    }
    let (list, is_batch) = items::open(&source)?;
    let printer = Printer {
        format,
        sheet: Mutex::default(),
    };
    let show_chunk = |chunk: Vec<Item>, out: &mut WorkerOutput| {
        let mut chunk = chunk.into_iter();
        chunk.try_for_each(|item| printer.show_item(item, out))
    };
    items::for_each_chunk(list, is_batch, &source, &output, || show_chunk);
    if format == PuzzleFormat::Svg {
        output.write_text(&lock(&printer.sheet).to_svg())?;
    }

    // A puzzle may be tidied in its place, but a failed item would leave only `INVALID` of it.
    if exit::has_failed() && check_inputs_are_kept(arguments.output(), &source.paths).is_err() {
        let message = "this input is left as it was, since some items failed; give -o another file";
        return Err(Error::input(message).in_file(&arguments.output().to_string_lossy()));
    }
    output.commit()
}

struct Printer {
    format: PuzzleFormat,
    /// An SVG file has one root, so its pictures are collected here until the end.
    sheet: Mutex<Sheet>,
}

impl Printer {
    fn show_item(&self, Item { origin, puzzle, .. }: Item, out: &mut WorkerOutput) -> Result<()> {
        if matches!(self.format, PuzzleFormat::Plain | PuzzleFormat::Full) && origin.number > 1 {
            out.bytes(b"\n");
        }
        origin.print_notes(out);
        if let Err(error) = puzzle.and_then(|puzzle| self.show(&puzzle, &origin, out)) {
            origin.fail(error, out)?;
            if self.format == PuzzleFormat::Svg {
                // A full sheet fails here once more, which ends the run.
                let caption = format!("{}: INVALID", origin.number);
                lock(&self.sheet).insert(origin.number, Picture::new(None, &[], &caption))?;
            } else {
                out.bytes(b"INVALID\n");
            }
        }
        progress::count_result();
        Ok(())
    }

    fn show(&self, puzzle: &Puzzle, origin: &Origin, out: &mut WorkerOutput) -> Result<()> {
        let mut text = Vec::new();
        match self.format {
            PuzzleFormat::Plain => syntax::write_puzzle(puzzle, &mut text),
            PuzzleFormat::Line => syntax::write_line(puzzle, &mut text)?,
            PuzzleFormat::Full => text = in_full(puzzle)?,
            PuzzleFormat::Link => push_line(&mut text, &link_to(puzzle)?),
            PuzzleFormat::Svg => {
                // The puzzles of a list are numbered, so that a reader can find their solutions.
                let caption = origin.is_in_batch.then(|| origin.number.to_string());
                let picture = Picture::new(
                    Some(View::of_givens(puzzle)),
                    &[],
                    &caption.unwrap_or_default(),
                );
                lock(&self.sheet).insert(origin.number, picture)?;
            }
        }
        out.bytes(&text);
        origin.warn_of_clashes(puzzle, out);
        Ok(())
    }
}

/// Some symbols, such as `#` or `.`, would be taken for something else, so the text is read back.
fn in_full(puzzle: &Puzzle) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    syntax::write_in_full(puzzle, &mut text);
    let is_kept = |again: Puzzle| again.givens == puzzle.givens && again.symbols == puzzle.symbols;
    let again = read(&text[..], &ReadOptions::default()).next();
    if !again.is_some_and(|again| again.is_ok_and(is_kept)) {
        let message =
            "a file in these symbols would not read back; use letters or digits, or --show";
        return Err(Error::input(message).at_if_known(puzzle.location));
    }
    Ok(text)
}
