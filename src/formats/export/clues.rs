//! Each clue as the items of its key's list, and the drawings of the clues that f-puzzles has only
//! through a user script, and SudokuPad not at all.

use serde_json::{Value, json};

use crate::puzzle::syntax::fpuzzles::DIRECTIONS;
use crate::puzzle::{Cell, Form, LineRule, Look, OutsideRule, PairRule, Parts, Step};

const BLACK: &str = "#000000";
const WHITE: &str = "#FFFFFF";

/// The key of a list, and an item for it.
type Drawing = (&'static str, Value);

/// `None` for the few clues that f-puzzles would take to say nothing.
pub fn json_of_clue(clue: Parts, size: usize) -> Option<Vec<Value>> {
    let cells = clue.cells;
    let mut item = match clue.form {
        Form::Where => return None,
        Form::Cage if clue.number == Some(0) => return None,
        Form::Line(LineRule::DoubleArrow) if cells.len() == 2 => return None,
        // An indexer lists its cells, and any other mark is an item for each cell.
        Form::MarkedCells(_) if clue.form.kind().name_of_copy.is_none() => {
            let mark = |&cell| json!({ "cell": name_before(cell, (0, 0)) });
            return Some(cells.iter().map(mark).collect());
        }
        Form::Cage | Form::ExtraRegion | Form::Pair(_) | Form::MarkedCells(_) => {
            json!({ "cells": names(cells) })
        }
        Form::Clone => json!({ "cells": names(cells), "cloneCells": names(clue.second_cells) }),
        Form::Quadruple => json!({ "cells": names(cells), "values": clue.values }),
        Form::Line(_) | Form::Whispers => json!({ "lines": [names(cells)] }),
        Form::Arrow => {
            let shaft = clue.second_cells;
            let start = Cell::nearest_among(cells, *shaft.first()?)?;
            json!({ "cells": names(cells), "lines": [names(&[&[start], shaft].concat())] })
        }
        Form::OutsideClue(rule) => {
            let step = Cell::direction_across_board(cells, size)?;
            let mut item = json!({ "cell": name_before(cells[0], step) });
            if rule == OutsideRule::LittleKiller {
                item["direction"] = DIRECTIONS.iter().find(|&&(_, each)| each == step)?.0.into();
                item["cells"] = names(cells);
            }
            item
        }
    };
    if clue.number != clue.form.kind().usual_number {
        item["value"] = clue.label().into();
    }
    Some(vec![item])
}

/// Whether it is a line or an indexer that is drawn here, and so is known by its colour.
pub fn is_drawn_in_colour(form: Form) -> bool {
    form.kind().name_of_copy.is_some() && !matches!(form, Form::Pair(_) | Form::OutsideClue(_))
}

pub fn drawings_of(clue: Parts, size: usize) -> Vec<Drawing> {
    let (cells, label) = (clue.cells, clue.label());
    let needs_copy =
        clue.form.kind().name_of_copy.is_some() || clue.form == Form::Pair(PairRule::Sum);
    match clue.form {
        _ if !needs_copy => Vec::new(),
        Form::Line(_) | Form::Whispers => drawings_of_line(clue, size),
        Form::Pair(_) => vec![text(names(cells), &label, 0.4)],
        Form::OutsideClue(rule) => {
            let step = Cell::direction_across_board(cells, size).unwrap_or_default();
            let place = json!([name_before(cells[0], step)]);
            let frame = match rule {
                OutsideRule::XSum => text(place.clone(), "◯", 1.2),
                _ => text(place.clone(), "□", 1.4),
            };
            vec![frame, text(place, &label, 0.7)]
        }
        _ => {
            let (_, colour) = clue.colour(size);
            let outline = json!({ "cells": names(cells), "outlineC": colour, "fontC": BLACK });
            vec![("cage", outline)]
        }
    }
}

fn drawings_of_line(clue: Parts, size: usize) -> Vec<Drawing> {
    let (cells, (_, colour)) = (clue.cells, clue.colour(size));
    let line = json!({ "lines": [names(cells)], "outlineC": colour, "width": 0.25 });
    let mut drawings = vec![("line", line)];
    // Whispers of all unusual differences have one colour.
    if !clue.has_usual_number(size) {
        drawings.push(text(names(&cells[..2]), &format!("≥{}", clue.label()), 0.3));
    }
    let ends = [cells[0], cells[cells.len() - 1]];
    let (key, side, marked_ends) = match clue.form.kind().look {
        Look::Bulb | Look::HollowBulb => ("circle", 0.85, &ends[..1]),
        Look::Circles | Look::CirclesWithArrows => ("circle", 0.85, &ends[..]),
        Look::Diamonds => ("rectangle", 0.55, &ends[..]),
        _ => return drawings,
    };
    for &cell in marked_ends {
        let shape = json!({
            "cells": names(&[cell]), "baseC": WHITE, "outlineC": colour, "fontC": BLACK,
            "width": side, "height": side, "angle": 45,
        });
        drawings.push((key, shape));
    }
    drawings
}

fn text(cells: Value, text: &str, size: f64) -> Drawing {
    let text = json!({ "cells": cells, "value": text, "fontC": BLACK, "size": size });
    ("text", text)
}

fn names(cells: &[Cell]) -> Value {
    Value::from_iter(cells.iter().map(|&cell| name_before(cell, (0, 0))))
}

/// The name of the place from which this step leads to the cell. It may be outside the board.
fn name_before(Cell { row, column }: Cell, (down, right): Step) -> String {
    let (row, column) = (row as isize + 1 - down, column as isize + 1 - right);
    format!("R{row}C{column}")
}
