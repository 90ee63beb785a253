//! The two strings in which forums exchange a 9×9 killer Sudoku. Neither has givens, and a sum of 0
//! is no sum.

use std::collections::BTreeMap;

use crate::common::error::Result;
use crate::common::text::{parse_unsigned, quoted};
use crate::import::cells::has_many_blanks;
use crate::import::draft::{Draft, DraftGrid, Heading, Origin};
use crate::import::leftover::Leftover;
use crate::import::one_line;
use crate::import::text::Line;
use crate::puzzle::{Cell, Constraint, Rule, Step};
use crate::syntax::Word;

const SIZE: usize = 9;
const CELLS: usize = SIZE * SIZE;

/// In the short form, one cell of a cage has its sum, as a digit of this alphabet.
const SUM_DIGITS: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghij";
/// Every other cell points to a neighbour in its cage.
const POINTERS: [(char, Step); 8] = [
    ('<', (0, -1)),
    ('^', (-1, 0)),
    ('>', (0, 1)),
    ('v', (1, 0)),
    ('`', (-1, -1)),
    ('\'', (-1, 1)),
    (',', (1, -1)),
    ('.', (1, 1)),
];
/// Of the pointers that are no blanks or delimiters in other formats.
const MIN_POINTERS: usize = CELLS / 8;
const MAX_TYPOS: usize = 2;
/// In the long form, each cell has this times its cage's sum, plus the cage's number.
const SUM_FACTOR: u32 = 256;

pub fn is_on(line: &Line) -> bool {
    strings_on(line).next().is_some()
}

fn strings_on(line: &Line) -> impl Iterator<Item = Word<'_>> {
    // Parts of the short form may look like markup.
    let whole = Word {
        text: line.as_written(),
        location: line.location(),
    };
    let words = whole.split(|c| c.is_whitespace() || "=[]\"".contains(c));
    words.filter(|word| is_long_form(word.text) || is_short_form(word.text))
}

pub fn read(line: &Line) -> Option<Draft> {
    let text = line.as_written();
    // This quick test spares the lines of a classic list the others.
    memchr::memchr3(b'^', b'`', b'k', text.as_bytes())?;
    let mut strings = strings_on(line);
    let string = strings.next()?;

    let mut heading = Heading::default();
    let cages = if is_long_form(string.text) {
        read_long_form(string, &mut heading)
    } else {
        read_short_form(string)
    };
    let grid = cages.map(|cages| {
        heading.constraints = cages;
        DraftGrid::of_values(vec![0; CELLS], string.location, Origin::SeveralLines)
    });

    let rest = text.replace(string.text, " ");
    let other_grid = one_line::find(&Line::of_cells(&rest, line.location()));
    if strings.next().is_some() || other_grid.is_some_and(|grid| has_many_blanks(&grid.cells)) {
        let message = "there are cages and more on this line; give each puzzle a line of its own";
        heading.record_error(line.location().error(message));
    } else if rest.contains(char::is_alphabetic) {
        heading
            .leftovers
            .push(Leftover::title(&rest, line.location()));
    }
    Some(Draft {
        is_packed: true,
        ..Draft::new(grid, heading)
    })
}

/// Such as `3x3::k:6150:6150:…`.
fn is_long_form(word: &str) -> bool {
    word.starts_with("3x3:") && word.contains(":k:")
}

/// Such as `S<<O<<K<<^<^…`. One that has lost or gained some characters counts too.
fn is_short_form(word: &str) -> bool {
    let is_pointer = |c| POINTERS.iter().any(|&(pointer, _)| pointer == c);
    let is_foreign = |c| !is_pointer(c) && !SUM_DIGITS.contains(c);
    (CELLS / 2..2 * CELLS).contains(&word.len())
        && word.contains(['^', '`'])
        && word.matches(['<', '^', '>', '`']).count() >= MIN_POINTERS
        && word.matches(is_foreign).count() <= MAX_TYPOS
}

fn cage(sum: u32, cells: Vec<Cell>) -> Constraint {
    let sum = Some(sum).filter(|&sum| sum != 0);
    Constraint::Cage { sum, cells }
}

fn read_long_form(string: Word, heading: &mut Heading) -> Result<Vec<Constraint>> {
    let mut fields = string.split(|c| c == ':').skip(1).peekable();
    if fields.next_if(|field| field.text == "d").is_some() {
        heading.add_rules(vec![Rule::Diagonal]);
    }
    if let Some(flag) = fields.next().filter(|field| field.text != "k") {
        return Err(flag.expected("`3x3::k:` or `3x3:d:k:` at the start of a killer's string"));
    }
    let mut cells_by_code: BTreeMap<u32, Vec<Cell>> = BTreeMap::new();
    let mut count = 0;
    for field in fields {
        let code = parse_unsigned(field.text).ok_or_else(|| field.expected("a number"))?;
        let cell = Cell::from_index(count, SIZE);
        cells_by_code.entry(code).or_default().push(cell);
        count += 1;
    }
    check_count(string, count, "numbers")?;
    if !string.text.ends_with(':') {
        let message = "expected a colon after the last number, which may have been cut off";
        return Err(string.location.error(message));
    }
    let mut cages: Vec<_> = cells_by_code.into_iter().collect();
    cages.sort_by_key(|(_, cells)| cells[0]);
    // Cells with a bare 0 are in no cage.
    let cages = cages.into_iter().filter(|&(code, _)| code != 0);
    Ok(cages
        .map(|(code, cells)| cage(code / SUM_FACTOR, cells))
        .collect())
}

fn read_short_form(mut string: Word) -> Result<Vec<Constraint>> {
    if string.text.len() == CELLS + 2
        && let Some(inside) = string.text.strip_prefix('`')
    {
        string.text = inside.strip_suffix('`').unwrap_or(string.text);
    }
    let characters: Vec<Word> = string.characters().collect();
    check_count(string, characters.len(), "characters")?;
    let mut cells_by_head: BTreeMap<(Cell, u32), Vec<Cell>> = BTreeMap::new();
    for index in 0..CELLS {
        let cell = Cell::from_index(index, SIZE);
        let head = follow_pointers(cell, &characters)?;
        cells_by_head.entry(head).or_default().push(cell);
    }
    let cages = cells_by_head.into_iter();
    Ok(cages.map(|((_, sum), cells)| cage(sum, cells)).collect())
}

/// The cell that has the sum of this one's cage, and that sum.
fn follow_pointers(start: Cell, characters: &[Word]) -> Result<(Cell, u32)> {
    let mut cell = start;
    for _ in 0..CELLS {
        let character = characters[cell.index(SIZE)];
        if let Some(sum) = SUM_DIGITS.find(character.text) {
            return Ok((cell, sum as u32));
        }
        let &(_, step) = POINTERS
            .iter()
            .find(|(pointer, _)| character.text.starts_with(*pointer))
            .ok_or_else(|| character.expected("a cage's sum, or a pointer such as < or ^"))?;
        let off_board = || {
            format!(
                "the {} in {cell} points off the board",
                quoted(character.text)
            )
        };
        cell = cell
            .step(step, SIZE)
            .ok_or_else(|| character.location.error(off_board()))?;
    }
    let message = format!("the pointers from {start} go round in a circle, and reach no sum");
    Err(characters[start.index(SIZE)].location.error(message))
}

fn check_count(string: Word, count: usize, noun: &str) -> Result<()> {
    if count != CELLS {
        return Err(string.location.error(format!(
            "expected {CELLS} {noun} in this string of a killer Sudoku's cages, found {count}"
        )));
    }
    Ok(())
}
