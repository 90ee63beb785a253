//! Takes the place of `embedded` in a build without the feature `builtin`, so that all other code
//! is the same in every build. Each question is an error.

use super::limits::Limits;
use super::question::{Counters, Decision, Question, Reply};
use super::request::{BUILTIN, Request, needs_builtin};
use crate::common::error::Result;
use crate::sat::dimacs::Formula;

pub const HAS_BUILTIN: bool = false;

pub struct Portfolio<'a>(&'a Request);

impl<'a> Portfolio<'a> {
    pub fn new(request: &'a Request, _only_walks: bool, _threads: usize) -> Self {
        Self(request)
    }

    pub fn name(&self) -> &'static str {
        BUILTIN
    }

    pub fn begin_formula(&mut self, _: &Formula) {}

    pub fn ask(&mut self, _: Question, _: &Limits) -> Result<Reply> {
        Err(needs_builtin("solving"))
    }

    pub fn counters(&self) -> Counters {
        Counters::default()
    }

    pub fn statistics(&self) -> String {
        String::new()
    }
}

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
