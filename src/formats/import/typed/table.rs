//! Finds the lines that belong together as rows: one grid, or several with nothing between them.

use std::cmp::Reverse;
use std::mem;

use super::cut::{Cut, MAX_SLIP};
use crate::common::error::{Error, Location};
use crate::common::text::pluralize;
use crate::formats::import::line::{Kind, Line, is_stroke};
use crate::formats::import::lines::Input;
use crate::formats::import::refusals::no_grid;
use crate::formats::import::token::{MAX_DIGIT, Token, WrittenCell, is_delimiter};
use crate::puzzle::{BoxShape, MAX_SIZE, MIN_SIZE};

/// A longer run of grids is taken in parts, so that the memory stays bounded.
const MAX_CELLS_IN_RUN: usize = 400_000;
const MAX_LINES_BETWEEN_ROWS: usize = 12;
pub const UNCLEAR_MARGINS: &str = "this table has empty or nearly empty rows or columns, which may or \
                                   may not belong to a grid; remove those that do not, and write 0 \
                                   for a blank";

pub struct Table {
    pub cut: Cut,
    /// A row of another width is damaged.
    pub width: usize,
    pub rows: Vec<Row>,
    /// How many lines it takes.
    pub length: usize,
}

pub struct Row {
    /// That of its line.
    pub index: usize,
    /// Empty if the line cannot be cut.
    pub cells: Vec<WrittenCell>,
}

impl Row {
    pub fn has_cell(&self, column: usize) -> bool {
        self.cells[column].token != Token::Empty
    }
}

/// What a line is to the rows around it.
enum Part {
    Row(Vec<WrittenCell>),
    Frame,
    Gap,
    End,
}

impl Table {
    /// The rows from the next line on, up to any repeat of the `header`.
    ///
    /// A gap ends them, unless they come in bands of at most half a grid with equal gaps between.
    /// So a grid that lacks a row borrows none from the next.
    pub fn at(input: &mut Input, cut: Cut, header: Option<&str>) -> Option<Self> {
        let width = cut.usual_width(input)?;
        if !(MIN_SIZE..=2 * MAX_SIZE).contains(&width) {
            return None;
        }
        let strokes = strokes_used_as_blanks(input, width);
        let mut table = Self {
            cut,
            width,
            rows: Vec::new(),
            length: 0,
        };
        // The height of each band before the one under way.
        let mut bands = Vec::new();
        let (mut height, mut gap, mut first_gap, mut damaged) = (0, 0, None, 0);
        for index in 0.. {
            let count = table.rows.len();
            let has_whole_grids = count.is_multiple_of(width);
            let is_long_enough = has_whole_grids && table.is_long();
            let is_far = index > 0 && index > table.rows.last()?.index + MAX_LINES_BETWEEN_ROWS;
            let ends_at_gap = is_far || (gap > 0 && 2 * height > width + 1);
            if is_long_enough || ends_at_gap || 2 * damaged > count + 1 {
                break;
            }
            let Some(line) = input.peek(index).filter(|line| Some(&*line.text) != header) else {
                break;
            };
            match table.part_of(line, &strokes) {
                Part::End => break,
                Part::Frame => {}
                Part::Gap => gap += 1,
                Part::Row(cells) => {
                    if gap > 0 {
                        let may_be_title = line.kind == Kind::Either && has_whole_grids;
                        if gap > *first_gap.get_or_insert(gap) || may_be_title {
                            break;
                        }
                        bands.push(mem::take(&mut height));
                    }
                    damaged += usize::from(cells.len() != width);
                    table.rows.push(Row { index, cells });
                    (height, gap) = (height + 1, 0);
                }
            }
        }
        // A whole grid in one piece is no band of the grid before it.
        if bands.is_empty() || height < width {
            bands.push(height);
        }
        table.rows.truncate(table.height_of_sound_bands(&bands));
        table.length = table.rows.last()?.index + 1;
        table.is_mostly(Token::is_cell).then_some(table)
    }

    fn part_of(&self, line: &Line, strokes: &[char]) -> Part {
        let (width, height) = (self.width, self.rows.len());
        let follows_a_grid = height > 0 && height.is_multiple_of(width);
        let is_padding = line.cells().chars().all(|c| is_delimiter(c) || c == ' ');
        // A word below a whole grid of digits is a title, even if it has the length of a row.
        let is_title = || {
            let rows = &self.rows[height - width..];
            let mut above = rows.iter().flat_map(|row| &row.cells);
            line.cells().contains(char::is_alphabetic)
                && above.all(|cell| cell.token.letter().is_none())
        };
        let cells = match line.kind {
            Kind::Either if follows_a_grid && is_title() => return Part::End,
            Kind::Cells | Kind::Either | Kind::Marks | Kind::Blank => self.cut.cells(line),
            _ => None,
        };
        let cells = cells.unwrap_or_default();
        let is_sound = cells.len() == width;
        let is_near = || self.cut.count(line).abs_diff(width) <= MAX_SLIP;
        let is_row = match line.kind {
            Kind::Marks if is_sound && !is_blank_row(&cells, strokes) => return Part::Frame,
            _ if is_sound => true,
            _ if is_padding => return Part::Gap,
            Kind::Marks => return Part::Frame,
            // Below several grids, a damaged row may mean that one of them has borrowed a row.
            Kind::Cells | Kind::Either if follows_a_grid && self.damaged_rows().count() == 0 => {
                height > width && is_near() && line.few_numbers().is_none()
            }
            Kind::Cells => width > MAX_DIGIT || !line.is_puzzle_of_digits(),
            Kind::Either => is_near(),
            _ => false,
        };
        if is_row { Part::Row(cells) } else { Part::End }
    }

