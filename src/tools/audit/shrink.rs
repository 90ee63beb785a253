//! Brings a bad grid close to a valid one, so that a person can see the fault.

use super::groups::{Groups, pairs_of};
use super::subject::Subject;
use super::valid_grids::ValidGrids;
use crate::common::error::Result;
use crate::sat::dimacs::{Formula, Model, Sink};
use crate::sat::solver::{Decision, IncrementalSolver};

/// In conflicts, for one question. What is not settled by then is left as it is.
const BUDGET: u64 = 500;
const MAX_TOTAL_CONFLICTS: u64 = 20_000;
/// Nobody reads a larger grid, and its clauses would take long to load.
const MAX_SHRUNK_SIZE: usize = 25;

/// A model of the rules and the assumptions in which as many cells as can be have just one value.
pub fn with_most_cells_right(
    subject: &Subject,
    groups: &Groups,
    model: &Model,
    assumptions: &[i32],
) -> Result<Model> {
    let variables = subject.variables();
    let wrong_cells_in = |model: &Model| {
        let cells = variables.cells_of(model);
        cells.iter().filter(|values| values.len() != 1).count()
    };
    let mut best = model.clone();
    if variables.size > MAX_SHRUNK_SIZE || wrong_cells_in(model) <= 1 {
        return Ok(best);
    }
    if let Some(model) = valid_but_for_one_cell(subject, groups, assumptions)? {
        return Ok(model);
    }
    let (formula, selectors) = with_selectors_of_cells(subject, groups);
    let mut solver = IncrementalSolver::new(formula);
    let mut kept = assumptions.to_vec();
    // A run of cells that cannot all be right is halved, and its halves are tried in turn.
    let mut runs = vec![&selectors[..]];
    while let Some(run) = runs
        .pop()
        .filter(|_| solver.conflicts() < MAX_TOTAL_CONFLICTS)
    {
        let tried = [&kept, run].concat();
        if let Decision::Model(model) = solver.solve(&tried, BUDGET)? {
            kept = tried;
            if wrong_cells_in(&model) < wrong_cells_in(&best) {
                best = model;
            }
        } else if run.len() > 1 {
            let (first, second) = run.split_at(run.len() / 2);
            runs.extend([second, first]);
        }
    }
    Ok(best)
}

/// If the assumptions are about one cell, the rules may accept a valid grid with just that cell
/// spoilt. Faulty rules are often too weak to lead a solver there.
fn valid_but_for_one_cell(
    subject: &Subject,
    groups: &Groups,
    assumptions: &[i32],
) -> Result<Option<Model>> {
    let variables = subject.variables();
    let cell = variables.cell_index(assumptions[0]);
    let is_in_cell = |literal: &i32| variables.cell_index(*literal) == cell;
    if !assumptions.iter().all(is_in_cell) {
        return Ok(None);
    }
    let units = subject.rules.clauses().filter_map(Formula::unit);
    let units = Vec::from_iter(units.filter(|&unit| variables.is_candidate(unit)));
    let Decision::Model(valid) =
        ValidGrids::keeping(&units, groups).find(&[assumptions[0].abs()])?
    else {
        return Ok(None);
    };
    let mut literals = variables.literals_in(&variables.grid_of(&valid));
    for &assumption in assumptions {
        literals[assumption.unsigned_abs() as usize - 1] = assumption;
    }
    let mut solver = IncrementalSolver::new(subject.rules.clone());
    Ok(match solver.solve(&literals, BUDGET)? {
        Decision::Model(model) => Some(model),
        Decision::Unsatisfiable | Decision::Unknown => None,
    })
}

/// The rules, and for each cell a new variable that makes it hold exactly one value.
fn with_selectors_of_cells(subject: &Subject, groups: &Groups) -> (Formula, Vec<i32>) {
    let variables = subject.variables();
    let mut formula = subject.rules.clone();
    let first = formula.variables() as i32 + 1;
    let selectors = Vec::from_iter((first..).take(variables.size.pow(2)));
    // The first groups are the cells.
    for (values, &selector) in groups.members.iter().zip(&selectors) {
        formula.clause(&[&values[..], &[-selector]].concat());
        for (a, b) in pairs_of(values) {
            formula.clause(&[-a, -b, -selector]);
        }
    }
    (formula, selectors)
}
