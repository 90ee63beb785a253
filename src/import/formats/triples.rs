//! A row, a column and a value on each line.

use super::format::{FileFormat, FormatReader, mostly};
use super::givens::{Given, check_room, grid_of_triples};
use crate::common::error::Result;
use crate::common::text::parse_unsigned;
use crate::import::draft::{Draft, DraftGrid};
use crate::import::event::Event;
use crate::import::leftover::{Leftover, Source};
use crate::import::options::{Layout, ReadSettings};
use crate::import::text::{DELIMITERS, Input, Line, LineKind, has_digit};
use crate::puzzle::{BoxShape, MAX_SIZE, MIN_SIZE};
use crate::syntax::{Keyword, parse_shape};

pub const FORMAT: FileFormat = FileFormat {
    layout: Some(Layout::Triples),
    recognises,
    new_reader: |settings| {
        Box::new(TripleReader {
            settings,
            ..TripleReader::default()
        })
    },
};

fn recognises(sample: &[&Line]) -> bool {
    let is_numeric = |line: &&Line| line.kind == LineKind::Data && has_digit(&line.text);
    let numeric: Vec<&Line> = sample.iter().copied().filter(is_numeric).collect();
    let starts_with_size = numeric.len() > 1 && numeric[0].integers(2).is_some();
    let after_size = &numeric[usize::from(starts_with_size)..];
    mostly(after_size, is_triple) && 2 * numeric.len() >= sample.len()
}

fn is_triple(line: &Line) -> bool {
    let Some(numbers) = line.integers(3) else {
        return false;
    };
    numbers.len() == 3
        && numbers.iter().all(|&number| number <= MAX_SIZE)
        && !is_row_with_empty_field(&line.text, &numbers)
        && !is_row_in_three_groups(&line.text, &numbers)
}

/// Such as `1,,3,4`, a row of a 4×4. But `1,2,9,` is a triple with a trailing comma.
fn is_row_with_empty_field(text: &str, numbers: &[usize]) -> bool {
    let delimiters = text.matches(DELIMITERS).count();
    let has_trailing_delimiter = delimiters == 3 && text.ends_with(DELIMITERS);
    let exceeds_a_4x4 = numbers.iter().any(|&number| number > MIN_SIZE);
    let is_tuple = text.contains('(');
    delimiters > 2 && !is_tuple && !(has_trailing_delimiter && exceeds_a_4x4)
}

/// Such as `530 070 000` in a 9×9, or `12 00 56` in a 6×6.
fn is_row_in_three_groups(text: &str, numbers: &[usize]) -> bool {
    const SIZE_WITH_PAIRS: usize = 6;

    let runs_of_digits = text.split(|c: char| !c.is_ascii_digit());
    let lengths = runs_of_digits.map(str::len).filter(|&length| length > 0);
    let are_pairs = lengths.clone().all(|length| length == 2);
    let fit_a_6x6 = numbers.iter().all(|number| number % 10 <= SIZE_WITH_PAIRS);
    let are_longer = lengths.clone().all(|length| length > 2);
    (are_pairs && fit_a_6x6) || are_longer
}

#[derive(Default)]
struct TripleReader {
    settings: ReadSettings,
    /// From `box:`.
    shape: Option<BoxShape>,
    /// A number alone on a line before the triples.
    leading_number: Option<usize>,
    givens: Vec<Given>,
}

impl FormatReader for TripleReader {
    fn read_on(&mut self, input: &mut Input, events: &mut Vec<Event>) -> bool {
        let grid = match input.pop().map(|line| self.read_line(line, events)) {
            Some(Ok(())) => return true,
            Some(Err(error)) => Err(error),
            None if self.givens.is_empty() => return false,
            None => self.grid(),
        };
        events.push(Event::Item(Draft {
            last_line: Some(input.last_used()),
            ..Draft::of(grid)
        }));
        false
    }
}

impl TripleReader {
    fn read_line(&mut self, line: Line, events: &mut Vec<Event>) -> Result<()> {
        let location = line.location();
        let is_first = self.givens.is_empty();
        match line.integers(3).unwrap_or_default()[..] {
            [row, column, value] => {
                check_room(self.givens.len(), location)?;
                self.givens.push(Given {
                    row,
                    column,
                    value,
                    location,
                });
            }
            [number] if is_first && self.leading_number.is_none() => {
                self.leading_number = Some(number)
            }
            // A header such as `r,c,v`.
            _ if is_first && line.kind == LineKind::Data && !has_digit(&line.text) => {}
            _ if line.kind == LineKind::Directive(Keyword::Box) && is_first => {
                self.shape = parse_shape(line.argument());
                events.push(Event::Line(line));
            }
            _ if is_first && line.kind != LineKind::Data && !is_damaged_triple(&line) => {
                events.push(Event::Line(line))
            }
            _ if line.is_gap_or_frame() && !line.is_spreadsheet_error() => {
                let remark = Leftover::text(Source::Remark, &line.text, location);
                events.extend((line.kind == LineKind::Comment).then_some(Event::Leftover(remark)));
            }
            _ => return Err(line.expected("a row, a column and a value")),
        }
        Ok(())
    }

    fn grid(&self) -> Result<DraftGrid> {
        let stated_size = |largest| {
            let from_shape = self.shape.map(BoxShape::size);
            from_shape.or(self.size_from_leading_number(largest))
        };
        let start = self.givens[0].location;
        grid_of_triples(self.givens.clone(), stated_size, start, &self.settings)
    }

    /// That number is the size or the side of a box, unless it counts the triples.
    fn size_from_leading_number(&self, largest: usize) -> Option<usize> {
        let number = self.leading_number?;
        if number == self.givens.len() || number > MAX_SIZE {
            return None;
        }
        [number, number * number]
            .into_iter()
            .find(|&size| size >= largest)
    }
}

/// A short line with two small numbers, such as `one,2,3`, rather than a title.
fn is_damaged_triple(line: &Line) -> bool {
    const MAX_FIELDS: usize = 5;
    const MAX_SMALL_NUMBER: u16 = 99;

    let is_comment = line.kind == LineKind::Comment && !line.is_spreadsheet_error();
    if is_comment || matches!(line.kind, LineKind::Directive(_)) {
        return false;
    }
    let fields = line
        .text
        .split([',', ';', '\t', ' '])
        .filter(|field| !field.is_empty());
    let is_small_number = |field: &&str| matches!(parse_unsigned(field), Some(..=MAX_SMALL_NUMBER));
    fields.clone().count() <= MAX_FIELDS && fields.filter(is_small_number).count() >= 2
}