    /// A band is damaged if a row of it is, or if it has another height. This stops before its
    /// grid, or after it if that is the first.
    fn height_of_sound_bands(&self, bands: &[usize]) -> usize {
        let divides_a_grid = |&&height: &&usize| height > 1 && self.width.is_multiple_of(height);
        let usual = *bands.iter().find(divides_a_grid).unwrap_or(&self.width);
        let bands_in_grid = self.width / usual;
        let is_damaged = |(&height, rows): (&usize, &[Row])| {
            height != usual || rows.iter().any(|row| row.cells.len() != self.width)
        };
        let mut with_rows = bands.iter().zip(self.rows.chunks(usual));
        let count = match with_rows.position(is_damaged) {
            Some(damaged) if bands_in_grid > 1 => (damaged / bands_in_grid).max(1) * bands_in_grid,
            _ => bands.len(),
        };
        bands.iter().take(count).sum()
    }

    /// Whether further rows may have been left for the next table.
    pub fn is_long(&self) -> bool {
        self.rows.len() * self.width >= MAX_CELLS_IN_RUN
    }

    pub fn is_mostly(&self, test: impl Fn(Token) -> bool) -> bool {
        let cells = self.rows.iter().flat_map(|row| &row.cells);
        2 * cells.clone().filter(|cell| test(cell.token)).count() > cells.count()
    }

    pub fn damaged_rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.cells.len() != self.width)
    }

    /// Lower is nearer to whole grids. What counts is how many rows must be mended, added or dropped.
    /// Columns fit too easily, and so do a few rows.
    pub fn rank(&self) -> impl Ord + use<> {
        let height = self.rows.len();
        let nearest = ((height + self.width / 2) / self.width).max(1) * self.width;
        let distance = height.abs_diff(nearest) + self.damaged_rows().count();
        let is_by_columns = matches!(self.cut, Cut::Columns(_));
        (distance, is_by_columns, Reverse(height))
    }

    /// Why it holds no whole grids.
    pub fn fault(&self, input: &Input) -> Error {
        let (width, height) = (self.width, self.rows.len());
        let mut lines = self.rows.iter().map(|row| input.at(row.index));
        if let Some(error) = lines.find_map(Line::not_utf8) {
            return error;
        }
        if let Some(row) = self.damaged_rows().next() {
            return self.row_fault(input.at(row.index), &row.cells);
        }
        let (first, last) = (input.at(0), input.at(self.length - 1));
        let is_nearly_a_board = BoxShape::squarest(width).is_some() && 2 * height >= width;
        let may_be_side_by_side = height >= MIN_SIZE && width.is_multiple_of(height);
        if !is_nearly_a_board && !may_be_side_by_side {
            return no_grid(first);
        }
        let (found, from, to) = (pluralize(height, "row"), first.number, last.number);
        let mut message = format!(
            "expected {width} rows of {width} cells, found {found} in lines {from} to {to}"
        );
        if width > MAX_SIZE {
            message = format!("these rows have {width} cells, and the limit is {MAX_SIZE}");
        } else if height.is_multiple_of(width) {
            message = UNCLEAR_MARGINS.to_owned();
        } else if may_be_side_by_side && width > height {
            message += "; if these are grids side by side, put one below the other";
        }
        last.location().error(message)
    }

    fn row_fault(&self, line: &Line, cells: &[WrittenCell]) -> Error {
        let (width, found) = (self.width, self.cut.count(line));
        if found == width {
            return line.location().error(
                "the cells of this row are not grouped as in the other rows, so some may have shifted",
            );
        }
        let end = Location {
            line: line.number,
            column: line.cells().trim_end().chars().count() + 1,
        };
        let place = cells.get(width).map_or(end, WrittenCell::location);
        place.error(format!("expected {width} cells in this row, found {found}"))
    }
}

/// A line of dashes is a row only in a grid whose blank is the dash.
fn strokes_used_as_blanks(input: &mut Input, width: usize) -> Vec<char> {
    let mut strokes = vec!['_'];
    for index in 0..2 * width {
        let Some(line) = input.peek(index).filter(|line| line.kind != Kind::Text) else {
            break;
        };
        let is_used = |&stroke: &char| line.may_be_row() && line.cells().contains(stroke);
        strokes.extend("-=+*~".chars().filter(is_used));
    }
    strokes
}

fn is_blank_row(row: &[WrittenCell], strokes: &[char]) -> bool {
    let is_blank = match row[0].token {
        Token::Char(mark) => !is_stroke(mark) || strokes.contains(&mark),
        token => token == Token::Empty,
    };
    let is_like_first = |cell: &WrittenCell| [row[0].token, Token::Empty].contains(&cell.token);
    is_blank && row.iter().all(is_like_first)
}
