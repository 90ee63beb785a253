//! Local search on all the threads, with clause learning taking turns on one of them.
//!
//! Local search can find models only, so it never has the threads to itself unless the user asks
//! for that. The turns are counted in work and conflicts, so that one thread repeats itself.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use super::cdcl::Cdcl;
use super::walk::{CoverProblem, WalkEnd, Walker};
use crate::common::error::Result;
use crate::common::random::mix;
use crate::sat::dimacs::Formula;
use crate::sat::solver::limits::{Limits, StopReason};
use crate::sat::solver::question::{Question, Reply};
use crate::sat::solver::race::{join, race};
use crate::sat::solver::request::{ProgressReport, Request};

/// For each literal and clause. This takes about as long as loading them into batsat would.
const HEAD_START_WORK: u64 = 8;
/// Up to this many literals and clauses, batsat's copy takes little memory, so batsat uses a spare
/// thread during the head start already.
const MAX_WORDS_LOADED_EARLY: usize = 500_000;
/// Up to this many literals and clauses, which is about a 25×25 board, batsat often answers before
/// local search. What it does not solve soon in a larger formula, it seldom solves at all.
const MAX_WORDS_FAVOURING_BATSAT: usize = 120_000;
/// One conflict takes about as long as this much work for each item.
const WORK_PER_ITEM_IN_CONFLICT: u64 = 4;

/// How batsat shares its thread with a walker.
#[derive(Clone, Copy)]
struct Turns {
    /// batsat's turns double from this.
    first_conflicts: u64,
    /// The walker's turns grow to this many times the length of batsat's.
    max_ratio: u64,
}

impl Turns {
    /// Where batsat may well answer first, it gets a thread of its own, or half of the only one.
    fn new(favours_batsat: bool, threads: usize) -> Self {
        match (favours_batsat, threads) {
            (true, 1) => Self {
                first_conflicts: 500,
                max_ratio: 1,
            },
            (true, _) => Self {
                first_conflicts: u64::MAX,
                max_ratio: 1,
            },
            (false, 1) => Self {
                first_conflicts: 500,
                max_ratio: 5,
            },
            (false, _) => Self {
                first_conflicts: 2000,
                max_ratio: 5,
            },
        }
    }
}

pub struct Walkers {
    problem: Arc<CoverProblem>,
    /// The others are added to the first when they are needed.
    walkers: Vec<Walker>,
    threads: usize,
    seed: u32,
    favours_batsat: bool,
    /// Set by the first walker whose covers keep failing.
    do_covers_fail: Arc<AtomicBool>,
}

/// What runs on one thread.
struct Lane<'a> {
    walker: &'a mut Walker,
    cdcl: Option<&'a mut Cdcl>,
}

impl Walkers {
    /// `None` if the formula has no cover to look for.
    pub fn new(formula: &Formula, request: &Request, threads: usize) -> Option<Self> {
        let problem = Arc::new(CoverProblem::of(formula)?);
        let seed = request.seed.unwrap_or_default();
        let first = new_walker(&problem, seed, 0, request.on_progress);
        Some(Self {
            problem,
            walkers: vec![first],
            threads,
            seed,
            // Whoever asks for a proof expects a refutation, which only batsat can give.
            favours_batsat: request.proof || formula.word_count() <= MAX_WORDS_FAVOURING_BATSAT,
            do_covers_fail: Arc::default(),
        })
    }

    pub fn are_promising(&self) -> bool {
        self.problem.is_plausible() && !self.do_covers_fail.load(Ordering::Relaxed)
    }

    pub fn steps(&self) -> u64 {
        self.walkers.iter().map(|walker| walker.total_steps).sum()
    }

    pub fn threads_used(&self) -> usize {
        self.walkers.len()
    }

    /// Gives up only if the covers keep failing.
    pub fn ask(
        &mut self,
        question: Question,
        limits: &Limits,
        mut cdcl: Option<&mut Cdcl>,
    ) -> Result<Reply> {
        let Some(limits) = self.limits_for_batsat(question.formula, limits) else {
            return Ok(Reply::Stopped(StopReason::MemoryLimit));
        };
        let loads_early =
            self.threads > 1 && question.formula.word_count() <= MAX_WORDS_LOADED_EARLY;
        let reply = match cdcl.as_deref_mut().filter(|_| loads_early) {
            Some(cdcl) => self.head_start_beside(cdcl, question, &limits)?,
            None => self.head_start(question, &limits)?,
        };
        match reply {
            Some(reply) => Ok(reply),
            None => self.race_lanes(question, limits, cdcl),
        }
    }

    /// `None` if the first walker has no answer by the end of it.
    fn head_start(&mut self, question: Question, limits: &Limits) -> Result<Option<Reply>> {
        let work = HEAD_START_WORK * question.formula.word_count() as u64;
        let end = self.walkers[0].walk(question, limits, work)?;
        Ok(reply_to(end, &self.do_covers_fail))
    }

