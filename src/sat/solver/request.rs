//! What the user asks of the solvers.

use std::ffi::OsString;
use std::time::Duration;

use crate::common::error::Error;

/// The name of the embedded solver.
pub const BUILTIN: &str = "builtin";
/// The name of its local search, when that runs alone.
pub const WALK: &str = "walk";

/// Takes the number of items that local search has yet to cover, or `None` when it has ended.
pub type ProgressReport = fn(Option<usize>);

#[derive(Clone, Default)]
pub struct Request {
    /// Names or paths, separated by commas.
    pub solver: Option<OsString>,
    /// A command line of the user's own, in place of `solver`.
    pub command: Option<String>,
    /// Further arguments for each external solver.
    pub arguments: Vec<OsString>,
    pub seed: Option<u32>,
    pub timeout: Option<Duration>,
    pub memory_bytes: Option<u64>,
    /// Enumerate up to this many models. `None` asks for one model and no count.
    pub models: Option<u64>,
    /// Count the models, and hand over only the first.
    pub count: bool,
    pub backbone: bool,
    pub core: bool,
    /// Have an external solver print its counters, if it must be told to.
    pub counters: bool,
    pub proof: bool,
    /// Accept no refutation without a proof that passes.
    pub check: bool,
    /// Take any solver's word for a refutation, unless `check` or `proof` is set.
    pub trust: bool,
    pub verbose: bool,
    pub on_progress: Option<ProgressReport>,
}

/// The error for a job that only the embedded solver can do, in a build without it.
pub fn needs_builtin(job: &str) -> Error {
    Error::input(format!(
        "{job} needs the embedded solver, and this build was made without the feature `builtin`"
    ))
}
