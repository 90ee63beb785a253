//! The schedule of the embedded solver: who searches when, and for how long.
//!
//! *Learners* are copies of batsat. *Walkers* are local searches, which find only models. A
//! question goes through these steps until one of them has a reply:
//!
//! 1. On a small formula, the planes have a head start if they can hold it, and then the first
//!    learner has one.
//! 2. The first walker has a head start.
//! 3. Each thread gets a walker, and on the last one it takes turns with the first learner.
//! 4. The first learner has another head start.
//! 5. Further learners join it.
//!
//! Steps 2 and 3 need a formula that looks like an exact cover, and they end when its covers keep
//! failing to be models. The solver `walk` takes only these two, with no learner.
//!
//! Head starts and turns are counted in conflicts and in work, never in time. So one thread
//! repeats itself, and an easy formula gets the same answer on any number of threads.

use std::io::{self, Write};
use std::ops::Add;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::thread;

use super::cdcl::Cdcl;
use super::exchange::learn_together;
use super::planes::{MAX_BYTES_OF_PLANES, PlaneSearch};
use super::preset::Preset;
use super::walk::{CoverProblem, Walker};
use crate::common::error::Result;
use crate::common::text::pluralize;
use crate::sat::dimacs::Formula;
use crate::sat::solver::limits::{Attempt, GAVE_UP, Halt, Limits, StopReason, join, race};
use crate::sat::solver::question::{
    Counters, Decision, ProofFile, Question, Refutation, Reply, Solver,
};
use crate::sat::solver::request::{BUILTIN, Request, WALK};

/// Step 1. Up to this many *words*, which are literals and clauses, batsat is usually done before
/// local search has been set up.
const MAX_WORDS_OF_SMALL_FORMULA: usize = 40_000;
const CONFLICTS_BEFORE_WALKING: u64 = 2000;

/// Step 2. This takes about as long as loading the formula into batsat would.
const HEAD_START_WORK_PER_WORD: u64 = 8;
/// Up to here batsat's copy takes little memory, so a spare thread already starts on it.
const MAX_WORDS_LOADED_EARLY: usize = 500_000;

/// Step 3. Up to here, which is about a 25×25 board, batsat often answers before local search.
/// What it does not solve soon in a larger formula, it seldom solves at all.
const MAX_WORDS_FAVOURING_BATSAT: usize = 120_000;
/// One conflict takes about as long as this much work for each item.
const WORK_PER_ITEM_IN_CONFLICT: u64 = 4;

/// Step 4. A formula is large above this many literals, not counting the first of each clause.
/// Those that batsat can solve tend to have very many models, which suits [`Preset::PhaseSaving`].
const LARGE_FORMULA: usize = 500_000;
const CONFLICTS_ALONE: u64 = 500;
/// Each further learner takes long to load a large formula.
const CONFLICTS_ALONE_IF_LARGE: u64 = 15_000;
/// Taking turns halves the first learner's speed. The turns of step 5 start at this length too.
const CONFLICTS_ALONE_ON_ONE_THREAD: u64 = 100_000;

const UNLIMITED: u64 = u64::MAX;

/// `name` is [`BUILTIN`] or [`WALK`].
pub fn start<'a>(
    name: &'a str,
    request: &'a Request,
    threads: usize,
) -> Result<Box<dyn Solver + 'a>> {
    Ok(Box::new(Portfolio::new(name, request, threads)))
}

/// Starts afresh on one thread, with no walker. It is for a formula that is said to have no model.
pub fn solve_with_proof(formula: &Formula, limits: &Limits) -> Attempt<Reply> {
    let request = Request::default();
    let mut portfolio = Portfolio::new(BUILTIN, &request, 1);
    let question = Question {
        wants_proof: true,
        ..Question::about(formula)
    };
    match portfolio.ask_planes(question, limits)? {
        Some(reply) => Ok(reply),
        None => portfolio.learn(question, limits),
    }
}

/// Each searcher is set up at the first step that needs it.
struct Portfolio<'a> {
    name: &'a str,
    request: &'a Request,
    threads: usize,
    planes: Option<PlaneSearch>,
    learners: Vec<Cdcl>,
    /// Empty again once they are of no use.
    walkers: Vec<Walker>,
    has_sought_cover: bool,
    steps_of_ended_walkers: u64,
}

