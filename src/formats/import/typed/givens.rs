//! Puzzles that list only their givens: as rows, columns and values, or as unit clauses.

use crate::common::error::{Location, Result};
use crate::common::text::parse_unsigned;
use crate::formats::import::draft::Reading;
use crate::formats::import::grid::{ReadGrid, is_square};
use crate::formats::import::line::{Kind, Line, words_of};
use crate::formats::import::lines::Input;
use crate::formats::import::options::{Layout, ReadSettings};
use crate::formats::import::text::Doubts;
use crate::formats::import::token::MAX_DIGIT;
use crate::puzzle::syntax::Word;
use crate::puzzle::{Cell, MAX_SIZE, MIN_SIZE, Symbols, check_size};

/// Fewer givens than this could belong to a board of any size, even if they reach 4.
const MIN_GIVENS_FOR_SMALLEST_BOARD: usize = 3;
/// Row 1, column 1, value 1.
const FIRST_VARIABLE: usize = 111;
/// The sizes that unit clauses are tried for.
const SIZES_OF_UNITS: [usize; 4] = [MAX_DIGIT, 16, 25, 36];
const TOO_MANY_GIVENS: &str = "there are more givens than the largest board has cells";
const A_FORMULA: &str = "this is a CNF formula, not a puzzle; pipe this to satrun";

/// A row, a column and a value. Nothing has been checked yet.
pub type Given = ([usize; 3], Location);

/// Takes the rest of the input if it starts with triples or with clauses.
pub fn take(input: &mut Input, settings: &ReadSettings) -> Option<Reading> {
    let first = input.peek(0)?;
    let start = first.location();
    let mut doubts = Doubts::default();
    let grid = if settings.layout == Some(Layout::Units) || starts_clauses(first) {
        let units = take_lines(input, &mut doubts, units_of);
        units.and_then(|units| of_units(&units, start, settings))
    } else {
        let leading_number = first.few_numbers().filter(|numbers| numbers.len() == 1);
        let leading_number = leading_number.map(|numbers| numbers[0]);
        let head = usize::from(leading_number.is_some());
        find_triples(input, head, settings)?;
        input.skip(head);
        let givens = take_lines(input, &mut doubts, |line| {
            let fault = || line.trimmed().expected("a row, a column and a value");
            Ok(vec![triple_of(line).ok_or_else(fault)?])
        });
        givens.and_then(|givens| of_triples(givens, leading_number, settings))
    };
    let mut reading = Reading::of_rows([grid], 0);
    reading.drafts[0].about.doubts = doubts;
    Some(reading)
}

/// `None` unless triples start at this line.
fn find_triples(input: &mut Input, start: usize, settings: &ReadSettings) -> Option<Given> {
    let first = input.at(0);
    // A first triple with a typo must not pass for a title.
    let words = words_of(first.cells()).take(5);
    let numbers = words.filter_map(parse_unsigned::<u8>);
    let is_damaged = numbers.count() >= 2 && first.text.contains(',') && triple_of(first).is_none();
    let first_sound = start + usize::from(is_damaged);
    if settings.layout != Some(Layout::Triples) {
        triple_of(input.peek(first_sound + 1)?)?;
    }
    triple_of(input.peek(first_sound)?)
}

/// Three groups of a row, such as `530 070 000`, are no triple.
fn triple_of(line: &Line) -> Option<Given> {
    let numbers: [usize; 3] = line.few_numbers()?.try_into().ok()?;
    let is_padded = |word: &str| word.len() > 1 && word.starts_with('0');
    let is_triple =
        !words_of(line.cells()).any(is_padded) && numbers.iter().all(|&number| number <= MAX_SIZE);
    is_triple.then(|| (numbers, line.location()))
}

fn starts_clauses(line: &Line) -> bool {
    let mut words = line.body().split_whitespace();
    let first = words.next().filter(|word| !word.starts_with('0'));
    let is_unit =
        first.and_then(parse_unsigned) >= Some(FIRST_VARIABLE) && words.next() == Some("0");
    is_unit || line.text.starts_with("p cnf")
}

/// After a fault the rest is passed over, since it could be taken for something else.
fn take_lines<T>(
    input: &mut Input,
    doubts: &mut Doubts,
    read: impl Fn(&Line) -> Result<Vec<T>>,
) -> Result<Vec<T>> {
    let mut items = Vec::new();
    let mut fault = None;
    while let Some(line) = input.pop() {
        doubts.judge_comment(&line.text, line.location());
        if fault.is_some() || line.kind == Kind::Blank || line.is_surely_a_comment() {
            continue;
        }
        match read(&line) {
            Ok(more) if items.len() < MAX_SIZE * MAX_SIZE => items.extend(more),
            Ok(_) => fault = Some(line.location().error(TOO_MANY_GIVENS)),
            Err(error) => fault = Some(error),
        }
    }
    fault.map_or(Ok(items), Err)
}

