//! Several differently tuned clause-learning solvers on one formula.
//!
//! The first solver gets a head start, which is enough for most formulas. Then others join it. With
//! threads to spare they exchange clauses, or race on a large formula; otherwise two take turns.
//! Only in a race can the answer differ from run to run.

use batsat::SolverOpts;

use super::cdcl::Cdcl;
use super::exchange::search_together;
use crate::common::error::Result;
use crate::sat::dimacs::Formula;
use crate::sat::solver::counters::Counters;
use crate::sat::solver::limits::Limits;
use crate::sat::solver::question::{Question, Reply};
use crate::sat::solver::race::race;

/// The first solver's conflicts before others join it.
const HEAD_START: u64 = 500;
/// The same for a large formula, which each further solver takes long to load.
const HEAD_START_IF_LARGE: u64 = 15_000;
/// The same on one thread, where taking turns halves the first solver's speed.
const FIRST_TURN: u64 = 30_000;
const UNLIMITED: u64 = u64::MAX;

/// A formula is large above this many literals, not counting the first of each clause. Those
/// that clause learning can solve tend to have very many models, which suits
/// [`Preset::PhaseSaving`].
const LARGE_FORMULA: usize = 500_000;

#[derive(Clone, Copy, PartialEq)]
enum Preset {
    /// Always tries true. Where one of many variables must be true, that guess propagates most.
    TrueFirst,
    /// Tries false, and later its last value, so it repairs an assignment instead of starting over.
    PhaseSaving,
}

impl Preset {
    fn other(self) -> Self {
        match self {
            Self::TrueFirst => Self::PhaseSaving,
            Self::PhaseSaving => Self::TrueFirst,
        }
    }

    fn options(self) -> SolverOpts {
        match self {
            Self::TrueFirst => SolverOpts {
                phase_saving: 0,
                restart_first: 1000,
                ..SolverOpts::default()
            },
            Self::PhaseSaving => SolverOpts {
                var_decay: 0.999,
                restart_first: 200,
                ..SolverOpts::default()
            },
        }
    }
}

pub struct Learners {
    seed: Option<u32>,
    spare_threads: usize,
    first_preset: Preset,
    /// The first is always there. The others are added when they are needed.
    solvers: Vec<Cdcl>,
}

impl Learners {
    pub fn new(seed: Option<u32>, spare_threads: usize) -> Self {
        let first_preset = Preset::TrueFirst;
        Self {
            seed,
            spare_threads,
            first_preset,
            solvers: vec![new_solver(0, first_preset, seed)],
        }
    }

    /// The next questions must be about this formula.
    pub fn begin_formula(&mut self, formula: &Formula) {
        let is_large = formula.literal_count() > formula.clauses().len() + LARGE_FORMULA;
        let preset = if is_large {
            Preset::PhaseSaving
        } else {
            Preset::TrueFirst
        };
        // A solver's random numbers would run on from its last formula, so the answer would depend
        // on which formulas the same worker has had.
        if preset != self.first_preset || self.seed.is_some() {
            self.first_preset = preset;
            self.solvers[0] = new_solver(0, preset, self.seed);
        }
        self.solvers.truncate(1);
        self.solvers[0].unload();
    }

    pub fn ask(&mut self, question: Question, limits: &Limits) -> Result<Reply> {
        let head_start = self.head_start(limits);
        let reply = self.solvers[0].ask(question, limits, head_start)?;
        if !reply.has_given_up() {
            return Ok(reply);
        }
        self.add_solvers();
        if self.spare_threads == 0 {
            return self.take_turns(question, limits);
        }
        // What is learnt from a temporary clause of several literals would not outlast a round.
        let temporary = question.temporary_clauses;
        let suits_rounds = temporary.iter().all(|clause| clause.len() == 1);
        let reply = if self.may_exchange() && suits_rounds {
            search_together(&mut self.solvers, question, limits)?
        } else {
            let ask_one =
                |solver: &mut Cdcl, limits: &Limits| solver.ask(question, limits, UNLIMITED);
            race(&mut self.solvers, limits, ask_one).1?
        };
        // Another solver may have written half a line of a shared proof since the answer was found.
        self.solvers[0].flush_proof()?;
        Ok(reply)
    }