impl Solver for Portfolio<'_> {
    fn ask(&mut self, question: Question, limits: &Limits) -> Attempt<Reply> {
        let reply = match self.name {
            WALK => self.walk(question, limits),
            _ => self.follow_schedule(question, limits),
        };
        if self.request.verbose
            && let Some(work) = self.statistics()
        {
            // A broken stderr is no reason to lose the answer.
            let _ = io::stderr().write_all(format!("c {}: {work}\n", self.name).as_bytes());
        }
        reply
    }

    /// Local search has no such counters.
    fn counters(&self) -> Counters {
        let of_planes = self.planes.as_ref().map(PlaneSearch::counters);
        let of_learners = self.learners.iter().map(Cdcl::counters);
        of_learners.fold(of_planes.unwrap_or_default(), Add::add)
    }

    fn statistics(&self) -> Option<String> {
        let counters = self.counters();
        let conflicts = counters.conflicts.unwrap_or_default();
        let decisions = counters.decisions.unwrap_or_default();
        let searchers = self.learners.len().max(self.walkers.len());
        let threads = pluralize(searchers.clamp(1, self.threads), "thread");
        let mut line = format!("{conflicts} conflicts and {decisions} decisions on {threads}");
        if self.steps() > 0 {
            line += &format!(", and {} of local search", pluralize(self.steps(), "step"));
        }
        Some(line)
    }
}

impl<'a> Portfolio<'a> {
    fn new(name: &'a str, request: &'a Request, threads: usize) -> Self {
        Self {
            name,
            request,
            threads,
            planes: None,
            learners: Vec::new(),
            walkers: Vec::new(),
            has_sought_cover: false,
            steps_of_ended_walkers: 0,
        }
    }

    fn follow_schedule(&mut self, question: Question, limits: &Limits) -> Attempt<Reply> {
        if let Some(reply) = self.ask_planes(question, limits)? {
            return Ok(reply);
        }
        // The search for a core or a backbone is a matter of refutations, and so is a branch in
        // which an enumeration is stuck.
        if question.assumptions.is_some() || !question.temporary_clauses.is_empty() {
            return self.learn(question, limits);
        }
        self.add_learners(1, question.formula);
        if question.formula.word_count() <= MAX_WORDS_OF_SMALL_FORMULA
            && let Some(reply) = self.learners[0].ask(question, limits, CONFLICTS_BEFORE_WALKING)?
        {
            return Ok(reply);
        }
        let reply = self.walk(question, limits);
        // With no room for both, clause learning may still fit by itself.
        if let Err(Halt::Stopped(StopReason::GaveUp | StopReason::MemoryLimit)) = reply {
            self.end_walkers();
            return self.learn(question, limits);
        }
        // If batsat has won, further questions are best left to it.
        if self.learners[0].has_model() {
            self.end_walkers();
        }
        reply
    }

    /// Their head start is so short that one look at the limits is enough.
    fn ask_planes(&mut self, question: Question, limits: &Limits) -> Attempt<Option<Reply>> {
        let bytes = question.formula.bytes() + MAX_BYTES_OF_PLANES;
        if limits.check_with_memory(bytes).is_err() {
            return limits.check().map(|()| None);
        }
        let load = || PlaneSearch::new(question.formula, self.request.seed);
        let planes = self.planes.get_or_insert_with(load);
        Ok(match planes.decide(question) {
            Decision::Model(model) => Some(Reply::Model(model)),
            Decision::Unsatisfiable => {
                let proof = question.wants_proof.then(|| planes.proof());
                Some(Reply::Refuted(Refutation {
                    used_assumptions: None,
                    proof: proof.map(ProofFile::of_lemmas).transpose()?,
                }))
            }
            Decision::Unknown => None,
        })
    }

