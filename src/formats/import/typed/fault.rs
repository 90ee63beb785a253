//! Says what is wrong with rows that give no grid. Nothing here can make a puzzle.

use super::cut::Cut;
use super::run::{Part, find_rows};
use crate::common::error::{Error, Location};
use crate::common::text::{pluralize, quoted};
use crate::formats::import::grid::ReadGrid;
use crate::formats::import::line::{Kind, Line, words_of};
use crate::formats::import::lines::Input;
use crate::formats::import::options::ReadSettings;
use crate::formats::import::token::{MAX_DIGIT, WrittenCell};
use crate::puzzle::{BoxShape, MAX_SIZE, MIN_SIZE};

pub const PLAIN_FORM: &str =
    "write N rows of N numbers with 0 for a blank, or one line of 81 characters";

/// The width is that of most of this many lines.
const MAX_SAMPLE: usize = 9;
/// It takes this many rows of one width to tell a damaged grid from text.
const MIN_AGREEING_ROWS: usize = 3;
/// A row with a typo is at most this many cells too long or too short.
pub const MAX_SLIP: usize = 2;

/// How most of the rows are written.
struct Majority {
    cut: Cut,
    width: usize,
    agreeing: usize,
    disagreeing: usize,
    rows: Vec<usize>,
}

/// The error, and the number of lines that it stands for. `None` if the next line is only text.
pub fn find(input: &mut Input, settings: &ReadSettings) -> Option<(Error, usize)> {
    let is_surely_cells = input.peek_row(0)?.kind == Kind::Cells;
    let cuts = Cut::BY_SEPARATORS.into_iter().chain(Cut::BY_COLUMNS);
    let majorities = Vec::from_iter(cuts.filter_map(|cut| Majority::of(input, cut, settings)));
    let best = majorities
        .into_iter()
        .min_by_key(|each| each.distance_from_square() + each.disagreeing);
    let Some(majority) = best.filter(|best| is_surely_cells || best.agreeing >= MIN_AGREEING_ROWS)
    else {
        if !is_surely_cells {
            return None;
        }
        let goes_on = |&index: &usize| {
            let row = input.peek_row(index);
            row.is_some_and(|line| !is_a_puzzle(line, settings))
        };
        let further = (1..).take_while(goes_on).count();
        return Some((no_grid(input.at(0)), 1 + further));
    };
    let lines = Vec::from_iter(majority.rows.iter().map(|&index| input.at(index)));
    let not_utf8 = lines.iter().find_map(|line| not_utf8(line));
    let error = not_utf8.unwrap_or_else(|| majority.first_fault(&lines, settings));
    Some((error, majority.rows.last()? + 1))
}

fn is_a_puzzle(line: &Line, settings: &ReadSettings) -> bool {
    ReadGrid::of_digits(&line.text, Location::default(), settings).is_some()
}

fn no_grid(line: &Line) -> Error {
    let message = format!(
        "{} is no grid, and no line of ours; {PLAIN_FORM}",
        quoted(line.text.trim())
    );
    not_utf8(line).unwrap_or_else(|| line.location().error(message))
}

pub fn not_utf8(line: &Line) -> Option<Error> {
    let body = line.body();
    let place = line
        .word(&body[body.find(char::REPLACEMENT_CHARACTER)?..])
        .location;
    Some(place.error("this character among the cells is not UTF-8; save the file as UTF-8"))
}

