//! Decides who will solve, and refuses at once any option that one of them cannot honour.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use super::embedded::HAS_BUILTIN;
use super::external::ExternalSolver;
use super::request::{BUILTIN, Request, WALK};
use crate::common::error::{Error, Result};

pub enum SolverSpec {
    Builtin { only_walks: bool },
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

    fn is_walk(&self) -> bool {
        matches!(self, Self::Builtin { only_walks: true })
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
        if needs_refutation && plan.solvers.iter().all(SolverSpec::is_walk) {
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

    /// The name of a solver that is not in the catalog, and so may be under test.
    pub fn unknown_solver(&self) -> Option<&str> {
        self.solvers.iter().find_map(|solver| match solver {
            SolverSpec::External(solver) if !solver.is_known => Some(solver.name.as_str()),
            _ => None,
        })
    }

    /// A bare name is left out, since it may well be the name of a file of results too.
    pub fn paths_of_solvers(&self) -> Vec<&OsStr> {
        let paths = self.solvers.iter().filter_map(|solver| match solver {
            SolverSpec::External(solver) => solver.path.as_deref(),
            SolverSpec::Builtin { .. } => None,
        });
        paths.collect()
    }

    pub fn starts_processes(&self) -> bool {
        self.solvers
            .iter()
            .any(|solver| matches!(solver, SolverSpec::External(_)))
    }
}

fn solvers_for(request: &Request) -> Result<Vec<SolverSpec>> {
    match (&request.command, request.solver.as_deref()) {
        (Some(_), Some(_)) => Err(Error::input(
            "--cmd takes the place of SOLVER; give only one of them",
        )),
        (Some(command), None) => {
            let solver = ExternalSolver::from_command(command, request)?;
            Ok(vec![SolverSpec::External(solver)])
        }
        (None, names) => {
            let names = split_names(names.unwrap_or(BUILTIN.as_ref()));
            names
                .into_iter()
                .map(|name| solver_named(name, request))
                .collect()
        }
    }
}

/// Splits at commas, unless the whole text is the path of a file.
fn split_names(names: &OsStr) -> Vec<&OsStr> {
    if Path::new(names).is_file() {
        return vec![names];
    }
    names
        .as_bytes()
        .split(|&byte| byte == b',')
        .map(OsStr::from_bytes)
        .collect()
}

fn solver_named(name: &OsStr, request: &Request) -> Result<SolverSpec> {
    if name != BUILTIN && name != WALK {
        return ExternalSolver::from_name(name, request).map(SolverSpec::External);
    }
    if !HAS_BUILTIN {
        return Err(Error::input(
            "this build has no embedded solver, so a solver must be named, as in `satrun minisat`",
        ));
    }
    let only_walks = name == WALK;
    Ok(SolverSpec::Builtin { only_walks })
}
