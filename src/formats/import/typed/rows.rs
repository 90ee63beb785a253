//! Reads a grid with a row to a line. Each way to cut the lines is tried, and all that give a grid
//! must give the same one.

use super::cut::Cut;
use super::table::Table;
use crate::formats::import::draft::Reading;
use crate::formats::import::grid::{ReadGrid, size_of_board};
use crate::formats::import::line::{Kind, Line};
use crate::formats::import::lines::Input;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::refusals::no_grid;
use crate::formats::import::token::MAX_DIGIT;
use crate::puzzle::syntax::parse_row;
use crate::puzzle::{MAX_SIZE, MIN_SIZE};

/// It takes this many rows of one width to tell a damaged grid from text.
const MIN_SOUND_ROWS: usize = 3;
const TWO_WAYS: &str =
    "these rows can be cut into cells in two ways; put a space between all cells";

/// The fast path, for N rows of N digits or N numbers with no further row below them.
pub fn read_clean(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let grid = read_digits(input, settings).or_else(|| read_numbers(input, settings))?;
    let size = grid.size;
    let is_alone = input.peek_row(size).is_none();
    is_alone.then(|| Reading::of_rows([Ok(grid)], size))
}

fn read_digits(input: &mut Input, settings: &ReadSettings) -> Option<ReadGrid> {
    let size = Some(input.peek(0)?.text.len()).filter(|&size| size <= MAX_DIGIT)?;
    let mut digits = String::with_capacity(size * size);
    for index in 0..size {
        let line = input.peek(index).filter(|line| line.text.len() == size)?;
        digits += &line.text;
    }
    ReadGrid::of_digits(&digits, input.at(0).location(), settings)
}

/// The plain form. `None` too if each line could be a puzzle.
fn read_numbers(input: &mut Input, settings: &ReadSettings) -> Option<ReadGrid> {
    let words = input.peek(0)?.text.split_ascii_whitespace();
    let size = words.take(MAX_SIZE + 1).count();
    if !settings.expects_numbers() || !(MIN_SIZE..=MAX_SIZE).contains(&size) {
        return None;
    }
    let mut values = Vec::with_capacity(size * size.min(MAX_DIGIT));
    for index in 0..size {
        parse_row(&input.peek(index)?.text, size, &mut values)?;
    }
    let fits_smaller_board = |side| values.iter().all(|&value| usize::from(value) <= side);
    let may_be_puzzles = size_of_board(size).is_some_and(fits_smaller_board);
    (!may_be_puzzles).then(|| ReadGrid::of_values(values, input.at(0).location()))
}

/// The grids, or else the fault of what was meant as one. They end at any repeat of the `header`.
pub fn read(input: &mut Input, header: Option<&str>, settings: &ReadSettings) -> Option<Reading> {
    let first = input.peek(0).filter(|line| line.kind != Kind::Text)?;
    // Blank rows of a table may start a grid, and the lines of a frame never do.
    let has_empty_field = [",,", ";;", "\t\t"]
        .iter()
        .any(|it| first.text.contains(it));
    let may_start_a_grid = first.may_be_row() || has_empty_field;
    let is_surely_cells = first.kind == Kind::Cells;
    let (mut misfit, mut misshapen) = (None, Vec::new());
    for cuts in [&Cut::BY_SEPARATORS[..], &Cut::BY_COLUMNS] {
        let mut sure: Option<Reading> = None;
        for &cut in cuts {
            let Some(mut table) = Table::at(input, cut, header) else {
                continue;
            };
            let Some(grids) = table.grids(input, settings) else {
                misshapen.push(table);
                continue;
            };
            let reading = Reading::of_rows(grids, table.length);
            match &sure {
                _ if !reading.has_a_grid() => misfit = misfit.or(Some(reading)),
                None => sure = Some(reading),
                // Only some cuts go on past an empty row.
                Some(other) if other.agrees_with(&reading) => {
                    if reading.length > other.length {
                        sure = Some(reading);
                    }
                }
                Some(other) => {
                    let error = input.at(0).location().error(TWO_WAYS);
                    let length = other.length.max(reading.length);
                    return Some(Reading::of_rows([Err(error)], length));
                }
            }
        }
        if sure.is_some() {
            return sure;
        }
    }
    read_with_spaces_for_blanks(input, settings)
        .or_else(|| is_surely_cells.then(|| read_wrapped(input, settings))?)
        .or(misfit.filter(|_| may_start_a_grid))
        .or_else(|| fault_of(misshapen, input))
}

