//! `sudoku2cnf`: puzzles to formulas.

mod encode;
mod except;
mod items;
mod options;
mod show;

pub use options::PROGRAM;

use super::options::Arguments;
use crate::common::error::Result;
use options::{Mode, Options};

pub fn run(arguments: &Arguments) -> Result<()> {
    let options = Options::parse(arguments)?;
    match &options.mode {
        Mode::Show(format) => show::run(&options, *format),
        Mode::Encode(task) => encode::run(&options, task),
    }
}
