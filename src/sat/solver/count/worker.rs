//! One thread's search, with its limits, and with a solver for where the search gets nowhere.

use dashu_int::UBig;

use super::problem::Problem;
use super::search::Search;
use crate::common::error::Result;
use crate::sat::solver::engines::Engines;
use crate::sat::solver::question::{Question, Reply, StopReason};

/// After this many conflicts with no model, a solver that learns is likely to be faster.
const MAX_FRUITLESS_CONFLICTS: u64 = 1000;
/// Reading the clock at every step would slow the search. A step may visit every node once.
const NODES_BETWEEN_CHECKS: usize = 1 << 20;
const MAX_STEPS_BETWEEN_CHECKS: usize = 256;

pub struct Count {
    pub models: UBig,
    /// If there is one, `models` is only a lower bound.
    pub stop_reason: Option<StopReason>,
}

pub struct Worker<'a> {
    pub problem: &'a Problem<'a>,
    pub search: Search<'a>,
    /// They also hold the time limit, and the flag that another thread has finished.
    pub engines: Engines<'a>,
    pub max_search_bytes: usize,
}

impl Worker<'_> {
    pub fn run(mut self) -> Result<Count> {
        let mut conflicts_at_last_help = 0;
        let affordable_steps = NODES_BETWEEN_CHECKS / self.problem.graph.node_count.max(1);
        let steps_between_checks = affordable_steps.clamp(1, MAX_STEPS_BETWEEN_CHECKS);
        let stop_reason = 'search: loop {
            for _ in 0..steps_between_checks {
                if let Some(models) = self.search.step() {
                    return Ok(Count {
                        models,
                        stop_reason: None,
                    });
                }
                if self.search.bytes() > self.max_search_bytes {
                    break 'search StopReason::MemoryLimit;
                }
            }
            if let Some(reason) = self.engines.stop_reason() {
                break reason;
            }
            let since_last_help = self.search.conflicts - conflicts_at_last_help;
            if since_last_help >= MAX_FRUITLESS_CONFLICTS
                && self.search.fruitless_conflicts() >= MAX_FRUITLESS_CONFLICTS
            {
                self.get_help()?;
                conflicts_at_last_help = self.search.conflicts;
            }
        };
        Ok(Count {
            models: self.search.lower_bound(),
            stop_reason: Some(stop_reason),
        })
    }

    /// Finds by bisection the first decision that leaves no model, and gives up its branch. The
    /// search then heads for the last model that the solver has found.
    fn get_help(&mut self) -> Result<()> {
        let decisions = self.search.decisions_in_force().into_iter();
        // Below a subtracting variable, the search no longer counts models of the solver's formula.
        let literals = decisions.map_while(|literal| self.problem.original(literal));
        let units = Vec::from_iter(literals.map(|literal| vec![literal]));
        // So many decisions are known to leave a model, and so many to leave none.
        let (mut with_model, mut without_model) = (0, units.len() + 1);
        while with_model + 1 < without_model {
            let middle = with_model.midpoint(without_model);
            let question = Question {
                temporary_clauses: &units[..middle],
                ..Question::about(self.problem.formula)
            };
            match self.engines.ask(question)? {
                Reply::Model(model) => {
                    self.search.phases = self.problem.values_in(&model);
                    with_model = middle;
                }
                Reply::Refuted(_) => without_model = middle,
                // Without what it has learnt so far, the solver may have room the next time.
                Reply::Stopped(StopReason::MemoryLimit) => {
                    let limits = self.engines.limits().clone();
                    self.engines
                        .begin_formula_within(self.problem.formula, limits);
                    return Ok(());
                }
                // The search can go on without help, until it reaches a limit itself.
                Reply::Stopped(_) => return Ok(()),
            }
        }
        if with_model < units.len() {
            self.search.refute_decision_after(with_model);
        }
        Ok(())
    }
}
