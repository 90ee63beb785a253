//! Which puzzle an answer is about, and what its variables mean. That comes from its manifest, from
//! `--puzzle` and `--cnf`, from the other options, or else from the model itself.

use std::io::{BufRead, BufReader, Cursor, Read};
use std::iter;

use super::answer::Answer;
use super::board_options::{BoardOptions, KnownBoard};
use super::from_clauses::{check_fit, numbering_of_formula};
use super::grid::DecodedGrid;
use super::guess::{gives_valid_grid, numbering_of_model};
use crate::common::error::{Error, Result};
use crate::common::paired_list::PairedList;
use crate::encode::manifest::{BoardNumbering, Manifest, ManifestParser, Numbering};
use crate::puzzle::{Candidates, Puzzle, Symbols};
use crate::sat::dimacs::{BatchLine, Formula, LenientFormula, LineReader, Model, ShowLines};

pub struct References<'a> {
    pub(super) options: &'a BoardOptions,
    pub puzzles: Option<PairedList<Puzzle>>,
    manifests: Option<PairedList<FormulaHead>>,
    /// A formula that has no manifest, with the name of its file.
    pub(super) bare_formula: Option<(String, Formula)>,
    /// That of the bare formula, once it has been worked out with no puzzle.
    formula_numbering: Option<BoardNumbering>,
}

/// What the comments before a formula of `sudoku2cnf` say.
#[derive(Clone)]
pub struct FormulaHead {
    pub manifest: Manifest,
    pub has_show_lines: bool,
}

impl<'a> References<'a> {
    pub fn new(options: &'a BoardOptions) -> Self {
        Self {
            options,
            puzzles: None,
            manifests: None,
            bare_formula: None,
            formula_numbering: None,
        }
    }

    /// If the file has manifests, only those are read from it, as they are needed.
    pub fn set_formulas(&mut self, name: String, source: impl Read + Send + 'static) -> Result<()> {
        let in_file = |error: Error| error.in_file(&name);
        let mut source = BufReader::new(source);
        let mut text = Vec::new();
        loop {
            let start = text.len();
            let length = source.read_until(b'\n', &mut text);
            if length.map_err(Error::reading).map_err(in_file)? == 0 {
                let formula = LenientFormula::read(&text[..]).map_err(in_file)?.formula;
                self.bare_formula = Some((name, formula));
                return Ok(());
            }
            let line = text[start..].trim_ascii();
            if ManifestParser::is_first_line(line) || BatchLine::parse(line).is_some() {
                let whole = Cursor::new(text).chain(source);
                self.manifests = Some(PairedList::new(name, "answers", manifests_in(whole)));
                return Ok(());
            }
        }
    }

    /// The symbols of the first puzzle. Call this before any answer is checked.
    pub fn first_symbols(&mut self) -> Option<Symbols> {
        let puzzle = self.puzzles.as_mut().and_then(PairedList::peek);
        let manifest = self.manifests.as_mut().and_then(PairedList::peek);
        let first = puzzle.or(manifest.map(|head| &head.manifest.puzzle))?;
        Some(first.symbols.clone())
    }

    /// Call this once for each answer, even a failed one, so that the files keep pace.
    pub(super) fn next(&mut self) -> Result<(Option<Puzzle>, Option<FormulaHead>)> {
        // Both files advance before either can fail.
        let puzzle = self.puzzles.as_mut().map(PairedList::next);
        let manifest = self.manifests.as_mut().map(PairedList::next);
        Ok((puzzle.transpose()?, manifest.transpose()?))
    }

    pub(super) fn check_all_answered(&mut self) -> Result<()> {
        if let Some(puzzles) = &mut self.puzzles {
            puzzles.check_all_taken()?;
        }
        if let Some(manifests) = &mut self.manifests {
            manifests.check_all_taken()?;
        }
        Ok(())
    }

    /// Gives the answer its puzzle and its manifest from the reference files, unless it has them.
    pub(super) fn attach_to(&mut self, answer: &mut Answer) {
        if answer.has_references {
            return;
        }
        answer.has_references = true;
        if let Err(error) = self.give_next_to(answer) {
            answer.record_error(error);
        }
    }

