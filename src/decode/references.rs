//! Which puzzle an answer is about, and what its variables mean. That comes from its manifest, from
//! `--puzzle` and `--cnf`, from the other options, or else from the model itself.

use std::io::{BufRead, BufReader, Cursor, Read};
use std::iter;

use super::answer::Answer;
use super::board_options::{BoardOptions, KnownBoard};
use super::grid::DecodedGrid;
use super::guess::{check_fit, gives_valid_grid, numbering_of_formula, numbering_of_model};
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
        let is_ours =
            |line: &[u8]| ManifestParser::is_first_line(line) || BatchLine::parse(line).is_some();
        let in_file = |error: Error| error.in_file(&name);
        let (mut source, mut text) = (BufReader::new(source), Vec::new());
        let first_of_ours = read_up_to(is_ours, &mut source, &mut text).map_err(in_file)?;
        if first_of_ours.is_empty() {
            let formula = LenientFormula::read(&text[..]).map_err(in_file)?.formula;
            self.bare_formula = Some((name, formula));
        } else {
            let manifests = manifests_in(Cursor::new(text).chain(source));
            self.manifests = Some(PairedList::new(name, "answers", manifests));
        }
        Ok(())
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
        if !answer.has_references
            && let Err(error) = self.give_next_to(answer)
        {
            answer.record_error(error);
        }
        answer.has_references = true;
    }

    fn give_next_to(&mut self, answer: &mut Answer) -> Result<()> {
        let (puzzle, head) = self.next()?;
        answer.puzzle = puzzle;
        if let (Some(_), Some((name, _))) = (&answer.manifest, &self.bare_formula) {
            let message = "this formula has no manifest, and the answer has; leave out --cnf";
            return Err(Error::input(message).in_file(name));
        }
        if let Some(head) = head {
            answer.formula_has_show_lines = head.has_show_lines;
            let own = answer.manifest.as_ref();
            if own.is_some_and(|own| !describe_same_formula(own, &head.manifest)) {
                let message =
                    "this answer belongs to another formula than --cnf: the manifests differ";
                return Err(answer.location.error(message));
            }
            answer.manifest.get_or_insert(head.manifest);
        }
        let mut manifest = answer.manifest.iter();
        let checked = manifest.try_for_each(|manifest| self.options.check_against(manifest));
        checked.map_err(|error| error.at(answer.location))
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
            answer.puzzle = Some(self.options.empty_board(numbering.size)?);
            answer.is_on_assumed_board = true;
        }
        Ok(DecodedGrid::with_numbering(numbering, model))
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

/// Appends lines to `text` up to the first that is wanted, and returns that. It is empty if none is.
pub(super) fn read_up_to<'t>(
    is_wanted: impl Fn(&[u8]) -> bool,
    source: &mut impl BufRead,
    text: &'t mut Vec<u8>,
) -> Result<&'t [u8]> {
    loop {
        let start = text.len();
        let length = source.read_until(b'\n', text).map_err(Error::reading)?;
        if length == 0 || is_wanted(text[start..].trim_ascii()) {
            return Ok(text[start..].trim_ascii());
        }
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
    let first = next_manifest(&mut lines).transpose().unwrap_or_else(|| {
        let message =
            "this batch of formulas has no manifests; leave out --cnf, or name one formula";
        Err(Error::input(message))
    });
    iter::once(first).chain(iter::from_fn(move || next_manifest(&mut lines).transpose()))
}

fn next_manifest(lines: &mut LineReader<impl Read>) -> Result<Option<FormulaHead>> {
    let mut parser = ManifestParser::default();
    loop {
        let location = lines.location();
        let Some(line) = lines.next_line()? else {
            return parser.finish().map(|()| None);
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
