//! Hands each constraint to the file of its family. An empty cell breaks no check, so they also
//! serve for givens.

use super::verifier::Verifier;
use super::{areas, conditions, groups, lines, marks, pairs};
use crate::puzzle::{Constraint, PairRule, Rule};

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
    use PairRule::{Difference, Ratio, Sum, Xv};

    let dots = &[Difference, Ratio][..];
    let mut forbid = |exempting, test| pairs::forbid_elsewhere(verifier, rule, exempting, test);
    match rule {
        Rule::Latin => {}
        Rule::Diagonal | Rule::PositiveDiagonal | Rule::NegativeDiagonal => {
            areas::check_diagonals(verifier, rule);
        }
        Rule::Windoku => areas::check_windows(verifier),
        Rule::Disjoint => areas::check_disjoint_groups(verifier),
        Rule::AntiKnight => areas::check_chess_move(verifier, rule, [1, 2]),
        Rule::AntiKing => areas::check_chess_move(verifier, rule, [1, 1]),
        Rule::Nonconsecutive => forbid(dots, |a, b, _| a + 1 == b || b + 1 == a),
        Rule::NegativeRatio => forbid(dots, |a, b, _| 2 * a == b || 2 * b == a),
        Rule::NegativeXv => forbid(&[Xv], |a, b, _| a + b == 5 || a + b == 10),
        Rule::NegativeDifference => {
            forbid(&[Difference], |a, b, shown| shown.contains(&a.abs_diff(b)))
        }
        Rule::NegativeSum => forbid(&[Sum], |a, b, shown| shown.contains(&(a + b))),
    }
}
