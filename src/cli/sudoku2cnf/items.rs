//! The puzzles of all the input files, as one list.

use std::ffi::OsStr;
use std::iter;
use std::sync::Arc;

use super::options::Source;
use crate::cli::input::InputFile;
use crate::common::error::{Error, Result};
use crate::formats::import::{PuzzleReader, ReadItem, ReadSettings};
use crate::puzzle::{Grid, Puzzle};

#[derive(Clone)]
pub struct Item {
    pub origin: Origin,
    pub puzzle: Result<Puzzle>,
    /// The solution that its formula is to rule out.
    pub excepted: Option<Grid>,
}

#[derive(Clone)]
pub struct Origin {
    /// The place in the whole list, from 1. [`numbered`] sets it.
    pub number: u64,
    pub file_name: Arc<str>,
    /// What the reader has to say about the item.
    pub notes: Vec<Error>,
    /// It stands for a further new puzzle from the same draft, so its messages have been given.
    pub is_repeat: bool,
}

impl Item {
    fn new(file_name: Arc<str>, puzzle: Result<Puzzle>, notes: Vec<Error>) -> Self {
        let origin = Origin {
            number: 0,
            file_name,
            notes,
            is_repeat: false,
        };
        Self {
            origin,
            puzzle,
            excepted: None,
        }
    }

    /// The item `count` times in all.
    pub fn repeated(self, count: u64) -> impl Iterator<Item = Self> {
        let mut repeat = self.clone();
        repeat.origin.notes.clear();
        repeat.origin.is_repeat = true;
        iter::once(self).chain((1..count).map(move |_| repeat.clone()))
    }
}

pub fn numbered(items: impl Iterator<Item = Item>) -> impl Iterator<Item = Item> {
    (1..).zip(items).map(|(number, mut item)| {
        item.origin.number = number;
        item
    })
}

pub type Items<'a> = Box<dyn Iterator<Item = Item> + Send + 'a>;

/// There is at least one item, since a file with no puzzle gives an error in its place.
pub fn items<'a>(source: &'a Source, settings: &'a ReadSettings) -> Result<Items<'a>> {
    Ok(match source {
        Source::Files(paths) => Box::new(paths.iter().flat_map(|path| items_in(path, settings))),
        Source::EmptyBoard(size) => {
            let name = format!("--empty {size}").into();
            let item = Item::new(name, Ok(settings.empty_board(*size)?), Vec::new());
            Box::new(iter::once(item))
        }
    })
}

fn items_in(path: &OsStr, settings: &ReadSettings) -> Items<'static> {
    match InputFile::open(Some(path), "a puzzle") {
        Ok(InputFile { name, file }) => {
            let file_name: Arc<str> = name.into();
            let puzzles = PuzzleReader::new(file, settings.clone());
            Box::new(puzzles.map(move |ReadItem { puzzle, notes }| {
                Item::new(Arc::clone(&file_name), puzzle, notes)
            }))
        }
        // The error names the file already.
        Err(error) => Box::new(iter::once(Item::new("".into(), Err(error), Vec::new()))),
    }
}
