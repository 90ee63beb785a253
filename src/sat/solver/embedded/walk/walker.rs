//! One run of local search, from its first step to a model.

use std::sync::Arc;

use super::completion::{Completion, complete};
use super::problem::CoverProblem;
use super::schedule::Schedule;
use super::search::Search;
use crate::common::error::Result;
use crate::sat::dimacs::Model;
use crate::sat::solver::limits::{Limits, StopReason};
use crate::sat::solver::question::Question;
use crate::sat::solver::request::ProgressReport;

const MAX_STEPS_AT_ONCE: u64 = 1 << 16;
/// After this many covers in a row that are no models, the formula must have further rules.
const MAX_FAILED_COVERS: u32 = 4;

/// Why a walker returned.
pub enum WalkEnd {
    Model(Model),
    Stopped(StopReason),
    /// Asked again, it goes on.
    OutOfWork,
    CoversFail,
}

pub struct Walker {
    problem: Arc<CoverProblem>,
    search: Search,
    schedule: Schedule,
    /// In the schedule's current stage.
    stage_steps: u64,
    stage_uncovered_sum: u64,
    failed_covers: u32,
    report: Option<ProgressReport>,
    total_work: u64,
    pub total_steps: u64,
}

impl Walker {
    pub fn new(problem: Arc<CoverProblem>, seed: u64, report: Option<ProgressReport>) -> Self {
        Self {
            search: Search::new(&problem, seed),
            schedule: Schedule::new(problem.item_count()),
            problem,
            stage_steps: 0,
            stage_uncovered_sum: 0,
            failed_covers: 0,
            report,
            total_work: 0,
            total_steps: 0,
        }
    }

    /// `work` is counted as in [`Stretch`](super::search::Stretch).
    pub fn walk(&mut self, question: Question, limits: &Limits, work: u64) -> Result<WalkEnd> {
        let end = self.total_work.saturating_add(work);
        while self.total_work < end {
            if let Some(reason) = limits.stop_reason() {
                return Ok(WalkEnd::Stopped(reason));
            }
            if self.failed_covers == MAX_FAILED_COVERS {
                return Ok(WalkEnd::CoversFail);
            }
            self.take_steps();
            if self.search.uncovered_count() > 0 {
                continue;
            }
            match self.use_cover(question, limits)? {
                Completion::Model(model) => {
                    self.failed_covers = 0;
                    return Ok(WalkEnd::Model(model));
                }
                Completion::Failed => self.failed_covers += 1,
                Completion::Stopped(reason) => return Ok(WalkEnd::Stopped(reason)),
            }
        }
        Ok(WalkEnd::OutOfWork)
    }

    fn take_steps(&mut self) {
        let stage = self.schedule.stage();
        let steps = MAX_STEPS_AT_ONCE.min(stage.steps - self.stage_steps);
        let stretch = self.search.run(&self.problem, steps as u32, stage.noise);
        self.total_work += stretch.work;
        self.total_steps += u64::from(stretch.steps);
        self.stage_steps += u64::from(stretch.steps);
        self.stage_uncovered_sum = self
            .stage_uncovered_sum
            .saturating_add(stretch.uncovered_sum);
        if self.stage_steps == stage.steps {
            // No noise helps where every choice would evict three.
            if stage.is_shake && self.search.has_been_stuck_for(stage.steps) {
                self.search.restart(&self.problem);
            }
            self.schedule
                .advance(self.stage_uncovered_sum as f64 / stage.steps as f64);
            self.stage_steps = 0;
            self.stage_uncovered_sum = 0;
        }
        if let Some(report) = self.report {
            report(Some(self.search.uncovered_count()));
        }
    }

    /// The search starts again in any case, since a further question wants another model.
    fn use_cover(&mut self, question: Question, limits: &Limits) -> Result<Completion> {
        let mut values = self.problem.base_values.clone();
        for variable in self.search.chosen() {
            values.set(
                self.problem.original_variables[variable as usize],
                Some(true),
            );
        }
        self.search.restart(&self.problem);
        self.schedule = Schedule::new(self.problem.item_count());
        self.stage_steps = 0;
        self.stage_uncovered_sum = 0;
        complete(values, question, limits)
    }
}
