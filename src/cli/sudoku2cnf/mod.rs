//! `sudoku2cnf`: puzzles to formulas.

mod except;
mod handler;
mod items;
mod maker;
mod options;
mod totals;

use std::sync::Mutex;

pub use options::PROGRAM;

use super::options::Arguments;
use super::output::{Output, check_inputs_are_kept, replaces_input};
use super::workers::{self, WorkerOutput};
use super::{exit, progress};
use crate::common::error::{Error, Result};
use crate::common::sync::lock;
use crate::encode::{EncodeOptions, Encoder};
use crate::render::{PuzzleFormat, PuzzleSheet};
use crate::sat::dimacs::{BATCH_OF_FORMULAS, batch_end};
use except::ExceptedGrids;
use handler::{PuzzleHandler, check_holds_no_formulas};
use items::Item;
use maker::Maker;
use options::{Options, Product};

pub fn run(arguments: &Arguments) -> Result<()> {
    let options = Options::parse(arguments)?;
    match options.product {
        Product::Formula => check_inputs_are_kept(options.output, &options.files_read())?,
        Product::FileInFolder(folder) => check_holds_no_formulas(folder)?,
        // A puzzle may be tidied in its place.
        Product::Puzzle(_) => {}
    }
    let maker = Maker::new(&options);
    let mut items = items::items(&options.source, &options.read)?;
    let output = Output::open(options.output)?;
    start_progress(&options, &output);

    if let Some(maker) = &maker {
        items = maker.repeat_each_draft(items);
    }
    let first_two: Vec<Item> = items.by_ref().take(2).collect();
    let mut excepted = match (options.except_path, first_two.first()) {
        (Some(path), Some(first)) => Some(ExceptedGrids::open(path, &options.read, first)?),
        _ => None,
    };
    let is_batch = first_two.len() > 1 || options.forces_batch;
    let writes_batch = is_batch && options.product == Product::Formula;
    let encode_options = EncodeOptions {
        for_speed: writes_batch,
        ..options.encode.clone()
    };
    let handler = &PuzzleHandler {
        product: options.product,
        is_batch,
        writes_to_terminal: output.is_terminal(),
        maker: maker.as_ref(),
        statistics: options.wants_stats.then(Mutex::default),
        sheet: PuzzleSheet::new(is_batch),
    };

    if writes_batch {
        output.write_text(BATCH_OF_FORMULAS)?;
    }
    let numbered = items::numbered(first_two.into_iter().chain(items)).map(|mut item| {
        if let Some(grids) = &mut excepted {
            grids.attach_next(&mut item);
        }
        item
    });
    let threads = if is_batch { options.jobs } else { 1 };
    let count = workers::for_each_chunk(numbered, cells_in, threads, &output, || {
        let mut encoder = Encoder::new(&encode_options);
        move |chunk, out: &mut WorkerOutput| handler.handle_chunk(chunk, &mut encoder, out)
    });
    if writes_batch {
        output.write_text(&batch_end(count))?;
    }
    if options.product == Product::Puzzle(PuzzleFormat::Svg) {
        output.write_text(&handler.sheet.to_svg())?;
    }

    print_statistics(handler);
    if let Some(grids) = &mut excepted {
        grids.check_all_used()?;
    }
    check_no_puzzle_is_lost(&options)?;
    output.commit()
}

/// Where the output replaces an input, a failed item would leave only `INVALID` of its puzzle.
fn check_no_puzzle_is_lost(options: &Options) -> Result<()> {
    if exit::has_failed() && replaces_input(options.output, &options.files_read()) {
        let message = "this input is left as it was, since some items failed; give -o another file";
        let name = options.output.unwrap_or_default().to_string_lossy();
        return Err(Error::input(message).in_file(&name));
    }
    Ok(())
}

fn print_statistics(handler: &PuzzleHandler) {
    let Some(of_formulas) = &handler.statistics else {
        return;
    };
    let mut lines = Vec::from_iter(handler.maker.into_iter().flat_map(Maker::statistics));
    if !matches!(handler.product, Product::Puzzle(_)) {
        lines.extend(lock(of_formulas).lines());
    }
    for line in lines {
        exit::warn(line);
    }
}

fn cells_in(item: &Item) -> usize {
    item.puzzle
        .as_ref()
        .map_or(0, |puzzle| puzzle.givens().len())
}

fn start_progress(options: &Options, output: &Output) {
    let writes_to_folder = matches!(options.product, Product::FileInFolder(_));
    let writes_to_file = writes_to_folder || output.is_file();
    if options.maker.is_some() {
        // Puzzles that are shown go to no later stage that would count them.
        let is_out_of_sight = match options.product {
            Product::Puzzle(format) => format == PuzzleFormat::Svg || !output.is_terminal(),
            _ => writes_to_file,
        };
        progress::start("sudoku2cnf: making puzzles", is_out_of_sight);
    } else if !matches!(options.product, Product::Puzzle(_)) || !output.is_terminal() {
        progress::start("sudoku2cnf: encoding", writes_to_file);
    }
}
