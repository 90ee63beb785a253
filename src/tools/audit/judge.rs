//! Takes one formula through the audit.

use std::io::Read;

use super::collision::find_collision;
use super::completeness::judge_completeness;
use super::doubts::{doubt_about_correct, doubt_about_faulty};
use super::givens::{Givens, judge_units};
use super::groups::Groups;
use super::pruning::{ignores_the_givens, judge_soundness};
use super::report::{AuditStatus, Outcome, Report};
use super::search::{BUDGET, Check, solve};
use super::subject::Subject;
use crate::common::error::{Error, Result};
use crate::decode::{
    BoardOptions, KnownBoard, MAX_GUESSED_SIZE, STATE_THE_NUMBERING, numbering_of_formula,
};
use crate::encode::manifest::{BoardNumbering, Manifest};
use crate::puzzle::Puzzle;
use crate::sat::dimacs::LenientFormula;
use crate::sat::solver::Decision;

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
    let judged = |numbering| {
        let report = report_on(&read, numbering, manifest.as_ref(), options)?;
        Ok(Outcome::Judged(Box::new(report)))
    };
    if let Some(manifest) = &manifest {
        return judged(numbering_in(manifest, options)?);
    }
    if let Some((size, fault)) = find_collision(&read) {
        let size = Some(size);
        return Ok(Outcome::Faulty { size, fault });
    }
    let error = match find_numbering(&read, options) {
        Ok(numbering) => return judged(numbering),
        Err(error) if options.board.numbering.is_some() => return Err(error),
        Err(error) => error,
    };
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
    manifest: Option<&Manifest>,
    options: AuditOptions,
) -> Result<Report> {
    let board = board_to_encode(numbering.size, manifest, options)?;
    let subject = Subject::new(read, numbering, &board)?;
    let puzzle = options.puzzle;
    let givens = match puzzle {
        Some(puzzle) => subject.variables.true_in(puzzle.givens()),
        None => subject.givens.clone(),
    };
    // What the rules may have been pruned by.
    let premises: &[i32] = match puzzle {
        _ if ignores_the_givens(&subject) => &[],
        Some(_) => &givens,
        None => &subject.units,
    };
    let (soundness, mut is_pruned) = judge_soundness(&subject, !premises.is_empty())?;
    let completeness = judge_completeness(&subject, premises, &mut is_pruned)?;
    let units = match soundness.verdict() {
        Some(true) => judge_units(&givens, &subject)?,
        _ => Check::Unknown,
    };
    let has_right_rules = [soundness.verdict(), completeness.verdict()] == [Some(true); 2];
    let is_satisfiable = has_model(&subject, &subject.units, has_right_rules)?;
    let is_same_question = subject.units.is_empty() || is_pruned;
    let rules_have_model = if is_same_question || is_satisfiable == Some(true) {
        is_satisfiable
    } else {
        has_model(&subject, &[], has_right_rules)?
    };
    let mut report = Report {
        numbering,
        numbering_source: match (manifest, options.board.numbering, puzzle) {
            (Some(_), ..) => "the manifest",
            (_, Some(_), _) => "--numbering",
            (.., Some(_)) => "the clauses and the puzzle",
            _ => "the clauses; rows and columns may be the other way round",
        },
        slips: read.slips.clone(),
        givens: Givens::of(&subject, puzzle)?,
        is_satisfiable,
        accepts_no_grid: rules_have_model == Some(false),
        soundness,
        completeness,
        is_pruned,
        units,
        fault_in_any_numbering: slip_that_counts(read, options),
        doubt: None,
        subject,
    };
    let is_guessed = manifest.is_none() && options.board.numbering.is_none();
    let are_rules_stated =
        puzzle.is_some() || manifest.is_some() || !options.board.rules.is_empty();
    report.doubt = if report.findings().is_empty() {
        doubt_about_correct(&report)
    } else {
        doubt_about_faulty(&report, puzzle, is_guessed, are_rules_stated)
    };
    if report.status() == AuditStatus::Unknown {
        report.fault_in_any_numbering = missing_model(read, options)?;
    }
    Ok(report)
}

/// Whether the rules have one in which the literals hold. `None` if the search reached its limit.
fn has_model(subject: &Subject, literals: &[i32], has_right_rules: bool) -> Result<Option<bool>> {
    let (board, budget) = (&subject.board, subject.groups.budget_for_a_model());
    let is_classic = board.constraints().len() == 1 && board.box_shape().is_some();
    let decision = match has_right_rules {
        false => solve(&subject.rules, literals, budget)?,
        true if is_classic && literals.is_empty() => return Ok(Some(true)),
        // Our own formula has the same grids as right rules, and may be far easier to solve.
        true => subject.groups.find_valid_grid(literals, budget)?,
    };
    Ok(decision.has_model())
}

/// No numbering can excuse this fault.
fn missing_model(read: &LenientFormula, options: AuditOptions) -> Result<Option<String>> {
    let Some(puzzle) = options.puzzle.filter(|it| it.size() <= MAX_GUESSED_SIZE) else {
        return Ok(None);
    };
    let groups = Groups::of(puzzle)?;
    let givens = groups.variables.true_in(puzzle.givens());
    if let Decision::Unsatisfiable = solve(&read.formula, &[], groups.budget_for_a_model())?
        && let Decision::Model(_) = groups.find_valid_grid(&givens, BUDGET)?
    {
        let fault = "the formula has no model, but the puzzle has a solution";
        return Ok(Some(fault.to_owned()));
    }
    Ok(None)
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

fn numbering_in(manifest: &Manifest, options: AuditOptions) -> Result<BoardNumbering> {
    if manifest.excepted.is_some() {
        return Err(Error::input(
            "this formula rejects one valid grid on purpose; audit the one without --except",
        ));
    }
    options.board.check_against(manifest)?;
    let message = "the compact numbering has no variable for each cell and value; write the \
                   formula with sudoku2cnf --numbering dense";
    manifest.linear_numbering().ok_or(Error::input(message))
}

fn find_numbering(read: &LenientFormula, options: AuditOptions) -> Result<BoardNumbering> {
    let known = KnownBoard {
        options: options.board,
        puzzle: options.puzzle,
    };
    let numbering = numbering_of_formula(&read.formula, known)?;
    let size = numbering.size;
    let is_guessed = options.board.numbering.is_none() && known.size().is_none();
    if is_guessed && options.board.empty_board(size).is_err() {
        return Err(Error::input(format!(
            "the numbering was not recognised: the nearest is that of a {size}x{size} board, which \
             cannot have these boxes and rules; name them with --box or --rule, or {STATE_THE_NUMBERING}"
        )));
    }
    Ok(numbering)
}

/// More slips than clauses means that most lines were joined, and that is why the clauses make no
/// sense. The middle slip is then one about joining, and the first like it is returned.
fn slip_that_joins_clauses(read: &LenientFormula) -> Option<Error> {
    let middle = read.slips.get(read.slips.len() / 2)?;
    let mut slips = read.slips.iter();
    let first = slips.find(|slip| slip.message() == middle.message())?;
    (read.slips.len() > read.lines.len() + 1).then(|| first.clone())
}