    /// This is no race: the walker's answer goes before batsat's, so that an easy formula gets the
    /// same answer on every run.
    fn head_start_beside(
        &mut self,
        cdcl: &mut Cdcl,
        question: Question,
        limits: &Limits,
    ) -> Result<Option<Reply>> {
        let is_over = Arc::new(AtomicBool::new(false));
        let mut batsat_limits = limits.clone();
        batsat_limits.race_flags.push(Arc::clone(&is_over));
        let ask_batsat = || cdcl.ask(question, &batsat_limits, u64::MAX);
        let (of_walker, of_batsat) = thread::scope(|scope| {
            let batsat = thread::Builder::new().spawn_scoped(scope, ask_batsat);
            let of_walker = self.head_start(question, limits);
            is_over.store(true, Ordering::Relaxed);
            (of_walker, join(batsat))
        });
        Ok(match (of_walker?, of_batsat?) {
            (model @ Some(Reply::Model(_)), _) => model,
            (_, answer @ (Reply::Model(_) | Reply::Refuted(_))) => Some(answer),
            (stop, _) => stop,
        })
    }

    /// The memory that the search leaves. `None` if that is not even enough for the formula.
    fn limits_for_batsat(&self, formula: &Formula, limits: &Limits) -> Option<Limits> {
        let mut limits = limits.clone();
        if let Some(bytes) = &mut limits.memory_bytes {
            let formula_bytes = (formula.word_count() * size_of::<i32>()) as u64;
            *bytes = bytes
                .checked_sub(self.problem.bytes(self.threads))
                .filter(|&left| left >= formula_bytes)?;
        }
        Some(limits)
    }

    fn race_lanes(
        &mut self,
        question: Question,
        mut limits: Limits,
        cdcl: Option<&mut Cdcl>,
    ) -> Result<Reply> {
        for index in self.walkers.len()..self.threads {
            self.walkers
                .push(new_walker(&self.problem, self.seed, index, None));
        }
        let mut lanes: Vec<Lane> = self
            .walkers
            .iter_mut()
            .map(|walker| Lane { walker, cdcl: None })
            .collect();
        // batsat shares the last thread, so that the first walker, which is ahead, is not held up.
        if let Some(last) = lanes.last_mut() {
            last.cdcl = cdcl;
        }
        let turns = Turns::new(self.favours_batsat, self.threads);
        let work_per_conflict = WORK_PER_ITEM_IN_CONFLICT * self.problem.item_count() as u64 + 1;
        let has_stopped = Arc::new(AtomicBool::new(false));
        limits.race_flags.push(Arc::clone(&has_stopped));
        let run = |lane: &mut Lane, limits: &Limits| {
            let reply = lane.take_turns(
                question,
                limits,
                turns,
                work_per_conflict,
                &self.do_covers_fail,
            );
            // What stops one lane without an answer must stop the others too.
            has_stopped.fetch_or(
                matches!(reply, Ok(Reply::Stopped(_)) | Err(_)),
                Ordering::Relaxed,
            );
            reply
        };
        race(&mut lanes, &limits, run).1
    }
}

impl Lane<'_> {
    fn take_turns(
        &mut self,
        question: Question,
        limits: &Limits,
        turns: Turns,
        work_per_conflict: u64,
        do_covers_fail: &AtomicBool,
    ) -> Result<Reply> {
        let mut conflicts = turns.first_conflicts;
        let mut ratio = 1;
        let mut fixed_before = None;
        loop {
            let mut work = conflicts.saturating_mul(ratio * work_per_conflict);
            if let Some(cdcl) = &mut self.cdcl {
                let reply = cdcl.ask(question, limits, conflicts)?;
                if !reply.has_given_up() {
                    return Ok(reply);
                }
                let fixed = cdcl.fixed_count();
                if fixed_before.is_some_and(|before| is_closing_in(before, fixed)) {
                    work = 0;
                }
                fixed_before = Some(fixed);
            }
            let end = self.walker.walk(question, limits, work)?;
            if let Some(reply) = reply_to(end, do_covers_fail) {
                return Ok(reply);
            }
            conflicts = conflicts.saturating_mul(2);
            ratio = turns.max_ratio.min(ratio + 1);
        }
    }
}

/// Whether the number of variables that batsat has fixed has more than doubled in a turn. It does
/// so before a refutation, and hardly ever on a board that only local search can solve.
fn is_closing_in(fixed_before: usize, fixed: usize) -> bool {
    fixed > 2 * fixed_before.max(1)
}

/// On such a formula, batsat is usually done before local search has been set up.
pub fn is_small(formula: &Formula) -> bool {
    const MAX_LITERALS_AND_CLAUSES: usize = 40_000;
    formula.word_count() <= MAX_LITERALS_AND_CLAUSES
}

fn new_walker(
    problem: &Arc<CoverProblem>,
    seed: u32,
    index: usize,
    report: Option<ProgressReport>,
) -> Walker {
    let own_seed = mix(u64::from(seed) << u32::BITS | index as u64);
    Walker::new(Arc::clone(problem), own_seed, report)
}

/// `None` if the walker may go on.
fn reply_to(end: WalkEnd, do_covers_fail: &AtomicBool) -> Option<Reply> {
    match end {
        WalkEnd::Model(model) => Some(Reply::Model(model)),
        WalkEnd::Stopped(reason) => Some(Reply::Stopped(reason)),
        WalkEnd::OutOfWork => None,
        WalkEnd::CoversFail => {
            do_covers_fail.store(true, Ordering::Relaxed);
            Some(Reply::Stopped(StopReason::GaveUp))
        }
    }
}
