//! The embedded solver on a hard formula: one solver gets a head start, then differently tuned ones race it.
//!
//! The head start is counted in conflicts, not in time, so that an easy formula gets the same answer on every run.

use batsat::SolverOpts;

use super::Limit;
use super::embedded::Embedded;
use super::limits::Stop;
use super::question::{Question, Reply};
use super::race::race;
use crate::error::Result;

const HEAD_START: u64 = 2000;

pub struct Portfolio {
    seed: Option<u32>,
    helpers: usize,
    verbose: bool,
    /// The first is always there; the helpers join it when they are first needed.
    solvers: Vec<Embedded>,
}

impl Portfolio {
    pub fn new(seed: Option<u32>, helpers: usize, verbose: bool) -> Self {
        Self { seed, helpers, verbose, solvers: vec![member(0, seed)] }
    }

    pub fn forget(&mut self) {
        self.solvers.truncate(1);
        self.solvers[0].forget();
    }

    pub fn ask(&mut self, question: Question, stop: &Stop) -> Result<Reply> {
        // Each helper holds a copy of the formula, which a limit on memory could not afford.
        let is_alone = self.helpers == 0 || stop.memory_bytes.is_some();
        let mut reply = self.solvers[0].ask(question, stop, if is_alone { u64::MAX } else { HEAD_START })?;
        if matches!(reply, Reply::Stopped(Limit::Own)) {
            self.solvers.extend((self.solvers.len()..=self.helpers).map(|index| member(index, self.seed)));
            (_, reply) = race(&mut self.solvers, stop, |solver, stop| solver.ask(question, stop, u64::MAX))?;
        }
        if self.verbose {
            super::process::echo(format!("c {}: {}\n", super::BUILTIN, self.effort()).as_bytes());
        }
        Ok(reply)
    }

    pub fn effort(&self) -> String {
        let total = |count: fn(&Embedded) -> u64| self.solvers.iter().map(count).sum::<u64>();
        let threads = crate::text::counted(self.solvers.len(), "thread");
        format!("{} conflicts and {} decisions on {threads}", total(Embedded::conflicts), total(Embedded::decisions))
    }
}

fn member(index: usize, seed: Option<u32>) -> Embedded {
    let mut options = SolverOpts::default();
    if index > 0 || seed.is_some() {
        // batsat's generator wants a seed from 1 to 2³¹ − 2.
        let mixed = (u64::from(seed.unwrap_or_default()) * 1000 + index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        options.random_seed = ((mixed >> 33) % 2_147_483_646 + 1) as f64;
        options.rnd_init_act = true;
    }
    let env = |k: &str, d: f64| std::env::var(format!("{k}{index}")).ok().and_then(|v| v.parse().ok()).unwrap_or(d);
    options.var_decay = env("VD", 0.95);
    options.restart_first = env("RF", 100.0) as i32;
    options.luby_restart = env("LUBY", 1.0) > 0.0;
    options.restart_inc = env("RI", 2.0);
    options.phase_saving = env("PS", 2.0) as i32;
    options.learntsize_factor = env("LF", 0.333);
    options.min_learnts_lim = env("ML", 0.0) as i32;
    options.random_var_freq = env("RV", 0.0);
    Embedded::new(options, env("TT", 0.0) > 0.0)
}
