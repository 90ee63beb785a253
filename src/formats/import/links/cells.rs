//! Lists of cells, values and regions, which the formats write alike.

use std::collections::HashMap;

use crate::common::error::Result;
use crate::formats::import::json::Json;
use crate::puzzle::{Cell, MAX_CELLS_IN_CONSTRAINTS, Step, too_many_cells};

pub fn in_reading_order([a, b]: [Cell; 2]) -> [Cell; 2] {
    [a.min(b), a.max(b)]
}

pub fn read_values<T: TryFrom<u64>>(list: Json) -> Result<Vec<T>> {
    let value = |item: Json| item.number().ok_or_else(|| item.expected("a value"));
    list.items()?.map(value).collect()
}

pub fn read_cells(list: Json, read_cell: impl Fn(Json) -> Result<Cell>) -> Result<Vec<Cell>> {
    if list.items()?.nth(MAX_CELLS_IN_CONSTRAINTS).is_some() {
        return Err(too_many_cells());
    }
    list.items()?.map(read_cell).collect()
}

/// Leaves out lines of one cell, which say nothing. An editor starts each line so.
pub fn read_lines(list: Json, read_cell: impl Fn(Json) -> Result<Cell>) -> Result<Vec<Vec<Cell>>> {
    let mut lines = Vec::new();
    let mut cell_count = 0;
    for line in list.items()? {
        let cells = read_cells(line, &read_cell)?;
        cell_count += cells.len();
        if cell_count > MAX_CELLS_IN_CONSTRAINTS {
            return Err(too_many_cells());
        }
        if cells.len() > 1 {
            lines.push(cells);
        }
    }
    Ok(lines)
}

/// From a place outside the board, whose row and column count from 1. `None` if there are none.
pub fn cells_seen_from(place: Cell, (down, right): Step, size: usize) -> Option<Vec<Cell>> {
    let first = place.step((down - 1, right - 1), size)?;
    let is_outside = place.step((-1, -1), size).is_none();
    is_outside.then(|| first.ray((down, right), size).collect())
}

/// From a label or none for each cell, the cells with each label. All are in reading order.
pub fn cells_by_label(labels: &[Option<u32>], size: usize) -> Vec<Vec<Cell>> {
    let mut groups: Vec<Vec<Cell>> = Vec::new();
    let mut group_of = HashMap::new();
    for (index, label) in labels.iter().enumerate() {
        let Some(label) = label else {
            continue;
        };
        let group = *group_of.entry(label).or_insert(groups.len());
        if group == groups.len() {
            groups.push(Vec::new());
        }
        groups[group].push(Cell::from_index(index, size));
    }
    groups
}

/// `None` for a cell that is in no region.
pub fn read_region(label: Json) -> Result<Option<u32>> {
    match label.number() {
        _ if label.is_empty() || label.text() == "-1" => Ok(None),
        Some(number) => Ok(Some(number)),
        None => Err(label.expected("the number of a region")),
    }
}
