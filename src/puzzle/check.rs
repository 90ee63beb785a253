//! Whether constraints are well formed. One that merely cannot be met is: it makes the puzzle
//! unsolvable.

use std::fmt;

use super::cell::Cell;
use super::constraint::{Constraint, Form, Parts};
use super::rules::{CellRule, LineRule, OutsideRule, PairRule, Rule};
use super::shape::BoxShape;
use crate::common::error::{Error, Result};
use crate::common::named::Named;

/// This bounds the memory of a puzzle, since a few bytes of text can name a whole row.
pub const MAX_CELLS_IN_CONSTRAINTS: usize = 1 << 22;
const CELLS_IN_QUADRUPLE: usize = 4;
const TWO_CELLS: &str = "two different cells";

impl Constraint {
    /// The name of its rule, if that speaks of boxes or regions.
    pub(crate) fn rule_about_regions(&self) -> Option<&'static str> {
        match *self {
            Self::Rule(rule) if rule == Rule::Disjoint => Some(rule.name()),
            Self::Line { rule, .. } if rule == LineRule::RegionSum => Some(rule.name()),
            Self::MarkedCells { rule, .. } if rule == CellRule::BoxIndexer => Some(rule.name()),
            _ => None,
        }
    }

    /// Checks what can be checked without looking at the puzzle's other constraints.
    pub(crate) fn check(&self, size: usize) -> Result<()> {
        if let Some(cell) = self.cells().find(|cell| !cell.is_on_board(size)) {
            return fault(format_args!("{cell} is off the {size}x{size} board"));
        }
        match self {
            Self::Boxes { rows, columns } => BoxShape::checked(*rows, *columns)?.check_size(size),
            Self::Regions(regions) => check_regions(regions, size),
            Self::PencilMarks { values, .. } => check_values(values, size),
            Self::Where(condition) if !condition.expression.fits_64_bits(size) => {
                fault("the numbers in this expression could pass 64 bits")
            }
            _ => self.parts().map_or(Ok(()), |clue| check_clue(clue, size)),
        }
    }
}

/// Checks that the constraints fit the way in which the board is divided. They must be in the
/// standard order.
pub fn check_areas(constraints: &[Constraint]) -> Result<()> {
    let divisions = constraints.iter().filter(|each| decides_areas(each));
    if divisions.count() > 1 {
        return fault("a box shape, regions and the rule latin exclude each other; keep one");
    }
    let has_regions = match constraints.first() {
        Some(Constraint::Boxes { .. }) => return Ok(()),
        first => matches!(first, Some(Constraint::Regions(_))),
    };
    if constraints.contains(&Constraint::Rule(Rule::Windoku)) {
        return fault("the rule windoku needs boxes");
    }
    match constraints.iter().find_map(Constraint::rule_about_regions) {
        Some(name) if !has_regions => fault(format_args!("the rule {name} needs boxes or regions")),
        _ => Ok(()),
    }
}

/// Whether the constraint says how the board is divided, besides into rows and columns.
pub fn decides_areas(constraint: &Constraint) -> bool {
    matches!(
        constraint,
        Constraint::Boxes { .. } | Constraint::Regions(_) | Constraint::Rule(Rule::Latin)
    )
}

/// An indexer counts as the N cells that it may point at.
pub fn check_total_cells(constraints: &[Constraint], size: usize) -> Result<()> {
    let cells_in = |constraint: &Constraint| match constraint {
        Constraint::MarkedCells {
            rule: CellRule::RowIndexer | CellRule::ColumnIndexer | CellRule::BoxIndexer,
            cells,
        } => cells.len() * size,
        _ => constraint.cells().count(),
    };
    if constraints.iter().map(cells_in).sum::<usize>() > MAX_CELLS_IN_CONSTRAINTS {
        return Err(too_many_cells());
    }
    Ok(())
}

pub fn too_many_cells() -> Error {
    Error::input(format!(
        "the constraints cover more cells than the limit of {MAX_CELLS_IN_CONSTRAINTS}"
    ))
}

/// The first cell, in reading order, that comes twice.
pub fn repeated_cell(cells: impl IntoIterator<Item = Cell>) -> Option<Cell> {
    let mut sorted: Vec<Cell> = cells.into_iter().collect();
    sorted.sort_unstable();
    let repeat = sorted.windows(2).find(|pair| pair[0] == pair[1])?;
    Some(repeat[0])
}

fn fault(message: impl fmt::Display) -> Result<()> {
    Err(Error::input(message.to_string()))
}

