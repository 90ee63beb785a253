//! What the audit has found, and the verdict that follows.

use super::completeness::Completeness;
use super::givens::{Givens, UnitFinding};
use super::groups::{Bound, Family, GroupKind};
use super::soundness::{FamilyFinding, Soundness};
use super::subject::Subject;
use super::valid_grids::Satisfiability;
use crate::common::error::Error;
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

#[derive(Clone, Copy, PartialEq)]
pub enum AuditStatus {
    Correct,
    Faulty,
    Unknown,
    Invalid,
}

impl AuditStatus {
    pub fn word(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Faulty => "faulty",
            Self::Unknown => "unknown",
            Self::Invalid => "invalid",
        }
    }
}

#[derive(Clone, Copy)]
pub enum NumberingSource {
    Option,
    Manifest,
    Clauses,
    ClausesAndPuzzle,
}

impl NumberingSource {
    pub fn is_guess(self) -> bool {
        matches!(self, Self::Clauses | Self::ClausesAndPuzzle)
    }
}

pub struct Report {
    pub subject: Subject,
    pub numbering: BoardNumbering,
    pub numbering_source: NumberingSource,
    pub slips: Vec<Error>,
    pub givens: Givens,
    pub soundness: Soundness,
    pub completeness: Completeness,
    pub satisfiability: Satisfiability,
    /// Whether the givens stand in for clauses of the rules.
    pub is_pruned: bool,
    /// Present if the rules are sound.
    pub units: Option<UnitFinding>,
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

    pub fn accepts_no_grid(&self) -> bool {
        self.satisfiability.of_rules == Some(false)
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
        let accepted = self.soundness.witnesses.iter();
        let mut findings = Vec::from_iter(accepted.map(|witness| witness.explanation.clone()));
        if let Completeness::Refuted(witness) = &self.completeness {
            findings.push(witness.explanation.clone());
        }
        if let (Some(UnitFinding::Wrong { explanation, .. }), true) =
            (&self.units, self.has_puzzle())
        {
            findings.push(explanation.clone());
        }
        findings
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
        if self
            .soundness
            .findings
            .iter()
            .any(|each| each.tally.total == 0)
        {
            return None;
        }
        let is_stated = |finding: &FamilyFinding| finding.tally.is_whole();
        let findings = self.soundness.findings.iter();
        let on_houses =
            findings.filter(|finding| !matches!(finding.family.kind, GroupKind::Pair(_)));
        let (name, _) = ENCODINGS.into_iter().find(|(_, has_family)| {
            on_houses
                .clone()
                .all(|finding| has_family(&finding.family) == is_stated(finding))
        })?;
        Some(name)
    }
}