/// That of the table which comes nearest to whole grids. `None` if the next line is only text.
fn fault_of(tables: Vec<Table>, input: &mut Input) -> Option<Reading> {
    let is_surely_cells = input.peek_row(0)?.kind == Kind::Cells;
    let is_meant_as_grid = |table: &Table| {
        let damaged = table.damaged_rows().count();
        let sound = table.rows.len() - damaged;
        let has_its_values = table.is_mostly(|token| token.fits(table.width.max(MAX_DIGIT)));
        has_its_values && sound >= damaged && (is_surely_cells || sound >= MIN_SOUND_ROWS)
    };
    let tables = tables.into_iter().filter(is_meant_as_grid);
    if let Some(table) = tables.min_by_key(Table::rank) {
        return Some(Reading::of_misshapen_rows(table.fault(input), table.length));
    }
    is_surely_cells.then(|| {
        let is_more = |line: &Line| !line.is_puzzle_of_digits();
        let further = (1..).take_while(|&index| input.peek_row(index).is_some_and(is_more));
        let length = 1 + further.count();
        Reading::of_misshapen_rows(no_grid(input.at(0)), length)
    })
}

/// For rows of digits that start at the margin. An editor may have dropped the spaces at their ends.
fn read_with_spaces_for_blanks(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let is_cell = |character| matches!(character, ' ' | '1'..='9');
    let is_row = |line: &Line| !line.text.is_empty() && line.text.chars().all(is_cell);
    let size = (0..=MAX_DIGIT).find(|&index| !input.peek(index).is_some_and(is_row))?;
    let rows = Vec::from_iter((0..size).map(|index| input.at(index).text.as_str()));
    let is_spaced = |row: &&str| row.bytes().skip(1).step_by(2).all(|byte| byte == b' ');
    let blank = if rows.iter().all(is_spaced) {
        "  "
    } else {
        " "
    };
    let pitch = blank.len();
    let width = rows.iter().map(|row| row.len()).max()?;
    // In a full grid, a short row has lost a cell.
    let rows_with_blanks = rows.iter().filter(|row| row.trim_end().contains(blank));
    if width.div_ceil(pitch) != size || rows_with_blanks.count() < 2 {
        return None;
    }
    let padded = String::from_iter(rows.iter().map(|row| format!("{row:0$}", size * pitch)));
    let digits = String::from_iter(padded.replace(' ', ".").chars().step_by(pitch));
    let grid = ReadGrid::of_digits(&digits, input.at(0).location(), settings)?;
    Some(Reading::of_rows([Ok(grid)], size))
}

/// For a large grid whose rows each take the same number of lines.
fn read_wrapped(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let (mut cells, mut line_ends) = (Vec::new(), Vec::new());
    while let Some(line) = input.peek_row(line_ends.len()) {
        let more = Cut::Words.cells(line)?;
        if cells.len() > MAX_SIZE * MAX_SIZE || !more.iter().all(|cell| cell.token.fits(MAX_SIZE)) {
            return None;
        }
        cells.extend(more);
        line_ends.push(cells.len());
    }
    let length = line_ends.len();
    let size = size_of_board(cells.len()).filter(|&size| size > MAX_DIGIT && length >= 2 * size)?;
    let rows = line_ends.chunks(length / size);
    let row_ends = rows.map(|ends| ends[ends.len() - 1]);
    if !row_ends.eq((1..=size).map(|row| row * size)) {
        return None;
    }
    let grid = ReadGrid::of_cells(&cells, settings).ok()?;
    // Small grids with nothing between them have no large values.
    let largest = usize::from(*grid.values.iter().max()?);
    (largest > line_ends[0]).then(|| Reading::of_rows([Ok(grid)], length))
}
