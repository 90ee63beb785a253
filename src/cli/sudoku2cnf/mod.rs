//! `sudoku2cnf`: puzzles to formulas.

mod encode;
mod except;
mod items;
mod options;
mod show;

pub use options::PROGRAM;

use super::options::Arguments;
use crate::common::error::Result;

pub fn run(arguments: &Arguments) -> Result<()> {
    match arguments.choice(&options::SHOW) {
        Some(format) => show::run(arguments, format),
        None => encode::run(arguments),
    }
}
