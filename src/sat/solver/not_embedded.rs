//! Takes the place of the embedded solver in a build without it, so that the library has the same
//! functions in every build. Each question is an error.

use super::limits::Limits;
use super::question::{Decision, Reply};
use super::request::needs_builtin;
use crate::common::error::Result;
use crate::sat::dimacs::Formula;

pub fn solve_with_proof(_: &Formula, _: &Limits) -> Result<Reply> {
    Err(needs_builtin("checking a solver that writes no proof"))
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
