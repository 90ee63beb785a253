//! Each clue as the items of its key's list.

use serde_json::{Value, json};

use crate::puzzle::syntax::fpuzzles::DIRECTIONS;
use crate::puzzle::{Cell, CellRule, Constraint, LineRule, OutsideRule, PairRule, Step};

/// `None` for the few clues that f-puzzles would take to say nothing.
pub fn json_of_clue(clue: &Constraint, size: usize) -> Option<Vec<Value>> {
    let item = match clue {
        Constraint::Cage { sum: Some(0), .. } => return None,
        Constraint::Line {
            rule: LineRule::DoubleArrow,
            cells,
        } if cells.len() == 2 => return None,
        Constraint::Cage {
            sum: Some(sum),
            cells,
        } => json!({ "cells": names(cells), "value": sum.to_string() }),
        Constraint::Cage { cells, .. } | Constraint::ExtraRegion { cells } => {
            json!({ "cells": names(cells) })
        }
        Constraint::Clone { cells, copies } => {
            json!({ "cells": names(cells), "cloneCells": names(copies) })
        }
        Constraint::Quadruple { values, cells } => {
            json!({ "cells": names(cells), "values": values })
        }
        Constraint::Line { cells, .. } => json!({ "lines": [names(cells)] }),
        Constraint::Whispers { difference, cells } => {
            json!({ "lines": [names(cells)], "value": difference.to_string() })
        }
        Constraint::Arrow { bulb, shaft } => {
            let start = Cell::nearest_among(bulb, *shaft.first()?)?;
            json!({ "cells": names(bulb), "lines": [names(&[&[start], &shaft[..]].concat())] })
        }
        &Constraint::Pair {
            rule,
            number,
            cells,
        } => json_of_pair(rule, number, cells),
        Constraint::MarkedCells { rule, cells } => return Some(json_of_marks(*rule, cells)),
        Constraint::OutsideClue {
            rule,
            number,
            cells,
        } => {
            let step = Cell::direction_across_board(cells, size)?;
            let mut item =
                json!({ "cell": name_before(cells[0], step), "value": number.to_string() });
            if *rule == OutsideRule::LittleKiller {
                item["direction"] = DIRECTIONS.iter().find(|&&(_, each)| each == step)?.0.into();
                item["cells"] = names(cells);
            }
            item
        }
        Constraint::Boxes { .. }
        | Constraint::Regions(_)
        | Constraint::Rule(_)
        | Constraint::PencilMarks { .. } => return None,
    };
    Some(vec![item])
}

fn json_of_pair(rule: PairRule, number: u32, cells: [Cell; 2]) -> Value {
    let mut item = json!({ "cells": names(&cells) });
    match (rule, number) {
        (PairRule::Xv, 5) => item["value"] = "V".into(),
        (PairRule::Xv, _) => item["value"] = "X".into(),
        _ if rule.usual_number() == Some(number) => {}
        _ => item["value"] = number.to_string().into(),
    }
    item
}

fn json_of_marks(rule: CellRule, cells: &[Cell]) -> Vec<Value> {
    match rule {
        CellRule::RowIndexer | CellRule::ColumnIndexer | CellRule::BoxIndexer => {
            vec![json!({ "cells": names(cells) })]
        }
        CellRule::Odd | CellRule::Even | CellRule::Minimum | CellRule::Maximum => {
            let mark = |&cell| json!({ "cell": name_before(cell, (0, 0)) });
            cells.iter().map(mark).collect()
        }
    }
}

pub fn names(cells: &[Cell]) -> Value {
    cells
        .iter()
        .map(|&cell| name_before(cell, (0, 0)))
        .collect()
}

/// The name of the place from which this step leads to the cell. It may be outside the board.
pub fn name_before(cell: Cell, (down, right): Step) -> String {
    format!(
        "R{}C{}",
        cell.row as isize + 1 - down,
        cell.column as isize + 1 - right
    )
}
