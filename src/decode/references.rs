//! The files that answers are checked against: `--puzzle` and `--cnf`.

use std::io::{BufRead, BufReader, Cursor, Read};
use std::iter;

use crate::common::error::{Error, Result};
use crate::common::paired_list::PairedList;
use crate::encode::manifest::{Manifest, ManifestParser};
use crate::puzzle::{Puzzle, Symbols};
use crate::sat::dimacs::{BatchLine, Formula, LenientFormula, LineReader, ShowLines};

#[derive(Default)]
pub struct ReferenceFiles {
    pub puzzles: Option<PairedList<Puzzle>>,
    pub manifests: Option<PairedList<FormulaHead>>,
    /// A formula that has no manifest, with the name of its file.
    pub(super) bare_formula: Option<(String, Formula)>,
}

/// What the comments before a formula of `sudoku2cnf` say.
#[derive(Clone)]
pub struct FormulaHead {
    pub manifest: Manifest,
    pub has_show_lines: bool,
}

impl ReferenceFiles {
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
        let describe =
            |items: &str, taken| format!("only the first {taken} of these {items} got an answer");
        if let Some(puzzles) = &mut self.puzzles {
            puzzles.check_all_taken(|taken| describe("puzzles", taken))?;
        }
        if let Some(manifests) = &mut self.manifests {
            manifests.check_all_taken(|taken| describe("formulas", taken))?;
        }
        Ok(())
    }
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
