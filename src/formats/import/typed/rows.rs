//! Reads a grid with a row to a line. Each way to cut the lines is tried, and all that give a grid
//! must give the same one.

use super::cut::Cut;
use super::fault::MAX_SLIP;
use super::frame::drawn_shape;
use super::run::Table;
use super::squares::{Grids, count_labels};
use crate::common::error::Error;
use crate::formats::import::grid::ReadGrid;
use crate::formats::import::line::{Kind, Line};
use crate::formats::import::lines::Input;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::token::{MAX_DIGIT, Token, WrittenCell};
use crate::puzzle::syntax::parse_row;
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

pub struct Reading {
    pub grids: Grids,
    /// How many lines it takes.
    pub length: usize,
}

impl Reading {
    pub fn failed(error: Error, length: usize) -> Self {
        let grids = vec![Err(error)];
        Self { grids, length }
    }

    fn of(grid: ReadGrid, length: usize) -> Self {
        let grids = vec![Ok(grid)];
        Self { grids, length }
    }

    pub fn has_a_grid(&self) -> bool {
        self.grids.iter().any(Result::is_ok)
    }

    fn good_grids(&self) -> impl Iterator<Item = &ReadGrid> {
        self.grids.iter().flatten()
    }

    fn agrees_with(&self, other: &Self) -> bool {
        let mut pairs = self.good_grids().zip(other.good_grids());
        self.grids.len() == other.grids.len() && pairs.all(|(own, others)| own.is_same_as(others))
    }
}

/// N rows of N numbers from 0 to N, with nothing else about them. It wins wherever it fits.
fn read_plain(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let words = input.peek(0)?.text.split_ascii_whitespace();
    let size = words.take(MAX_SIZE + 1).count();
    if !settings.expects_numbers() || !(MIN_SIZE..=MAX_SIZE).contains(&size) {
        return None;
    }
    let mut values = Vec::with_capacity(size * size.min(MAX_DIGIT));
    for index in 0..size {
        parse_row(&input.peek(index)?.text, size, &mut values)?;
    }
    let grid = ReadGrid::of_values(values, input.at(0).location());
    let is_alone = input.peek_row(size).is_none();
    is_alone.then(|| Reading::of(grid, size))
}

/// The fast path, for clean rows of digits that are too short to be a puzzle each.
pub fn read_small_and_clean(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let size = input.peek(0)?.text.len();
    if size > MAX_DIGIT {
        return (size < 2 * MAX_DIGIT).then(|| read_plain(input, settings))?;
    }
    let mut digits = String::with_capacity(size * size);
    for index in 0..size {
        digits += &input
            .peek(index)
            .filter(|line| line.text.len() == size)?
            .text;
    }
    let grid = ReadGrid::of_digits(&digits, input.at(0).location(), settings)?;
    let is_alone = input.peek_row(size).is_none();
    is_alone.then(|| Reading::of(grid, size))
}

/// If no reading has a grid, this gives one that at least has the right shape.
pub fn read(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    if let Some(reading) =
        read_plain(input, settings).or_else(|| read_below_labels(input, settings))
    {
        return Some(reading);
    }
    let reading = read_rows(input, 0, None, settings);
    if reading.as_ref().is_some_and(Reading::has_a_grid) {
        return reading;
    }
    let starts_with_cells = input.peek(0)?.kind == Kind::Cells;
    read_with_spaces_for_blanks(input, settings)
        .or_else(|| starts_with_cells.then(|| read_wrapped(input, settings))?)
        .or(reading)
}

/// For a grid below a line that lists its alphabet, or names its columns.
fn read_below_labels(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let label_count = count_labels(input.peek(0)?)?;
    let labels = input.at(0).text.clone();
    // Each grid of a list may have this line, which would otherwise be taken for a row.
    let is_repeat = |line: &Line| line.text == labels;
    let repeat = (1..=label_count + 1).find(|&index| input.peek(index).is_some_and(is_repeat));
    let mut start = 1;
    loop {
        let kind = input.peek(start)?.kind;
        let reading = read_rows(input, start, repeat, settings).filter(Reading::has_a_grid);
        match reading {
            Some(reading) if reading.good_grids().all(|grid| grid.size == label_count) => {
                return Some(reading);
            }
            None if matches!(kind, Kind::Blank | Kind::Marks) && start < MIN_SIZE => start += 1,
            _ => return None,
        }
    }
}

/// No line from `end` on is taken.
fn read_rows(
    input: &mut Input,
    start: usize,
    end: Option<usize>,
    settings: &ReadSettings,
) -> Option<Reading> {
    let mut misfit = None;
    let attempts = [
        (&Cut::BY_SEPARATORS[..], false),
        (&Cut::BY_COLUMNS, false),
        (&Cut::BY_SEPARATORS[1..4], true),
    ];
    for (cuts, empty_rows_are_gaps) in attempts {
        let mut sure: Option<Reading> = None;
        for &cut in cuts {
            let Some(table) = Table::at(input, start, cut, empty_rows_are_gaps) else {
                continue;
            };
            let Some(reading) = read_table(input, &table.before(end), cut, settings) else {
                continue;
            };
            match &sure {
                _ if !reading.has_a_grid() => misfit = misfit.or(Some(reading)),
                None => sure = Some(reading),
                Some(other) if other.agrees_with(&reading) => {}
                Some(other) => {
                    let message = "these rows can be cut into cells in two ways; put a space between all cells";
                    let error = input.at(start).location().error(message);
                    return Some(Reading::failed(error, other.length.max(reading.length)));
                }
            }
        }
        if sure.is_some() {
            return sure;
        }
    }
    misfit
}

