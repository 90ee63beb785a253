//! N² written cells to values, or to pencil marks.

use super::alphabet::Alphabet;
use super::options::{Layout, ReadSettings};
use super::token::{MAX_DIGIT, Token, WrittenCell};
use crate::common::error::{Location, Result};
use crate::puzzle::{BoxShape, Cell, Constraint, MAX_SIZE, MIN_SIZE, Symbols};

/// With fewer cells of several digits, a mistyped `16` would pass for pencil marks.
const MIN_CELLS_WITH_CANDIDATES: usize = 2;

pub fn is_square(number: usize) -> bool {
    number.isqrt().pow(2) == number
}

/// The side of a board with this many cells.
pub fn size_of_board(cell_count: usize) -> Option<usize> {
    let size = cell_count.isqrt();
    (size * size == cell_count && (MIN_SIZE..=MAX_SIZE).contains(&size)).then_some(size)
}

/// A grid as it was read, before anything around it has had a say.
#[derive(Clone)]
pub struct ReadGrid {
    pub size: usize,
    pub values: Vec<u16>,
    pub symbols: Symbols,
    /// Pencil marks, or all that a link states.
    pub constraints: Vec<Constraint>,
    pub location: Location,
    /// The boxes that its frame or its header shows.
    pub shown_shape: Option<BoxShape>,
    pub has_zero_for_blank: bool,
    /// Whether each cell was written as its candidates.
    pub is_of_candidates: bool,
}

impl ReadGrid {
    pub fn of_values(values: Vec<u16>, location: Location) -> Self {
        Self {
            size: values.len().isqrt(),
            values,
            symbols: Symbols::Numbers,
            constraints: Vec::new(),
            location,
            shown_shape: None,
            has_zero_for_blank: true,
            is_of_candidates: false,
        }
    }

    /// The fast path, for one line of digits with one kind of blank.
    pub fn of_digits(word: &str, location: Location, settings: &ReadSettings) -> Option<Self> {
        let size = size_of_board(word.len())
            .filter(|&size| size <= MAX_DIGIT && settings.expects_numbers())?;
        let has_zero_for_blank = !word.contains('.');
        let blank = if has_zero_for_blank { b'0' } else { b'.' };
        // Anything but the blank and the digits from 1 becomes too large a value.
        let value_of = |byte: u8| match byte == blank {
            true => 0,
            false => u16::from(byte.wrapping_sub(b'1')) + 1,
        };
        let values = Vec::from_iter(word.bytes().map(value_of));
        let largest = values.iter().copied().max()?;
        (usize::from(largest) <= size).then(|| Self {
            has_zero_for_blank,
            ..Self::of_values(values, location)
        })
    }

    /// Takes N² cells.
    pub fn of_cells(cells: &[WrittenCell], settings: &ReadSettings) -> Result<Self> {
        let (size, location) = (cells.len().isqrt(), cells[0].location());
        if are_candidates(cells, size, settings) {
            let lists = cells.iter().map(|cell| candidates_of(cell, size));
            return Ok(Self::of_candidates(lists.collect::<Result<_>>()?, location));
        }
        let alphabet = Alphabet::infer(cells, size, settings)?;
        let values = alphabet.read_grid(cells)?;
        Ok(Self {
            has_zero_for_blank: alphabet.has_zero_for_blank(),
            symbols: alphabet.symbols,
            ..Self::of_values(values, location)
        })
    }

    /// A cell with one candidate is a given.
    pub fn of_candidates(lists: Vec<Vec<u16>>, location: Location) -> Self {
        let mut grid = Self::of_values(vec![0; lists.len()], location);
        grid.is_of_candidates = true;
        for (index, values) in lists.into_iter().enumerate() {
            let cell = Cell::from_index(index, grid.size);
            let marks = |values| Constraint::PencilMarks { cell, values };
            match values[..] {
                [only] => grid.values[index] = only,
                _ => grid.constraints.push(marks(values)),
            }
        }
        grid
    }

    pub fn is_full(&self) -> bool {
        !self.values.contains(&0)
    }

    /// Whether a row or a column has a value twice.
    pub fn clashes_in_lines(&self) -> bool {
        let lines = [(1, self.size), (self.size, 1)];
        let mut shapes = lines
            .into_iter()
            .map(|(rows, columns)| BoxShape { rows, columns });
        !shapes.all(|shape| shape.fits(&self.values))
    }

    /// Whether it has a value twice in a box, whichever shape the boxes have.
    pub fn clashes_in_any_boxes(&self) -> bool {
        let has_boxes = BoxShape::squarest(self.size).is_some();
        let fits_some = BoxShape::all(self.size).any(|shape| shape.fits(&self.values));
        has_boxes && !fits_some
    }

    pub fn keeps_givens_of(&self, other: &Self) -> bool {
        let pairs = self.values.iter().zip(&other.values);
        let changed = pairs.filter(|&(value, given)| (*given != 0) & (given != value));
        self.size == other.size && changed.count() == 0
    }

    /// Whether no cell has one value here and another there.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let mut pairs = self.values.iter().zip(&other.values);
        self.size == other.size && pairs.all(|(own, others)| own == others || *own.min(others) == 0)
    }

    /// Whether it could be the other's solution.
    pub fn completes(&self, other: &Self) -> bool {
        self.is_full() && self.keeps_givens_of(other)
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        self.values == other.values && self.constraints == other.constraints
    }

    /// Whether its values lie in patches of N cells, as the names of a jigsaw's regions do.
    pub fn is_map_of_regions(&self) -> bool {
        // Regions count from 0 or from 1.
        if self.values.contains(&0) && self.values.contains(&(self.size as u16)) {
            return false;
        }
        let mut counts = vec![0; self.size + 1];
        for &value in &self.values {
            counts[usize::from(value)] += 1;
        }
        if counts.iter().any(|&count| count != 0 && count != self.size) {
            return false;
        }
        let pairs = self.values.chunks(self.size).flat_map(|row| row.windows(2));
        let repeats = pairs.filter(|pair| pair[0] == pair[1]);
        4 * repeats.count() >= self.values.len()
    }
}

fn are_candidates(cells: &[WrittenCell], size: usize, settings: &ReadSettings) -> bool {
    let has_several = |cell: &&WrittenCell| matches!(cell.token, Token::Number(12..));
    let is_number = |cell: &WrittenCell| matches!(cell.token, Token::Number(1..));
    let is_evident = || {
        cells.iter().all(is_number)
            && cells.iter().filter(has_several).count() >= MIN_CELLS_WITH_CANDIDATES
    };
    match settings.layout {
        Some(layout) => layout == Layout::Candidates,
        None => size <= MAX_DIGIT && !settings.are_filled_grids && is_evident(),
    }
}

fn candidates_of(cell: &WrittenCell, size: usize) -> Result<Vec<u16>> {
    let digits = cell.token.to_string();
    let value_of = |digit: u8| u16::from(digit.wrapping_sub(b'0'));
    let values = Vec::from_iter(digits.bytes().map(value_of));
    let is_value = |&value: &u16| (1..=size.min(MAX_DIGIT)).contains(&value.into());
    if values.iter().all(is_value) && values.is_sorted_by(|a, b| a < b) {
        return Ok(values);
    }
    Err(cell.location().error(format!(
        "expected candidates, as ascending digits from 1 to {size}, found {digits}"
    )))
}
