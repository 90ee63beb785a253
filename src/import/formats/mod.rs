//! The tables of formats. A format is one file or folder here, and one row of a table.
//!
//! Some formats take a whole file. Any other file is a list, in which `scanner` offers each line to
//! the formats of single items, so that one file may mix them.

mod asides;
mod format;
mod forum_killer;
mod forum_strings;
mod fpuzzles_link;
mod givens;
mod hodoku;
mod latex;
mod link;
mod nested;
mod other_stage;
mod plain;
mod preceding;
mod sadman;
mod scanner;
mod solo;
mod spaces;
mod spreadsheet_number;
mod table;
mod triples;
mod typed;
mod units;
mod wrapped;
mod yaml_lists;

pub use format::FormatReader;

use super::one_line::clean_line;
use super::options::ReadSettings;
use super::text::{Input, Line};
use crate::syntax::{SYMBOLS_LINE, TITLE_LINE};
use format::{FileFormat, ItemFormat, Lines, OneLine};
use scanner::Scanner;

/// The first format that recognises a file reads it.
const FILE_FORMATS: &[FileFormat] = &[
    units::FORMAT,
    triples::FORMAT,
    nested::XML,
    nested::BRACKETS,
];

/// The first format that takes a line reads it. Guessing at typed grids comes last.
fn item_formats() -> Vec<Box<dyn ItemFormat>> {
    vec![
        Box::new(OneLine(forum_killer::read)),
        Box::new(table::Table::default()),
        Box::new(Lines(fpuzzles_link::take)),
        Box::new(Lines(plain::take)),
        Box::new(sadman::Sections),
        Box::new(Lines(latex::take_sudoku)),
        Box::new(Lines(latex::take_tabular)),
        Box::new(Lines(link::take)),
        Box::new(OneLine(solo::read)),
        Box::new(OneLine(forum_strings::read)),
        Box::new(OneLine(hodoku::read)),
        Box::new(OneLine(spreadsheet_number::read)),
        Box::new(Lines(yaml_lists::take)),
        Box::new(Lines(wrapped::take)),
        Box::new(Lines(spaces::take)),
        Box::new(typed::Guesser::default()),
    ]
}

const MAX_SAMPLE_LINES: usize = 24;
/// The sample is taken from among this many lines, which may be mostly comments.
const MAX_LINES_SEARCHED: usize = 2000;
/// One line this long is sample enough.
const LONG_LINE_BYTES: usize = 1 << 16;

pub fn choose_reader(input: &mut Input, settings: &ReadSettings) -> Box<dyn FormatReader> {
    // The other columns of a table may hold anything, brackets and tags too.
    let is_table = settings.layout.is_none() && table::starts_input(input);
    let sample = sample(input);
    if let Some(refusal) = sample.iter().find_map(|line| other_stage::refusal(line)) {
        return Box::new(refusal);
    }
    let is_chosen = |format: &&FileFormat| match settings.layout {
        Some(layout) => format.layout == Some(layout),
        None => !is_table && (format.recognises)(&sample),
    };
    match FILE_FORMATS.iter().find(is_chosen) {
        Some(format) => (format.new_reader)(settings.clone()),
        None => Box::new(Scanner::new(item_formats(), settings.clone())),
    }
}

/// The first lines that have content.
fn sample<'a>(input: &'a mut Input) -> Vec<&'a Line> {
    let mut indices = Vec::new();
    let mut follows_symbols = false;
    for index in 0..MAX_LINES_SEARCHED {
        let Some(line) = input.peek(index) else {
            break;
        };
        // Such a title is taken as it stands, so it says nothing about the format.
        let is_title = follows_symbols && line.as_written().starts_with(TITLE_LINE);
        follows_symbols = line.as_written().starts_with(SYMBOLS_LINE);
        if is_title {
            continue;
        }
        if !line.is_gap_or_frame() || line.as_written().starts_with('<') {
            indices.push(index);
        }
        // A clean one-line puzzle settles the matter, so a list in a pipe need not wait for more.
        let is_decisive = clean_line(line).is_some() || line.text.len() > LONG_LINE_BYTES;
        if is_decisive || indices.len() == MAX_SAMPLE_LINES {
            break;
        }
    }
    indices
        .into_iter()
        .filter_map(|index| input.peeked(index))
        .collect()
}