fn read_table(input: &Input, table: &Table, cut: Cut, settings: &ReadSettings) -> Option<Reading> {
    let length = table.rows.last()? + 1;
    let is_stack = table.rows.len().is_multiple_of(table.width);
    // Columns can be counted in any frame, and only a square of them is no accident.
    let is_accident = matches!(cut, Cut::Columns(_)) && !is_stack;
    // A line of another width right below is a damaged row, so the grid does not end here.
    let is_damaged_row = |line: &Line| {
        let slip = cut
            .cells(line)
            .map_or(0, |cells| cells.len().abs_diff(table.width));
        let is_row = line.kind != Kind::Text && line.few_numbers().is_none();
        is_row && slip > 0 && (slip <= MAX_SLIP || !is_stack && line.kind == Kind::Cells)
    };
    let is_cut_short =
        table.rows.len() != table.width && input.peeked(length).is_some_and(is_damaged_row);
    let fitting = table.cells.iter().filter(|cell| cell.token.is_cell());
    if is_accident || is_cut_short || 2 * fitting.count() <= table.cells.len() {
        return None;
    }
    let mut grids = table.grids(settings)?;
    match drawn_shape(input, table, cut) {
        Err(error) if !settings.rules_come_from_puzzle => grids = vec![Err(error)],
        Err(_) => {}
        Ok(shape) => {
            for grid in grids.iter_mut().flatten() {
                grid.shown_shape = shape.filter(|shape| shape.size() == grid.size);
            }
        }
    }
    Some(Reading { grids, length })
}

/// For rows of digits that start at the margin. An editor may have dropped the spaces at their ends.
fn read_with_spaces_for_blanks(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let is_row = |line: &&Line| {
        !line.text.is_empty()
            && line
                .text
                .bytes()
                .all(|byte| matches!(byte, b' ' | b'1'..=b'9'))
    };
    let size = (0..=MAX_DIGIT).find(|&index| input.peek(index).filter(is_row).is_none())?;
    let lines = Vec::from_iter((0..size).map(|index| input.at(index)));
    let width = lines.iter().map(|line| line.text.len()).max()?;
    let has_spaced_cells = |line: &&Line| {
        line.text
            .bytes()
            .skip(1)
            .step_by(2)
            .all(|byte| byte == b' ')
    };
    let (pitch, blank) = match lines.iter().all(has_spaced_cells) {
        true => (2, "  "),
        false => (1, " "),
    };
    // In a full grid, a short row has lost a cell.
    let rows_with_blanks = lines
        .iter()
        .filter(|line| line.text.trim_end().contains(blank));
    if size < MIN_SIZE || width.div_ceil(pitch) != size || rows_with_blanks.count() < 2 {
        return None;
    }
    let mut cells = Vec::new();
    for line in lines {
        let characters = line.word(&line.text).characters().step_by(pitch);
        let written = characters
            .map(|each| WrittenCell::new(Token::from_word(each.text.trim()), each.location));
        let blanks = std::iter::repeat(WrittenCell::new(Token::Empty, line.location()));
        cells.extend(written.chain(blanks).take(size));
    }
    Some(Reading::of(
        ReadGrid::of_cells(&cells, settings).ok()?,
        size,
    ))
}

/// For a large grid whose rows each take the same number of lines.
fn read_wrapped(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let mut cells = Vec::new();
    let mut line_ends = Vec::new();
    while let Some(line) = input.peek_row(line_ends.len()) {
        let more = Cut::Words.cells(line)?;
        if cells.len() > MAX_SIZE * MAX_SIZE || !more.iter().all(|cell| cell.token.fits(MAX_SIZE)) {
            return None;
        }
        cells.extend(more);
        line_ends.push(cells.len());
    }
    let length = line_ends.len();
    let size = cells.len().isqrt();
    if size <= MAX_DIGIT
        || size * size != cells.len()
        || length < 2 * size
        || !length.is_multiple_of(size)
    {
        return None;
    }
    let row_ends = line_ends
        .chunks(length / size)
        .map(|ends| ends[ends.len() - 1]);
    if !row_ends.eq((1..=size).map(|row| row * size)) {
        return None;
    }
    let grid = ReadGrid::of_cells(&cells, settings).ok()?;
    // Small grids with nothing between them have no large values.
    let is_large = |&value: &u16| usize::from(value) > line_ends[0];
    grid.values
        .iter()
        .any(is_large)
        .then(|| Reading::of(grid, length))
}
