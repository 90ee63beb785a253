//! `--show`: prints the puzzles themselves.

use std::sync::Mutex;

use super::items::{self, Item, Origin};
use super::options::{Options, PuzzleFormat};
use crate::cli::output::{Output, replaces_input};
use crate::cli::workers::WorkerOutput;
use crate::cli::{exit, progress};
use crate::common::error::{Error, Result};
use crate::common::sync::lock;
use crate::common::text::push_line;
use crate::formats::export::link_to;
use crate::formats::import::{ReadOptions, read};
use crate::puzzle::{Puzzle, syntax};
use crate::render::{Picture, Sheet, View};

pub fn run(options: &Options, format: PuzzleFormat) -> Result<()> {
    let output = Output::open(options.output)?;
    let label = items::progress_label(options);
    if options.maker.is_some() {
        // Puzzles that are shown go to no later stage that would count them.
        progress::start(label, format == PuzzleFormat::Svg || !output.is_terminal());
    } else if !output.is_terminal() {
        progress::start(label, output.is_file());
    }
    let (list, is_batch) = items::open(options)?;
    // An SVG file has one root, so its pictures are collected here until the end.
    let sheet = Mutex::default();
    let show_chunk = |chunk: Vec<Item>, out: &mut WorkerOutput| {
        let mut chunk = chunk.into_iter();
        chunk.try_for_each(|item| show_item(item, format, &sheet, out))
    };
    items::for_each_chunk(list, is_batch, options, &output, || show_chunk);
    if format == PuzzleFormat::Svg {
        output.write_text(&lock(&sheet).to_svg())?;
    }

    // A puzzle may be tidied in its place, but a failed item would leave only `INVALID` of it.
    if exit::has_failed() && replaces_input(options.output, options.source.paths()) {
        let message = "this input is left as it was, since some items failed; give -o another file";
        let name = options.output.unwrap_or_default().to_string_lossy();
        return Err(Error::input(message).in_file(&name));
    }
    output.commit()
}

fn show_item(
    item: Item,
    format: PuzzleFormat,
    sheet: &Mutex<Sheet>,
    out: &mut WorkerOutput,
) -> Result<()> {
    let Item { origin, puzzle, .. } = item;
    if matches!(format, PuzzleFormat::Plain | PuzzleFormat::Full) && origin.number > 1 {
        out.bytes(b"\n");
    }
    origin.print_notes(out);
    if let Err(error) = puzzle.and_then(|puzzle| show(&puzzle, &origin, format, sheet, out)) {
        origin.fail(error, out)?;
        match format {
            // A full sheet fails here once more, which ends the run.
            PuzzleFormat::Svg => {
                let caption = format!("{}: INVALID", origin.number);
                lock(sheet).insert(origin.number, Picture::new(None, &[], Some(&caption)))?;
            }
            _ => out.bytes(b"INVALID\n"),
        }
    }
    progress::count_result();
    Ok(())
}

fn show(
    puzzle: &Puzzle,
    origin: &Origin,
    format: PuzzleFormat,
    sheet: &Mutex<Sheet>,
    out: &mut WorkerOutput,
) -> Result<()> {
    let mut text = Vec::new();
    match format {
        PuzzleFormat::Plain => syntax::write_puzzle(puzzle, &mut text),
        PuzzleFormat::Line => syntax::write_line(puzzle, &mut text)?,
        PuzzleFormat::Full => text = in_full(puzzle)?,
        PuzzleFormat::Link => push_line(&mut text, &link_to(puzzle)?),
        PuzzleFormat::Svg => {
            // The puzzles of a list are numbered, so that a reader can find their solutions.
            let caption = origin.is_in_batch.then(|| origin.number.to_string());
            let picture = Picture::new(Some(View::of_givens(puzzle)), &[], caption.as_deref());
            lock(sheet).insert(origin.number, picture)?;
        }
    }
    out.bytes(&text);
    origin.warn_of_clashes(puzzle, out);
    Ok(())
}

/// Some symbols, such as `#` or `.`, would be taken for something else, so the text is read back.
fn in_full(puzzle: &Puzzle) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    syntax::write_in_full(puzzle, &mut text);
    let is_kept = |again: Puzzle| again.givens == puzzle.givens && again.symbols == puzzle.symbols;
    if !read(&text[..], &ReadOptions::default())
        .next()
        .is_some_and(|again| again.is_ok_and(is_kept))
    {
        let message =
            "a file in these symbols would not read back; use letters or digits, or --show";
        return Err(Error::input(message).at_if_known(puzzle.location));
    }
    Ok(text)
}
