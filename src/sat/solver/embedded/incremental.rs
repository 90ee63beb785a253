//! A solver that stays loaded through many questions about a formula that only grows.

use batsat::SolverOpts;

use super::cdcl::Cdcl;
use super::planes::PlaneSearch;
use crate::common::error::Result;
use crate::sat::dimacs::Formula;
use crate::sat::solver::check::check_model;
use crate::sat::solver::limits::{Halt, Limits};
use crate::sat::solver::question::{Decision, Question, Reply};
use crate::sat::solver::request::BUILTIN;

pub struct IncrementalSolver {
    formula: Formula,
    added_clauses: Vec<Vec<i32>>,
    planes: PlaneSearch,
    cdcl: Cdcl,
}

impl IncrementalSolver {
    pub fn new(formula: Formula) -> Self {
        // Where one of many variables must be true, always guessing true propagates most.
        let options = SolverOpts {
            phase_saving: 0,
            ..SolverOpts::default()
        };
        Self {
            planes: PlaneSearch::new(&formula, None),
            formula,
            added_clauses: Vec::new(),
            cdcl: Cdcl::new(options, true),
        }
    }

    pub fn add_clause(&mut self, clause: Vec<i32>) {
        self.added_clauses.push(clause);
    }

    /// A model has been checked against the clauses and the assumptions.
    pub fn solve(&mut self, assumptions: &[i32], max_conflicts: u64) -> Result<Decision> {
        let units = Vec::from_iter(assumptions.iter().map(|&literal| vec![literal]));
        let question = Question {
            extra_clauses: &self.added_clauses,
            temporary_clauses: &units,
            ..Question::about(&self.formula)
        };
        let mut decision = self.planes.decide(question);
        if let Decision::Unknown = decision {
            match self.cdcl.ask(question, &Limits::default(), max_conflicts) {
                Ok(Some(Reply::Model(model))) => decision = Decision::Model(model),
                Ok(Some(Reply::Refuted(_))) => decision = Decision::Unsatisfiable,
                Ok(None) | Err(Halt::Stopped(_)) => {}
                Err(Halt::Failed(error)) => return Err(error),
            }
        }
        if let Decision::Model(model) = &decision {
            check_model(question, model, BUILTIN)?;
        }
        Ok(decision)
    }

    /// In all the questions so far.
    pub fn conflicts(&self) -> u64 {
        self.cdcl.counters().conflicts.unwrap_or_default()
    }
}
