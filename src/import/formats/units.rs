//! DIMACS unit clauses in the `ijn` numbering, as courses use them to state the givens.

use super::format::{FileFormat, FormatReader, mostly};
use super::givens::{Given, check_room, evident_size, grid_of_givens};
use super::other_stage::formula_refusal;
use crate::common::error::{Error, Location, Result};
use crate::common::text::{parse_unsigned, quoted};
use crate::import::cells::MAX_DIGIT;
use crate::import::draft::{Draft, DraftGrid};
use crate::import::event::Event;
use crate::import::options::{Layout, ReadSettings};
use crate::import::text::{Input, Line, LineKind};

/// Row 1, column 1, value 1.
const FIRST_DECIMAL_VARIABLE: u32 = 111;
const LAST_DECIMAL_VARIABLE: usize = 999;
/// The larger boards that are tried if no size is given.
const USUAL_LARGE_SIZES: [usize; 3] = [16, 25, 36];

pub const FORMAT: FileFormat = FileFormat {
    layout: Some(Layout::Units),
    recognises,
    new_reader: |settings| Box::new(UnitReader(settings)),
};

struct UnitReader(ReadSettings);

impl FormatReader for UnitReader {
    fn read_on(&mut self, input: &mut Input, events: &mut Vec<Event>) -> bool {
        events.push(Event::Item(Draft::of(read(input, &self.0))));
        false
    }
}

/// Any other formula is recognised too, so that it can be refused as one.
fn recognises(sample: &[&Line]) -> bool {
    let is_header = |line: &&Line| line.text.split_whitespace().take(2).eq(["p", "cnf"]);
    if sample.iter().any(is_header) {
        return true;
    }
    let may_be_clause = |line: &&Line| !is_comment_or_header(line) && line.kind != LineKind::Prose;
    let clauses: Vec<&Line> = sample.iter().copied().filter(may_be_clause).collect();
    mostly(&clauses, is_clause) && clauses.iter().any(|line| cannot_be_a_row(line))
}

fn is_comment_or_header(line: &Line) -> bool {
    line.is_gap() || matches!(line.text.split_whitespace().next(), Some("c" | "p"))
}

fn is_literal(word: &str) -> bool {
    word.parse::<i32>().is_ok()
}

fn is_clause(line: &Line) -> bool {
    let mut words = line.text.split_whitespace();
    words.next_back() == Some("0") && words.all(is_literal)
}

/// Whether a line is only `ijn` unit clauses, or has a negative number other than the blank −1.
fn cannot_be_a_row(line: &Line) -> bool {
    let words: Vec<&str> = line.text.split_whitespace().collect();
    let is_unit = |pair: &[&str]| match pair {
        [variable, "0"] => parse_unsigned(variable) >= Some(FIRST_DECIMAL_VARIABLE),
        _ => false,
    };
    let is_negative = |word: &&str| word.parse::<i32>().is_ok_and(|literal| literal < -1);
    words.chunks(2).all(is_unit) || words.iter().any(is_negative)
}

struct Unit {
    variable: usize,
    location: Location,
}

fn read(input: &mut Input, settings: &ReadSettings) -> Result<DraftGrid> {
    let mut units = Vec::new();
    while let Some(line) = input.pop() {
        if !is_comment_or_header(&line) {
            read_line(&line, &mut units)?;
        }
    }
    let Some(start) = units.first().map(|unit| unit.location) else {
        return Err(formula_refusal(Location::line(1)));
    };
    let Some(size) = settings.size.or_else(|| infer_size(&units)) else {
        return Err(
            start.error("the unit clauses do not show the size of the board; give it with --size")
        );
    };
    let givens = givens_for_size(&units, size);
    for (given, unit) in givens.iter().zip(&units) {
        if given
            .numbers()
            .iter()
            .any(|number| !(1..=size).contains(number))
        {
            return Err(unit.location.error(format!(
                "expected the digits row, column and value, each from 1 to {size}, found {}",
                unit.variable
            )));
        }
    }
    grid_of_givens(&givens, size, start)
}

fn read_line(line: &Line, units: &mut Vec<Unit>) -> Result<()> {
    let mut words = line.words_in(&line.text, char::is_whitespace);
    while let Some(word) = words.next() {
        let location = word.location;
        let next = words.next().map(|word| word.text);
        let (Some(variable), Some("0")) = (parse_unsigned(word.text), next) else {
            let are_literals = is_literal(word.text) && next.is_none_or(is_literal);
            return Err(not_a_unit_clause(line, location, are_literals));
        };
        check_room(units.len(), location)?;
        units.push(Unit { variable, location });
    }
    Ok(())
}

fn not_a_unit_clause(line: &Line, location: Location, starts_with_literals: bool) -> Error {
    if starts_with_literals && line.text.trim_end().ends_with('0') {
        return formula_refusal(location);
    }
    let found = quoted(line.text.trim());
    location.error(format!(
        "expected a unit clause such as `168 0`, found {found}"
    ))
}

fn givens_for_size(units: &[Unit], size: usize) -> Vec<Given> {
    let base = size.max(MAX_DIGIT) + 1;
    let given = |&Unit { variable, location }: &Unit| Given {
        row: variable / base / base,
        column: variable / base % base,
        value: variable % base,
        location,
    };
    units.iter().map(given).collect()
}

fn infer_size(units: &[Unit]) -> Option<usize> {
    // A few larger variables are typos in a small board, not the sign of a large one.
    let decimal = units
        .iter()
        .filter(|unit| unit.variable <= LAST_DECIMAL_VARIABLE)
        .count();
    if 2 * decimal > units.len() {
        let size = evident_size(&givens_for_size(units, MAX_DIGIT))?;
        return Some(size.min(MAX_DIGIT));
    }
    USUAL_LARGE_SIZES.into_iter().find(|&size| {
        let givens = givens_for_size(units, size);
        let has_zero_digit = givens.iter().any(|given| given.numbers().contains(&0));
        !has_zero_digit && evident_size(&givens) == Some(size)
    })
}
