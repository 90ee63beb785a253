//! What a worker does with a chunk of puzzles.

use std::ffi::OsString;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::items::{Item, Origin};
use super::maker::Maker;
use super::options::Product;
use crate::cli::exit::{self, Status};
use crate::cli::output::{Output, cannot_write};
use crate::cli::progress;
use crate::cli::workers::WorkerOutput;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::sync::lock;
use crate::common::text::{parse_unsigned, push_line};
use crate::encode::{Encoded, Encoder, Statistics};
use crate::formats::export::link_to;
use crate::formats::import::{ReadOptions, read};
use crate::puzzle::Puzzle;
use crate::puzzle::{syntax, verify};
use crate::render::{PuzzleFormat, PuzzleSheet};
use crate::sat::dimacs::batch_error;

pub struct PuzzleHandler<'a> {
    pub product: Product<'a>,
    pub is_batch: bool,
    pub writes_to_terminal: bool,
    pub maker: Option<&'a Maker>,
    pub statistics: Option<Mutex<Statistics>>,
    /// An SVG file has one root, so its pictures are collected here until the end.
    pub sheet: PuzzleSheet,
}

impl PuzzleHandler<'_> {
    pub fn handle_chunk(
        &self,
        mut chunk: Vec<Item>,
        encoder: &mut Encoder,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        if let Some(maker) = self.maker {
            chunk.iter_mut().for_each(|item| maker.make(item));
        }
        match self.product {
            Product::Puzzle(format) => self.show_chunk(chunk, format, out),
            Product::Formula | Product::FileInFolder(_) => self.encode_chunk(chunk, encoder, out),
        }
    }

    fn show_chunk(
        &self,
        chunk: Vec<Item>,
        format: PuzzleFormat,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        for Item { origin, puzzle, .. } in chunk {
            if matches!(format, PuzzleFormat::Plain | PuzzleFormat::Full) && origin.number > 1 {
                out.bytes(b"\n");
            }
            print_notes(&origin, out);
            let outcome = puzzle.and_then(|puzzle| self.show(&puzzle, format, &origin, out));
            if let Err(error) = outcome {
                self.fail(error, &origin, out)?;
            }
            progress::count_result();
        }
        Ok(())
    }

    fn show(
        &self,
        puzzle: &Puzzle,
        format: PuzzleFormat,
        origin: &Origin,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        let mut text = Vec::new();
        match format {
            PuzzleFormat::Plain => syntax::write_puzzle(puzzle, &mut text),
            PuzzleFormat::Line => syntax::write_line(puzzle, &mut text)?,
            PuzzleFormat::Full => text = in_full(puzzle)?,
            PuzzleFormat::Link => push_line(&mut text, &link_to(puzzle)?),
            PuzzleFormat::Svg => self.sheet.add(origin.number, Some(puzzle))?,
        }
        out.bytes(&text);
        warn_of_clashes(puzzle, &origin.file_name, out);
        Ok(())
    }

    fn encode_chunk(
        &self,
        chunk: Vec<Item>,
        encoder: &mut Encoder,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        let (origins, puzzles, excepted): (Vec<_>, Vec<_>, Vec<_>) = chunk
            .into_iter()
            .map(|item| (item.origin, item.puzzle, item.excepted))
            .collect();
        let mut formulas = encoder.encode_all(puzzles, excepted);
        for origin in origins {
            print_notes(&origin, out);
            match progress::working(|| formulas.next()) {
                Some(Ok(encoded)) => self.write_formula(&encoded, &origin, out)?,
                Some(Err(error)) => self.fail(error, &origin, out)?,
                None => break,
            }
            progress::count_result();
        }
        Ok(())
    }

    fn write_formula(
        &self,
        encoded: &Encoded,
        origin: &Origin,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        if encoded.givens_may_clash() {
            warn_of_clashes(&encoded.manifest().puzzle, &origin.file_name, out);
        }
        if let Some(statistics) = &self.statistics {
            lock(statistics).add(encoded);
        }
        match self.product {
            Product::FileInFolder(folder) => write_file(encoded, folder, origin.number)?,
            // A formula that scrolls past shows its progress by itself.
            _ if self.writes_to_terminal => {
                progress::stop();
                encoded.write(out);
            }
            // In a batch, a write that takes long is only waiting for the solver.
            _ if self.is_batch => encoded.write(out),
            _ => progress::working(|| encoded.write(out)),
        }
        Ok(())
    }

    /// In a batch the failure takes the puzzle's place. Otherwise it ends the run.
    fn fail(&self, error: Error, origin: &Origin, out: &mut WorkerOutput) -> Result<()> {
        let error = error.in_file(&origin.file_name);
        if !self.is_batch {
            // The notes on this puzzle may explain the error.
            out.inner().flush().map_err(Error::writing)?;
            return Err(error);
        }
        // Of several puzzles from one draft, any one may be out of luck.
        let is_by_chance = error.kind() == ErrorKind::Budget;
        exit::raise_status(if is_by_chance {
            Status::NoVerdict
        } else {
            Status::Failed
        });
        if is_by_chance || !origin.is_repeat {
            out.inner().warn(&error);
        }
        match self.product {
            Product::Formula => out.bytes(batch_error(&error.to_string()).as_bytes()),
            // A full sheet fails here once more, which ends the run.
            Product::Puzzle(PuzzleFormat::Svg) => self.sheet.add(origin.number, None)?,
            Product::Puzzle(_) => out.bytes(b"INVALID\n"),
            Product::FileInFolder(_) => {}
        }
        Ok(())
    }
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

fn print_notes(origin: &Origin, out: &mut WorkerOutput) {
    for note in &origin.notes {
        out.inner().warn(note.clone().in_file(&origin.file_name));
    }
}

fn warn_of_clashes(puzzle: &Puzzle, file_name: &str, out: &mut WorkerOutput) {
    if let Some(warning) = verify::clash_warning(puzzle) {
        out.inner().warn(warning.in_file(file_name));
    }
}

/// The number is padded, so that the files sort in order however many there will be.
fn numbered_file(folder: &Path, number: u64) -> PathBuf {
    folder.join(format!("{number:09}.cnf"))
}

fn write_file(encoded: &Encoded, folder: &Path, number: u64) -> Result<()> {
    let path = numbered_file(folder, number);
    let failed = |cause| cannot_write(&path, &cause);
    fs::create_dir_all(folder).map_err(failed)?;
    let output = Output::open(Some(path.as_os_str()))?;
    encoded.write_dimacs(output.file()).map_err(failed)?;
    output.commit()
}

/// Files of an earlier run would be replaced, or pass for part of the new set.
pub fn check_holds_no_formulas(folder: &Path) -> Result<()> {
    let is_numbered = |name: &OsString| {
        let stem = name.as_encoded_bytes().strip_suffix(b".cnf");
        stem.and_then(parse_unsigned::<u64>).is_some()
    };
    // A folder that is missing will be made, and any other fault shows at the first write.
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let Some(name) = entries.map(|entry| entry.file_name()).find(is_numbered) else {
        return Ok(());
    };
    let message = format!(
        "this folder already holds numbered formulas, such as {}; remove them, or give --split \
         another folder",
        name.display()
    );
    Err(Error::input(message).in_file(&folder.to_string_lossy()))
}
