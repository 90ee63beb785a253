//! Hands each constraint to the file of its family.

use super::houses::Houses;
use super::primitives::Primitives;
use super::{areas, conditions, groups, lines, marks, pairs};
use crate::puzzle::{BoxShape, Constraint, Form, PairRule, Parts, Puzzle, Rule};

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
        distinct: Vec::new(),
        distinct_sums: Vec::new(),
        allowed: Vec::new(),
        pairs: Vec::new(),
        sums: Vec::new(),
        automata: Vec::new(),
        circuits: Vec::new(),
        pairs_in_circuits: 0,
        too_large: None,
        ends: Vec::with_capacity(puzzle.constraints().len()),
    };
    for constraint in puzzle.constraints() {
        let out = &mut primitives;
        match constraint {
            &Constraint::Boxes { rows, columns } => areas::boxes(BoxShape { rows, columns }, out),
            Constraint::Regions(regions) => areas::regions(regions, out),
            Constraint::Rule(rule) => lower_rule(*rule, puzzle, out),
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

fn lower_rule(rule: Rule, puzzle: &Puzzle, out: &mut Primitives) {
    match rule {
        Rule::Latin => {}
        Rule::Diagonal => {
            areas::negative_diagonal(out);
            areas::positive_diagonal(out);
        }
        Rule::PositiveDiagonal => areas::positive_diagonal(out),
        Rule::NegativeDiagonal => areas::negative_diagonal(out),
        Rule::Windoku => areas::windows(out),
        Rule::Disjoint => areas::disjoint_groups(out),
        Rule::AntiKnight => areas::anti_knight(out),
        Rule::AntiKing => areas::anti_king(out),
        Rule::Nonconsecutive => pairs::nonconsecutive(puzzle, out),
        Rule::NegativeRatio => pairs::negative_ratio(puzzle, out),
        Rule::NegativeXv => pairs::negative_xv(puzzle, out),
        Rule::NegativeDifference => pairs::none_like_those_shown(PairRule::Difference, puzzle, out),
        Rule::NegativeSum => pairs::none_like_those_shown(PairRule::Sum, puzzle, out),
    }
}