impl Majority {
    fn of(input: &mut Input, cut: Cut, settings: &ReadSettings) -> Option<Self> {
        let mut widths = Vec::new();
        for index in 0..4 * MAX_SAMPLE {
            match input.peek(index) {
                Some(line) if line.may_be_row() && widths.len() < MAX_SAMPLE => {
                    widths.push(width_of(line, cut))
                }
                Some(line) if line.kind == Kind::Marks => {}
                Some(line) if line.is_gap() && widths.len() <= MIN_AGREEING_ROWS => {}
                _ => break,
            }
        }
        let count_of = |width: usize| widths.iter().filter(|&&each| each == Some(width)).count();
        let width = widths
            .iter()
            .flatten()
            .copied()
            .rev()
            .max_by_key(|&width| count_of(width))?;
        let is_blank_row = |line: &Line| {
            let has_the_width = cut.cells(line).is_some_and(|cells| cells.len() == width);
            has_the_width && !line.text.contains('-')
        };
        let rows = find_rows(input, 0, width, |line, _| match line.kind {
            Kind::Cells if width <= MAX_DIGIT && is_a_puzzle(line, settings) => Part::End,
            Kind::Cells => Part::Row,
            Kind::Either if length_of(line, cut).abs_diff(width) <= MAX_SLIP => Part::Row,
            Kind::Marks | Kind::Blank if is_blank_row(line) => Part::Row,
            Kind::Marks => Part::Frame,
            Kind::Blank | Kind::Comment => Part::Gap,
            _ => Part::End,
        });
        let agreeing = count_of(width);
        let is_majority = 2 * agreeing >= widths.len().min(rows.len());
        (is_majority && rows.first() == Some(&0)).then_some(Self {
            cut,
            width,
            agreeing,
            disagreeing: widths.len() - agreeing,
            rows,
        })
    }

    fn distance_from_square(&self) -> usize {
        let height = self.rows.len();
        match height < self.width {
            true => self.width - height,
            false => (height % self.width).min(self.width - height % self.width),
        }
    }

    fn first_fault(&self, lines: &[&Line], settings: &ReadSettings) -> Error {
        let (width, height) = (self.width, lines.len());
        let mut cells = Vec::new();
        for line in lines {
            match self.cut.cells(line) {
                Some(row) if row.len() == width => cells.extend(row),
                row => return self.row_fault(line, row),
            }
        }
        let (first, last) = (lines[0], lines[height - 1]);
        let is_nearly_a_board = BoxShape::squarest(width).is_some() && 2 * height >= width;
        let may_be_side_by_side = height >= MIN_SIZE && width.is_multiple_of(height);
        if !is_nearly_a_board && !may_be_side_by_side {
            return no_grid(first);
        }
        if width > MAX_SIZE {
            return first.location().error(format!(
                "these rows have {width} cells, and the limit is {MAX_SIZE}"
            ));
        }
        if height.is_multiple_of(width)
            && let Some(error) = cells
                .chunks(width * width)
                .find_map(|grid| ReadGrid::of_cells(grid, settings).err())
        {
            return error;
        }
        let mut message = format!(
            "expected {width} rows of {width} cells, found {} in lines {} to {}",
            pluralize(height, "row"),
            first.number,
            last.number
        );
        if may_be_side_by_side && width > height {
            message += "; if these are grids side by side, put one below the other";
        }
        last.location().error(message)
    }

    fn row_fault(&self, line: &Line, row: Option<Vec<WrittenCell>>) -> Error {
        let (width, found) = (self.width, length_of(line, self.cut));
        if found == width {
            return line.location().error(
                "the cells of this row are not grouped as in the other rows, so some may have shifted",
            );
        }
        let end = Location {
            line: line.number,
            column: line.cells().trim_end().chars().count() + 1,
        };
        let first_extra = row.and_then(|row| Some(row.get(width)?.location()));
        first_extra
            .unwrap_or(end)
            .error(format!("expected {width} cells in this row, found {found}"))
    }
}

/// `None` unless most of its cells could be those of a grid this wide.
fn width_of(line: &Line, cut: Cut) -> Option<usize> {
    let cells = cut.cells(line)?;
    let fitting = cells
        .iter()
        .filter(|cell| cell.token.fits(cells.len().max(MAX_DIGIT)));
    (cells.len() >= MIN_SIZE && 2 * fitting.count() > cells.len()).then_some(cells.len())
}

/// Also for a row whose groups are uneven.
fn length_of(line: &Line, cut: Cut) -> usize {
    match cut {
        Cut::Characters => words_of(line.cells())
            .map(|word| word.chars().count())
            .sum(),
        _ => cut
            .cells(line)
            .map_or_else(|| words_of(line.cells()).count(), |cells| cells.len()),
    }
}
