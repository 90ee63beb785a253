//! What a worker does with a chunk of puzzles.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::items::{Item, NumberedItem};
use super::maker::Maker;
use super::options::Product;
use crate::cli::exit::{self, Status};
use crate::cli::output::{Output, cannot_write};
use crate::cli::progress;
use crate::cli::workers::WorkerOutput;
use crate::common::error::{Error, Result};
use crate::common::sync::lock;
use crate::dimacs::batch_error;
use crate::encode::{Encoded, Encoder, Statistics};
use crate::puzzle::Puzzle;
use crate::render::{PuzzleFormat, PuzzleSheet};
use crate::{syntax, verify};

pub struct PuzzleHandler<'a> {
    pub product: Product<'a>,
    pub is_batch: bool,
    pub maker: Option<&'a Maker>,
    pub statistics: Option<Mutex<Statistics>>,
    /// An SVG file has one root, so its pictures are collected here until the end.
    pub sheet: Mutex<PuzzleSheet>,
}

/// An item without its puzzle.
struct Label {
    number: u64,
    file_name: Arc<str>,
    notes: Vec<Error>,
    is_repeat: bool,
}

impl PuzzleHandler<'_> {
    pub fn handle_chunk(
        &self,
        chunk: Vec<NumberedItem>,
        encoder: &mut Encoder,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        let items = chunk.into_iter().map(|item| self.prepare(item));
        match self.product {
            Product::Puzzle(format) => self.show_chunk(items, format, out),
            Product::Formula | Product::FileInFolder(_) => self.encode_chunk(items, encoder, out),
        }
    }

    /// Makes the item's new puzzle, if one is wanted.
    fn prepare(&self, (number, mut item): NumberedItem) -> (Label, Result<Puzzle>) {
        if let Some(maker) = self.maker {
            maker.make(number, &mut item);
        }
        let Item {
            file_name,
            puzzle,
            notes,
            is_repeat,
        } = item;
        (
            Label {
                number,
                file_name,
                notes,
                is_repeat,
            },
            puzzle,
        )
    }

    fn show_chunk(
        &self,
        items: impl Iterator<Item = (Label, Result<Puzzle>)>,
        format: PuzzleFormat,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        let mut text = Vec::new();
        for (label, puzzle) in items {
            if format == PuzzleFormat::Plain && label.number > 1 {
                out.bytes(b"\n");
            }
            print_notes(&label, out);
            text.clear();
            let puzzle = puzzle.and_then(|puzzle| with_text(puzzle, format, &mut text));
            if format == PuzzleFormat::Svg {
                lock(&self.sheet).add(label.number, puzzle.as_ref().ok())?;
            }
            match puzzle {
                Ok(puzzle) => {
                    out.bytes(&text);
                    warn_of_clashes(&puzzle, &label.file_name, out);
                    warn_of_recorded_solution(&puzzle, &label.file_name, out);
                }
                Err(error) => self.fail(error, &label, out)?,
            }
            progress::count_result();
        }
        Ok(())
    }

    fn encode_chunk(
        &self,
        items: impl Iterator<Item = (Label, Result<Puzzle>)>,
        encoder: &mut Encoder,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        let (labels, puzzles): (Vec<_>, Vec<_>) = items.unzip();
        let mut formulas = encoder.encode_all(puzzles);
        for label in labels {
            print_notes(&label, out);
            match progress::working(|| formulas.next()) {
                Some(Ok(encoded)) => {
                    self.write_formula(&encoded, label.number, &label.file_name, out)?
                }
                Some(Err(error)) => self.fail(error, &label, out)?,
                None => break,
            }
            progress::count_result();
        }
        Ok(())
    }

    fn write_formula(
        &self,
        encoded: &Encoded,
        number: u64,
        file_name: &str,
        out: &mut WorkerOutput,
    ) -> Result<()> {
        if encoded.givens_may_clash() {
            warn_of_clashes(&encoded.manifest().puzzle, file_name, out);
        }
        warn_of_recorded_solution(&encoded.manifest().puzzle, file_name, out);
        if let Some(statistics) = &self.statistics {
            lock(statistics).add(encoded);
        }
        match self.product {
            Product::FileInFolder(folder) => write_file(encoded, folder, number)?,
            // In a batch, a write that takes long is only waiting for the solver.
            _ if self.is_batch => encoded.write(out),
            _ => progress::working(|| encoded.write(out)),
        }
        Ok(())
    }

    /// In a batch the failure takes the puzzle's place. Otherwise it ends the run.
    fn fail(&self, error: Error, label: &Label, out: &mut WorkerOutput) -> Result<()> {
        let error = error.in_file(&label.file_name);
        if !self.is_batch {
            // The notes on this puzzle may explain the error.
            out.inner().flush().map_err(Error::writing)?;
            return Err(error);
        }
        exit::raise_status(Status::Failed);
        if !label.is_repeat {
            out.inner().warn(&error);
        }
        match self.product {
            Product::Formula => out.bytes(batch_error(&error.to_string()).as_bytes()),
            // The sheet has marked its place.
            Product::Puzzle(PuzzleFormat::Svg) => {}
            Product::Puzzle(_) => out.bytes(b"INVALID\n"),
            Product::FileInFolder(folder) => {
                if let Some(warning) = stale_file_warning(folder, label.number) {
                    out.inner().warn(warning);
                }
            }
        }
        Ok(())
    }
}

/// Writes the puzzle to `text`, if the format is one of text.
fn with_text(puzzle: Puzzle, format: PuzzleFormat, text: &mut Vec<u8>) -> Result<Puzzle> {
    match format {
        PuzzleFormat::Plain => syntax::write_puzzle(&puzzle, text),
        PuzzleFormat::Line => syntax::write_line(&puzzle, text)?,
        PuzzleFormat::Svg => {}
    }
    Ok(puzzle)
}

fn print_notes(label: &Label, out: &mut WorkerOutput) {
    for note in &label.notes {
        out.inner().warn(note.clone().in_file(&label.file_name));
    }
}

fn warn_of_clashes(puzzle: &Puzzle, file_name: &str, out: &mut WorkerOutput) {
    if let Some(warning) = verify::clash_warning(puzzle) {
        out.inner().warn(warning.in_file(file_name));
    }
}

fn warn_of_recorded_solution(puzzle: &Puzzle, file_name: &str, out: &mut WorkerOutput) {
    if let Some(warning) = verify::recorded_solution_warning(puzzle) {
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

/// A warning if the folder has a file of this number, which this run has not written.
pub fn stale_file_warning(folder: &Path, number: u64) -> Option<String> {
    let path = numbered_file(folder, number);
    let advice = "use an empty folder to keep sets apart";
    path.exists()
        .then(|| format!("{} is left from an earlier run; {advice}", path.display()))
}