    /// Steps 2 and 3.
    fn walk(&mut self, question: Question, limits: &Limits) -> Attempt<Reply> {
        if !self.has_sought_cover {
            self.has_sought_cover = true;
            let problem = CoverProblem::of(question.formula).map(Arc::new);
            let first = problem.map(|problem| Walker::new(problem, self.request, 0));
            self.walkers.extend(first);
        }
        let problem = &self.walkers.first().ok_or(GAVE_UP)?.problem;
        let is_promising = problem.is_plausible && !self.walkers.iter().any(Walker::has_given_up);
        if question.assumptions.is_some() || !(is_promising || self.name == WALK) {
            return Err(GAVE_UP);
        }
        // batsat gets the memory that the walkers leave.
        let mut limits = limits.clone();
        let walker_bytes = problem.bytes(self.threads);
        limits.check_with_memory(walker_bytes + question.formula.bytes())?;
        limits.memory_bytes = limits.memory_bytes.map(|bytes| bytes - walker_bytes);
        match self.walk_ahead(question, &limits)? {
            Some(reply) => Ok(reply),
            None => self.walk_on_all_threads(question, &limits),
        }
    }

    /// Step 2. This is no race: the walker's model goes before an answer from the spare thread.
    fn walk_ahead(&mut self, question: Question, limits: &Limits) -> Attempt<Option<Reply>> {
        let words = question.formula.word_count();
        let work = HEAD_START_WORK_PER_WORD * words as u64;
        let walker = &mut self.walkers[0];
        let starts_early = self.threads > 1 && words <= MAX_WORDS_LOADED_EARLY;
        let Some(learner) = self.learners.first_mut().filter(|_| starts_early) else {
            return walker.walk(question, limits, work);
        };
        let (until_walked, has_walked) = limits.with_race_flag();
        let learn = || learner.ask(question, &until_walked, UNLIMITED);
        let (of_walker, of_learner) = thread::scope(|scope| {
            let learning = thread::Builder::new().spawn_scoped(scope, learn);
            let of_walker = walker.walk(question, limits, work);
            has_walked.store(true, Ordering::Relaxed);
            (of_walker, join(learning))
        });
        match (of_walker, of_learner) {
            (model @ Ok(Some(_)), _) => model,
            (_, end @ (Ok(Some(_)) | Err(Halt::Failed(_)))) => end,
            (of_walker, _) => of_walker,
        }
    }

    /// Step 3.
    fn walk_on_all_threads(&mut self, question: Question, limits: &Limits) -> Attempt<Reply> {
        for index in self.walkers.len()..self.threads {
            let problem = Arc::clone(&self.walkers[0].problem);
            self.walkers.push(Walker::new(problem, self.request, index));
        }
        let turns = self.turns(question.formula);
        let mut lanes = Vec::from_iter(self.walkers.iter_mut().map(|walker| (walker, None)));
        // On the last thread it does not hold up the first walker, which is ahead.
        lanes[self.threads - 1].1 = self.learners.first_mut();
        let (limits, has_stopped) = limits.with_race_flag();
        let (_, reply) = race(&mut lanes, &limits, |(walker, learner), limits| {
            let reply = turns.take(walker, learner.as_deref_mut(), question, limits);
            // What stops one thread without an answer must stop the others too.
            has_stopped.fetch_or(reply.is_err(), Ordering::Relaxed);
            reply
        });
        reply
    }

    /// Where batsat may well answer first, it gets a thread of its own, or half of the only one.
    fn turns(&self, formula: &Formula) -> Turns {
        // Whoever asks for a proof expects a refutation, which only batsat can give.
        let is_favoured = self.request.proof || formula.word_count() <= MAX_WORDS_FAVOURING_BATSAT;
        Turns {
            first_conflicts: match self.threads {
                1 => 500,
                _ if is_favoured => UNLIMITED,
                _ => 2000,
            },
            max_ratio: if is_favoured { 1 } else { 5 },
        }
    }

    /// Frees their memory.
    fn end_walkers(&mut self) {
        self.steps_of_ended_walkers = self.steps();
        self.walkers.clear();
        if let Some(report) = self.request.on_progress {
            report(None);
        }
    }

