//! Whether constraints are well formed. One that merely cannot be met is: it makes the puzzle
//! unsolvable.

use std::ops::RangeInclusive;

use super::cell::Cell;
use super::constraint::{Constraint, Form};
use super::rules::{CellRule, LineRule, OutsideRule, PairRule, Rule};
use super::shape::BoxShape;
use crate::common::error::{Error, Result};
use crate::common::named::Named;

/// This bounds the memory of a puzzle, since a few bytes of text can name a whole row.
pub const MAX_CELLS_IN_CONSTRAINTS: usize = 1 << 22;
const CELLS_IN_QUADRUPLE: usize = 4;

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
            return Err(Error::input(format!(
                "{cell} is off the {size}x{size} board"
            )));
        }
        match self {
            Self::Boxes { rows, columns } => BoxShape::checked(*rows, *columns)?.check_size(size),
            Self::Regions(regions) => check_regions(regions, size),
            Self::Rule(_) => Ok(()),
            Self::Cage { cells, .. } => check_set(cells, 1..=size, "a cage"),
            Self::PencilMarks { values, .. } => check_values(values, size),
            Self::ExtraRegion { cells } => check_set(cells, 1..=size, "an extra region"),
            Self::Clone { cells, copies } => check_clone(cells, copies),
            Self::Quadruple { values, cells } => check_quadruple(values, cells, size),
            Self::Line { rule, cells } if Form::Line(*rule).kind().is_for_two_cells => {
                check_two_cells(cells)
            }
            Self::Line { cells, .. } | Self::Whispers { cells, .. } => check_line(cells),
            Self::Arrow { bulb, shaft } => check_arrow(bulb, shaft, size),
            Self::Pair {
                rule,
                number,
                cells,
            } => check_pair(*rule, *number, cells),
            Self::MarkedCells { cells, .. } => check_not_empty(cells, "to mark"),
            Self::OutsideClue { rule, cells, .. } => check_outside_clue(*rule, cells, size),
            Self::Where(condition) if condition.expression.fits_64_bits(size) => Ok(()),
            Self::Where(_) => Err(Error::input(
                "the numbers in this expression could pass 64 bits",
            )),
        }
    }
}

