//! What the unit clauses give, whether that clashes, and whether it is the user's puzzle.

use std::slice;

use itertools::Itertools;

use super::search::{Check, prove};
use super::subject::Subject;
use crate::common::error::Result;
use crate::common::text::join;
use crate::puzzle::{Cell, Puzzle, verify};

pub struct Givens {
    /// The values that are given in each cell.
    pub cells: Vec<Vec<u16>>,
    pub clashes: Vec<String>,
    /// `None` if there is no puzzle to compare with.
    pub differences: Option<Vec<String>>,
}

impl Givens {
    pub fn of(subject: &Subject, puzzle: Option<&Puzzle>) -> Result<Self> {
        let cells = subject.variables.values_by_cell(&subject.givens);
        let (mut clashes, mut differences) = (Vec::new(), Vec::new());
        let describe = |values: &[u16]| match values {
            [] | [0] => "blank".to_owned(),
            _ => join(values, " and "),
        };
        for (index, values) in cells.iter().enumerate() {
            let (cell, found) = (
                Cell::from_index(index, subject.variables.size),
                describe(values),
            );
            if values.len() > 1 {
                clashes.push(format!("{cell} is given {found}"));
            }
            let wanted = puzzle.map(|puzzle| describe(&[puzzle.givens[index]]));
            if let Some(wanted) = wanted.filter(|wanted| *wanted != found) {
                differences.push(format!(
                    "{cell} is {found} in the formula, but {wanted} in the puzzle"
                ));
            }
        }
        let firsts = cells.iter().map(|values| *values.first().unwrap_or(&0));
        let own = subject.board.to_builder().givens(firsts.collect());
        clashes.extend(
            verify::clashes(&own.build()?)
                .iter()
                .map(ToString::to_string),
        );
        Ok(Self {
            cells,
            clashes,
            differences: puzzle.and(Some(differences)),
        })
    }
}

/// For a formula that is sound. Its unit clauses must reject no solution of the puzzle, and each of
/// its grids must keep the puzzle's `givens`, which are in ascending order.
pub fn judge_units(givens: &[i32], subject: &Subject) -> Result<Check> {
    let is_ruled_out = subject.groups.ruled_out_by(givens);
    let is_evident = |unit: i32| match unit {
        ..0 => is_ruled_out[-unit as usize],
        _ => givens.binary_search(&unit).is_ok(),
    };
    let doubtful = subject.units.iter().positions(|&unit| !is_evident(unit));
    let doubtful = Vec::from_iter(doubtful.map(|index| (&subject.units[index..=index], index)));
    let solutions = || subject.groups.valid_grids(givens);
    let loses_none = prove(solutions, &doubtful, |unit, &index, grid| {
        let source = match subject.unit_lines.get(index) {
            Some(line) => format!("the unit clause on line {line}"),
            None => "a gap in the numbering".to_owned(),
        };
        let claim = subject.variables.claim(unit[0]);
        let explanation = format!("{source} says that {claim}, which rejects a solution");
        Ok(subject.witness(&grid, explanation))
    })?;
    if loses_none.verdict() == Some(false) {
        return Ok(loses_none);
    }

    let unstated = givens.iter().filter(|&&given| !subject.is_given(given));
    let unstated = Vec::from_iter(unstated.map(|given| (slice::from_ref(given), ())));
    let whole = || Some(subject.whole());
    let adds_none = prove(whole, &unstated, |given, (), grid| {
        let claim = subject.variables.claim(given[0]);
        let explanation =
            format!("no clause says that {claim}, which lets in a grid that is no solution");
        Ok(subject.witness(&grid, explanation))
    })?;
    Ok(match adds_none {
        Check::Proved => loses_none,
        other => other,
    })
}
