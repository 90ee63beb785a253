//! A file or stdin, with the name that messages give it, and the puzzles in it.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::AsFd;

use super::exit;
use crate::common::error::{Error, Result};
use crate::common::text::single_line;
use crate::formats::import::{PuzzleReader, ReadItem, ReadSettings};
use crate::puzzle::Puzzle;

pub struct InputFile {
    pub name: String,
    pub file: File,
}

impl InputFile {
    /// No path, or `-`, is stdin. `wanted` is what a person at a terminal is asked to type.
    pub fn open(path: Option<&OsStr>, wanted: &str) -> Result<Self> {
        let name = Self::name_of(path);
        let Some(path) = path.filter(|&path| path != "-") else {
            return Self::stdin(wanted);
        };
        let file =
            File::open(path).map_err(|cause| Error::io("cannot open", &cause).in_file(&name))?;
        Ok(Self { name, file })
    }

    pub fn name_of(path: Option<&OsStr>) -> String {
        match path.filter(|&path| path != "-") {
            Some(path) => single_line(&path.to_string_lossy()),
            None => "<stdin>".to_owned(),
        }
    }

    fn stdin(wanted: &str) -> Result<Self> {
        let stdin = io::stdin();
        if stdin.is_terminal() {
            exit::warn(format_args!(
                "reading {wanted} from the terminal; end with Ctrl-D, or see --help"
            ));
        }
        let descriptor = stdin.as_fd().try_clone_to_owned().map_err(Error::reading)?;
        Ok(Self {
            name: Self::name_of(None),
            file: descriptor.into(),
        })
    }
}

/// Prints the reader's warnings as each puzzle is taken.
pub fn read_puzzles<R: Read>(
    source: R,
    settings: ReadSettings,
    file_name: String,
) -> impl Iterator<Item = Result<Puzzle>> + use<R> {
    PuzzleReader::new(source, settings).map(move |ReadItem { puzzle, notes }| {
        for note in notes {
            exit::warn(note.in_file(&file_name));
        }
        puzzle
    })
}
