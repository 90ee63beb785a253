//! One call of a solver: what it is asked, and what it may reply. Enumerating models and finding a
//! core or a backbone are series of such calls.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Add;
use std::os::unix::fs::FileExt;

use super::limits::{Attempt, Limits};
use crate::common::error::{Error, Result};
use crate::sat::dimacs::{Formula, Model, Sink, Writer};

/// It answers questions about one formula, and nothing checks its replies yet.
pub trait Solver: Send {
    fn ask(&mut self, question: Question, limits: &Limits) -> Attempt<Reply>;

    /// For all the questions so far.
    fn counters(&self) -> Counters;

    /// What is known of the work that they took.
    fn statistics(&self) -> Option<String>;

    /// What more is known of why the last question got no reply. It follows the solver's name.
    fn stop_detail(&self) -> Option<String> {
        None
    }
}

#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub formula: &'a Formula,
    /// From one question about a formula to the next, this list only grows.
    pub extra_clauses: &'a [Vec<i32>],
    /// These hold for this question only.
    pub temporary_clauses: &'a [Vec<i32>],
    /// If given, these take the place of the formula's unit clauses.
    pub assumptions: Option<&'a [i32]>,
    pub wants_proof: bool,
}

impl<'a> Question<'a> {
    pub fn about(formula: &'a Formula) -> Self {
        Self {
            formula,
            extra_clauses: &[],
            temporary_clauses: &[],
            assumptions: None,
            wants_proof: false,
        }
    }

    /// The formula's clauses that are in force, each with its number from 1.
    pub fn formula_clauses(self) -> impl Iterator<Item = (usize, &'a [i32])> + Clone {
        let keeps_units = self.assumptions.is_none();
        (1..)
            .zip(self.formula.clauses())
            .filter(move |(_, clause)| keeps_units || Formula::unit(clause).is_none())
    }

    /// Each assumption as a unit clause, and the temporary clauses.
    pub fn assumed_clauses(self) -> impl Iterator<Item = &'a [i32]> + Clone {
        let temporary = self.temporary_clauses.iter().map(Vec::as_slice);
        let units = self.assumptions.unwrap_or_default().chunks(1);
        units.chain(temporary)
    }

    /// All that are not the formula's own.
    pub fn added_clauses(self) -> impl Iterator<Item = &'a [i32]> + Clone {
        let extra = self.extra_clauses.iter().map(Vec::as_slice);
        self.assumed_clauses().chain(extra)
    }

    /// All the clauses that are in force.
    pub fn clauses(self) -> impl Iterator<Item = &'a [i32]> + Clone {
        let own = self.formula_clauses().map(|(_, clause)| clause);
        own.chain(self.added_clauses())
    }

    pub fn to_formula(self) -> Cow<'a, Formula> {
        let adds_nothing = self.extra_clauses.is_empty() && self.temporary_clauses.is_empty();
        if adds_nothing && self.assumptions.is_none() {
            return Cow::Borrowed(self.formula);
        }
        let mut formula = Formula::default();
        for clause in self.clauses() {
            formula.clause(clause);
        }
        Cow::Owned(formula)
    }
}

pub enum Reply {
    Model(Model),
    Refuted(Refutation),
}

#[derive(Default)]
pub struct Refutation {
    /// The assumptions that the solver needed, if it can tell.
    pub used_assumptions: Option<Vec<i32>>,
    /// `None` if none was wanted, or the solver wrote none.
    pub proof: Option<ProofFile>,
}

/// A DRAT proof, in a file with no name.
pub struct ProofFile(pub File);

impl ProofFile {
    pub fn of_lemmas(lemmas: &Formula) -> Result<Self> {
        let file = tempfile::tempfile().map_err(cannot_keep_proof)?;
        let mut writer = Writer::new(&file);
        for lemma in lemmas.clauses() {
            writer.clause(lemma);
        }
        writer.flush_buffer().map_err(cannot_keep_proof)?;
        Ok(Self(file))
    }

    /// Reads from the start. The file's own position stays, since a solver may append to it later.
    pub fn reader(&self) -> impl Read {
        ReaderAt {
            file: &self.0,
            offset: 0,
        }
    }
}

pub fn cannot_keep_proof(cause: io::Error) -> Error {
    Error::io("cannot keep the proof in a scratch file", &cause)
}

struct ReaderAt<'a> {
    file: &'a File,
    offset: u64,
}

impl Read for ReaderAt<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read_at(buffer, self.offset)?;
        self.offset += count as u64;
        Ok(count)
    }
}

/// The reply of a search that has only its budget for a limit.
pub enum Decision {
    Model(Model),
    Unsatisfiable,
    /// The budget was spent.
    Unknown,
}

impl Decision {
    pub fn has_model(&self) -> Option<bool> {
        let is_decided = !matches!(self, Self::Unknown);
        is_decided.then_some(matches!(self, Self::Model(_)))
    }
}

/// The usual measures of a solver's work. Each is `None` if the solver does not say.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Counters {
    pub decisions: Option<u64>,
    pub conflicts: Option<u64>,
    pub propagations: Option<u64>,
}

impl Counters {
    pub const ZERO: Self = Self::new(0, 0, 0);

    pub const fn new(decisions: u64, conflicts: u64, propagations: u64) -> Self {
        Self {
            decisions: Some(decisions),
            conflicts: Some(conflicts),
            propagations: Some(propagations),
        }
    }
}

/// The total of several runs leaves out those that do not say.
impl Add for Counters {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let total = |a: Option<u64>, b| a.into_iter().chain(b).reduce(u64::saturating_add);
        Self {
            decisions: total(self.decisions, other.decisions),
            conflicts: total(self.conflicts, other.conflicts),
            propagations: total(self.propagations, other.propagations),
        }
    }
}