    /// Steps 4 and 5.
    fn learn(&mut self, question: Question, limits: &Limits) -> Attempt<Reply> {
        self.add_learners(1, question.formula);
        let head_start = match is_large(question.formula) {
            // Each further learner would hold its own copy of the formula.
            _ if limits.memory_bytes.is_some() => UNLIMITED,
            _ if self.threads == 1 => CONFLICTS_ALONE_ON_ONE_THREAD,
            true => CONFLICTS_ALONE_IF_LARGE,
            false => CONFLICTS_ALONE,
        };
        if let Some(reply) = self.learners[0].ask(question, limits, head_start)? {
            return Ok(reply);
        }
        self.add_learners(self.threads.max(2), question.formula);
        if self.threads == 1 {
            return self.learn_in_turns(question, limits);
        }
        // What is learnt from a temporary clause of several literals would not outlast a round.
        let temporary = question.temporary_clauses;
        let suits_rounds = temporary.iter().all(|clause| clause.len() == 1);
        let reply = if self.may_exchange(question.formula) && suits_rounds {
            learn_together(&mut self.learners, question, limits)?
        } else {
            let (_, reply) = race(&mut self.learners, limits, |learner, limits| {
                learner.ask(question, limits, UNLIMITED)?.ok_or(GAVE_UP)
            });
            reply?
        };
        // Another learner may have written half a line of a shared proof since the answer came.
        self.learners[0].flush_proof()?;
        Ok(reply)
    }

    /// Each round of an exchange is a restart, which takes long on a large formula.
    fn may_exchange(&self, formula: &Formula) -> bool {
        self.threads > 1 && !is_large(formula)
    }

    /// The presets alternate, but learners that exchange clauses come in like pairs, since those
    /// gain most from each other. All but the first of each preset start from a random order.
    fn add_learners(&mut self, total: usize, formula: &Formula) {
        let group_size = if self.may_exchange(formula) { 2 } else { 1 };
        let presets = match is_large(formula) {
            true => [Preset::PhaseSaving, Preset::TrueFirst],
            false => [Preset::TrueFirst, Preset::PhaseSaving],
        };
        for index in self.learners.len()..total {
            let is_first_of_preset = index == 0 || index == group_size;
            let seed = self.request.seed.or((!is_first_of_preset).then_some(0));
            let preset = presets[index / group_size % 2];
            self.learners.push(preset.solver(index, seed));
        }
    }

    /// Step 5 on one thread. The turns double whenever the first learner comes round again.
    fn learn_in_turns(&mut self, question: Question, limits: &Limits) -> Attempt<Reply> {
        let mut conflicts = CONFLICTS_ALONE_ON_ONE_THREAD;
        let mut index = 1;
        loop {
            if let Some(reply) = self.learners[index].ask(question, limits, conflicts)? {
                return Ok(reply);
            }
            index = 1 - index;
            if index == 0 {
                conflicts = conflicts.saturating_mul(2);
            }
        }
    }

    fn steps(&self) -> u64 {
        let steps = self.walkers.iter().map(|walker| walker.total_steps);
        self.steps_of_ended_walkers + steps.sum::<u64>()
    }
}

fn is_large(formula: &Formula) -> bool {
    formula.literal_count() > formula.clauses().len() + LARGE_FORMULA
}

/// How a learner shares its thread with a walker in step 3.
struct Turns {
    /// The learner's turns double from this.
    first_conflicts: u64,
    /// The walker's turns grow to this many times the length of the learner's.
    max_ratio: u64,
}

impl Turns {
    fn take(
        &self,
        walker: &mut Walker,
        mut learner: Option<&mut Cdcl>,
        question: Question,
        limits: &Limits,
    ) -> Attempt<Reply> {
        let work_per_conflict = WORK_PER_ITEM_IN_CONFLICT * walker.problem.item_count() as u64 + 1;
        let mut conflicts = self.first_conflicts;
        let mut ratio = 1;
        let mut fixed_before: Option<usize> = None;
        loop {
            let mut work = conflicts.saturating_mul(ratio * work_per_conflict);
            if let Some(learner) = &mut learner {
                if let Some(reply) = learner.ask(question, limits, conflicts)? {
                    return Ok(reply);
                }
                // The fixed variables more than double in a turn before a refutation, and hardly
                // ever on a board that only local search can solve. So batsat keeps the thread.
                let fixed = learner.fixed_count();
                if fixed_before.is_some_and(|before| fixed > 2 * before.max(1)) {
                    work = 0;
                }
                fixed_before = Some(fixed);
            }
            if let Some(reply) = walker.walk(question, limits, work)? {
                return Ok(reply);
            }
            conflicts = conflicts.saturating_mul(2);
            ratio = self.max_ratio.min(ratio + 1);
        }
    }
}
