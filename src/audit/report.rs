//! Takes one formula through the audit.

use std::io::Read;

use super::completeness::Completeness;
use super::evidence::Reason;
use super::givens::Givens;
use super::groups::{Bound, Family, GroupKind, Groups};
use super::soundness::{FamilyFinding, FamilyState, Soundness};
use super::subject::Subject;
use crate::common::error::{Error, Result};
use crate::decode::{BoardOptions, KnownBoard, MAX_GUESSED_SIZE, numbering_of_formula};
use crate::dimacs::LenientFormula;
use crate::manifest::{BoardNumbering, Manifest, Numbering, NumberingOption};
use crate::puzzle::Puzzle;

#[derive(Clone, Copy)]
pub struct AuditOptions<'a> {
    pub board: &'a BoardOptions,
    pub puzzle: Option<&'a Puzzle>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum AuditStatus {
    Correct,
    Faulty,
    Unknown,
}

impl AuditStatus {
    pub fn word(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Faulty => "faulty",
            Self::Unknown => "unknown",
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
}

pub fn audit(source: impl Read, options: AuditOptions) -> Result<Report> {
    let read = LenientFormula::read(source)?;
    let manifest = Manifest::among(read.comments.iter().map(Vec::as_slice))?;
    if manifest
        .as_ref()
        .is_some_and(|found| found.excepted.is_some())
    {
        return Err(Error::input(
            "this formula rejects one valid grid on purpose; audit the one without --except",
        ));
    }
    let (numbering, numbering_source) = find_numbering(&read, manifest.as_ref(), options)?;
    let size = numbering.size();
    if size > MAX_GUESSED_SIZE {
        return Err(Error::input(format!(
            "--audit takes boards up to {MAX_GUESSED_SIZE}x{MAX_GUESSED_SIZE}, and this is {size}x{size}"
        )));
    }
    let puzzle = match options
        .puzzle
        .or(manifest.as_ref().map(|manifest| &manifest.puzzle))
    {
        Some(puzzle) if puzzle.size() == size => puzzle.clone(),
        Some(_) => {
            return Err(Error::input(format!(
                "this formula is of a {size}x{size} board, unlike the puzzle"
            )));
        }
        None => options.board.empty_board(size)?,
    };
    let subject = Subject::new(&read, numbering, &puzzle)?;
    let groups = Groups::of(&subject.board)?;
    let givens = Givens::of(&subject, options.puzzle)?;
    if let (true, Some(clash)) = (subject.is_pruned, givens.clashes.first()) {
        return Err(Error::input(format!(
            "this formula is pruned by givens that clash, so no grid can test its rules: {clash}"
        )));
    }
    Ok(Report {
        numbering,
        numbering_source,
        slips: read.slips,
        givens,
        soundness: Soundness::of(&subject, &groups)?,
        completeness: Completeness::of(&subject, &groups)?,
        subject,
    })
}

fn find_numbering(
    read: &LenientFormula,
    manifest: Option<&Manifest>,
    options: AuditOptions,
) -> Result<(BoardNumbering, NumberingSource)> {
    if let Some(manifest) = manifest {
        options.board.check_against(manifest)?;
        if manifest.numbering == Numbering::Compact {
            return Err(Error::input(
                "the compact numbering has no variable for each cell and value; write the formula \
                 with sudoku2cnf --numbering dense",
            ));
        }
        let numbering =
            NumberingOption::Named(manifest.numbering).on_board(manifest.puzzle.size())?;
        return Ok((numbering, NumberingSource::Manifest));
    }
    let source = match (options.board.numbering, options.puzzle) {
        (Some(_), _) => NumberingSource::Option,
        (None, Some(_)) => NumberingSource::ClausesAndPuzzle,
        (None, None) => NumberingSource::Clauses,
    };
    let known = KnownBoard {
        options: options.board,
        puzzle: options.puzzle,
    };
    match numbering_of_formula(&read.formula, known) {
        Ok(numbering) => Ok((numbering, source)),
        Err(error) => Err(slip_that_joins_clauses(read).unwrap_or(error)),
    }
}

/// More slips than clauses means that most lines were joined, and that is why the clauses make no
/// sense. The middle slip is then one about joining, and the first like it is returned.
fn slip_that_joins_clauses(read: &LenientFormula) -> Option<Error> {
    let middle = read.slips.get(read.slips.len() / 2)?;
    let first = read
        .slips
        .iter()
        .find(|slip| slip.message() == middle.message())?;
    (read.slips.len() > read.lines.len() + 1).then(|| first.clone())
}

impl Report {
    pub fn status(&self) -> AuditStatus {
        match [self.soundness.verdict(), self.completeness.verdict()] {
            [Some(true), Some(true)] => AuditStatus::Correct,
            [Some(false), _] | [_, Some(false)] => AuditStatus::Faulty,
            _ => AuditStatus::Unknown,
        }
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
