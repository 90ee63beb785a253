//! Puzzles that list only their givens: as rows, columns and values, or as unit clauses.

use crate::common::error::{Error, Location, Result};
use crate::common::text::parse_unsigned;
use crate::formats::import::grid::ReadGrid;
use crate::formats::import::line::{Kind, Line, words_of};
use crate::formats::import::lines::Input;
use crate::formats::import::options::{Layout, ReadSettings};
use crate::formats::import::text::Doubts;
use crate::formats::import::token::MAX_DIGIT;
use crate::puzzle::{Cell, MAX_SIZE, MIN_SIZE, Symbols, check_size};

/// Fewer givens than this could belong to a board of any size, even if they reach 4.
const MIN_GIVENS_FOR_SMALLEST_BOARD: usize = 3;
/// Row 1, column 1, value 1.
const FIRST_VARIABLE: usize = 111;
/// The sizes that unit clauses are tried for.
const SIZES_OF_UNITS: [usize; 4] = [MAX_DIGIT, 16, 25, 36];
const TOO_MANY_GIVENS: &str = "there are more givens than the largest board has cells";

/// A row, a column and a value. Nothing has been checked yet.
#[derive(Clone, Copy)]
pub struct Given {
    pub numbers: [usize; 3],
    pub location: Location,
}

/// Takes the rest of the input if it starts with triples or with clauses.
pub fn take(
    input: &mut Input,
    doubts: &mut Doubts,
    settings: &ReadSettings,
) -> Option<Result<ReadGrid>> {
    let first = input.peek(0)?;
    if settings.layout == Some(Layout::Units)
        || first.text.starts_with("p cnf")
        || is_unit_clause(first)
    {
        return Some(take_units(input, doubts, settings));
    }
    let leading_number = first
        .few_numbers()
        .filter(|numbers| numbers.len() == 1)
        .map(|numbers| numbers[0]);
    let start = usize::from(leading_number.is_some());
    // A first triple with a typo must not pass for a title.
    let numbers_in_first = words_of(first.cells())
        .take(5)
        .filter_map(parse_unsigned::<u8>)
        .count();
    let is_damaged =
        numbers_in_first >= 2 && first.text.contains(',') && triple_of(first).is_none();
    let needed = match settings.layout {
        Some(Layout::Triples) => 1,
        _ => 2,
    };
    let first_sound = start + usize::from(is_damaged);
    let has_triples = (first_sound..first_sound + needed)
        .all(|index| input.peek(index).and_then(triple_of).is_some());
    has_triples.then(|| {
        input.skip(start);
        let givens = take_lines(input, doubts, |line| match triple_of(line) {
            Some(given) => Ok(vec![given]),
            None => Err(line
                .word(line.body().trim())
                .expected("a row, a column and a value")),
        });
        of_triples(givens?, leading_number, settings)
    })
}

/// Three groups of a row, such as `530 070 000`, are no triple.
fn triple_of(line: &Line) -> Option<Given> {
    let numbers: [usize; 3] = line.few_numbers()?.try_into().ok()?;
    let is_padded = |word: &str| word.len() > 1 && word.starts_with('0');
    let is_triple =
        !words_of(line.cells()).any(is_padded) && numbers.iter().all(|&number| number <= MAX_SIZE);
    is_triple.then(|| Given {
        numbers,
        location: line.location(),
    })
}

