//! Proves that the rules accept every valid grid, or finds one that they reject.
//!
//! A clause on candidates alone is judged by itself: no valid grid may fail it. The clauses with
//! helper variables are tried together, on sample grids.

use super::groups::Groups;
use super::helpers::HelperClusters;
use super::subject::Subject;
use super::valid_grids::{GridSearch, ValidGrids};
use super::witness::Rejected;
use crate::common::error::Result;
use crate::common::random::Random;
use crate::dimacs::{Formula, Sink};
use crate::puzzle::Grid;
use crate::solver::{Decision, IncrementalSolver};
use crate::verify::faults;

/// In conflicts, for one question.
const BUDGET: u64 = 50_000;
/// The same for a grid that is only wanted for variety.
const RANDOM_GRID_BUDGET: u64 = 1000;
const MIN_SAMPLES: usize = 64;
/// Up to this size there are so few grids that all are tried.
const MAX_EXHAUSTED_SIZE: usize = 4;

pub enum Completeness {
    Proved,
    /// So many grids were tried, and all were accepted.
    Sampled(usize),
    Refuted(Rejected),
    /// Valid grids are rejected, but that seems to be meant.
    FurtherRules,
    Unknown,
}

impl Completeness {
    pub fn of(subject: &Subject, groups: &Groups) -> Result<Self> {
        let variables = subject.variables();
        let mut doubtful = Vec::new();
        let mut with_helpers = Formula::default();
        for (clause, &line) in subject.rules.clauses().zip(&subject.lines) {
            if !clause
                .iter()
                .all(|&literal| variables.is_candidate(literal))
            {
                with_helpers.clause(clause);
            } else if !states_a_bound(clause, groups) {
                doubtful.push((clause, line));
            }
        }
        if doubtful.is_empty() && subject.helper_count == 0 {
            return Ok(Self::Proved);
        }
        let Some(mut valid_grids) = ValidGrids::keeping(subject.pruning_givens(), subject, groups)
        else {
            return Ok(Self::Unknown);
        };
        let mut are_all_implied = true;
        for (clause, line) in doubtful {
            let all_false = Vec::from_iter(clause.iter().map(|literal| -literal));
            match valid_grids.find(&all_false, BUDGET)? {
                GridSearch::Found(grid) => {
                    return Rejected::by_clause(subject, grid, clause, line).map(Self::Refuted);
                }
                GridSearch::Impossible => {}
                GridSearch::Unknown => are_all_implied = false,
            }
        }
        let of_helpers = match subject.helper_count {
            0 => Self::Proved,
            _ => try_samples(subject, groups, &with_helpers, valid_grids)?,
        };
        let is_settled = are_all_implied || matches!(of_helpers, Self::Refuted(_));
        Ok(if is_settled {
            of_helpers
        } else {
            Self::Unknown
        })
    }

    /// Whether the verdict, either way, rests on more than samples.
    pub fn is_proved(&self) -> bool {
        matches!(self, Self::Proved | Self::Refuted(_))
    }

    pub fn verdict(&self) -> Option<bool> {
        match self {
            Self::Proved | Self::Sampled(_) => Some(true),
            Self::Refuted(_) => Some(false),
            Self::FurtherRules | Self::Unknown => None,
        }
    }
}

/// Whether it is one of the usual clauses, which every valid grid satisfies.
pub fn states_a_bound(clause: &[i32], groups: &Groups) -> bool {
    match *clause {
        [a @ ..0, b @ ..0] => groups.keeps_apart(-a, -b),
        [first, ..] => groups.containing(first).any(|group| {
            let mut members = groups.members[group].iter();
            group < groups.exact_count && members.all(|member| clause.contains(member))
        }),
        [] => false,
    }
}

fn try_samples(
    subject: &Subject,
    groups: &Groups,
    clauses: &Formula,
    mut valid_grids: ValidGrids,
) -> Result<Completeness> {
    let variables = subject.variables();
    let mut solver = IncrementalSolver::new(clauses.clone());
    let mut random = Random(1);
    let mut was_true = vec![false; variables.count() + 1];
    let mut count = 0;
    let are_helpers_local = HelperClusters::of(subject, groups).are_all_local();
    let tries_all = variables.size <= MAX_EXHAUSTED_SIZE;
    while tries_all || count < MIN_SAMPLES {
        let found = match new_random_grid(&mut valid_grids, subject, &mut random)? {
            GridSearch::Found(grid) => grid,
            GridSearch::Impossible => return Ok(Completeness::Proved),
            GridSearch::Unknown => return Ok(Completeness::Unknown),
        };
        for grid in valid_shifts_of(&found, subject) {
            let literals = variables.literals_in(&grid);
            for variable in variables.true_in(&grid) {
                was_true[variable as usize] = true;
            }
            match solver.solve(&literals, BUDGET)? {
                Decision::Model(_) => count += 1,
                Decision::Unknown => return Ok(Completeness::Unknown),
                Decision::Unsatisfiable => {
                    return Rejected::by_helpers(subject, grid, &literals, BUDGET)
                        .map(Completeness::Refuted);
                }
            }
            valid_grids.exclude(&grid);
        }
        // Local helpers see only which candidate of their group is true, and each has now been.
        if !was_true[1..].contains(&false) && are_helpers_local {
            return Ok(Completeness::Proved);
        }
    }
    Ok(Completeness::Sampled(count))
}

fn new_random_grid(
    valid_grids: &mut ValidGrids,
    subject: &Subject,
    random: &mut Random,
) -> Result<GridSearch> {
    let variables = subject.variables();
    // One of each value keeps these from clashing, unless two fall on a cell.
    let in_random_cell = |value| variables.of(random.below(variables.size.pow(2)), value);
    let assumptions = Vec::from_iter((1..=variables.size).map(in_random_cell));
    match valid_grids.find(&assumptions, RANDOM_GRID_BUDGET)? {
        found @ GridSearch::Found(_) => Ok(found),
        _ => valid_grids.find(&[], BUDGET),
    }
}

/// The grid, and the grid with 1, 2 and so on added to its values, round from N to 1. Under most
/// rules all are valid, and together they make each candidate true once.
fn valid_shifts_of(grid: &Grid, subject: &Subject) -> Vec<Grid> {
    let size = grid.size() as u16;
    let shifted = |shift: u16| Grid {
        size: grid.size(),
        values: grid
            .values()
            .iter()
            .map(|value| (value - 1 + shift) % size + 1)
            .collect(),
    };
    let valid = (1..size)
        .map(shifted)
        .filter(|grid| faults(&subject.board, grid).is_empty());
    valid.chain([grid.clone()]).collect()
}
