//! The puzzles of all the input files, as one list.

use std::ffi::OsStr;
use std::iter;
use std::sync::Arc;

use super::options::Source;
use crate::cli::input::InputFile;
use crate::common::error::{Error, Result};
use crate::import::{PuzzleReader, ReadItem, ReadSettings};
use crate::puzzle::Puzzle;

#[derive(Clone)]
pub struct Item {
    pub file_name: Arc<str>,
    pub puzzle: Result<Puzzle>,
    /// What the reader has to say about it.
    pub notes: Vec<Error>,
    /// It stands for a further new puzzle from the same draft, so its messages have been given.
    pub is_repeat: bool,
}

impl Item {
    fn new(file_name: Arc<str>, puzzle: Result<Puzzle>, notes: Vec<Error>) -> Self {
        Self {
            file_name,
            puzzle,
            notes,
            is_repeat: false,
        }
    }

    /// The item `count` times in all.
    pub fn repeated(self, count: u64) -> impl Iterator<Item = Self> {
        let repeat = (count > 1).then(|| Self {
            notes: Vec::new(),
            is_repeat: true,
            ..self.clone()
        });
        iter::once(self).chain((1..count).map_while(move |_| repeat.clone()))
    }
}

/// An item with its number, from 1.
pub type NumberedItem = (u64, Item);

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
