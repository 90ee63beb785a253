//! What the unit clauses give, whether that clashes, and how it differs from the user's puzzle.

use super::subject::Subject;
use crate::common::error::Result;
use crate::common::text::join;
use crate::puzzle::verify;
use crate::puzzle::{Cell, Puzzle};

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
