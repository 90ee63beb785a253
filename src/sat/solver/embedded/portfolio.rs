//! Decides between local search and clause learning, for each question about a formula.

use std::io::{self, Write};

use super::learners::Learners;
use super::walkers::{Walkers, is_small};
use crate::common::error::Result;
use crate::common::text::pluralize;
use crate::sat::dimacs::Formula;
use crate::sat::solver::counters::Counters;
use crate::sat::solver::limits::{Limits, StopReason};
use crate::sat::solver::question::{Question, Reply};
use crate::sat::solver::request::{BUILTIN, Request, WALK};

/// In conflicts, where batsat goes first.
const BATSAT_HEAD_START: u64 = 2000;

#[derive(Clone, Copy, PartialEq)]
pub enum Members {
    All,
    OnlyLocalSearch,
}

enum LocalSearch {
    NotSetUp,
    Ready(Walkers),
    /// The formula has no cover to look for, or the search was of no use.
    Over {
        steps: u64,
    },
}

pub struct Portfolio<'a> {
    request: &'a Request,
    members: Members,
    threads: usize,
    learners: Learners,
    local_search: LocalSearch,
    /// Set for a small formula.
    does_batsat_go_first: bool,
}

impl<'a> Portfolio<'a> {
    pub fn new(request: &'a Request, members: Members, spare_threads: usize) -> Self {
        Self {
            request,
            members,
            threads: spare_threads + 1,
            learners: Learners::new(request.seed, spare_threads),
            local_search: LocalSearch::NotSetUp,
            does_batsat_go_first: false,
        }
    }

    pub fn name(&self) -> &'static str {
        match self.members {
            Members::All => BUILTIN,
            Members::OnlyLocalSearch => WALK,
        }
    }

    /// The next questions must be about this formula.
    pub fn begin_formula(&mut self, formula: &Formula) {
        self.learners.begin_formula(formula);
        self.local_search = LocalSearch::NotSetUp;
        self.does_batsat_go_first = is_small(formula);
    }

    pub fn ask(&mut self, question: Question, limits: &Limits) -> Result<Reply> {
        let reply = match self.members {
            Members::All => self.ask_all(question, limits)?,
            Members::OnlyLocalSearch => self.ask_local_search(question, limits)?,
        };
        if self.request.verbose {
            let line = format!("c {}: {}\n", self.name(), self.statistics());
            // A broken stderr is no reason to lose the answer.
            let _ = io::stderr().write_all(line.as_bytes());
        }
        Ok(reply)
    }

    fn ask_all(&mut self, question: Question, limits: &Limits) -> Result<Reply> {
        // The search for a core or a backbone is a matter of refutations, and so is a branch in
        // which an enumeration is stuck.
        if question.assumed_clauses().next().is_some() || question.assumptions.is_some() {
            return self.learners.ask(question, limits);
        }
        if self.does_batsat_go_first {
            let reply = self
                .learners
                .first()
                .ask(question, limits, BATSAT_HEAD_START)?;
            if !reply.has_given_up() {
                return Ok(reply);
            }
        }
        self.set_up_local_search(question.formula);
        if let LocalSearch::Ready(walkers) = &mut self.local_search
            && walkers.are_promising()
        {
            let reply = walkers.ask(question, limits, Some(self.learners.first()))?;
            // With no room for both, clause learning may still fit by itself.
            if !matches!(
                reply,
                Reply::Stopped(StopReason::GaveUp | StopReason::MemoryLimit)
            ) {
                // If batsat has won, further questions are best left to it.
                if self.learners.first().has_model() {
                    self.end_local_search();
                }
                return Ok(reply);
            }
        }
        self.end_local_search();
        self.learners.ask(question, limits)
    }

    fn ask_local_search(&mut self, question: Question, limits: &Limits) -> Result<Reply> {
        self.set_up_local_search(question.formula);
        match &mut self.local_search {
            LocalSearch::Ready(walkers) if question.assumptions.is_none() => {
                walkers.ask(question, limits, None)
            }
            _ => Ok(Reply::Stopped(StopReason::GaveUp)),
        }
    }

    fn set_up_local_search(&mut self, formula: &Formula) {
        if matches!(self.local_search, LocalSearch::NotSetUp) {
            let walkers = Walkers::new(formula, self.request, self.threads);
            self.local_search = walkers.map_or(LocalSearch::Over { steps: 0 }, LocalSearch::Ready);
        }
    }

    /// Frees its memory.
    fn end_local_search(&mut self) {
        if let LocalSearch::Ready(walkers) = &self.local_search {
            self.local_search = LocalSearch::Over {
                steps: walkers.steps(),
            };
        }
        if let Some(report) = self.request.on_progress {
            report(None);
        }
    }

    /// Local search has no such counters.
    pub fn counters(&self) -> Counters {
        match self.members {
            Members::All => self.learners.counters(),
            Members::OnlyLocalSearch => Counters::default(),
        }
    }

    pub fn statistics(&self) -> String {
        let counters = self.learners.counters();
        let conflicts = counters.conflicts.unwrap_or_default();
        let decisions = counters.decisions.unwrap_or_default();
        let (steps, walker_threads) = match &self.local_search {
            LocalSearch::Ready(walkers) => (walkers.steps(), walkers.threads_used()),
            LocalSearch::Over { steps } => (*steps, 0),
            LocalSearch::NotSetUp => (0, 0),
        };
        let threads = pluralize(self.learners.threads_used().max(walker_threads), "thread");
        let mut line = format!("{conflicts} conflicts and {decisions} decisions on {threads}");
        if steps > 0 {
            line += &format!(", and {} of local search", pluralize(steps, "step"));
        }
        line
    }
}
