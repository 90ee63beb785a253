//! Finds a numbering that has no room for the board, such as `100*r+10*c+v` on a 16×16.

use std::collections::HashSet;

use crate::dimacs::Formula;
use crate::puzzle::MIN_SIZE;

/// The size of the board and the fault, if the formula has whole families of at-least-one clauses
/// but too few variables for them. Such a count holds under any numbering.
pub fn find_collision(formula: &Formula) -> Option<(usize, String)> {
    let has_positive_literal = |clause: &&[i32]| clause.iter().any(|&literal| literal > 0);
    let rules = formula.clauses().filter(|clause| clause.len() > 1);
    let clauses = Vec::from_iter(rules.filter(has_positive_literal));
    let size = clauses.first()?.len();
    let is_at_least_one =
        |clause: &&[i32]| clause.len() == size && clause.iter().all(|&literal| literal > 0);
    let are_whole_families = size >= MIN_SIZE
        && clauses.len().is_multiple_of(size * size)
        && clauses.iter().all(is_at_least_one);
    if !are_whole_families {
        return None;
    }
    // Pruning also saves variables, but it takes the givens out of these clauses.
    let in_families = HashSet::<i32>::from_iter(clauses.concat());
    let mut units = formula.clauses().filter_map(Formula::unit);
    if units.any(|unit| unit > 0 && !in_families.contains(&unit)) {
        return None;
    }
    let variables = formula.clauses().flatten().map(|literal| literal.abs());
    let (found, needed) = (HashSet::<i32>::from_iter(variables).len(), size.pow(3));
    let fault = format!(
        "variables collide: the clauses are those of a {size}x{size} board, which needs {needed} \
         variables, but they use only {found}"
    );
    (found < needed).then_some((size, fault))
}
