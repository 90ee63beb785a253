//! Puts questions to an external solver. Each is a new run, on a clean copy of the formula.

use std::fs::{File, Permissions};
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use rustix::fs::{Mode, OFlags};
use tempfile::TempDir;

use super::claims::{NO_MODEL, SolverClaims};
use super::command::{CNF_FILE, ExternalSolver, PROOF_FILE, RESULT_FILE};
use super::process::Process;
use crate::common::cleanup::{Resource, track};
use crate::common::error::{Error, ErrorKind};
use crate::common::text::megabytes;
use crate::sat::dimacs::{AnswerReader, Sink, Writer};
use crate::sat::solver::check::check_model;
use crate::sat::solver::limits::{Attempt, GAVE_UP, Limits};
use crate::sat::solver::question::{
    Counters, Decision, ProofFile, Question, Refutation, Reply, Solver,
};
use crate::sat::solver::request::Request;

const CLAUSES_BETWEEN_CHECKS: usize = 1 << 16;

pub fn start<'a>(solver: &'a ExternalSolver, request: &Request) -> Box<dyn Solver + 'a> {
    Box::new(Session {
        solver,
        is_verbose: request.verbose,
        peak_bytes: None,
        counters: Counters::default(),
        stop_detail: None,
    })
}

struct Session<'a> {
    solver: &'a ExternalSolver,
    is_verbose: bool,
    peak_bytes: Option<u64>,
    counters: Counters,
    stop_detail: Option<String>,
}

impl Solver for Session<'_> {
    /// Every run has a folder of its own, so that no result file can be left from an earlier one.
    fn ask(&mut self, question: Question, limits: &Limits) -> Attempt<Reply> {
        self.stop_detail = None;
        let identify = |folder: &TempDir| Resource::Folder(folder.path().to_owned());
        let (folder, tracked) = track(private_folder, identify)
            .map_err(|cause| Error::io("cannot make a scratch folder (see $TMPDIR)", &cause))?;
        let reply = self.ask_in(folder.path(), question, limits);
        // In this order, so that a signal between the two cannot leave the folder behind.
        drop(folder);
        drop(tracked);
        reply
    }

    fn counters(&self) -> Counters {
        self.counters
    }

    fn statistics(&self) -> Option<String> {
        Some(format!("seen at {}", megabytes(self.peak_bytes?)))
    }

    fn stop_detail(&self) -> Option<String> {
        self.stop_detail.clone()
    }
}

impl Session<'_> {
    fn ask_in(&mut self, folder: &Path, question: Question, limits: &Limits) -> Attempt<Reply> {
        let name = &self.solver.name;
        write_formula(&folder.join(CNF_FILE), question, limits)?;
        let start = |command| Process::start(command, limits, self.is_verbose);
        let command = self.solver.command(folder, question.wants_proof);
        let mut process = command.and_then(start).map_err(|cause| {
            let error = Error::io(format!("cannot run {name}"), &cause);
            Error::new(ErrorKind::Solver, error.message())
        })?;
        process.counted_file = limits.counts_proof.then(|| folder.join(PROOF_FILE));
        let mut claims = SolverClaims::default();
        claims.read(AnswerReader::new(&mut process));
        let lost_track = |cause| Error::io(format!("lost track of {name}"), &cause);
        let exit = process.finish().map_err(lost_track)?;
        self.peak_bytes = self.peak_bytes.max(exit.peak_bytes);
        if let Some(halt) = exit.halt {
            let size = folder.join(PROOF_FILE).metadata().map(|proof| proof.len());
            let describe = |bytes| format!("had written {} of proof", megabytes(bytes));
            self.stop_detail = size.ok().filter(|&bytes| bytes > 0).map(describe);
            return Err(halt);
        }
        if let Ok(result) = File::open(folder.join(RESULT_FILE)) {
            claims.read(AnswerReader::for_result_file(result));
        }

        self.counters = self.counters + claims.counters;
        let omits_zeros = self.solver.known.is_some_and(|row| row.omits_zero_counters);
        if omits_zeros && claims.counters != Counters::default() {
            self.counters = self.counters + Counters::ZERO;
        }
        let fits = |model: &_| check_model(question, model, name).is_ok();
        match claims.judge(exit.status, fits) {
            Ok(Decision::Model(model)) => Ok(Reply::Model(model)),
            Ok(Decision::Unsatisfiable) => Ok(Reply::Refuted(Refutation {
                used_assumptions: None,
                proof: open_proof(folder).filter(|_| question.wants_proof),
            })),
            Ok(Decision::Unknown) => {
                // Some solvers report an error by giving up.
                self.stop_detail = Some(format!("ended {}", exit.summary));
                Err(GAVE_UP)
            }
            Err(failure) => {
                let mut message = format!("{name} {failure} {}", exit.summary);
                if let (NO_MODEL, Some(advice)) = (&*failure, &self.solver.result_file_advice) {
                    message += &format!("; if it takes a result file, as MiniSat does, {advice}");
                }
                Err(Error::new(ErrorKind::Solver, message).into())
            }
        }
    }
}

/// `None` if the solver left none. Without `NONBLOCK`, a named pipe in its place would hang us.
fn open_proof(folder: &Path) -> Option<ProofFile> {
    let flags = OFlags::RDONLY | OFlags::NONBLOCK | OFlags::CLOEXEC;
    let descriptor = rustix::fs::open(folder.join(PROOF_FILE), flags, Mode::empty()).ok()?;
    Some(ProofFile(descriptor.into()))
}

fn private_folder() -> io::Result<TempDir> {
    tempfile::Builder::new()
        .prefix("satrun-")
        .permissions(Permissions::from_mode(0o700))
        .tempdir()
}

/// Writes the one form that every solver accepts: an exact header, one clause a line, no comments.
fn write_formula(path: &Path, question: Question, limits: &Limits) -> Attempt<()> {
    let action = "cannot write the solver's copy of the formula (see $TMPDIR)";
    let cannot_write = |cause| Error::io(action, &cause);
    let clauses = question.clauses();
    let mut writer = Writer::new(File::create(path).map_err(cannot_write)?);
    writer.header(question.formula.highest, clauses.clone().count() as u64);
    for (index, clause) in clauses.enumerate() {
        if index % CLAUSES_BETWEEN_CHECKS == 0 {
            limits.check()?;
        }
        writer.clause(clause);
    }
    Ok(writer.flush_buffer().map_err(cannot_write)?)
}
