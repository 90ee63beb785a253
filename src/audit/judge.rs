//! Takes one formula through the audit.

use std::io::Read;

use super::collision::Collision;
use super::completeness::Completeness;
use super::doubts::{has_further_rules, may_be_numbered_otherwise, may_count_from_another_corner};
use super::givens::Givens;
use super::groups::Groups;
use super::report::{NumberingSource, Outcome, Report};
use super::satisfiability::Satisfiability;
use super::soundness::Soundness;
use super::subject::Subject;
use super::units::UnitFinding;
use crate::common::error::{Error, Result};
use crate::decode::{BoardOptions, KnownBoard, MAX_GUESSED_SIZE, numbering_of_formula};
use crate::dimacs::LenientFormula;
use crate::manifest::{BoardNumbering, Manifest, Numbering, NumberingOption};
use crate::puzzle::Puzzle;

#[derive(Clone, Copy)]
pub struct AuditOptions<'a> {
    pub board: &'a BoardOptions,
    pub puzzle: Option<&'a Puzzle>,
    /// Whether slips of syntax and the unit clauses count too.
    pub is_strict: bool,
}

impl<'a> AuditOptions<'a> {
    fn known(self) -> KnownBoard<'a> {
        KnownBoard {
            options: self.board,
            puzzle: self.puzzle,
        }
    }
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
    let known = options.known();
    // A stated numbering that has no room for the board may be just what the encoder has used.
    let has_usable_numbering = (known.options.numbering.zip(known.size()))
        .is_some_and(|(option, size)| known.numbering_at_size(option, size).is_ok());
    if manifest.is_none()
        && !has_usable_numbering
        && let Some(collision) = Collision::find(&read.formula)
    {
        return Ok(Outcome::Collision(collision));
    }
    match report_on(&read, manifest.as_ref(), options) {
        Ok(report) => Ok(Outcome::Judged(Box::new(report))),
        Err(error) => Collision::among_cells(&read)
            .map(Outcome::Collision)
            .ok_or(error),
    }
}

fn report_on(
    read: &LenientFormula,
    manifest: Option<&Manifest>,
    options: AuditOptions,
) -> Result<Report> {
    let (numbering, numbering_source) = find_numbering(read, manifest, options)?;
    let board = board_to_encode(numbering.size(), manifest, options)?;
    let subject = Subject::new(read, numbering, &board)?;
    let groups = Groups::of(&subject.board)?;
    let givens = Givens::of(&subject, &groups, options.puzzle)?;
    if let (true, Some(clash)) = (subject.is_pruned, givens.clashes.first()) {
        return Err(Error::input(format!(
            "this formula is pruned by givens that clash, so no grid can test its rules: {clash}"
        )));
    }

    let soundness = Soundness::of(&subject, &groups)?;
    let completeness = Completeness::of(&subject, &groups)?;
    let mut report = Report {
        numbering,
        numbering_source,
        slips: read.slips.clone(),
        givens,
        satisfiability: Satisfiability::of(&subject, &groups, &soundness, &completeness)?,
        soundness,
        completeness,
        is_strict: options.is_strict,
        units: None,
        subject,
    };
    let is_guess = matches!(
        numbering_source,
        NumberingSource::Clauses | NumberingSource::ClausesAndPuzzle
    );
    if is_guess && may_be_numbered_otherwise(&report, options.puzzle) {
        return Err(Error::input(format!(
            "the numbering was not recognised: the nearest is {numbering}, and the formula does not \
             follow its rows and columns; give --numbering if it is linear, or goes by boxes"
        )));
    }
    // Then the formula must have just that puzzle's solutions, which leaves no room for more rules.
    let exact_puzzle = options.puzzle.filter(|_| options.is_strict);
    if exact_puzzle.is_none() && has_further_rules(&report, &groups)? {
        report.completeness = Completeness::FurtherRules;
    }
    if options.is_strict && report.has_right_rules() == Some(true) {
        let Report {
            subject,
            givens,
            satisfiability,
            ..
        } = &report;
        report.units = Some(match options.puzzle {
            Some(puzzle) => UnitFinding::of_puzzle(subject, &groups, puzzle)?,
            None => UnitFinding::of_own_givens(subject, &groups, givens, satisfiability)?,
        });
    }
    if is_guess
        && matches!(report.units, Some(UnitFinding::Wrong { .. }))
        && exact_puzzle.is_some_and(|puzzle| may_count_from_another_corner(&report, puzzle))
    {
        return Err(Error::input(format!(
            "the numbering was not recognised: under {numbering} the givens are the puzzle's, but \
             turned, mirrored or counted down; give --numbering to say what is meant"
        )));
    }
    Ok(report)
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
        if manifest.numbering == Numbering::Compact {
            return Err(Error::input(
                "the compact numbering has no variable for each cell and value; write the formula \
                 with sudoku2cnf --numbering dense",
            ));
        }
        let numbering =
            NumberingOption::Named(manifest.numbering).on_board(manifest.puzzle.size(), None)?;
        return Ok((numbering, NumberingSource::Manifest));
    }
    let source = match (options.board.numbering, options.puzzle) {
        (Some(_), _) => NumberingSource::Option,
        (None, Some(_)) => NumberingSource::ClausesAndPuzzle,
        (None, None) => NumberingSource::Clauses,
    };
    match numbering_of_formula(&read.formula, options.known()) {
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