/// Rows and columns count from 0 if any of them is 0. A leading number is the size or the side of a
/// box, unless it counts the givens. There must be at least one given.
pub fn of_triples(
    mut givens: Vec<Given>,
    leading_number: Option<usize>,
    settings: &ReadSettings,
) -> Result<ReadGrid> {
    let (_, start) = givens[0];
    let is_on = |line| move |(numbers, _): &Given| numbers[..2].contains(&line);
    let lines_start_at_zero = givens.iter().any(is_on(0));
    let values_start_at_zero = settings.symbols == Some(Symbols::FromZero);
    let mut largest = 0;
    for ([row, column, value], _) in &mut givens {
        *row = row.saturating_add(lines_start_at_zero.into());
        *column = column.saturating_add(lines_start_at_zero.into());
        *value = value.saturating_add(values_start_at_zero.into());
        largest = largest.max(*row).max(*column).max(*value);
    }
    let stated = leading_number.filter(|&number| number != givens.len() && number <= MAX_SIZE);
    let sizes = stated.map(|number| [number, number * number]);
    let stated = sizes.into_iter().flatten().find(|&size| size >= largest);
    let Some(size) = settings.size.or(stated).or_else(|| evident_size(&givens)) else {
        return Err(start.error(format!(
            "the triples do not show the size, since their largest number is {largest}; give it with --size"
        )));
    };
    let shows_first_line = lines_start_at_zero || givens.iter().any(is_on(size));
    if settings.size.is_none() && !shows_first_line && givens.len() > size {
        return Err(start.error(
            "no row or column is 0 or N, so they may count from either; if they count from 1, give --size",
        ));
    }
    // A 0 is a blank if the value N is there too, or if there are more zeros than a value has cells.
    let with_value = |value| givens.iter().filter(move |([.., it], _)| *it == value);
    let may_count_from_zero = with_value(size).next().is_none() && with_value(0).count() <= size;
    if may_count_from_zero
        && settings.symbols.is_none()
        && let Some((_, zero)) = with_value(0).next()
    {
        return Err(zero.error(
            "this 0 may be a blank, or the values may count from 0; say which with --symbols numbers or \
             --symbols from-zero",
        ));
    }
    let mut grid = grid_of(&givens, size)?;
    if values_start_at_zero {
        grid.symbols = Symbols::FromZero;
    }
    Ok(grid)
}

/// The largest number, if that is a square or if rows, columns and values all reach it.
fn evident_size(givens: &[Given]) -> Option<usize> {
    let maxima = [0, 1, 2].map(|index| givens.iter().map(|(numbers, _)| numbers[index]).max());
    let size = maxima.into_iter().max()??;
    let has_enough_givens = size > MIN_SIZE || givens.len() >= MIN_GIVENS_FOR_SMALLEST_BOARD;
    let is_reached_by_all = maxima == [Some(size); 3] && givens.len() > size;
    (size >= MIN_SIZE && ((is_square(size) && has_enough_givens) || is_reached_by_all))
        .then_some(size)
}

fn grid_of(givens: &[Given], size: usize) -> Result<ReadGrid> {
    let (_, start) = givens[0];
    check_size(size).map_err(|error| error.at(start))?;
    let mut values = vec![0; size * size];
    for &([row, column, value], location) in givens {
        if !(1..=size).contains(&row) || !(1..=size).contains(&column) || value > size {
            return Err(location.error(format!(
                "expected a row, a column and a value from 1 to {size}, found {row}, {column} and {value}"
            )));
        }
        let cell = Cell::new(row - 1, column - 1);
        let slot = &mut values[cell.index(size)];
        if *slot != 0 && usize::from(*slot) != value {
            let message = format!("{cell} is given twice, with different values; keep one");
            return Err(location.error(message));
        }
        *slot = value as u16;
    }
    Ok(ReadGrid::of_values(values, start))
}

/// DIMACS unit clauses in the `ijn` numbering, as courses use them to state the givens.
fn of_units(
    units: &[(usize, Location)],
    start: Location,
    settings: &ReadSettings,
) -> Result<ReadGrid> {
    if units.is_empty() {
        return Err(start.error(A_FORMULA));
    }
    let givens_for = |size: usize| {
        let base = size.max(MAX_DIGIT) + 1;
        let digits = |number: usize| [number / base / base, number / base % base, number % base];
        let given = |&(variable, place)| (digits(variable), place);
        Vec::from_iter(units.iter().map(given))
    };
    let evident = |tried: usize| {
        let givens = givens_for(tried);
        let has_zero = givens.iter().any(|(numbers, _)| numbers.contains(&0));
        evident_size(&givens)
            .filter(|&size| size == tried && !has_zero || size <= tried && tried == MAX_DIGIT)
    };
    let shown = || SIZES_OF_UNITS.into_iter().find_map(evident);
    let size = settings.size.or_else(shown).ok_or_else(|| {
        start.error("the unit clauses do not show the size of the board; give it with --size")
    })?;
    let givens = givens_for(size);
    match givens.iter().find(|([.., value], _)| *value == 0) {
        Some((_, place)) => Err(place.error("expected a variable that ends in a value from 1")),
        None => grid_of(&givens, size),
    }
}

fn units_of(line: &Line) -> Result<Vec<(usize, Location)>> {
    let text = line.trimmed();
    let words = Vec::from_iter(text.words());
    if let Some("c" | "p") = words.first().map(|word| word.text) {
        return Ok(Vec::new());
    }
    let is_clause =
        words.iter().all(|word| word.text.parse::<i32>().is_ok()) && text.text.ends_with(" 0");
    let unit_of = |pair: &[Word]| match (parse_unsigned(pair[0].text), pair.get(1)) {
        (Some(variable), Some(end)) if end.text == "0" => Ok((variable, pair[0].location)),
        _ if is_clause => Err(text.location.error(A_FORMULA)),
        _ => Err(text.expected("a unit clause such as `168 0`")),
    };
    words.chunks(2).map(unit_of).collect()
}
