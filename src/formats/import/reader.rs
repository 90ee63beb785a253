//! The stream of puzzles in one input.

use std::io::Read;

use super::assembler::ReadItem;
use super::lines::{Decoded, Lines, decoded};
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
    let items = reader.into_iter().flatten().map(with_notes);
    refusal.into_iter().chain(items)
}

pub struct PuzzleReader<R>(Lines<Decoded<R>>, Scanner);

impl<R: Read> PuzzleReader<R> {
    pub fn new(source: R, settings: ReadSettings) -> Self {
        Self(Lines::new(decoded(source)), Scanner::new(settings))
    }
}

impl<R: Read> Iterator for PuzzleReader<R> {
    type Item = ReadItem;

    fn next(&mut self) -> Option<ReadItem> {
        let Self(lines, scanner) = self;
        scanner.next(lines)
    }
}
