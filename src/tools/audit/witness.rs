//! The grids that show a fault. None is made without being checked, by the formula's own clauses
//! and by `verify`.

use std::collections::BTreeSet;

use super::groups::{Bound, Family, GroupKind, Groups};
use super::shrink::with_most_cells_right;
use super::subject::{Subject, Variables};
use super::valid_grids::BUDGET;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::text::join_at_most;
use crate::puzzle::Grid;
use crate::puzzle::verify::faults;
use crate::sat::dimacs::{Formula, Model, VariableMap};
use crate::sat::solver::{Decision, IncrementalSolver};

/// For the literals of a clause, and for lines.
const MAX_SHOWN: usize = 12;

/// A bad grid that the rules accept.
pub struct Accepted {
    /// The values that are true in each cell.
    pub cells: Vec<Vec<u16>>,
    pub explanation: String,
}

/// A valid grid that the rules reject.
pub struct Rejected {
    pub grid: Grid,
    /// That of a clause which it fails by itself.
    pub line: Option<u64>,
    pub explanation: String,
}

fn failed_check() -> Error {
    Error::new(
        ErrorKind::Solver,
        "a grid that the audit found failed its own check; this is a bug in model2grid",
    )
}

impl Accepted {
    /// `assumptions` break the family's bound on the group, and the model satisfies them.
    pub fn new(
        subject: &Subject,
        groups: &Groups,
        model: &Model,
        family: &Family,
        group: usize,
        assumptions: &[i32],
    ) -> Result<Self> {
        let variables = subject.variables();
        let mut model = with_most_cells_right(subject, groups, model, assumptions)?;
        model
            .true_variables
            .retain(|&variable| variable <= subject.rules.variables());
        let values = VariableMap::of_model(&model, &subject.rules);
        let is_satisfied = |clause: &[i32]| clause.iter().any(|&literal| values.satisfies(literal));
        let cells = variables.cells_of(&model);
        let grid = Grid::of_single_values(&cells);
        if !subject.rules.clauses().all(is_satisfied) || faults(&subject.board, &grid).is_empty() {
            return Err(failed_check());
        }
        let explanation = describe_gap(variables, family, group, assumptions);
        Ok(Self { cells, explanation })
    }
}

fn describe_gap(
    variables: Variables,
    family: &Family,
    group: usize,
    assumptions: &[i32],
) -> String {
    let [first, last] = [assumptions[0], assumptions[assumptions.len() - 1]];
    let [cell, other_cell] = [first, last].map(|literal| variables.cell(literal));
    let [value, other_value] = [first, last].map(|literal| variables.value(literal));
    let house_number = (group - family.groups.start) / variables.size + 1;
    match (family.kind, family.bound) {
        (GroupKind::Cell, Bound::AtLeastOne) => format!("nothing makes {cell} hold a value"),
        (GroupKind::Cell, Bound::AtMostOne) => {
            format!("nothing keeps {cell} from holding both {value} and {other_value}")
        }
        (GroupKind::House(house), Bound::AtLeastOne) => {
            format!("nothing makes {house} {house_number} hold a {value}")
        }
        (GroupKind::House(house), Bound::AtMostOne) => format!(
            "nothing keeps {value} out of both {cell} and {other_cell}, in {house} {house_number}"
        ),
        (GroupKind::Pair(rule), _) => {
            format!("nothing forbids {cell}={value} with {other_cell}={other_value}, though {rule}")
        }
    }
}

/// Whether the rules accept it, with some values of the helpers.
fn try_valid_grid(subject: &Subject, grid: &Grid) -> Result<Decision> {
    if !faults(&subject.board, grid).is_empty() {
        return Err(failed_check());
    }
    let mut solver = IncrementalSolver::new(subject.rules.clone());
    solver.solve(&subject.variables().literals_in(grid), BUDGET)
}

impl Rejected {
    /// For rules whose helpers could not be eliminated. `None` if they may accept the grid.
    pub fn through_helpers(subject: &Subject, valid: &Model) -> Result<Option<Self>> {
        let grid = subject.variables().grid_of(valid);
        let is_rejected = matches!(try_valid_grid(subject, &grid)?, Decision::Unsatisfiable);
        let explanation = "no values of the helper variables satisfy the clauses, as when two \
            groups share a helper";
        Ok(is_rejected.then(|| Self {
            grid,
            line: None,
            explanation: explanation.to_owned(),
        }))
    }

    /// The valid grid fails the clause, which has no helpers and follows from the rules on these lines.
    pub fn new(
        subject: &Subject,
        valid: &Model,
        clause: &[i32],
        lines: &BTreeSet<u64>,
    ) -> Result<Self> {
        let variables = subject.variables();
        let grid = variables.grid_of(valid);
        if let Decision::Model(_) = try_valid_grid(subject, &grid)? {
            return Err(failed_check());
        }
        let mut literals = clause.to_vec();
        literals.sort_by_key(|literal| literal.abs());
        let claims = literals.iter().map(|&literal| variables.claim(literal));
        let claim = join_at_most(claims, MAX_SHOWN, ", or ");
        let line = lines.first().copied().filter(|_| lines.len() == 1);
        let lines = join_at_most(lines.iter(), MAX_SHOWN, ", ");
        let explanation = match (line, Formula::unit(clause)) {
            (None, _) if clause.is_empty() => {
                format!("the clauses on lines {lines} contradict each other")
            }
            (None, _) => format!("the clauses on lines {lines} together say that {claim}"),
            (Some(line), _) if clause.is_empty() => format!("the clause on line {line} is empty"),
            (Some(line), Some(literal)) => {
                let claim = variables.claim(literal);
                format!(
                    "the clause on line {line} pairs a literal with itself, and says that {claim}"
                )
            }
            (Some(line), None) if blocks_one_solution(subject, clause) => {
                format!("the clause on line {line} blocks one solution")
            }
            (Some(line), None) => format!("the clause on line {line} says that {claim}"),
        };
        Ok(Self {
            grid,
            line,
            explanation,
        })
    }
}

/// Such a clause denies a value to every cell, or to every cell that is not given.
fn blocks_one_solution(subject: &Subject, clause: &[i32]) -> bool {
    let variables = subject.variables();
    let denied = clause.iter().map(|&literal| -literal);
    let cells = variables.values_by_cell(denied.chain(subject.givens.iter().copied()));
    clause.iter().all(|&literal| literal < 0) && cells.iter().all(|values| !values.is_empty())
}
