//! The stream of puzzles in one input.

use std::collections::HashSet;
use std::io::Read;

use super::assemble::Assembler;
use super::event::Event;
use super::formats::{FormatReader, choose_reader};
use super::leftover::{Note, NoteKind};
use super::options::{ReadOptions, ReadSettings};
use super::text::Lookahead;
use crate::common::error::Error;
use crate::puzzle::Puzzle;

/// A file with warnings on more topics than this gets no further ones.
const MAX_WARNINGS: usize = 100;

/// Reads puzzles one at a time, in bounded memory. One that cannot be read is an error in its
/// place, and those after it still come. Input with no puzzle is an error too. Text that may state
/// a rule is among a puzzle's [`warnings`](Puzzle::warnings).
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
    let items = reader.into_iter().flatten();
    refusal.into_iter().chain(items.map(ReadItem::into_puzzle))
}

pub struct ReadItem {
    pub puzzle: Result<Puzzle, Error>,
    /// The warnings, and the explanations if they were asked for, in the order of the input.
    pub notes: Vec<Error>,
}

impl ReadItem {
    pub fn into_puzzle(self) -> Result<Puzzle, Error> {
        let mut puzzle = self.puzzle?;
        puzzle.warnings = self.notes;
        Ok(puzzle)
    }
}

pub struct PuzzleReader<R> {
    input: Lookahead<R>,
    settings: ReadSettings,
    /// Chosen when the first puzzle is asked for.
    format: Option<Box<dyn FormatReader>>,
    /// Empty between two calls. It is kept for its storage.
    events: Vec<Event>,
    assembler: Assembler,
    has_yielded: bool,
    warned_topics: HashSet<String>,
}

impl<R: Read> PuzzleReader<R> {
    pub fn new(source: R, settings: ReadSettings) -> Self {
        Self {
            input: Lookahead::new(source),
            assembler: Assembler::new(settings.clone()),
            settings,
            format: None,
            events: Vec::new(),
            has_yielded: false,
            warned_topics: HashSet::new(),
        }
    }

    /// Moves the reader's next events to the assembler.
    fn read_on(&mut self) {
        let (input, settings) = (&mut self.input, &self.settings);
        let format = self
            .format
            .get_or_insert_with(|| choose_reader(input, settings));
        let has_more = format.read_on(input, &mut self.events);
        for event in self.events.drain(..) {
            if event.is_item() {
                input.start_next_puzzle();
            }
            self.assembler.add(event);
        }
        if !has_more {
            self.assembler.finish(input.has_broken_off());
        }
    }

    fn nothing_found(&self) -> Error {
        let of_format = self
            .format
            .as_ref()
            .and_then(|format| format.unknown_shape());
        of_format.unwrap_or_else(|| self.assembler.nothing_found())
    }

    /// An item that `has_failed` needs no warnings.
    fn notes_to_show(&mut self, mut notes: Vec<Note>, has_failed: bool) -> Vec<Error> {
        notes.retain(|note| match &note.kind {
            NoteKind::Explanation => self.settings.explains,
            NoteKind::Warning { .. } if has_failed => false,
            NoteKind::Warning { topic, .. } => {
                self.warned_topics.len() < MAX_WARNINGS && self.warned_topics.insert(topic.clone())
            }
        });
        notes.sort_by_key(|note| (note.location.line, note.location.column));
        notes.iter().map(Note::to_error).collect()
    }
}

impl<R: Read> Iterator for PuzzleReader<R> {
    type Item = ReadItem;

    fn next(&mut self) -> Option<ReadItem> {
        let is_first = !self.has_yielded;
        self.has_yielded = true;
        loop {
            if let Some((puzzle, notes)) = self.assembler.pop() {
                let notes = self.notes_to_show(notes, puzzle.is_err());
                return Some(ReadItem { puzzle, notes });
            }
            if self.assembler.is_finished() {
                break;
            }
            self.read_on();
        }
        let error = match self.input.take_error() {
            Some(error) => error,
            None if is_first => self.nothing_found(),
            None => return None,
        };
        Some(ReadItem {
            puzzle: Err(error),
            notes: Vec::new(),
        })
    }
}
