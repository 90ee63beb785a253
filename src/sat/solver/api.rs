//! The library's ways to solve a formula.

use std::ops::ControlFlow;
use std::time::Duration;

use super::plan::Plan;
use super::request::{BUILTIN, Request};
use super::runner::Runner;
use crate::common::error::Error;
use crate::sat::dimacs::{Formula, Model};

/// How to [`solve`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SolveOptions {
    /// As `satrun` takes it: `builtin` (the default), a name, a path, or `a,b` for a race.
    pub solver: String,
    /// Look for up to this many models that differ on the shown variables: for a puzzle, in their
    /// grids. 1 by default; 0 counts as 1.
    pub models: u64,
    /// Give up on a formula after this long.
    pub timeout: Option<Duration>,
    /// The threads to use, 1 by default. With 1, and no race, the answer is the same every time.
    pub jobs: usize,
    /// The solver's seed.
    pub seed: Option<u32>,
    /// Accept the claim that there is no model, or no further one, only with a DRAT proof that
    /// passes, as `satrun --check` does. A false claim is an error of the kind
    /// [`Check`](crate::ErrorKind::Check). Off by default, and then only the claims of a solver
    /// that is named by a path or by an unknown name are checked.
    pub check: bool,
    /// Take even such a solver's word, as `satrun --trust` does, unless `check` is set. Off by
    /// default.
    pub trust: bool,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            solver: BUILTIN.to_owned(),
            models: 1,
            timeout: None,
            jobs: 1,
            seed: None,
            check: false,
            trust: false,
        }
    }
}

impl SolveOptions {
    pub(crate) fn plan(&self) -> Result<Plan, Error> {
        Plan::new(Request {
            solver: Some(self.solver.clone().into()),
            models: (self.models > 1).then_some(self.models),
            timeout: self.timeout,
            seed: self.seed,
            check: self.check,
            trust: self.trust,
            ..Request::default()
        })
    }
}

/// What [`solve`] found. With no models, the formula is unsatisfiable if `exhausted` is set, and
/// otherwise there is no verdict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// Each has been checked against the clauses.
    pub models: Vec<Model>,
    /// Whether the search showed that there are no others.
    pub exhausted: bool,
}

impl Answer {
    pub(crate) fn collect(runner: &mut Runner, formula: &Formula) -> Result<Self, Error> {
        let mut models = Vec::new();
        let outcome = runner.run(formula, &mut |model| {
            models.push(model);
            ControlFlow::Continue(())
        })?;
        Ok(Self {
            models,
            exhausted: outcome.exhausted,
        })
    }
}

/// Runs a solver on a formula, and checks each model against the clauses.
///
/// ```
/// # #[cfg(feature = "builtin")] {
/// use sudoku_dimacs::{EncodeOptions, Puzzle, SolveOptions, encode, solve};
///
/// let encoded = encode(&Puzzle::new(vec![0; 16])?, &EncodeOptions::default())?;
/// let mut options = SolveOptions::default();
/// options.models = 1000;
/// let answer = solve(&encoded.to_formula(), &options)?;
/// assert_eq!((answer.models.len(), answer.exhausted), (288, true));
/// # }
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
pub fn solve(formula: &Formula, options: &SolveOptions) -> Result<Answer, Error> {
    let plan = options.plan()?;
    Answer::collect(&mut Runner::new(&plan, options.jobs), formula)
}

/// Why [`for_each_model`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SearchEnd {
    /// There are no further models. If there was none at all, the formula is unsatisfiable.
    Exhausted,
    /// The caller asked to stop.
    Stopped,
    /// The time ran out, the solver gave up, or there were too many models for
    /// [`SolveOptions::check`].
    GaveUp,
}

/// Hands over each checked model as soon as it is found, until `on_model` breaks or none is left.
/// `on_model` takes the place of [`SolveOptions::models`], which is not used.
///
/// ```
/// # #[cfg(feature = "builtin")] {
/// use std::ops::ControlFlow;
/// use sudoku_dimacs::{EncodeOptions, Puzzle, SearchEnd, SolveOptions, encode, for_each_model};
///
/// let formula = encode(&Puzzle::new(vec![0; 81])?, &EncodeOptions::default())?.to_formula();
/// let mut models = Vec::new();
/// let end = for_each_model(&formula, &SolveOptions::default(), |model| {
///     models.push(model);
///     if models.len() < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
/// })?;
/// assert_eq!((models.len(), end), (3, SearchEnd::Stopped));
/// # }
/// # Ok::<(), sudoku_dimacs::Error>(())
/// ```
pub fn for_each_model(
    formula: &Formula,
    options: &SolveOptions,
    mut on_model: impl FnMut(Model) -> ControlFlow<()>,
) -> Result<SearchEnd, Error> {
    let unlimited = SolveOptions {
        models: u64::MAX,
        ..options.clone()
    };
    let plan = unlimited.plan()?;
    let outcome = Runner::new(&plan, options.jobs).run(formula, &mut on_model)?;
    Ok(match outcome.stop_reason {
        Some(_) => SearchEnd::GaveUp,
        None if outcome.exhausted => SearchEnd::Exhausted,
        None => SearchEnd::Stopped,
    })
}
