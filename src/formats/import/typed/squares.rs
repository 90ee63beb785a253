//! Finds the grids in a table of cells, which may have names for its rows and empty margins.

use std::ops::Range;

use super::run::Table;
use crate::common::error::Result;
use crate::formats::import::grid::ReadGrid;
use crate::formats::import::line::{Line, words_of};
use crate::formats::import::options::ReadSettings;
use crate::formats::import::token::{Token, WrittenCell};
use crate::puzzle::{BoxShape, MAX_SIZE, MIN_SIZE};

/// The grids of one reading. Each has the right shape, but may have a cell that is no value.
pub type Grids = Vec<Result<ReadGrid>>;

/// Where a grid may stand in a table, along one side.
struct Extent {
    length: usize,
    empty_before: usize,
    empty_after: usize,
}

impl Extent {
    fn of(length: usize, is_empty: impl Fn(usize) -> bool) -> Self {
        let empty_before = (0..length).take_while(|&index| is_empty(index)).count();
        let empty_after = (empty_before..length)
            .rev()
            .take_while(|&index| is_empty(index))
            .count();
        Self {
            length,
            empty_before,
            empty_after,
        }
    }

    fn filled(&self) -> usize {
        self.length - self.empty_before - self.empty_after
    }

    /// Each place where a grid of this size could start.
    fn starts(&self, size: usize) -> Range<usize> {
        let excess = (self.length + 1).saturating_sub(size);
        (self.length - self.empty_after).saturating_sub(size)..excess.min(self.empty_before + 1)
    }
}

impl Table {
    fn height(&self) -> usize {
        self.rows.len()
    }

    fn row(&self, row: usize) -> &[WrittenCell] {
        &self.cells[row * self.width..][..self.width]
    }

    /// `None` if it holds no whole grids.
    pub fn grids(&self, settings: &ReadSettings) -> Option<Grids> {
        self.grids_from_column(0, settings).or_else(|| {
            let size = self.width - 1;
            let names =
                Vec::from_iter(self.cells.iter().step_by(self.width).map(|cell| cell.token));
            let has_names = names.len().is_multiple_of(size) && names.chunks(size).all(count_up);
            has_names.then(|| self.grids_from_column(1, settings))?
        })
    }

    fn grids_from_column(&self, first: usize, settings: &ReadSettings) -> Option<Grids> {
        let is_empty = |cell: &WrittenCell| cell.token == Token::Empty;
        let rows = Extent::of(self.height(), |row| self.row(row).iter().all(is_empty));
        let columns = Extent::of(self.width - first, |column| {
            (0..self.height()).all(|row| is_empty(&self.row(row)[first + column]))
        });
        let is_stack = |size: usize| rows.length.is_multiple_of(size);
        let mut sizes =
            Vec::from_iter(columns.filled().max(MIN_SIZE)..=columns.length.min(MAX_SIZE));
        sizes.retain(|&size| is_stack(size) || !rows.starts(size).is_empty());
        if sizes.len() > 1 {
            narrow_down(&mut sizes, settings);
        }
        let &size = sizes.last()?;
        let (tops, lefts) = (rows.starts(size), columns.starts(size));
        if sizes.len() > 1 || lefts.len() > 1 || (tops.len() > 1 && !is_stack(size)) {
            let message = "this table has empty rows or columns at its edges, which may or may not \
                           belong to the grid; remove those that do not, or write 0 for a blank";
            return Some(vec![Err(self.cells[0].location().error(message))]);
        }
        let grid_at = |top: usize| {
            let cells =
                (top..top + size).flat_map(|row| &self.row(row)[first + lefts.start..][..size]);
            ReadGrid::of_cells(&Vec::from_iter(cells.copied()), settings)
        };
        Some(match is_stack(size) {
            true => (0..rows.length).step_by(size).map(grid_at).collect(),
            false => vec![grid_at(tops.start)],
        })
    }
}

/// Empty margins allow several sizes. The options may name one. Otherwise a board has boxes, and
/// a 9×9 with a margin is no 10×10 without its tens.
fn narrow_down(sizes: &mut Vec<usize>, settings: &ReadSettings) {
    let tests: [&dyn Fn(usize) -> bool; 3] = [
        &|size| settings.size == Some(size),
        &|size| BoxShape::squarest(size).is_some(),
        &|size| size > MIN_SIZE && size.isqrt().pow(2) == size,
    ];
    for passes in tests {
        if sizes.iter().any(|&size| passes(size)) {
            sizes.retain(|&size| passes(size));
        }
    }
}

/// Whether they count up from 0, 1 or A, perhaps on from the digits into the letters.
fn count_up(tokens: &[Token]) -> bool {
    const RADIX: u32 = 36;
    const LETTER_A: u32 = 10;
    let rank = |token: &Token| match *token {
        Token::Number(number) => Some(number),
        Token::Char(letter) => letter.to_digit(RADIX),
        _ => None,
    };
    let ranks_from = |first: u32| {
        tokens
            .iter()
            .map(rank)
            .eq((first..).map(Some).take(tokens.len()))
    };
    [0, 1, LETTER_A].into_iter().any(ranks_from)
}

/// If the line lists the alphabet or names the columns, how many entries it has.
pub fn count_labels(line: &Line) -> Option<usize> {
    let without_prefix = |word| match str::trim_start_matches(word, char::is_alphabetic) {
        "" => Token::from_word(word),
        number => Token::from_word(number),
    };
    let words = words_of(line.cells());
    let as_words = Vec::from_iter(words.clone().take(MAX_SIZE + 1).map(without_prefix));
    let as_characters = Vec::from_iter(
        words
            .flat_map(str::chars)
            .take(MAX_SIZE + 1)
            .map(Token::from_char),
    );
    let are_labels = |tokens: &Vec<Token>| tokens.len() >= MIN_SIZE && count_up(tokens);
    [as_words, as_characters]
        .into_iter()
        .find(are_labels)
        .map(|labels| labels.len())
}
