//! What the unit clauses give, whether that clashes, and how it differs from the user's puzzle.

use super::groups::Groups;
use super::subject::Subject;
use crate::common::error::Result;
use crate::common::text::join;
use crate::puzzle::{Cell, Puzzle};
use crate::verify;

pub struct Givens {
    /// The values that are given in each cell.
    pub cells: Vec<Vec<u16>>,
    pub clashes: Vec<String>,
    /// What the negative unit clauses say that the givens do not. It may be pencil marks, or pruning.
    pub further_exclusions: Vec<String>,
    /// `None` if there is no puzzle to compare with.
    pub differences: Option<Vec<String>>,
}

impl Givens {
    pub fn of(subject: &Subject, groups: &Groups, puzzle: Option<&Puzzle>) -> Result<Self> {
        let cells = subject
            .variables()
            .values_by_cell(subject.givens.iter().copied());
        Ok(Self {
            clashes: clashes(&cells, &subject.board)?,
            further_exclusions: further_exclusions(subject, groups),
            differences: puzzle.map(|puzzle| differences(&cells, puzzle)),
            cells,
        })
    }
}

fn further_exclusions(subject: &Subject, groups: &Groups) -> Vec<String> {
    let variables = subject.variables();
    let mut is_struck = vec![false; variables.count() + 1];
    for &given in &subject.givens {
        let rivals = groups
            .containing(given)
            .flat_map(|group| &groups.members[group]);
        for &rival in rivals.filter(|&&rival| rival != given) {
            is_struck[rival as usize] = true;
        }
    }
    let units = subject.units.iter();
    let further = units.filter(|&&(unit, _)| unit < 0 && !is_struck[-unit as usize]);
    further
        .map(|&(unit, line)| format!("{} (line {line})", variables.claim(unit)))
        .collect()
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
