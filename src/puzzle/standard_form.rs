//! Puts constraints in a form that does not depend on how the puzzle was written.

use super::cell::Cell;
use super::constraint::{Constraint, Form};
use super::rules::Rule;

/// Sorts the constraints by kind, and drops repeats of a box shape or a rule.
pub fn sort_constraints(constraints: &mut Vec<Constraint>) {
    join_diagonals(constraints);
    constraints.sort_by_key(standard_order);
    constraints
        .dedup_by(|a, b| a == b && matches!(a, Constraint::Rule(_) | Constraint::Boxes { .. }));
}

/// The two diagonals together are the rule `diagonal`.
fn join_diagonals(constraints: &mut Vec<Constraint>) {
    let [both, positive, negative] = [
        Rule::Diagonal,
        Rule::PositiveDiagonal,
        Rule::NegativeDiagonal,
    ]
    .map(Constraint::Rule);
    let has_each = constraints.contains(&positive) && constraints.contains(&negative);
    if has_each || constraints.contains(&both) {
        constraints.retain(|each| *each != positive && *each != negative);
        constraints.push(both);
    }
}

/// The clauses follow this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum StandardOrder {
    Areas,
    Rule(Rule),
    CageWithSum,
    Clue(Form),
    PencilMarks(Cell),
}

fn standard_order(constraint: &Constraint) -> StandardOrder {
    match *constraint {
        Constraint::Rule(rule) => StandardOrder::Rule(rule),
        Constraint::Cage { sum: Some(_), .. } => StandardOrder::CageWithSum,
        Constraint::PencilMarks { cell, .. } => StandardOrder::PencilMarks(cell),
        _ => match constraint.parts() {
            Some(clue) => StandardOrder::Clue(clue.form),
            None => StandardOrder::Areas,
        },
    }
}

/// Leaves each cell one list of pencil marks, and each mark one list of cells. The lists ascend.
/// The constraints must be sorted.
pub fn merge_lists(constraints: &mut Vec<Constraint>) {
    constraints.dedup_by(|later, earlier| merge_into(earlier, later));
    for constraint in constraints {
        match constraint {
            Constraint::PencilMarks { values, .. } => sort_without_repeats(values),
            Constraint::MarkedCells { cells, .. } => sort_without_repeats(cells),
            _ => {}
        }
    }
}

/// Returns whether `earlier` now says all that `later` does.
fn merge_into(earlier: &mut Constraint, later: &Constraint) -> bool {
    use Constraint::{MarkedCells, PencilMarks};

    let is_same_list = standard_order(earlier) == standard_order(later);
    match (earlier, later) {
        _ if !is_same_list => return false,
        (PencilMarks { values, .. }, PencilMarks { values: more, .. }) => {
            values.retain(|value| more.contains(value));
        }
        (MarkedCells { cells, .. }, MarkedCells { cells: more, .. }) => cells.extend(more),
        _ => return false,
    }
    true
}

fn sort_without_repeats<T: Ord>(items: &mut Vec<T>) {
    items.sort_unstable();
    items.dedup();
}
