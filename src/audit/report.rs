//! What the audit has found, and the verdict that follows.

use super::collision::Collision;
use super::completeness::Completeness;
use super::evidence::Reason;
use super::givens::Givens;
use super::groups::{Bound, Family, GroupKind};
use super::satisfiability::Satisfiability;
use super::soundness::{FamilyFinding, FamilyState, Soundness};
use super::subject::Subject;
use super::units::UnitFinding;
use crate::common::error::Error;
use crate::manifest::BoardNumbering;

pub enum Outcome {
    Judged(Box<Report>),
    /// The formula is faulty before any rule is looked at.
    Collision(Collision),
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

pub struct Report {
    pub subject: Subject,
    pub numbering: BoardNumbering,
    pub numbering_source: NumberingSource,
    pub slips: Vec<Error>,
    pub givens: Givens,
    pub soundness: Soundness,
    pub completeness: Completeness,
    pub satisfiability: Satisfiability,
    pub is_strict: bool,
    /// Present under `--strict`, if the rules are right.
    pub units: Option<UnitFinding>,
}

impl Outcome {
    pub fn status(&self) -> AuditStatus {
        match self {
            Self::Judged(report) => report.status(),
            Self::Collision(_) => AuditStatus::Faulty,
            Self::Invalid(_) => AuditStatus::Invalid,
        }
    }
}

impl Report {
    /// Whether they are sound and complete, if that is known.
    pub fn has_right_rules(&self) -> Option<bool> {
        match [self.soundness.verdict(), self.completeness.verdict()] {
            [Some(true), Some(true)] => Some(true),
            [Some(false), _] | [_, Some(false)] => Some(false),
            _ => None,
        }
    }

    pub fn accepts_no_grid(&self) -> bool {
        self.satisfiability.of_rules == Some(false)
    }

    pub fn status(&self) -> AuditStatus {
        let are_units_open = matches!(self.units, Some(UnitFinding::Unknown));
        if !self.faults().is_empty() {
            AuditStatus::Faulty
        } else if self.has_right_rules().is_none() || are_units_open {
            AuditStatus::Unknown
        } else {
            AuditStatus::Correct
        }
    }

    /// Each in a sentence, with those of the rules first.
    pub fn faults(&self) -> Vec<String> {
        let accepted = self.soundness.witnesses.iter();
        let mut faults = Vec::from_iter(accepted.map(|witness| witness.explanation.clone()));
        if let Completeness::Refuted(witness) = &self.completeness {
            faults.push(witness.explanation.clone());
        }
        if let Some(UnitFinding::Wrong { explanation, .. }) = &self.units {
            faults.push(explanation.clone());
        }
        faults.extend(self.slip_that_counts());
        faults
    }

    /// The first one, under `--strict`.
    pub fn slip_that_counts(&self) -> Option<String> {
        let slip = self.slips.first().filter(|_| self.is_strict)?;
        let (line, _) = slip.position().unwrap_or_default();
        Some(format!("line {line}: {}", slip.message()))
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

        let is_stated = |finding: &FamilyFinding| {
            matches!(
                finding.state,
                FamilyState::Holds(Reason::Written | Reason::ThroughHelpers)
            )
        };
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
