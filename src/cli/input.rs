//! A file or stdin, the way that messages name it and its items, and the puzzles in it.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::AsFd;

use super::decompress::decompressed;
use super::exit;
use crate::common::error::{Error, Result};
use crate::common::paired_list::PairedList;
use crate::common::text::{quoted, single_line};
use crate::formats::import::{PuzzleReader, ReadItem, ReadSettings};
use crate::puzzle::Puzzle;

#[derive(Clone)]
pub struct Input {
    pub name: String,
    /// Nobody can look up a line of a pipe.
    pub gives_lines: bool,
}

pub fn name_of(path: &OsStr) -> String {
    if path == "-" {
        return "<stdin>".to_owned();
    }
    single_line(&path.to_string_lossy())
}

impl Input {
    /// `-` is stdin. `wanted` is what a person at a terminal is asked to type.
    pub fn open(path: &OsStr, wanted: &str) -> Result<(Self, File)> {
        let name = name_of(path);
        let file = if path == "-" {
            io::stdin().as_fd().try_clone_to_owned().map(File::from)
        } else {
            File::open(path)
        };
        let file = file.map_err(|cause| Error::io("cannot open", &cause).in_file(&name))?;
        if path == "-" && file.is_terminal() {
            exit::warn(format_args!(
                "reading {wanted} from the terminal; end with Ctrl-D, or see --help"
            ));
        }
        let gives_lines = file.metadata().is_ok_and(|metadata| metadata.is_file());
        Ok((Self { name, gives_lines }, file))
    }

    pub fn open_decompressed(path: &OsStr, wanted: &str) -> Result<(Self, Box<dyn Read + Send>)> {
        let (input, file) = Self::open(path, wanted)?;
        let source = decompressed(file).map_err(|error| error.in_file(&input.name))?;
        Ok((input, source))
    }

    /// Such as `puzzle 7 "Lantern": …`, after the file and the line if they are of use.
    pub fn name_item(&self, error: Error, noun: &str, number: u64, title: Option<&str>) -> Error {
        let error = match title {
            Some(title) => error.about(format_args!("{noun} {number} {}", quoted(title))),
            None => error.about(format_args!("{noun} {number}")),
        };
        if self.gives_lines || error.has_file() {
            error.in_file(&self.name)
        } else {
            error.without_location()
        }
    }

    /// Prints the reader's warnings as each puzzle is taken.
    pub fn puzzles<R: Read>(
        self,
        source: R,
        settings: ReadSettings,
    ) -> impl Iterator<Item = Result<Puzzle>> + use<R> {
        PuzzleReader::new(source, settings).map(move |ReadItem { puzzle, notes }| {
            for note in notes {
                exit::warn(note.in_file(&self.name));
            }
            puzzle
        })
    }

    /// `partners` is what the main input holds, such as "answers".
    pub fn paired_puzzles(
        self,
        file: File,
        settings: ReadSettings,
        partners: &'static str,
    ) -> PairedList<Puzzle> {
        PairedList::new(self.name.clone(), partners, self.puzzles(file, settings))
    }
}
