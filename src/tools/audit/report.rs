//! What the audit has found, and the verdict that follows.

use super::givens::Givens;
use super::groups::{Bound, Family, GroupKind};
use super::search::Check;
use super::soundness::Soundness;
use super::subject::Subject;
use crate::common::error::Error;
use crate::common::named::named_enum;
use crate::encode::manifest::BoardNumbering;

pub enum Outcome {
    Judged(Box<Report>),
    /// The formula is faulty under any numbering, and no rule was looked at.
    Faulty {
        size: Option<usize>,
        fault: String,
    },
    /// No numbering fits the formula, as this message says.
    Unrecognised(String),
    /// The file could not be audited.
    Invalid(Error),
}

named_enum! {
    pub enum AuditStatus {
        Correct = "correct",
        Faulty = "faulty",
        Unknown = "unknown",
        Invalid = "invalid",
    }
}

pub struct Report {
    pub subject: Subject,
    pub numbering: BoardNumbering,
    /// Such as `the manifest`.
    pub numbering_source: &'static str,
    pub slips: Vec<Error>,
    pub givens: Givens,
    pub soundness: Soundness,
    pub completeness: Check,
    /// With its unit clauses. `None` if the search reached its limit.
    pub is_satisfiable: Option<bool>,
    /// Said of the rules alone.
    pub accepts_no_grid: bool,
    /// Whether the givens stand in for clauses of the rules.
    pub is_pruned: bool,
    /// It is unknown unless the rules are sound.
    pub units: Check,
    /// It counts in spite of `doubt`: the first slip under `--strict`, or the lack of a model.
    pub fault_in_any_numbering: Option<String>,
    /// Why the clauses get no mark.
    pub doubt: Option<String>,
}

impl Outcome {
    pub fn status(&self) -> AuditStatus {
        match self {
            Self::Judged(report) => report.status(),
            Self::Faulty { .. } => AuditStatus::Faulty,
            Self::Unrecognised(_) => AuditStatus::Unknown,
            Self::Invalid(_) => AuditStatus::Invalid,
        }
    }
}

impl Report {
    pub fn has_puzzle(&self) -> bool {
        self.givens.differences.is_some()
    }

    /// Whether the rules are sound, and whether they are complete. A `false` needs a certain fault.
    pub fn verdicts(&self) -> [Option<bool>; 2] {
        let verdicts = [self.soundness.verdict(), self.completeness.verdict()];
        verdicts.map(|verdict| verdict.filter(|&holds| holds || self.doubt.is_none()))
    }

    pub fn status(&self) -> AuditStatus {
        if !self.faults().is_empty() {
            AuditStatus::Faulty
        } else if self.doubt.is_some() {
            AuditStatus::Unknown
        } else {
            AuditStatus::Correct
        }
    }

    /// What seems wrong with the clauses, each in a sentence, whether or not it is certain.
    pub fn findings(&self) -> Vec<String> {
        let units = self.units.witness().filter(|_| self.has_puzzle());
        let rejected = self.completeness.witness();
        let witnesses = self.soundness.witnesses.iter().chain(rejected).chain(units);
        witnesses.map(|each| each.explanation.clone()).collect()
    }

    /// What is certainly wrong.
    pub fn faults(&self) -> Vec<String> {
        let mut faults = match self.doubt {
            None => self.findings(),
            Some(_) => Vec::new(),
        };
        faults.extend(self.fault_in_any_numbering.clone());
        faults
    }

    /// The published encoding that has just the families that this formula states.
    pub fn encoding(&self) -> Option<&'static str> {
        type HasFamily = fn(&Family) -> bool;
        const ENCODINGS: [(&str, HasFamily); 4] = [
            ("minimal", Family::is_in_minimal_encoding),
            ("efficient", |family| {
                family.kind == GroupKind::Cell || family.bound == Bound::AtMostOne
            }),
            ("extended", |_| true),
            // It has just the families that the minimal encoding lacks.
            ("textbook", |family| !family.is_in_minimal_encoding()),
        ];

        // Pruning can leave a family with no clauses to write, and then nothing shows its encoding.
        let findings = &self.soundness.findings;
        if findings.iter().any(|each| each.tally.total == 0) {
            return None;
        }
        let (name, _) = ENCODINGS.into_iter().find(|(_, has_family)| {
            findings.iter().all(|each| {
                let is_further_rule = matches!(each.family.kind, GroupKind::Pair(_));
                is_further_rule || has_family(&each.family) == each.tally.is_whole()
            })
        })?;
        Some(name)
    }
}
