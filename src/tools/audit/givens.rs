//! What the unit clauses give, whether that clashes, and whether it is the user's puzzle.

use super::groups::Groups;
use super::subject::Subject;
use super::valid_grids::{BUDGET, ValidGrids};
use crate::common::error::Result;
use crate::common::text::join;
use crate::puzzle::{Cell, Grid, Puzzle, verify};
use crate::sat::solver::{Decision, IncrementalSolver};

pub struct Givens {
    /// The values that are given in each cell.
    pub cells: Vec<Vec<u16>>,
    pub clashes: Vec<String>,
    /// `None` if there is no puzzle to compare with.
    pub differences: Option<Vec<String>>,
}

impl Givens {
    pub fn of(subject: &Subject, puzzle: Option<&Puzzle>) -> Result<Self> {
        let cells = subject
            .variables()
            .values_by_cell(subject.givens.iter().copied());
        Ok(Self {
            clashes: clashes(&cells, &subject.board)?,
            differences: puzzle.map(|puzzle| differences(&cells, puzzle)),
            cells,
        })
    }
}

fn clashes(cells: &[Vec<u16>], board: &Puzzle) -> Result<Vec<String>> {
    let mut clashes = Vec::new();
    for (index, values) in cells
        .iter()
        .enumerate()
        .filter(|(_, values)| values.len() > 1)
    {
        let cell = Cell::from_index(index, board.size());
        clashes.push(format!("{cell} is given {}", join(values, " and ")));
    }
    let firsts = cells
        .iter()
        .map(|values| values.first().copied().unwrap_or(0));
    let puzzle = board.to_builder().givens(firsts.collect()).build()?;
    clashes.extend(verify::clashes(&puzzle).iter().map(ToString::to_string));
    Ok(clashes)
}

fn differences(cells: &[Vec<u16>], puzzle: &Puzzle) -> Vec<String> {
    let describe = |values: &[u16]| match values {
        [] | [0] => "blank".to_owned(),
        _ => join(values, " and "),
    };
    let mut differences = Vec::new();
    for (index, (values, &wanted)) in cells.iter().zip(puzzle.givens()).enumerate() {
        let (found, wanted) = (describe(values), describe(&[wanted]));
        if found != wanted {
            let cell = Cell::from_index(index, puzzle.size());
            differences.push(format!(
                "{cell} is {found} in the formula, but {wanted} in the puzzle"
            ));
        }
    }
    differences
}

/// On the unit clauses of a formula that is sound. They must reject no solution of the puzzle, and
/// each of the formula's grids must keep the puzzle's givens.
pub enum UnitFinding {
    Right,
    Wrong {
        explanation: String,
        /// One that is wrongly accepted or rejected.
        grid: Grid,
    },
    Unknown,
}

impl UnitFinding {
    /// `givens` are the puzzle's, in ascending order.
    pub fn against(givens: &[i32], subject: &Subject, groups: &Groups) -> Result<Self> {
        let variables = subject.variables();
        let mut finding = Self::Right;

        let is_ruled_out = groups.ruled_out_by(givens);
        let is_evident = |unit: i32| match unit {
            ..0 => is_ruled_out[-unit as usize],
            _ => givens.binary_search(&unit).is_ok(),
        };
        let mut solutions = ValidGrids::keeping(givens, groups);
        for &(unit, line) in subject.units.iter().filter(|&&(unit, _)| !is_evident(unit)) {
            match solutions.find(&[-unit])? {
                Decision::Model(model) => {
                    let grid = variables.grid_of(&model);
                    let source = match line {
                        Some(line) => format!("the unit clause on line {line}"),
                        None => "a gap in the numbering".to_owned(),
                    };
                    let claim = variables.claim(unit);
                    let explanation =
                        format!("{source} says that {claim}, which rejects a solution");
                    return Ok(Self::Wrong { explanation, grid });
                }
                Decision::Unsatisfiable => {}
                Decision::Unknown => finding = Self::Unknown,
            }
        }

        let is_unstated = |given: &&i32| subject.givens.binary_search(given).is_err();
        let mut solver = IncrementalSolver::new(subject.rules.clone());
        for unit in subject.unit_literals() {
            solver.add_clause(vec![unit]);
        }
        for &given in givens.iter().filter(is_unstated) {
            match solver.solve(&[-given], BUDGET)? {
                Decision::Model(model) => {
                    let claim = variables.claim(given);
                    let explanation = format!(
                        "no clause says that {claim}, which lets in a grid that is no solution"
                    );
                    let grid = variables.grid_of(&model);
                    return Ok(Self::Wrong { explanation, grid });
                }
                Decision::Unsatisfiable => {}
                Decision::Unknown => return Ok(Self::Unknown),
            }
        }
        Ok(finding)
    }
}
