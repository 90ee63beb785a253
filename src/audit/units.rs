//! Judges the unit clauses of a formula whose rules are right. Its grids must be just the puzzle's
//! solutions, or with no puzzle, just those of its own givens.

use super::givens::Givens;
use super::groups::Groups;
use super::satisfiability::Satisfiability;
use super::subject::Subject;
use super::valid_grids::{GridSearch, ValidGrids};
use crate::common::error::Result;
use crate::puzzle::{Grid, Puzzle};

/// In conflicts, for one question.
const BUDGET: u64 = 50_000;

pub enum UnitFinding {
    Right,
    Wrong {
        explanation: String,
        /// One that is wrongly accepted or rejected, if there is one to show.
        grid: Option<Grid>,
    },
    Unknown,
}

impl UnitFinding {
    pub fn of_own_givens(
        subject: &Subject,
        groups: &Groups,
        givens: &Givens,
        satisfiability: &Satisfiability,
    ) -> Result<Self> {
        let explanation = match (givens.clashes.first(), satisfiability.of_whole) {
            (Some(clash), _) => format!("the givens clash: {clash}"),
            (None, Some(false)) => "the unit clauses leave no grid".to_owned(),
            (None, _) => return Self::against(&subject.givens, subject, groups),
        };
        Ok(Self::Wrong {
            explanation,
            grid: None,
        })
    }

    pub fn of_puzzle(subject: &Subject, groups: &Groups, puzzle: &Puzzle) -> Result<Self> {
        let cells = puzzle.givens().iter().enumerate();
        let filled = cells.filter(|&(_, &value)| value != 0);
        let givens = filled.map(|(cell, &value)| subject.variables().of(cell, value.into()));
        Self::against(&Vec::from_iter(givens), subject, groups)
    }

    /// `givens` are in ascending order.
    fn against(givens: &[i32], subject: &Subject, groups: &Groups) -> Result<Self> {
        let variables = subject.variables();
        let units = subject.unit_literals();
        let mut search = Search {
            subject,
            groups,
            has_open_question: false,
        };
        let mut extra = units.clone();
        extra.retain(|unit| givens.binary_search(unit).is_err());
        if let Some((unit, grid)) = search.first_not_implied(&extra, givens)? {
            let lines = subject
                .units
                .iter()
                .filter(|&&(literal, _)| literal == unit);
            let line = lines.map(|&(_, line)| line).min().unwrap_or_default();
            let claim = variables.claim(unit);
            return Ok(Self::Wrong {
                explanation: format!(
                    "the unit clause on line {line} says that {claim}, which rejects a solution"
                ),
                grid: Some(grid),
            });
        }
        let mut missing = givens.to_vec();
        missing.retain(|given| subject.givens.binary_search(given).is_err());
        if let Some((given, grid)) = search.first_not_implied(&missing, &units)? {
            let claim = variables.claim(given);
            return Ok(Self::Wrong {
                explanation: format!(
                    "no clause says that {claim}, which lets in a grid that is no solution"
                ),
                grid: Some(grid),
            });
        }
        Ok(if search.has_open_question {
            Self::Unknown
        } else {
            Self::Right
        })
    }
}

struct Search<'a> {
    subject: &'a Subject,
    groups: &'a Groups,
    has_open_question: bool,
}

impl Search<'_> {
    /// The first claim that fails in some valid grid in which the premises hold, with that grid.
    fn first_not_implied(
        &mut self,
        claims: &[i32],
        premises: &[i32],
    ) -> Result<Option<(i32, Grid)>> {
        if claims.is_empty() {
            return Ok(None);
        }
        let Some(mut grids) = ValidGrids::keeping(premises, self.subject, self.groups) else {
            self.has_open_question = true;
            return Ok(None);
        };
        for &claim in claims {
            match grids.find(&[-claim], BUDGET)? {
                GridSearch::Found(grid) => return Ok(Some((claim, grid))),
                GridSearch::Impossible => {}
                GridSearch::Unknown => self.has_open_question = true,
            }
        }
        Ok(None)
    }
}
