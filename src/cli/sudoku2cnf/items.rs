//! The puzzles of all the input files as one list, with new puzzles in the place of their drafts.

use std::ffi::OsStr;
use std::io::Write;
use std::iter;
use std::sync::Arc;

use super::options::Source;
use crate::cli::exit::{self, Status};
use crate::cli::input::Input;
use crate::cli::output::Output;
use crate::cli::progress;
use crate::cli::workers::{self, WorkerOutput};
use crate::common::error::{Error, ErrorKind, Result};
use crate::formats::import::{PuzzleReader, ReadItem, ReadSettings};
use crate::puzzle::verify::clash_warning;
use crate::puzzle::{Grid, Puzzle};
use crate::tools::generate::{Maker, Task};

#[derive(Clone)]
pub struct Item {
    pub origin: Origin,
    pub puzzle: Result<Puzzle>,
    /// The solution that its formula is to rule out.
    pub excepted: Option<Grid>,
}

#[derive(Clone, Default)]
pub struct Origin {
    /// The place in the whole list, from 1.
    pub number: u64,
    pub is_in_batch: bool,
    file_name: Arc<str>,
    /// What the reader has to say about the item.
    notes: Vec<Error>,
    /// It stands for a further new puzzle from the same draft, so its messages have been given.
    is_repeat: bool,
}

type Items<'a> = Box<dyn Iterator<Item = Item> + Send + 'a>;

/// The list, and whether it is a batch. There is at least one item, since a file with no puzzle
/// gives an error in its place.
pub fn open<'a>(source: &'a Source) -> Result<(impl Iterator<Item = Item> + use<'a>, bool)> {
    let paths = source.paths.iter();
    let mut items: Items = Box::new(paths.flat_map(|path| items_in(path, &source.read)));
    if let Some(size) = source.empty_size {
        let board = source.read.empty_board(size)?;
        let name = format!("--empty {size}").into();
        items = Box::new(iter::once(Item::new(name, Ok(board), Vec::new())));
    }
    if let Some(maker) = &source.maker {
        items = repeat_each_draft(items, maker);
    }
    let first_two = Vec::from_iter(items.by_ref().take(2));
    let is_batch = first_two.len() > 1 || source.forces_batch;
    let numbered = (1..).zip(first_two.into_iter().chain(items));
    let list = numbered.map(move |(number, mut item)| {
        (item.origin.number, item.origin.is_in_batch) = (number, is_batch);
        item
    });
    Ok((list, is_batch))
}

fn items_in(path: &OsStr, settings: &ReadSettings) -> Items<'static> {
    match Input::open(path, "a puzzle") {
        Ok((input, file)) => {
            let file_name: Arc<str> = input.name.into();
            let puzzles = PuzzleReader::new(file, settings.clone());
            Box::new(puzzles.map(move |ReadItem { puzzle, notes }| {
                Item::new(Arc::clone(&file_name), puzzle, notes)
            }))
        }
        // The error names the file already.
        Err(error) => Box::new(iter::once(Item::new("".into(), Err(error), Vec::new()))),
    }
}

/// Gives one item for each puzzle that is to be made. In a list, a draft that fails keeps the
/// places of all its puzzles. A lone one is checked first, so that it fails as a single item.
fn repeat_each_draft<'a>(drafts: Items<'a>, maker: &Maker) -> Items<'a> {
    let Task::New { count: count @ 2.. } = maker.task else {
        return drafts;
    };
    let mut drafts = drafts.peekable();
    let mut first = drafts.next();
    if let (Some(lone), None) = (&mut first, drafts.peek()) {
        let draft = lone.puzzle.as_ref().map_err(Error::clone);
        if let Err(error) = progress::working(|| maker.check_draft(draft?)) {
            lone.puzzle = Err(error);
            return Box::new(first.into_iter());
        }
    }
    let drafts = first.into_iter().chain(drafts);
    Box::new(drafts.flat_map(move |draft| draft.repeated(count)))
}

pub fn progress_label(source: &Source) -> &'static str {
    match source.maker {
        Some(_) => "sudoku2cnf: making puzzles",
        None => "sudoku2cnf: encoding",
    }
}

/// As [`workers::for_each_chunk`]. If puzzles are to be made, a worker gets those in place of their drafts.
pub fn for_each_chunk<W: FnMut(Vec<Item>, &mut WorkerOutput) -> Result<()>>(
    list: impl Iterator<Item = Item> + Send,
    is_batch: bool,
    source: &Source,
    output: &Output,
    new_worker: impl Fn() -> W + Sync,
) -> u64 {
    let threads = if is_batch { source.jobs } else { 1 };
    let count = workers::for_each_chunk(list, Item::cells, threads, output, || {
        let mut worker = new_worker();
        move |mut chunk: Vec<Item>, out: &mut WorkerOutput| {
            if let Some(maker) = &source.maker {
                chunk.iter_mut().for_each(|item| item.make(maker));
            }
            worker(chunk, out)
        }
    });
    let statistics = source.maker.iter().flat_map(Maker::statistics);
    statistics.for_each(exit::warn);
    count
}

impl Item {
    fn new(file_name: Arc<str>, puzzle: Result<Puzzle>, notes: Vec<Error>) -> Self {
        let origin = Origin {
            file_name,
            notes,
            ..Origin::default()
        };
        Self {
            origin,
            puzzle,
            excepted: None,
        }
    }

    /// The item `count` times in all.
    fn repeated(self, count: u64) -> impl Iterator<Item = Self> {
        let mut repeat = self.clone();
        repeat.origin.notes.clear();
        repeat.origin.is_repeat = true;
        iter::once(self).chain((1..count).map(move |_| repeat.clone()))
    }

    /// Replaces its puzzle with one that is made from it.
    fn make(&mut self, maker: &Maker) {
        let Self { origin, puzzle, .. } = self;
        let Ok(draft) = &puzzle else {
            return;
        };
        *puzzle = progress::working(|| maker.make(draft, origin.number)).map(|(made, warning)| {
            origin.notes.extend(warning.filter(|_| !origin.is_repeat));
            // What goes wrong from here on is about this puzzle, and not about its draft.
            origin.is_repeat = false;
            made
        });
    }

    fn cells(&self) -> usize {
        let puzzle = self.puzzle.as_ref();
        puzzle.map_or(0, |puzzle| puzzle.givens().len())
    }
}

impl Origin {
    pub fn print_notes(&self, out: &mut WorkerOutput) {
        for note in &self.notes {
            out.inner().warn(note.clone().in_file(&self.file_name));
        }
    }

    pub fn warn_of_clashes(&self, puzzle: &Puzzle, out: &mut WorkerOutput) {
        if let Some(warning) = clash_warning(puzzle) {
            out.inner().warn(warning.in_file(&self.file_name));
        }
    }

    /// In a batch the failure is reported, and returned to take the puzzle's place. Otherwise it
    /// ends the run.
    pub fn fail(&self, error: Error, out: &mut WorkerOutput) -> Result<Error> {
        let error = error.in_file(&self.file_name);
        if !self.is_in_batch {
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
        if is_by_chance || !self.is_repeat {
            out.inner().warn(&error);
        }
        Ok(error)
    }
}
