//! Takes one formula through the audit.

use std::io::Read;

use super::collision::find_collision;
use super::completeness::judge_completeness;
use super::doubts::{doubt_about_correct, doubt_about_faulty};
use super::givens::{Givens, UnitFinding};
use super::groups::Groups;
use super::projection::Projection;
use super::pruning::{ignores_the_givens, judge_soundness};
use super::report::{AuditStatus, NumberingSource, Outcome, Report};
use super::subject::Subject;
use super::valid_grids::{Satisfiability, rejects_all_solutions};
use crate::common::error::{Error, Result};
use crate::decode::{
    BoardOptions, KnownBoard, MAX_GUESSED_SIZE, STATE_THE_NUMBERING, numbering_of_formula,
};
use crate::encode::manifest::{BoardNumbering, Manifest};
use crate::puzzle::Puzzle;
use crate::sat::dimacs::LenientFormula;

#[derive(Clone, Copy)]
pub struct AuditOptions<'a> {
    pub board: &'a BoardOptions,
    pub puzzle: Option<&'a Puzzle>,
    /// Whether slips of syntax count too.
    pub is_strict: bool,
}

pub fn audit(source: impl Read, options: AuditOptions) -> Result<Outcome> {
    let read = LenientFormula::read(source)?;
    let manifest = Manifest::among(read.comments.iter().map(Vec::as_slice))?;
    if manifest
        .as_ref()
        .is_some_and(|manifest| manifest.excepted.is_some())
    {
        return Err(Error::input(
            "this formula rejects one valid grid on purpose; audit the one without --except",
        ));
    }
    if manifest.is_none()
        && let Some((size, fault)) = find_collision(&read)
    {
        let size = Some(size);
        return Ok(Outcome::Faulty { size, fault });
    }
    let error = match find_numbering(&read, manifest.as_ref(), options) {
        Ok((numbering, source)) => {
            let report = report_on(&read, numbering, source, manifest.as_ref(), options)?;
            return Ok(Outcome::Judged(Box::new(report)));
        }
        Err(error) => error,
    };
    if manifest.is_some() || options.board.numbering.is_some() {
        return Err(error);
    }
    if let Some(slip) = slip_that_joins_clauses(&read) {
        return Err(slip);
    }
    let fault = slip_that_counts(&read, options).or(missing_model(&read, options)?);
    Ok(match fault {
        Some(fault) => Outcome::Faulty { size: None, fault },
        None => Outcome::Unrecognised(error.message().to_owned()),
    })
}

fn report_on(
    read: &LenientFormula,
    numbering: BoardNumbering,
    numbering_source: NumberingSource,
    manifest: Option<&Manifest>,
    options: AuditOptions,
) -> Result<Report> {
    let board = board_to_encode(numbering.size(), manifest, options)?;
    let subject = Subject::new(read, numbering, &board)?;
    let groups = Groups::of(&subject.board)?;
    let projection = Projection::of(&subject, &groups);
    let givens = match options.puzzle {
        Some(puzzle) => subject.variables().true_in(puzzle.givens()),
        None => subject.givens.clone(),
    };

    // What the rules may have been pruned by.
    let premises = match options.puzzle {
        _ if ignores_the_givens(&subject, &projection) => Vec::new(),
        Some(_) => givens.clone(),
        None => subject.unit_literals(),
    };
    let (soundness, is_pruned) =
        judge_soundness(&subject, &projection, &groups, !premises.is_empty())?;
    let (completeness, is_pruned) =
        judge_completeness(&subject, &projection, &groups, &premises, is_pruned)?;
    let units = match soundness.verdict() {
        Some(true) => Some(UnitFinding::against(&givens, &subject, &groups)?),
        _ => None,
    };
    let has_right_rules = soundness.verdict() == Some(true) && completeness.verdict() == Some(true);
    let mut report = Report {
        numbering,
        numbering_source,
        slips: read.slips.clone(),
        givens: Givens::of(&subject, options.puzzle)?,
        satisfiability: Satisfiability::of(&subject, &groups, has_right_rules, is_pruned)?,
        soundness,
        completeness,
        is_pruned,
        units,
        fault_in_any_numbering: slip_that_counts(read, options),
        doubt: None,
        subject,
    };
    let are_rules_stated =
        options.puzzle.is_some() || manifest.is_some() || !options.board.rules.is_empty();
    report.doubt = if report.findings().is_empty() {
        doubt_about_correct(&report)
    } else {
        let puzzle = options.puzzle;
        doubt_about_faulty(&report, &projection, &groups, puzzle, are_rules_stated)
    };
    if report.status() == AuditStatus::Unknown {
        report.fault_in_any_numbering = missing_model(read, options)?;
    }
    Ok(report)
}

fn missing_model(read: &LenientFormula, options: AuditOptions) -> Result<Option<String>> {
    let Some(puzzle) = options
        .puzzle
        .filter(|each| each.size() <= MAX_GUESSED_SIZE)
    else {
        return Ok(None);
    };
    let fault = "the formula has no model, but the puzzle has a solution";
    Ok(rejects_all_solutions(&read.formula, puzzle)?.then(|| fault.to_owned()))
}

fn slip_that_counts(read: &LenientFormula, options: AuditOptions) -> Option<String> {
    let slip = read.slips.first().filter(|_| options.is_strict)?;
    let (line, _) = slip.position().unwrap_or_default();
    Some(format!("line {line}: {}", slip.message()))
}

/// A puzzle with the rules that the formula should have.
fn board_to_encode(
    size: usize,
    manifest: Option<&Manifest>,
    options: AuditOptions,
) -> Result<Puzzle> {
    if size > MAX_GUESSED_SIZE {
        return Err(Error::input(format!(
            "--audit takes boards up to {MAX_GUESSED_SIZE}x{MAX_GUESSED_SIZE}, and this is {size}x{size}"
        )));
    }
    let stated = manifest.map(|manifest| &manifest.puzzle);
    let Some(puzzle) = options.puzzle.or(stated) else {
        return options.board.empty_board(size);
    };
    if puzzle.size() != size {
        return Err(Error::input(format!(
            "this formula is of a {size}x{size} board, unlike the puzzle"
        )));
    }
    let mut stated_rules = stated.into_iter().flat_map(Puzzle::constraints);
    if !stated_rules.all(|rule| puzzle.constraints().contains(rule)) {
        return Err(Error::input(
            "this formula's manifest has rules that --puzzle lacks, so it is meant to reject some \
             of that puzzle's grids; leave out --puzzle",
        ));
    }
    Ok(puzzle.clone())
}

fn find_numbering(
    read: &LenientFormula,
    manifest: Option<&Manifest>,
    options: AuditOptions,
) -> Result<(BoardNumbering, NumberingSource)> {
    if let Some(manifest) = manifest {
        options.board.check_against(manifest)?;
        let numbering = manifest.linear_numbering().ok_or_else(|| {
            Error::input(
                "the compact numbering has no variable for each cell and value; write the formula \
                 with sudoku2cnf --numbering dense",
            )
        })?;
        return Ok((numbering.into(), NumberingSource::Manifest));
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
    let numbering = numbering_of_formula(&read.formula, known)?;
    let size = numbering.size();
    if source.is_guess() && known.size().is_none() && options.board.empty_board(size).is_err() {
        return Err(Error::input(format!(
            "the numbering was not recognised: the nearest is that of a {size}x{size} board, which \
             cannot have these boxes and rules; name them with --box or --rule, or {STATE_THE_NUMBERING}"
        )));
    }
    Ok((numbering, source))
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
