//! A draft becomes a puzzle.

use super::alphabet::Alphabet;
use super::data::{Body, Draft, DraftGrid, Origin};
use super::sections::{parse_constraint_lines, parse_sections};
use crate::common::error::{Location, Result};
use crate::common::text::join;
use crate::import::cells::{MAX_DIGIT, Token, WrittenCell, tally};
use crate::import::leftover::{Note, unread_format};
use crate::import::options::ReadSettings;
use crate::puzzle::{BoxShape, Cell, Constraint, MIN_SIZE, Puzzle, Rule};

/// Adds any warnings about the constraints to `notes`.
pub fn build_puzzle(
    draft: Draft,
    settings: &ReadSettings,
    notes: &mut Vec<Note>,
) -> Result<Puzzle> {
    let Draft {
        grid,
        heading,
        sections,
        constraint_lines,
        ..
    } = draft;
    if let Some(error) = heading.error {
        return Err(error);
    }
    let grid = grid?;
    let (size, location) = (grid.size, grid.location);
    if let Some(asked) = settings.size
        && asked != size
    {
        return Err(location.error(format!(
            "this grid is {size}x{size}, but the options call for {asked}x{asked}"
        )));
    }

    let is_puzzle = !settings.are_filled_grids && !settings.rules_come_from_puzzle;
    // A plain form must read back however its givens clash. It names its houses, or has square boxes.
    let has_known_houses = size.isqrt().pow(2) == size
        || heading.shape.or(settings.shape).is_some()
        || heading
            .rules
            .iter()
            .flatten()
            .any(|&rule| rule == Rule::Latin)
        || !sections.is_empty();
    if size > MAX_DIGIT && is_puzzle && !has_known_houses && are_overlapping_grids(&grid) {
        let what = "a set of overlapping grids, such as a Samurai";
        return Err(unread_format(location, what, "give one grid at a time"));
    }
    let alphabet = alphabet_of(&grid, settings)?;
    let (givens, mut constraints) = read_body(grid.body, size, &alphabet)?;
    if grid.origin == Origin::OneLine && is_row_of_candidate_slots(&givens) {
        return Err(location.error(
            "this looks like one row of pencil marks; join the nine rows into one line of 729 \
             characters",
        ));
    }
    constraints.extend(parse_sections(&sections, size, &alphabet)?);
    constraints.extend(parse_constraint_lines(
        &constraint_lines,
        size,
        &alphabet,
        notes,
    )?);
    constraints.extend(heading.constraints);

    let builder = Puzzle::builder(size)
        .symbols(alphabet.symbols.upper_cased())
        .title_if_any(heading.title)
        .location(location);
    if settings.rules_come_from_puzzle {
        // With no boxes, a board of any size can be built.
        let builder = builder.constraint(Constraint::Rule(Rule::Latin));
        // A player's pencil marks are the one thing that the puzzle cannot supply.
        constraints.retain(|each| matches!(each, Constraint::PencilMarks { .. }));
        return builder
            .constraints(constraints)
            .givens(givens)
            .build()
            .map_err(|error| error.at(location));
    }

    let mut rules = heading.rules.unwrap_or_default();
    rules.extend(&settings.rules);
    let has_regions = constraints
        .iter()
        .any(|each| matches!(each, Constraint::Regions(_)));
    let has_boxes = !has_regions && !rules.contains(&Rule::Latin);
    let mut shape = settings.shape.or(heading.shape);
    if has_boxes && shape.is_none() {
        let hinted = heading.hinted_shape.filter(|shape| shape.size() == size);
        shape = hinted
            .or(grid.drawn_shape)
            .or_else(|| BoxShape::squarest(size));
        if let Some(shape) = shape
            && !settings.are_filled_grids
        {
            check_shape_is_plausible(shape, &givens, location)?;
        }
    }

    builder
        .givens(givens)
        .shape_and_rules(shape, &rules)
        .constraints(constraints)
        .build()
        .map_err(|error| error.at(location))
}

/// The values of a grid that is no puzzle of its own, if they can be read.
pub fn values_of(grid: DraftGrid, settings: &ReadSettings) -> Option<Vec<u16>> {
    let alphabet = alphabet_of(&grid, settings).ok()?;
    let (values, _) = read_body(grid.body, grid.size, &alphabet).ok()?;
    Some(values)
}

fn alphabet_of(grid: &DraftGrid, settings: &ReadSettings) -> Result<Alphabet> {
    match &grid.body {
        Body::Cells(cells) => Alphabet::infer(cells, grid.size, settings),
        _ => Ok(Alphabet::numbers(grid.size)),
    }
}

/// The givens, and any pencil marks.
fn read_body(body: Body, size: usize, alphabet: &Alphabet) -> Result<(Vec<u16>, Vec<Constraint>)> {
    match body {
        Body::Values { values, .. } => Ok((values, Vec::new())),
        Body::Cells(cells) => Ok((alphabet.read_grid(&cells)?, Vec::new())),
        Body::CandidateLists(cells) => {
            givens_and_marks(cells.iter().map(|cell| read_list(cell, size)), size)
        }
        Body::CandidateSlots(slots) => givens_and_marks(slots.chunks(size).map(read_slots), size),
    }
}

