//! The three programs: their options, streams and exit statuses.
//!
//! This module is public only so that `src/bin` can reach it. It is no part of the API.

mod decompress;
mod exit;
#[cfg(fuzzing)]
pub mod fuzz;
mod input;
mod model2grid;
mod options;
#[cfg(test)]
mod options_page;
mod output;
mod progress;
mod satrun;
mod sudoku2cnf;
mod workers;

use crate::common::error::Result;
use options::{Arguments, Program};
use output::Output;

/// Runs `sudoku2cnf` and exits.
pub fn sudoku2cnf() -> ! {
    main(&sudoku2cnf::PROGRAM, sudoku2cnf::run)
}

/// Runs `satrun` and exits.
pub fn satrun() -> ! {
    main(&satrun::PROGRAM, satrun::run)
}

/// Runs `model2grid` and exits.
pub fn model2grid() -> ! {
    main(&model2grid::PROGRAM, model2grid::run)
}

fn main(program: &Program, run: fn(&Arguments) -> Result<()>) -> ! {
    exit::PROGRAM_NAME.get_or_init(|| program.name);
    exit::finish(describe_or_run(program, run))
}

fn describe_or_run(program: &Program, run: fn(&Arguments) -> Result<()>) -> Result<()> {
    let arguments = Arguments::from_env(program)?;
    match options::requested_description(program, &arguments) {
        Some(text) => Output::open("-".as_ref())?.write_text(&text),
        None => run(&arguments),
    }
}
