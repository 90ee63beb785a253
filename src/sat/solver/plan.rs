//! Decides who will solve, and refuses at once any option that one of them cannot honour.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use super::embedded::HAS_BUILTIN;
use super::external::ExternalSolver;
use super::request::{BUILTIN, Request, WALK};
use crate::common::error::{Error, Result};

pub enum SolverSpec {
    /// [`BUILTIN`] or [`WALK`].
    Embedded(&'static str),
    External(ExternalSolver),
}

impl SolverSpec {
    /// Whether its refutations stand only with a proof that passes.
    pub fn needs_check(&self, request: &Request) -> bool {
        let is_stranger = matches!(self, Self::External(solver) if !solver.is_trusted);
        // A proof that is saved will be believed by others, whatever this user trusts.
        let takes_its_word = request.trust && !request.proof;
        request.check || (is_stranger && !takes_its_word)
    }

    fn external(&self) -> Option<&ExternalSolver> {
        match self {
            Self::Embedded(_) => None,
            Self::External(solver) => Some(solver),
        }
    }
}

pub struct Plan {
    /// More than one is a race.
    pub(super) solvers: Vec<SolverSpec>,
    pub request: Request,
}

impl Plan {
    pub fn new(request: Request) -> Result<Self> {
        let plan = Self {
            solvers: solvers_for(&request)?,
            request,
        };
        if !plan.starts_processes() && !plan.request.arguments.is_empty() {
            return Err(Error::input(
                "the embedded solver takes no arguments after --; name another solver",
            ));
        }
        let needs_refutation = plan.request.proof || plan.request.core || plan.request.backbone;
        let is_walk = |solver: &SolverSpec| matches!(solver, SolverSpec::Embedded(WALK));
        if needs_refutation && plan.solvers.iter().all(is_walk) {
            return Err(Error::input(
                "walk only looks for models, so it gives no proof, core or backbone; use \
                 builtin",
            ));
        }
        let must_watch_memory = plan.starts_processes() && plan.request.memory_bytes.is_some();
        if must_watch_memory && !cfg!(target_os = "linux") {
            return Err(Error::input(
                "--memory can watch an external solver on Linux only; use ulimit instead",
            ));
        }
        Ok(plan)
    }

    fn externals(&self) -> impl Iterator<Item = &ExternalSolver> {
        self.solvers.iter().filter_map(SolverSpec::external)
    }

    /// The name of a solver that is not in the catalog, and so may be under test.
    pub fn unknown_solver(&self) -> Option<&str> {
        let unknown = self.externals().find(|solver| solver.known.is_none())?;
        Some(&unknown.name)
    }

    /// A bare name is left out, since it may well be the name of a file of results too.
    pub fn paths_of_solvers(&self) -> Vec<&OsStr> {
        Vec::from_iter(self.externals().filter_map(|solver| solver.path.as_deref()))
    }

    pub fn starts_processes(&self) -> bool {
        self.externals().next().is_some()
    }
}

fn solvers_for(request: &Request) -> Result<Vec<SolverSpec>> {
    if let Some(command) = &request.command {
        if request.solver.is_some() {
            let message = "--cmd takes the place of SOLVER; give only one of them";
            return Err(Error::input(message));
        }
        let solver = ExternalSolver::from_command(command, request)?;
        return Ok(vec![SolverSpec::External(solver)]);
    }
    let names = request.solver.as_deref().unwrap_or(BUILTIN.as_ref());
    // The path of a file may have commas of its own.
    let is_one_path = Path::new(names).is_file();
    let names = names.as_bytes().split(|&byte| byte == b',' && !is_one_path);
    let named = |name| solver_named(OsStr::from_bytes(name), request);
    names.map(named).collect()
}

fn solver_named(name: &OsStr, request: &Request) -> Result<SolverSpec> {
    match [BUILTIN, WALK].into_iter().find(|&own| name == own) {
        None => ExternalSolver::from_name(name, request).map(SolverSpec::External),
        Some(name) if HAS_BUILTIN => Ok(SolverSpec::Embedded(name)),
        Some(_) => Err(Error::input(
            "this build has no embedded solver, so a solver must be named, as in `satrun minisat`",
        )),
    }
}