/// Checks that the constraints fit the way in which the board is divided. They must be in the
/// standard order.
pub fn check_areas(constraints: &[Constraint]) -> Result<()> {
    let divisions = constraints.iter().filter(|each| decides_areas(each));
    if divisions.count() > 1 {
        return Err(Error::input(
            "a box shape, regions and the rule latin exclude each other; keep one",
        ));
    }
    let has_regions = match constraints.first() {
        Some(Constraint::Boxes { .. }) => return Ok(()),
        first => matches!(first, Some(Constraint::Regions(_))),
    };
    if constraints.contains(&Constraint::Rule(Rule::Windoku)) {
        return Err(Error::input("the rule windoku needs boxes"));
    }
    match constraints.iter().find_map(Constraint::rule_about_regions) {
        Some(name) if !has_regions => Err(Error::input(format!(
            "the rule {name} needs boxes or regions"
        ))),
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

fn check_regions(regions: &[u16], size: usize) -> Result<()> {
    let mut cell_counts = vec![0; size];
    for &region in regions {
        if let Some(count) = cell_counts.get_mut(usize::from(region)) {
            *count += 1;
        }
    }
    if regions.len() != size * size || cell_counts.iter().any(|&count| count != size) {
        return Err(Error::input(format!(
            "the regions must be {size}, of {size} cells each"
        )));
    }
    Ok(())
}

fn check_values(values: &[u16], size: usize) -> Result<()> {
    let is_in_range = |value: u16| (1..=size).contains(&usize::from(value));
    match values.iter().find(|&&value| !is_in_range(value)) {
        Some(value) => Err(Error::input(format!(
            "expected a value from 1 to {size}, found {value}"
        ))),
        None => Ok(()),
    }
}

/// `what` is such as `a cage`.
fn check_set(cells: &[Cell], counts: RangeInclusive<usize>, what: &str) -> Result<()> {
    if !counts.contains(&cells.len()) {
        return Err(Error::input(format!(
            "expected {} to {} cells in {what}, found {}",
            counts.start(),
            counts.end(),
            cells.len()
        )));
    }
    match repeated_cell(cells.iter().copied()) {
        Some(cell) => Err(Error::input(format!("{cell} is in {what} twice"))),
        None => Ok(()),
    }
}

fn check_not_empty(cells: &[Cell], purpose: &str) -> Result<()> {
    if cells.is_empty() {
        return Err(Error::input(format!(
            "expected at least one cell {purpose}"
        )));
    }
    Ok(())
}

fn check_clone(cells: &[Cell], copies: &[Cell]) -> Result<()> {
    check_not_empty(cells, "to clone")?;
    if cells.len() != copies.len() {
        return Err(Error::input(format!(
            "expected as many cells in both parts of a clone, found {} and {}",
            cells.len(),
            copies.len()
        )));
    }
    Ok(())
}

fn check_quadruple(values: &[u16], cells: &[Cell], size: usize) -> Result<()> {
    if !(1..=CELLS_IN_QUADRUPLE).contains(&values.len()) {
        return Err(Error::input(format!(
            "expected 1 to {CELLS_IN_QUADRUPLE} values in a quadruple, found {}",
            values.len()
        )));
    }
    check_values(values, size)?;
    if cells.len() != CELLS_IN_QUADRUPLE || repeated_cell(cells.iter().copied()).is_some() {
        return Err(Error::input("expected four different cells in a quadruple"));
    }
    Ok(())
}

fn check_line(cells: &[Cell]) -> Result<()> {
    if cells.len() < 2 {
        return Err(Error::input(format!(
            "expected at least 2 cells on a line, found {}",
            cells.len()
        )));
    }
    check_each_step_moves(cells)
}

fn check_each_step_moves(cells: &[Cell]) -> Result<()> {
    match cells.windows(2).find(|step| step[0] == step[1]) {
        Some(step) => Err(Error::input(format!(
            "{} comes twice in a row on this line",
            step[0]
        ))),
        None => Ok(()),
    }
}

fn check_arrow(bulb: &[Cell], shaft: &[Cell], size: usize) -> Result<()> {
    check_set(bulb, 1..=size, "an arrow's bulb")?;
    check_not_empty(shaft, "on an arrow's shaft")?;
    if bulb.contains(&shaft[0]) {
        return Err(Error::input(format!(
            "{} is in the arrow's bulb; start the shaft with the cell after it",
            shaft[0]
        )));
    }
    check_each_step_moves(shaft)
}

fn check_two_cells(cells: &[Cell]) -> Result<()> {
    let found = match cells {
        [first, second] if first != second => return Ok(()),
        [first, _] => format!("{first} twice"),
        _ => format!("{}; give each pair a line", cells.len()),
    };
    Err(Error::input(format!(
        "expected two different cells, found {found}"
    )))
}

fn check_pair(rule: PairRule, number: u32, cells: &[Cell; 2]) -> Result<()> {
    check_two_cells(cells)?;
    if rule == PairRule::Xv && !matches!(number, 5 | 10) {
        return Err(Error::input(format!(
            "expected 10 for an X or 5 for a V, found {number}"
        )));
    }
    Ok(())
}

fn check_outside_clue(rule: OutsideRule, cells: &[Cell], size: usize) -> Result<()> {
    let is_diagonal = rule == OutsideRule::LittleKiller;
    match Cell::direction_across_board(cells, size) {
        Some((down, right)) if is_diagonal == (down != 0 && right != 0) => Ok(()),
        _ => Err(Error::input(format!(
            "expected a whole {} for this {} clue, in order from the clue's end",
            if is_diagonal {
                "diagonal"
            } else {
                "row or column"
            },
            rule.name()
        ))),
    }
}