fn is_unit_clause(line: &Line) -> bool {
    let mut words = line.body().split_whitespace();
    let variable = words
        .next()
        .filter(|word| !word.starts_with('0'))
        .and_then(parse_unsigned);
    variable >= Some(FIRST_VARIABLE) && words.next() == Some("0")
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
    let start = givens[0].location;
    let has_line = |givens: &[Given], line: usize| {
        givens
            .iter()
            .any(|given| given.numbers[..2].contains(&line))
    };
    let lines_start_at_zero = has_line(&givens, 0);
    let values_start_at_zero = settings.symbols == Some(Symbols::FromZero);
    let mut largest = 0;
    for given in &mut givens {
        let shifts = [
            lines_start_at_zero,
            lines_start_at_zero,
            values_start_at_zero,
        ];
        for (number, shift) in given.numbers.iter_mut().zip(shifts) {
            *number = number.saturating_add(shift.into());
            largest = largest.max(*number);
        }
    }
    let stated = leading_number.filter(|&number| number != givens.len() && number <= MAX_SIZE);
    let stated = stated.and_then(|number| {
        [number, number * number]
            .into_iter()
            .find(|&size| size >= largest)
    });
    let Some(size) = settings.size.or(stated).or_else(|| evident_size(&givens)) else {
        return Err(start.error(format!(
            "the triples do not show the size, since their largest number is {largest}; give it with --size"
        )));
    };
    if settings.size.is_none()
        && !lines_start_at_zero
        && !has_line(&givens, size)
        && givens.len() > size
    {
        return Err(start.error(
            "no row or column is 0 or N, so they may count from either; if they count from 1, give --size",
        ));
    }
    // A 0 is a blank if the value N is there too, or if there are more zeros than a value has cells.
    let with_value = |value: usize| givens.iter().filter(move |given| given.numbers[2] == value);
    let may_count_from_zero = with_value(size).next().is_none() && with_value(0).count() <= size;
    if let Some(zero) = with_value(0)
        .next()
        .filter(|_| may_count_from_zero && settings.symbols.is_none())
    {
        return Err(zero.location.error(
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
    let maxima = [0, 1, 2].map(|index| givens.iter().map(|given| given.numbers[index]).max());
    let size = maxima.into_iter().max()??;
    let is_square = size.isqrt().pow(2) == size;
    let has_enough_givens = size > MIN_SIZE || givens.len() >= MIN_GIVENS_FOR_SMALLEST_BOARD;
    let is_reached_by_all = maxima == [Some(size); 3] && givens.len() > size;
    (size >= MIN_SIZE && ((is_square && has_enough_givens) || is_reached_by_all)).then_some(size)
}

fn grid_of(givens: &[Given], size: usize) -> Result<ReadGrid> {
    let start = givens[0].location;
    check_size(size).map_err(|error| error.at(start))?;
    let mut values = vec![0; size * size];
    for given in givens {
        let [row, column, value] = given.numbers;
        if !(1..=size).contains(&row) || !(1..=size).contains(&column) || value > size {
            return Err(given.location.error(format!(
                "expected a row, a column and a value from 1 to {size}, found {row}, {column} and {value}"
            )));
        }
        let cell = Cell::new(row - 1, column - 1);
        let slot = &mut values[cell.index(size)];
        if *slot != 0 && usize::from(*slot) != value {
            return Err(given.location.error(format!(
                "{cell} is given twice, with different values; keep one"
            )));
        }
        *slot = value as u16;
    }
    Ok(ReadGrid::of_values(values, start))
}

/// DIMACS unit clauses in the `ijn` numbering, as courses use them to state the givens.
fn take_units(input: &mut Input, doubts: &mut Doubts, settings: &ReadSettings) -> Result<ReadGrid> {
    let start = input.at(0).location();
    let units = take_lines(input, doubts, units_of)?;
    if units.is_empty() {
        return Err(not_a_puzzle(start));
    }
    let givens_for = |size: usize| {
        let base = size.max(MAX_DIGIT) + 1;
        let given = |&(variable, location): &(usize, Location)| Given {
            numbers: [
                variable / base / base,
                variable / base % base,
                variable % base,
            ],
            location,
        };
        Vec::from_iter(units.iter().map(given))
    };
    let evident = |tried: usize| {
        let givens = givens_for(tried);
        let has_zero = givens.iter().any(|given| given.numbers.contains(&0));
        evident_size(&givens)
            .filter(|&size| size == tried && !has_zero || size <= tried && tried == MAX_DIGIT)
    };
    let Some(size) = settings
        .size
        .or_else(|| SIZES_OF_UNITS.into_iter().find_map(evident))
    else {
        return Err(
            start.error("the unit clauses do not show the size of the board; give it with --size")
        );
    };
    let givens = givens_for(size);
    match givens.iter().find(|given| given.numbers[2] == 0) {
        Some(given) => Err(given
            .location
            .error("expected a variable that ends in a value from 1")),
        None => grid_of(&givens, size),
    }
}

fn units_of(line: &Line) -> Result<Vec<(usize, Location)>> {
    let words = Vec::from_iter(line.word(line.body()).words());
    if words
        .first()
        .is_some_and(|word| matches!(word.text, "c" | "p"))
    {
        return Ok(Vec::new());
    }
    let is_clause = words.iter().all(|word| word.text.parse::<i32>().is_ok())
        && line.body().trim_end().ends_with(" 0");
    let units = words
        .chunks(2)
        .map(|unit| match (parse_unsigned(unit[0].text), unit.get(1)) {
            (Some(variable), Some(end)) if end.text == "0" => Ok((variable, unit[0].location)),
            _ if is_clause => Err(not_a_puzzle(line.location())),
            _ => Err(line
                .word(line.body().trim())
                .expected("a unit clause such as `168 0`")),
        });
    units.collect()
}

fn not_a_puzzle(location: Location) -> Error {
    location.error("this is a CNF formula, not a puzzle; pipe this to satrun")
}
