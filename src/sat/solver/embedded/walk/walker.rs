//! One run of local search, from its first step to a model.

use std::sync::Arc;

use super::completion::complete;
use super::problem::CoverProblem;
use super::schedule::Schedule;
use super::search::Search;
use crate::common::mix::mix;
use crate::sat::dimacs::Model;
use crate::sat::solver::limits::{Attempt, GAVE_UP, Limits};
use crate::sat::solver::question::{Question, Reply};
use crate::sat::solver::request::{ProgressReport, Request};

const MAX_STEPS_AT_ONCE: u64 = 1 << 16;
/// After this many covers in a row that are no models, the formula must have further rules.
const MAX_FAILED_COVERS: u32 = 4;

pub struct Walker {
    pub problem: Arc<CoverProblem>,
    search: Search,
    schedule: Schedule,
    /// In the schedule's current stage.
    stage_steps: u64,
    stage_uncovered_sum: f64,
    failed_covers: u32,
    report: Option<ProgressReport>,
    total_work: u64,
    pub total_steps: u64,
}

impl Walker {
    /// Only the walker with index 0 reports its progress.
    pub fn new(problem: Arc<CoverProblem>, request: &Request, index: usize) -> Self {
        let seed = mix(u64::from(request.seed.unwrap_or_default()) << u32::BITS | index as u64);
        Self {
            search: Search::new(&problem, seed),
            schedule: Schedule::new(problem.item_count()),
            problem,
            stage_steps: 0,
            stage_uncovered_sum: 0.0,
            failed_covers: 0,
            report: request.on_progress.filter(|_| index == 0),
            total_work: 0,
            total_steps: 0,
        }
    }

    pub fn has_given_up(&self) -> bool {
        self.failed_covers == MAX_FAILED_COVERS
    }

    /// `None` when the `work`, as [`Stretch`](super::search::Stretch) counts it, is spent. Asked
    /// again, it goes on. It gives up only if its covers keep failing.
    pub fn walk(
        &mut self,
        question: Question,
        limits: &Limits,
        work: u64,
    ) -> Attempt<Option<Reply>> {
        let end = self.total_work.saturating_add(work);
        while self.total_work < end {
            limits.check()?;
            if self.has_given_up() {
                return Err(GAVE_UP);
            }
            self.take_steps();
            if self.search.uncovered_count() > 0 {
                continue;
            }
            if let Some(model) = self.use_cover(question, limits)? {
                self.failed_covers = 0;
                return Ok(Some(Reply::Model(model)));
            }
            self.failed_covers += 1;
        }
        Ok(None)
    }

    fn take_steps(&mut self) {
        let stage = self.schedule.stage();
        let steps = MAX_STEPS_AT_ONCE.min(stage.steps - self.stage_steps);
        let stretch = self.search.run(&self.problem, steps as u32, stage.noise);
        self.total_work += stretch.work;
        self.total_steps += u64::from(stretch.steps);
        self.stage_steps += u64::from(stretch.steps);
        self.stage_uncovered_sum += stretch.uncovered_sum as f64;
        if self.stage_steps == stage.steps {
            // No noise helps where every choice would evict three.
            if stage.is_shake && self.search.has_been_stuck_for(stage.steps) {
                self.search.restart(&self.problem);
            }
            let mean_uncovered = self.stage_uncovered_sum / stage.steps as f64;
            self.schedule.advance(mean_uncovered);
            (self.stage_steps, self.stage_uncovered_sum) = (0, 0.0);
        }
        if let Some(report) = self.report {
            report(Some(self.search.uncovered_count()));
        }
    }

    /// The search starts again in any case, since a further question wants another model.
    fn use_cover(&mut self, question: Question, limits: &Limits) -> Attempt<Option<Model>> {
        let mut values = self.problem.base_values.clone();
        for variable in self.search.chosen() {
            let original = self.problem.original_variables[variable as usize];
            values.set(original, Some(true));
        }
        self.search.restart(&self.problem);
        self.schedule = Schedule::new(self.problem.item_count());
        (self.stage_steps, self.stage_uncovered_sum) = (0, 0.0);
        complete(values, question, limits)
    }
}
