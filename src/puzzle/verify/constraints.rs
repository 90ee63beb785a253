//! Hands each constraint to the file of its family. An empty cell breaks no check, so they also
//! serve for givens.

use super::verifier::Verifier;
use super::{areas, conditions, groups, lines, marks, pairs};
use crate::puzzle::{Constraint, Rule};

pub fn check_constraints(verifier: &mut Verifier) {
    areas::check_rows_and_columns(verifier);
    for constraint in verifier.puzzle.constraints() {
        check_constraint(verifier, constraint);
    }
}

fn check_constraint(verifier: &mut Verifier, constraint: &Constraint) {
    match constraint {
        Constraint::Boxes { rows, columns } => areas::check_boxes(verifier, *rows, *columns),
        Constraint::Regions(_) => areas::check_regions(verifier),
        Constraint::Rule(rule) => check_rule(verifier, *rule),
        Constraint::Cage { sum, cells } => groups::check_cage(verifier, *sum, cells),
        Constraint::ExtraRegion { cells } => groups::check_extra_region(verifier, cells),
        Constraint::Clone { cells, copies } => groups::check_clone(verifier, cells, copies),
        Constraint::Quadruple { values, cells } => groups::check_quadruple(verifier, values, cells),
        Constraint::Line { rule, cells } => lines::check_line(verifier, *rule, cells),
        Constraint::Whispers { difference, cells } => {
            lines::check_whispers(verifier, *difference, cells);
        }
        Constraint::Arrow { bulb, shaft } => lines::check_arrow(verifier, bulb, shaft),
        Constraint::Pair {
            rule,
            number,
            cells,
        } => pairs::check_pair(verifier, *rule, *number, cells),
        Constraint::PencilMarks { cell, values } => {
            marks::check_pencil_marks(verifier, *cell, values);
        }
        Constraint::MarkedCells { rule, cells } => marks::check_marks(verifier, *rule, cells),
        Constraint::OutsideClue {
            rule,
            number,
            cells,
        } => groups::check_outside_clue(verifier, *rule, *number, cells),
        Constraint::Where(condition) => conditions::check_condition(verifier, condition),
    }
}

fn check_rule(verifier: &mut Verifier, rule: Rule) {
    match rule {
        Rule::Latin => {}
        Rule::Diagonal => {
            areas::check_negative_diagonal(verifier, 0);
            areas::check_positive_diagonal(verifier, 1);
        }
        Rule::PositiveDiagonal => areas::check_positive_diagonal(verifier, 0),
        Rule::NegativeDiagonal => areas::check_negative_diagonal(verifier, 0),
        Rule::Windoku => areas::check_windows(verifier),
        Rule::Disjoint => areas::check_disjoint_groups(verifier),
        Rule::AntiKnight => areas::check_chess_move(verifier, rule, [1, 2]),
        Rule::AntiKing => areas::check_chess_move(verifier, rule, [1, 1]),
        Rule::Nonconsecutive => pairs::check_nonconsecutive(verifier),
        Rule::NegativeRatio => pairs::check_negative_ratio(verifier),
        Rule::NegativeXv => pairs::check_negative_xv(verifier),
        Rule::NegativeDifference => pairs::check_negative_difference(verifier),
        Rule::NegativeSum => pairs::check_negative_sum(verifier),
    }
}