fn expected(wanted: impl fmt::Display, found: impl fmt::Display) -> Result<()> {
    fault(format_args!("expected {wanted}, found {found}"))
}

fn check_regions(regions: &[u16], size: usize) -> Result<()> {
    let mut sorted = regions.to_vec();
    sorted.sort_unstable();
    let wanted = (0..size * size).map(|index| (index / size) as u16);
    match wanted.eq(sorted) {
        true => Ok(()),
        false => fault(format!("the regions must be {size}, of {size} cells each")),
    }
}

fn check_values(values: &[u16], size: usize) -> Result<()> {
    let is_in_range = |value: u16| (1..=size).contains(&usize::from(value));
    match values.iter().find(|&&value| !is_in_range(value)) {
        Some(value) => expected(format_args!("a value from 1 to {size}"), value),
        None => Ok(()),
    }
}

fn check_clue(clue: Parts, size: usize) -> Result<()> {
    let (cells, second) = (clue.cells, clue.second_cells);
    let count = cells.len();
    let is_pair = matches!(clue.form, Form::Pair(_)) || clue.form.kind().is_for_two_cells;
    match clue.form {
        _ if is_pair && count != 2 => {
            expected(TWO_CELLS, format!("{count}; give each pair a line"))
        }
        _ if is_pair && cells[0] == cells[1] => expected(TWO_CELLS, format!("{} twice", cells[0])),
        Form::Pair(PairRule::Xv) if !matches!(clue.number, Some(5 | 10)) => {
            expected("10 for an X or 5 for a V", clue.number.unwrap_or(0))
        }
        Form::Cage => check_set(cells, size, "a cage"),
        Form::ExtraRegion => check_set(cells, size, "an extra region"),
        Form::Clone | Form::MarkedCells(_) if count == 0 => expected("at least 1 cell", count),
        Form::Clone if count != second.len() => {
            let found = format!("{count} and {}", second.len());
            expected("as many cells in both parts of a clone", found)
        }
        Form::Quadruple if !(1..=CELLS_IN_QUADRUPLE).contains(&clue.values.len()) => {
            expected("1 to 4 values in a quadruple", clue.values.len())
        }
        Form::Quadruple => match (count, repeated_cell(cells.iter().copied())) {
            (CELLS_IN_QUADRUPLE, None) => check_values(clue.values, size),
            _ => fault("expected four different cells in a quadruple"),
        },
        Form::Line(_) | Form::Whispers if count < 2 => {
            expected("at least 2 cells on a line", count)
        }
        Form::Line(_) | Form::Whispers => check_each_step_moves(cells),
        Form::Arrow => {
            check_set(cells, size, "an arrow's bulb").and_then(|()| check_shaft(second, cells))
        }
        Form::OutsideClue(rule) => check_outside_clue(rule, cells, size),
        Form::Clone | Form::Pair(_) | Form::MarkedCells(_) | Form::Where => Ok(()),
    }
}

/// `what` is such as `a cage`.
fn check_set(cells: &[Cell], size: usize, what: &str) -> Result<()> {
    if !(1..=size).contains(&cells.len()) {
        return expected(format_args!("1 to {size} cells in {what}"), cells.len());
    }
    match repeated_cell(cells.iter().copied()) {
        Some(cell) => fault(format_args!("{cell} is in {what} twice")),
        None => Ok(()),
    }
}

fn check_each_step_moves(cells: &[Cell]) -> Result<()> {
    match cells.windows(2).find(|step| step[0] == step[1]) {
        Some([cell, _]) => fault(format_args!("{cell} comes twice in a row on this line")),
        _ => Ok(()),
    }
}

fn check_shaft(shaft: &[Cell], bulb: &[Cell]) -> Result<()> {
    match shaft.first() {
        None => expected("at least 1 cell on an arrow's shaft", 0),
        Some(start) if bulb.contains(start) => fault(format_args!(
            "{start} is in the arrow's bulb; start the shaft with the cell after it"
        )),
        Some(_) => check_each_step_moves(shaft),
    }
}

fn check_outside_clue(rule: OutsideRule, cells: &[Cell], size: usize) -> Result<()> {
    let (is_diagonal, line) = match rule {
        OutsideRule::LittleKiller => (true, "diagonal"),
        _ => (false, "row or column"),
    };
    match Cell::direction_across_board(cells, size) {
        Some((down, right)) if is_diagonal == (down != 0 && right != 0) => Ok(()),
        _ => fault(format_args!(
            "expected a whole {line} for this {} clue, in order from the clue's end",
            rule.name()
        )),
    }
}
