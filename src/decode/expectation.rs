//! Whether a puzzle is solvable, unique or unsolvable, as far as its answer can tell.

use std::iter::zip;

use itertools::Itertools;

use super::answer::Answer;
use crate::common::error::{Error, ErrorKind, Result};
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

impl Expectation {
    /// The error is of the kind [`ErrorKind::Check`] if the puzzle is not so. Any other means that
    /// the answer cannot tell.
    pub fn check(self, answer: &Answer) -> Result<()> {
        let refuted = |reason: String| Err(Error::new(ErrorKind::Check, reason));
        let undecided = |reason: &str| Err(Error::input(reason));
        let exhausted = answer.is_exhausted();
        // "Unique" is said of the puzzle, so an excepted solution counts. The other two ask whether
        // there is a further one.
        let excepted = answer.excepted().filter(|_| self == Self::Unique);
        let solutions = Vec::from_iter(excepted.into_iter().chain(answer.solutions()));
        let has_solution = !answer.count().is_zero();
        // A counter's answer states more solutions than it shows.
        let count = answer.count() + u8::from(excepted.is_some());
        let other = answer
            .excepted()
            .map_or("", |_| " besides that of --except");
        match (self, &solutions[..], answer.count_objection) {
            (Self::Unique, [_], Some(objection)) => undecided(objection),
            _ if !exhausted && !has_solution => undecided(
                "the answer has no verdict, so it cannot tell; raise satrun's --timeout or \
                 --memory",
            ),
            (Self::Unsolvable, ..) if !has_solution => Ok(()),
            (Self::Unsolvable, ..) => refuted(format!("the puzzle has a solution{other}")),
            (_, [], _) if !has_solution => refuted(format!("the puzzle has no solution{other}")),
            (Self::Solvable, ..) => Ok(()),
            (Self::Unique, [first, second, ..], _) => refuted(describe_difference(first, second)),
            // Only a count says that there are several, so no two grids can be compared.
            _ if !count.is_one() => {
                let at_least = if exhausted { "" } else { "at least " };
                refuted(format!("the puzzle has {at_least}{count} solutions"))
            }
            _ if exhausted => Ok(()),
            (_, [_], _) if answer.has_repeated_grid => undecided(
                "the answer's models are all one grid, and differ only in unused or helper \
                 variables; list the cells' variables in the formula, on a line such as \
                 `c p show 111 112 ... 999 0`, so that satrun looks for another grid",
            ),
            _ => undecided(
                "the answer cannot tell whether there is a second solution; add --models 2 to \
                 satrun, with time to finish and the manifest left in",
            ),
        }
    }
}

fn describe_difference(first: &Grid, second: &Grid) -> String {
    let differing = zip(&first.values, &second.values).positions(|(a, b)| a != b);
    let cells = Vec::from_iter(differing.map(|index| Cell::from_index(index, first.size)));
    let count = pluralize(cells.len(), "cell");
    let list = join_at_most(cells.iter(), MAX_CELLS_IN_MESSAGE, " ");
    format!("the puzzle has several solutions; two differ in {count}: {list}")
}
