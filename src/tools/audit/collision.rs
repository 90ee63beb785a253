//! Finds a numbering that has no room for the board, such as `100*r+10*c+v` on a 16×16.

use std::collections::{HashMap, HashSet};

use crate::common::text::join_at_most;
use crate::puzzle::MIN_SIZE;
use crate::sat::dimacs::{Formula, LenientFormula};

const MAX_LINES_SHOWN: usize = 10;

/// The size of the board and the fault, if the formula has whole families of at-least-one clauses
/// but too few variables for them. Such a count holds under any numbering.
pub fn find_collision(read: &LenientFormula) -> Option<(usize, String)> {
    let formula = &read.formula;
    let has_positive_literal = |clause: &[i32]| clause.iter().any(|&literal| literal > 0);
    let with_lines = formula.clauses().zip(read.lines.iter().copied());
    let rules = with_lines.filter(|(clause, _)| clause.len() > 1);
    let clauses = Vec::from_iter(rules.filter(|(clause, _)| has_positive_literal(clause)));
    let size = clauses.first()?.0.len();
    let is_at_least_one = |(clause, _): &(&[i32], u64)| {
        clause.len() == size && clause.iter().all(|&literal| literal > 0)
    };
    let are_whole_families = size >= MIN_SIZE
        && clauses.len().is_multiple_of(size * size)
        && clauses.iter().all(is_at_least_one);
    if !are_whole_families {
        return None;
    }
    // Pruning also saves variables, but it takes the givens out of these clauses.
    let in_families = HashSet::<&i32>::from_iter(clauses.iter().flat_map(|&(clause, _)| clause));
    let mut units = formula.clauses().filter_map(Formula::unit);
    if units.any(|unit| unit > 0 && !in_families.contains(&unit)) {
        return None;
    }
    let variables = formula.clauses().flatten().map(|literal| literal.abs());
    let (found, needed) = (HashSet::<i32>::from_iter(variables).len(), size.pow(3));
    if found >= needed {
        return None;
    }
    let shared = describe_shared_variable(&clauses, clauses.len() / (size * size))?;
    let fault = format!(
        "variables collide: {shared}; a {size}x{size} board needs {needed} variables, but the \
         clauses use only {found}"
    );
    Some((size, fault))
}

/// A candidate is in one clause of each family, so a variable that is in more has two meanings.
fn describe_shared_variable(clauses: &[(&[i32], u64)], family_count: usize) -> Option<String> {
    let mut lines_by_variable: HashMap<i32, Vec<u64>> = HashMap::new();
    for &(clause, line) in clauses {
        for &variable in clause {
            let lines = lines_by_variable.entry(variable).or_default();
            lines.push(line);
            if lines.len() > family_count {
                let lines = join_at_most(lines.iter(), MAX_LINES_SHOWN, ", ");
                return Some(format!(
                    "{variable} has two meanings in the at-least-one clauses on lines {lines}"
                ));
            }
        }
    }
    None
}