/// A cell with one candidate is a given.
fn givens_and_marks(
    candidates: impl Iterator<Item = Result<Vec<u16>>>,
    size: usize,
) -> Result<(Vec<u16>, Vec<Constraint>)> {
    let mut givens = Vec::new();
    let mut marks = Vec::new();
    for (index, values) in candidates.enumerate() {
        let values = values?;
        if let [only] = values[..] {
            givens.push(only);
        } else {
            givens.push(0);
            marks.push(Constraint::PencilMarks {
                cell: Cell::from_index(index, size),
                values,
            });
        }
    }
    Ok((givens, marks))
}

fn read_list(cell: &WrittenCell, size: usize) -> Result<Vec<u16>> {
    cell.token.candidates(size).ok_or_else(|| {
        cell.location().error(format!(
            "expected candidates, as ascending digits from 1 to {size}, found {}",
            cell.token
        ))
    })
}

fn read_slots(slots: &[WrittenCell]) -> Result<Vec<u16>> {
    let mut values = Vec::new();
    for (digit, slot) in (1u16..).zip(slots) {
        if slot.token == Token::Number(digit.into()) {
            values.push(digit);
        } else if !slot.token.is_likely_blank() {
            return Err(slot.location().error(format!(
                "expected the candidate {digit} or a blank, found {}",
                slot.token
            )));
        }
    }
    Ok(values)
}

/// Nine cells of nine slots each have the length of a 9×9 puzzle, in which every column would
/// clash.
fn is_row_of_candidate_slots(givens: &[u16]) -> bool {
    const SIZE: usize = 9;
    let is_in_own_slot =
        |(slot, &given): (usize, &u16)| given == 0 || usize::from(given) == slot % SIZE + 1;
    if givens.len() != SIZE * SIZE || !givens.iter().enumerate().all(is_in_own_slot) {
        return false;
    }
    let digits = givens.iter().filter(|&&given| given != 0).count();
    let has_digit_in_each_cell = givens
        .chunks(SIZE)
        .all(|slots| slots.iter().any(|&given| given != 0));
    has_digit_in_each_cell && digits > SIZE && digits < givens.len()
}

/// A large board that has only the values of a small one, and either repeats them in many of its
/// rows, or has givens enough for two puzzles but none in two opposite corners.
fn are_overlapping_grids(grid: &DraftGrid) -> bool {
    /// Two grids that overlap are wider than one by at least a box.
    const MIN_EXTRA_WIDTH: usize = 3;
    const MIN_GIVENS_OF_TWO_PUZZLES: usize = 34;

    let tokens = grid.tokens();
    let fit = |size: usize| {
        tokens
            .iter()
            .all(|token| token.fits(size) && token.letter().is_none())
    };
    let has_repeat = |row: &&[Token]| {
        let counts = tally(row.iter().filter(|token| !token.is_likely_blank()));
        counts.iter().any(|&(_, count)| count > 1)
    };
    let has_many_repeats = || 4 * tokens.chunks(grid.size).filter(has_repeat).count() >= grid.size;
    let lies_on_a_diagonal = || {
        let filled = (0..tokens.len()).filter(|&index| !tokens[index].is_likely_blank());
        let filled = Vec::from_iter(filled.map(|index| Cell::from_index(index, grid.size)));
        let is_near = |cell: &Cell, column: usize| {
            cell.row.max(column) < MAX_DIGIT || cell.row.min(column) >= grid.size - MAX_DIGIT
        };
        let descends = filled.iter().all(|cell| is_near(cell, cell.column));
        let ascends = filled
            .iter()
            .all(|cell| is_near(cell, grid.size - 1 - cell.column));
        filled.len() >= MIN_GIVENS_OF_TWO_PUZZLES && (descends || ascends)
    };
    fit(MAX_DIGIT.min(grid.size - MIN_EXTRA_WIDTH))
        && !fit(MIN_SIZE - 1)
        && (has_many_repeats() || lies_on_a_diagonal())
}

/// If the givens clash in the boxes that we assumed but fit others, the user must say which are
/// meant. Answering `NO` could be wrong.
fn check_shape_is_plausible(assumed: BoxShape, givens: &[u16], location: Location) -> Result<()> {
    let size = assumed.size();
    let has_other_shapes = BoxShape::all(size).any(|shape| shape != assumed);
    if !has_other_shapes || assumed.fits(givens) {
        return Ok(());
    }
    let row = BoxShape {
        rows: 1,
        columns: size,
    };
    let column = BoxShape {
        rows: size,
        columns: 1,
    };
    if !row.fits(givens) || !column.fits(givens) {
        return Ok(());
    }
    let fitting: Vec<BoxShape> = BoxShape::all(size)
        .filter(|shape| shape.fits(givens))
        .collect();
    let Some(first) = fitting.first() else {
        return Ok(());
    };
    Err(location.error(format!(
        "the givens clash in {assumed} boxes but fit {}; say which is meant with --box {first} or \
         --box {assumed}",
        join(&fitting, " and ")
    )))
}
