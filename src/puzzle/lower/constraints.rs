//! Hands each constraint to the file of its family.

use super::houses::Houses;
use super::primitives::Primitives;
use super::{areas, conditions, groups, lines, marks, pairs};
use crate::puzzle::{BoxShape, Constraint, Form, Parts, Puzzle};

pub fn lower(puzzle: &Puzzle) -> Primitives {
    lower_each(puzzle, false)
}

/// No clue becomes a house, so that each has clauses of its own.
pub fn lower_with_clues_apart(puzzle: &Puzzle) -> Primitives {
    lower_each(puzzle, true)
}

fn lower_each(puzzle: &Puzzle, keeps_clues_apart: bool) -> Primitives {
    let mut primitives = Primitives {
        houses: Houses::rows_and_columns(puzzle.size()),
        box_shape: puzzle.box_shape(),
        ..Primitives::default()
    };
    for constraint in puzzle.constraints() {
        let out = &mut primitives;
        match constraint {
            &Constraint::Boxes { rows, columns } => out
                .houses
                .add("box", BoxShape { rows, columns }.boxes().flatten()),
            Constraint::Regions(regions) => areas::regions(regions, out),
            Constraint::Rule(rule) => areas::rule(*rule, puzzle, out),
            Constraint::PencilMarks { cell, values } => marks::pencil_marks(*cell, values, out),
            Constraint::Where(condition) => conditions::condition(condition, out),
            Constraint::ExtraRegion { cells } if keeps_clues_apart => {
                groups::distinct_cells(cells, out)
            }
            _ => {
                if let Some(clue) = constraint.parts() {
                    lower_clue(clue, puzzle, out);
                }
            }
        }
        primitives.ends.push(primitives.counts());
    }
    primitives
}

fn lower_clue(clue: Parts, puzzle: &Puzzle, out: &mut Primitives) {
    if let Some(lowering) = clue.form.kind().lowering {
        return pairs::relate(clue, lowering, out);
    }
    let cells = clue.cells;
    match clue.form {
        Form::Cage => groups::cage(clue.number, cells, out),
        Form::ExtraRegion => groups::extra_region(cells, out),
        Form::Clone => groups::clone(cells, clue.second_cells, out),
        Form::Quadruple => groups::quadruple(clue.values, cells, out),
        Form::Line(rule) => lines::line(rule, cells, puzzle, out),
        Form::Arrow => lines::arrow(cells, clue.second_cells, out),
        Form::MarkedCells(rule) => marks::marked_cells(rule, cells, puzzle, out),
        Form::OutsideClue(rule) => groups::outside_clue(rule, clue.number.unwrap_or(0), cells, out),
        Form::Whispers | Form::Pair(_) | Form::Where => unreachable!("its row needs `relates`"),
    }
}
