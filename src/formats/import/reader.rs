//! The stream of puzzles in one input.

use std::io::Read;

use encoding_rs_io::DecodeReaderBytes;

use super::assembler::{Assembler, ReadItem};
use super::lines::Lines;
use super::options::{ReadOptions, ReadSettings};
use super::scanner::Scanner;
use crate::common::error::Error;
use crate::puzzle::Puzzle;

/// Reads puzzles one at a time. One that cannot be read with certainty is an error in its place,
/// and those after it still come. Input with no puzzle is an error too.
///
/// ```
/// use sudoku_dimacs::{ReadOptions, read};
///
/// let text = "Warm-up\n1 . | . .\n. . | 2 .\n----+----\n. 3 | . .\n. . | . 4\n";
/// let puzzles = read(text.as_bytes(), &ReadOptions::default()).collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(puzzles[0].title(), Some("Warm-up"));
/// assert_eq!(puzzles[0].givens()[..8], [1, 0, 0, 0, 0, 0, 2, 0]);
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
pub fn read<R: Read>(
    source: R,
    options: &ReadOptions,
) -> impl Iterator<Item = Result<Puzzle, Error>> + use<R> {
    let (reader, refusal) = match ReadSettings::new(options) {
        Ok(settings) => (Some(PuzzleReader::new(source, settings)), None),
        Err(error) => (None, Some(Err(error))),
    };
    let with_notes = |ReadItem { puzzle, notes }| {
        let mut puzzle: Puzzle = puzzle?;
        puzzle.warnings = notes;
        Ok(puzzle)
    };
    refusal
        .into_iter()
        .chain(reader.into_iter().flatten().map(with_notes))
}

pub struct PuzzleReader<R> {
    lines: Lines<DecodeReaderBytes<R, Vec<u8>>>,
    scanner: Scanner,
    /// `None` once the last item has been given.
    assembler: Option<Assembler>,
}

impl<R: Read> PuzzleReader<R> {
    pub fn new(source: R, settings: ReadSettings) -> Self {
        Self {
            lines: Lines::decoding(source),
            scanner: Scanner::new(settings.clone()),
            assembler: Some(Assembler::new(settings)),
        }
    }
}

impl<R: Read> Iterator for PuzzleReader<R> {
    type Item = ReadItem;

    fn next(&mut self) -> Option<ReadItem> {
        let assembler = self.assembler.as_mut()?;
        while let Some(piece) = self.scanner.next(&mut self.lines) {
            if let Some(item) = assembler.add(piece) {
                return Some(item);
            }
        }
        let last = self.assembler.take()?.finish();
        // The rest of the last puzzle may be in what could not be read, so the error takes its place.
        let failure = self.lines.error.take().map(|error| ReadItem {
            puzzle: Err(error),
            notes: Vec::new(),
        });
        failure.or(last)
    }
}
