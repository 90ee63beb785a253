//! Takes the place of `embedded` in a build without the feature `builtin`, so that all other code
//! is the same in every build. Each question is an error.

use super::limits::{Attempt, Limits};
use super::question::{Decision, Reply, Solver};
use super::request::{Request, needs_builtin};
use crate::common::error::Result;
use crate::sat::dimacs::Formula;

pub const HAS_BUILTIN: bool = false;

pub fn start(_name: &str, _: &Request, _threads: usize) -> Result<Box<dyn Solver>> {
    Err(needs_builtin("solving"))
}

pub fn solve_with_proof(_: &Formula, _: &Limits) -> Attempt<Reply> {
    Err(needs_builtin("checking a solver that writes no proof").into())
}

pub struct IncrementalSolver;

impl IncrementalSolver {
    pub fn new(_: Formula) -> Self {
        Self
    }

    pub fn add_clause(&mut self, _: Vec<i32>) {}

    pub fn solve(&mut self, _assumptions: &[i32], _max_conflicts: u64) -> Result<Decision> {
        Err(needs_builtin("making a puzzle"))
    }

    pub fn conflicts(&self) -> u64 {
        0
    }
}
