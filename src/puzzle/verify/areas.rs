//! The rules that span the whole board and only keep values apart: houses and chess moves.

use super::verifier::Verifier;
use crate::common::named::Named;
use crate::puzzle::{Cell, Constraint, Rule};

/// N filled cells that all differ hold every value. `index` counts the houses of this kind from 0.
fn check_house(
    verifier: &mut Verifier,
    kind: &str,
    index: usize,
    cells: impl Iterator<Item = Cell> + Clone,
) {
    verifier.record_repeated_check(format_args!("each {kind} holds every value once"));
    verifier.check_distinct(cells, || format!("{kind} {}", index + 1));
}

/// Every cell that lies in one of the rows and in one of the columns.
pub fn crossings(
    rows: impl Iterator<Item = usize> + Clone,
    columns: impl Iterator<Item = usize> + Clone,
) -> impl Iterator<Item = Cell> + Clone {
    rows.flat_map(move |row| columns.clone().map(move |column| Cell::new(row, column)))
}

pub fn check_rows_and_columns(verifier: &mut Verifier) {
    let size = verifier.size;
    for row in 0..size {
        let cells = (0..size).map(|column| Cell::new(row, column));
        check_house(verifier, "row", row, cells);
    }
    for column in 0..size {
        let cells = (0..size).map(|row| Cell::new(row, column));
        check_house(verifier, "column", column, cells);
    }
}

pub fn check_boxes(verifier: &mut Verifier, height: usize, width: usize) {
    let across = verifier.size / width;
    for index in 0..verifier.size {
        let top = index / across * height;
        let left = index % across * width;
        let cells = crossings(top..top + height, left..left + width);
        check_house(verifier, "box", index, cells);
    }
}

pub fn check_regions(verifier: &mut Verifier) {
    for (index, cells) in cells_by_area(verifier).iter().enumerate() {
        check_house(verifier, "region", index, cells.iter().copied());
    }
}

pub fn check_diagonals(verifier: &mut Verifier, rule: Rule) {
    let size = verifier.size;
    let board = crossings(0..size, 0..size);
    if rule != Rule::PositiveDiagonal {
        let cells = board.clone().filter(|cell| cell.row == cell.column);
        check_house(verifier, "diagonal", 0, cells);
    }
    if rule != Rule::NegativeDiagonal {
        let cells = board.filter(|cell| cell.row + cell.column == size - 1);
        check_house(verifier, "diagonal", (rule == Rule::Diagonal).into(), cells);
    }
}

/// The number of a cell's box or region. With neither, the builder refuses the rules that ask.
pub fn region_of(verifier: &Verifier, cell: Cell) -> usize {
    let size = verifier.size;
    match verifier.puzzle.constraints().first() {
        Some(Constraint::Regions(regions)) => regions[cell.row * size + cell.column].into(),
        Some(Constraint::Boxes { rows, columns }) => {
            cell.row / rows * (size / columns) + cell.column / columns
        }
        _ => cell.row,
    }
}

/// The cells of each box or region, in reading order.
pub fn cells_by_area(verifier: &Verifier) -> Vec<Vec<Cell>> {
    let size = verifier.size;
    let mut areas = vec![Vec::new(); size];
    for cell in crossings(0..size, 0..size) {
        areas[region_of(verifier, cell)].push(cell);
    }
    areas
}

pub fn check_windows(verifier: &mut Verifier) {
    // The builder refuses this rule on a board with no boxes. If it ever got through, no grid may
    // pass unchecked.
    let Some(shape) = verifier.puzzle.box_shape() else {
        let message = "a rule needs boxes, and there are none";
        verifier.add_fault(message.to_owned(), Vec::new());
        return;
    };
    let (height, width) = (shape.rows, shape.columns);
    // Each window has a free line before it, and one more line follows the last.
    let down = (verifier.size - 1) / (height + 1);
    let across = (verifier.size - 1) / (width + 1);
    for index in 0..down * across {
        let top = 1 + index / across * (height + 1);
        let left = 1 + index % across * (width + 1);
        let cells = crossings(top..top + height, left..left + width);
        check_house(verifier, "window", index, cells);
    }
}

pub fn check_disjoint_groups(verifier: &mut Verifier) {
    let areas = cells_by_area(verifier);
    for index in 0..verifier.size {
        let cells = areas.iter().map(|area| area[index]);
        check_house(verifier, "disjoint group", index, cells);
    }
}

/// Checks the cells that are `short` apart one way and `long` the other. A king's straight moves
/// are covered by the rows and the columns.
pub fn check_chess_move(verifier: &mut Verifier, rule: Rule, [short, long]: [usize; 2]) {
    verifier.record_single_check(format_args!("the rule {} holds", rule.name()));
    let size = verifier.size;
    let mut spans = vec![(short, long), (long, short)];
    spans.dedup();
    for (down, across) in spans {
        // The two cells are opposite corners of a rectangle, in one of two ways.
        for (upper_offset, lower_offset) in [(across, 0), (0, across)] {
            for corner in crossings(0..size - down, 0..size - across) {
                let upper = Cell::new(corner.row, corner.column + upper_offset);
                let lower = Cell::new(corner.row + down, corner.column + lower_offset);
                let value = verifier.value(upper);
                if value != 0 && value == verifier.value(lower) {
                    let (rule, value) = (rule.name(), verifier.spell(value));
                    let message = format!("{rule} is broken by {value} twice: {upper}, {lower}");
                    verifier.add_fault(message, vec![upper, lower]);
                    verifier.has_found_repeat = true;
                }
            }
        }
    }
}
