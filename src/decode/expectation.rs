//! Whether a puzzle is solvable, unique or unsolvable, as far as its answer can tell.

use dashu_int::UBig;

use super::results::Conclusion;
use crate::common::named::named_enum;
use crate::common::text::{join_at_most, pluralize};
use crate::puzzle::{Cell, Grid};

const MAX_CELLS_IN_MESSAGE: usize = 256;

named_enum! {
    pub enum Expectation {
        Solvable = "solvable",
        Unique = "unique",
        Unsolvable = "unsolvable",
    }
}

/// Each variant holds the reason.
pub enum Unmet {
    Refuted(String),
    /// The answer cannot tell.
    Undecided(&'static str),
}

impl Expectation {
    pub fn check(self, conclusion: &Conclusion) -> Result<(), Unmet> {
        let exhausted = conclusion.count.exhausted;
        // "Unique" is said of the puzzle, so an excepted solution counts. The other two ask whether
        // there is a further one.
        let excepted = conclusion.excepted.filter(|_| self == Self::Unique);
        let solutions = Vec::from_iter(excepted.into_iter().chain(conclusion.solutions));
        let has_solution = conclusion.count.found != UBig::default();
        let has_verdict = exhausted || has_solution;
        // A counter's answer states more solutions than it shows.
        let count = &conclusion.count.found + u8::from(excepted.is_some());
        let is_one = count == UBig::from(1u8);
        let other = match conclusion.excepted {
            Some(_) => " besides that of --except",
            None => "",
        };
        if let (Self::Unique, [_], Some(objection)) =
            (self, &solutions[..], conclusion.count_objection)
        {
            return Err(Unmet::Undecided(objection));
        }
        match (self, &solutions[..]) {
            _ if !has_verdict => Err(Unmet::Undecided(
                "the answer has no verdict, so it cannot tell; raise satrun's --timeout or \
                 --memory",
            )),
            (Self::Unsolvable, _) if !has_solution => Ok(()),
            (Self::Unsolvable, _) => {
                Err(Unmet::Refuted(format!("the puzzle has a solution{other}")))
            }
            (_, []) if !has_solution => {
                Err(Unmet::Refuted(format!("the puzzle has no solution{other}")))
            }
            (Self::Solvable, _) => Ok(()),
            // Only a count says that there are several, so no two grids can be compared.
            (Self::Unique, [] | [_]) if !is_one => Err(Unmet::Refuted(format!(
                "the puzzle has {}{count} solutions",
                if exhausted { "" } else { "at least " }
            ))),
            (Self::Unique, [] | [_]) if exhausted => Ok(()),
            (Self::Unique, [_]) if conclusion.has_repeated_grid => Err(Unmet::Undecided(
                "the answer's models are all one grid, and differ only in unused or helper \
                 variables; list the cells' variables in the formula, on a line such as \
                 `c p show 111 112 ... 999 0`, so that satrun looks for another grid",
            )),
            (Self::Unique, [] | [_]) => Err(Unmet::Undecided(
                "the answer cannot tell whether there is a second solution; add --models 2 to \
                 satrun, with time to finish and the manifest left in",
            )),
            (Self::Unique, [first, second, ..]) => {
                Err(Unmet::Refuted(describe_difference(first, second)))
            }
        }
    }
}

fn describe_difference(first: &Grid, second: &Grid) -> String {
    let cells: Vec<Cell> = (0..first.values.len())
        .filter(|&index| first.values.get(index) != second.values.get(index))
        .map(|index| Cell::from_index(index, first.size))
        .collect();
    format!(
        "the puzzle has several solutions; two differ in {}: {}",
        pluralize(cells.len(), "cell"),
        join_at_most(cells.iter(), MAX_CELLS_IN_MESSAGE, " ")
    )
}