    fn give_next_to(&mut self, answer: &mut Answer) -> Result<()> {
        let (puzzle, from_formula) = self.next()?;
        answer.puzzle = puzzle;
        answer.formula_has_show_lines = from_formula
            .as_ref()
            .is_some_and(|head| head.has_show_lines);
        let from_formula = from_formula.map(|head| head.manifest);
        if let (Some(_), Some((name, _))) = (&answer.manifest, &self.bare_formula) {
            let message = "this formula has no manifest, and the answer has; leave out --cnf";
            return Err(Error::input(message).in_file(name));
        }
        match (&answer.manifest, from_formula) {
            (Some(own), Some(other)) if !describe_same_formula(own, &other) => {
                let message =
                    "this answer belongs to another formula than --cnf: the manifests differ";
                return Err(answer.location.error(message));
            }
            (Some(_), _) => {}
            (None, from_formula) => answer.manifest = from_formula,
        }
        if let Some(manifest) = &answer.manifest {
            self.options
                .check_against(manifest)
                .map_err(|error| error.at(answer.location))?;
        }
        Ok(())
    }

    /// An answer that has no manifest gets its numbering from its first model, and a puzzle, if
    /// only an empty board.
    pub(super) fn decode(&mut self, answer: &mut Answer, model: &Model) -> Result<DecodedGrid> {
        let numbering = match (&answer.manifest, answer.numbering) {
            (Some(manifest), _) if model.highest == 0 && has_variables(manifest) => {
                return Err(Error::input(
                    "the model is empty; see whether the solver could read the formula",
                ));
            }
            (Some(manifest), _) => return Ok(DecodedGrid::with_manifest(manifest, model)),
            (None, Some(numbering)) => numbering,
            (None, None) => self.numbering_for(model, answer.puzzle.as_ref())?,
        };
        answer.numbering = Some(numbering);
        if answer.puzzle.is_none() {
            answer.puzzle = Some(self.options.empty_board(numbering.size())?);
            answer.is_on_assumed_board = true;
        }
        Ok(DecodedGrid::with_board_numbering(numbering, model))
    }

    fn numbering_for(&mut self, model: &Model, puzzle: Option<&Puzzle>) -> Result<BoardNumbering> {
        let known = KnownBoard {
            options: self.options,
            puzzle,
        };
        let Some((name, formula)) = &self.bare_formula else {
            return numbering_of_model(model, known);
        };
        let numbering = match (self.formula_numbering, puzzle) {
            (Some(numbering), None) => numbering,
            _ => numbering_of_formula(formula, known).map_err(|error| error.in_file(name))?,
        };
        // A puzzle's givens have a say, and the next answer may have another puzzle.
        if puzzle.is_none() {
            self.formula_numbering = Some(numbering);
        }
        // The model is blamed only if the clauses leave no doubt of what its variables mean.
        if !gives_valid_grid(numbering, model, known) {
            check_fit(formula, numbering, known).map_err(|error| error.in_file(name))?;
        }
        Ok(numbering)
    }
}

fn describe_same_formula(a: &Manifest, b: &Manifest) -> bool {
    a.puzzle.is_same_as(&b.puzzle) && a.numbering == b.numbering && a.excepted == b.excepted
}

/// Only a puzzle that reduction has solved, in the compact numbering, has none.
fn has_variables(manifest: &Manifest) -> bool {
    let open_candidates = manifest.candidates.as_ref().map(Candidates::count);
    manifest.numbering != Numbering::Compact || open_candidates != Some(0)
}

/// Only the comments are parsed, since the clauses may run to gigabytes.
fn manifests_in(source: impl Read + Send) -> impl Iterator<Item = Result<FormulaHead>> + Send {
    let mut lines = LineReader::new(source);
    let mut parser = ManifestParser::default();
    let mut is_first = true;
    iter::from_fn(move || {
        let manifest = next_manifest(&mut lines, &mut parser).transpose();
        let has_none = is_first && manifest.is_none();
        is_first = false;
        if has_none {
            return Some(Err(Error::input(
                "this batch of formulas has no manifests; leave out --cnf, or name one formula",
            )));
        }
        manifest
    })
}

fn next_manifest(
    lines: &mut LineReader<impl Read>,
    parser: &mut ManifestParser,
) -> Result<Option<FormulaHead>> {
    loop {
        let location = lines.location();
        let Some(line) = lines.next_line()? else {
            parser.finish()?;
            return Ok(None);
        };
        let line = line.trim_ascii();
        if let Some(BatchLine::Error(message)) = BatchLine::parse(line) {
            return Err(location.error(message));
        }
        if let Some(manifest) = parser.feed(line).map_err(|error| error.at(location))? {
            return Ok(Some(FormulaHead {
                manifest,
                has_show_lines: has_show_lines(lines)?,
            }));
        }
    }
}

/// Reads on from the end of a manifest to its formula's header.
fn has_show_lines(lines: &mut LineReader<impl Read>) -> Result<bool> {
    while let Some(line) = lines.next_line()? {
        let line = line.trim_ascii();
        if ShowLines::is_one(line) {
            return Ok(true);
        }
        if line.starts_with(b"p") {
            break;
        }
    }
    Ok(false)
}
