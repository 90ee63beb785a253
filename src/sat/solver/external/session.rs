//! Puts questions to an external solver. Each is a new run, on a clean copy of the formula.

use std::fs::{File, Permissions};
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use rustix::fs::{Mode, OFlags};
use tempfile::TempDir;

use super::claims::SolverClaims;
use super::command::{CNF_FILE, ExternalSolver, PROOF_FILE, RESULT_FILE};
use super::process::Process;
use crate::common::cleanup::{Resource, track};
use crate::common::error::{Error, ErrorKind, Result};
use crate::sat::dimacs::{AnswerReader, Sink, Writer};
use crate::sat::solver::check::check_model;
use crate::sat::solver::limits::Limits;
use crate::sat::solver::question::{Counters, ProofFile, Question, Reply, StopReason};
use crate::sat::solver::request::Request;

const CLAUSES_BETWEEN_CHECKS: usize = 1 << 16;

pub struct Session<'a> {
    solver: &'a ExternalSolver,
    request: &'a Request,
    pub peak_bytes: Option<u64>,
    /// Of all the runs on the current formula.
    pub counters: Counters,
    /// How the last run ended, and what it printed last.
    pub exit_summary: String,
    /// The size of the proof, if a limit ended the last run.
    pub proof_bytes: u64,
}

impl<'a> Session<'a> {
    pub fn new(solver: &'a ExternalSolver, request: &'a Request) -> Self {
        Self {
            solver,
            request,
            peak_bytes: None,
            counters: Counters::default(),
            exit_summary: String::new(),
            proof_bytes: 0,
        }
    }

    pub fn name(&self) -> &'a str {
        &self.solver.name
    }

    pub fn begin_formula(&mut self) {
        self.peak_bytes = None;
        self.counters = Counters::default();
    }

    /// Every run has a folder of its own, so that no result file can be left from an earlier one.
    pub fn ask(&mut self, question: Question, limits: &Limits) -> Result<Reply> {
        let (folder, tracked) = track(private_folder, |folder| {
            Resource::Folder(folder.path().to_owned())
        })
        .map_err(|cause| Error::io("cannot make a scratch folder (see $TMPDIR)", &cause))?;
        let reply = self.ask_in(folder.path(), question, limits);
        // In this order, so that a signal between the two cannot leave the folder behind.
        drop(folder);
        drop(tracked);
        reply
    }

    fn ask_in(&mut self, folder: &Path, question: Question, limits: &Limits) -> Result<Reply> {
        let name = self.name();
        self.proof_bytes = 0;
        let cannot_write = "cannot write the solver's copy of the formula (see $TMPDIR)";
        let written = write_formula(&folder.join(CNF_FILE), question, limits);
        if let Some(reason) = written.map_err(|cause| Error::io(cannot_write, &cause))? {
            return Ok(Reply::Stopped(reason));
        }

        let start = |command| Process::start(command, limits, self.request.verbose);
        let command = self.solver.command(folder, question.wants_proof);
        let mut process = command.and_then(start).map_err(|cause| {
            let error = Error::io(format!("cannot run {name}"), &cause);
            Error::new(ErrorKind::Solver, error.message())
        })?;
        process.counted_file = limits.counts_proof.then(|| folder.join(PROOF_FILE));
        let mut claims = SolverClaims::default();
        claims.read(AnswerReader::new(&mut process));
        let exit = process
            .finish()
            .map_err(|cause| Error::io(format!("lost track of {name}"), &cause))?;
        self.peak_bytes = self.peak_bytes.max(exit.peak_bytes);
        if let Some(reason) = exit.stop_reason {
            let proof = folder.join(PROOF_FILE).metadata();
            self.proof_bytes = proof.map_or(0, |metadata| metadata.len());
            return Ok(Reply::Stopped(reason));
        }
        if let Ok(result) = File::open(folder.join(RESULT_FILE)) {
            claims.read(AnswerReader::for_result_file(result));
        }

        self.exit_summary = exit.summary();
        self.counters = self.counters + claims.counters;
        if self.solver.omits_zero_counters && claims.counters != Counters::default() {
            self.counters = self.counters + Counters::ZERO;
        }
        claims.judge_unclosed_model(exit.status, |model| {
            check_model(question, model, name).is_ok()
        });
        let advice = match &self.solver.result_file_advice {
            Some(advice) if claims.lacks_model() => {
                format!("; if it takes a result file, as MiniSat does, {advice}")
            }
            _ => String::new(),
        };
        let mut reply = claims.into_reply(exit.status).map_err(|failure| {
            let message = format!("{name} {failure} {}{advice}", self.exit_summary);
            Error::new(ErrorKind::Solver, message)
        })?;
        if question.wants_proof
            && let Reply::Refuted(refutation) = &mut reply
        {
            refutation.proof = open_proof(folder);
        }
        Ok(reply)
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
/// Returns the reason if a limit was reached first.
fn write_formula(
    path: &Path,
    question: Question,
    limits: &Limits,
) -> io::Result<Option<StopReason>> {
    let clauses = question.clauses();
    let mut writer = Writer::new(File::create(path)?);
    writer.header(question.formula.highest, clauses.clone().count() as u64);
    for (index, clause) in clauses.enumerate() {
        if index % CLAUSES_BETWEEN_CHECKS == 0
            && let Some(reason) = limits.stop_reason()
        {
            return Ok(Some(reason));
        }
        writer.clause(clause);
    }
    writer.flush_buffer()?;
    Ok(None)
}