    /// Each round is a restart, which takes long on a large formula.
    fn may_exchange(&self) -> bool {
        self.spare_threads > 0 && self.first_preset == Preset::TrueFirst
    }

    fn head_start(&self, limits: &Limits) -> u64 {
        if limits.memory_bytes.is_some() {
            // Each further solver would hold its own copy of the formula.
            return UNLIMITED;
        }
        match (self.spare_threads, self.first_preset) {
            (0, _) => FIRST_TURN,
            (_, Preset::TrueFirst) => HEAD_START,
            (_, Preset::PhaseSaving) => HEAD_START_IF_LARGE,
        }
    }

    fn add_solvers(&mut self) {
        for index in self.solvers.len()..=self.spare_threads.max(1) {
            self.solvers.push(self.further_solver(index));
        }
    }

    /// The presets alternate, but solvers that exchange clauses come in like pairs, since those
    /// gain most from each other. All but the first of each preset start from a random order.
    fn further_solver(&self, index: usize) -> Cdcl {
        let group_size = if self.may_exchange() { 2 } else { 1 };
        let preset = if (index / group_size).is_multiple_of(2) {
            self.first_preset
        } else {
            self.first_preset.other()
        };
        let is_first_with_other_preset = index == group_size;
        let seed = if is_first_with_other_preset {
            self.seed
        } else {
            Some(self.seed.unwrap_or_default())
        };
        new_solver(index, preset, seed)
    }

    /// The first solver has had one turn. The turns double whenever it comes round again.
    fn take_turns(&mut self, question: Question, limits: &Limits) -> Result<Reply> {
        let mut budget = FIRST_TURN;
        let mut index = 1;
        loop {
            let reply = self.solvers[index].ask(question, limits, budget)?;
            if !reply.has_given_up() {
                return Ok(reply);
            }
            index = (index + 1) % self.solvers.len();
            if index == 0 {
                budget = budget.saturating_mul(2);
            }
        }
    }

    /// For a caller that arranges the turns itself.
    pub fn first(&mut self) -> &mut Cdcl {
        &mut self.solvers[0]
    }

    pub fn counters(&self) -> Counters {
        self.solvers.iter().map(|solver| solver.counters).sum()
    }

    pub fn threads_used(&self) -> usize {
        self.solvers.len().min(self.spare_threads + 1)
    }
}

/// Starts afresh, on one thread. It is for a formula that is said to have no model, so local search
/// has no part in it.
pub fn solve_with_proof(formula: &Formula, limits: &Limits) -> Result<Reply> {
    let mut learners = Learners::new(None, 0);
    learners.begin_formula(formula);
    let question = Question {
        wants_proof: true,
        ..Question::about(formula)
    };
    learners.ask(question, limits)
}

/// With a seed, it starts from a random order of the variables.
fn new_solver(index: usize, preset: Preset, seed: Option<u32>) -> Cdcl {
    let mut options = preset.options();
    if let Some(seed) = seed {
        options.random_seed = batsat_seed(seed, index);
        options.rnd_init_act = true;
    }
    Cdcl::new(options, preset == Preset::TrueFirst)
}

/// batsat wants a seed from 1 to 2³¹ − 2. The multiplication spreads neighbouring seeds apart.
fn batsat_seed(seed: u32, index: usize) -> f64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    const MAX_SEED: u64 = (1 << 31) - 2;

    let combined = u64::from(seed) * 1000 + index as u64 + 1;
    let mixed = combined.wrapping_mul(GOLDEN_RATIO) >> 33;
    (mixed % MAX_SEED + 1) as f64
}
