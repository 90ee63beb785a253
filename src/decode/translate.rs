//! Copies a formula, a proof or an answer line by line, with each literal in words.

use std::io::{BufRead, BufReader, Read, Write};

use super::board_options::{KnownBoard, STATE_THE_NUMBERING};
use super::guess::{check_fit, gives_valid_grid, numbering_of_formula, numbering_of_model};
use super::references::{References, read_up_to};
use crate::common::error::{Error, Location, Result};
use crate::common::text::{push_line, push_number, single_line};
use crate::encode::manifest::{BoardNumbering, Manifest, ManifestParser};
use crate::puzzle::{Cell, Puzzle};
use crate::sat::dimacs::{
    AnswerEvent, AnswerReader, Formula, LenientFormula, LineReader, LiteralLine, ProofReader,
    ProofStep, is_binary_proof,
};

pub struct Translator<'a> {
    known: KnownBoard<'a>,
    names: Option<Names>,
    /// The first line that starts like literals, but has other words too. It is copied as it is.
    pub first_damaged_line: Option<Location>,
}

impl<'a> Translator<'a> {
    pub fn new(mut references: References<'a>, puzzle: Option<&'a Puzzle>) -> Result<Self> {
        let options = references.options;
        let known = KnownBoard { options, puzzle };
        let names = if let Some((name, formula)) = &references.bare_formula {
            Some(Names::of_formula(formula, known).map_err(|error| error.in_file(name))?)
        } else if let (_, Some(head)) = references.next()? {
            references.check_all_answered()?;
            Some(Names::of_manifest(&head.manifest, known)?)
        } else if let Some(size) = known.size() {
            known.stated_numberings(size)?.pop().map(Names::Numbered)
        } else {
            None
        };
        Ok(Self {
            known,
            names,
            first_damaged_line: None,
        })
    }

    /// It streams, unless the numbering has to be worked out from the input itself.
    pub fn translate(&mut self, source: impl Read, out: &mut impl Write) -> Result<()> {
        let mut source = BufReader::new(source);
        if is_binary_proof(source.fill_buf().map_err(Error::reading)?) {
            return self.translate_binary_proof(source, out);
        }
        let has_literals = |line: &[u8]| LiteralLine::parse(line).is_some();
        let is_telling = |line: &[u8]| has_literals(line) || ManifestParser::is_first_line(line);
        let mut text = Vec::new();
        if self.names.is_none() && has_literals(read_up_to(is_telling, &mut source, &mut text)?) {
            source.read_to_end(&mut text).map_err(Error::reading)?;
            self.names = Some(Names::of_text(&text, self.known)?);
        }

        let mut lines = LineReader::new(text.as_slice().chain(source));
        let mut manifests = ManifestParser::default();
        let mut translated = Vec::new();
        loop {
            let location = lines.location();
            let Some(line) = lines.next_line()? else {
                return manifests.finish();
            };
            translated.clear();
            self.translate_line(line.trim_ascii(), location, &mut manifests, &mut translated)
                .map_err(|error| error.at(location))?;
            out.write_all(&translated).map_err(Error::writing)?;
        }
    }

    fn translate_line(
        &mut self,
        mut text: &[u8],
        location: Location,
        manifests: &mut ManifestParser,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        if let Some(manifest) = manifests.feed(text)? {
            self.names = Some(Names::of_manifest(&manifest, self.known)?);
        }
        if let Some(parsed) = LiteralLine::parse(text) {
            manifests.finish()?;
            out.extend_from_slice(parsed.keyword);
            self.write_literals(&parsed.literals, out)?;
            text = parsed.comment;
            out.extend((!text.is_empty()).then_some(b' '));
        } else if LiteralLine::starts_like_one(text) {
            self.first_damaged_line.get_or_insert(location);
        }
        // Someone else's comment must not drive the terminal.
        push_line(out, &single_line(&String::from_utf8_lossy(text)));
        Ok(())
    }

    /// Each step gets a line.
    fn translate_binary_proof(&self, source: impl Read, out: &mut impl Write) -> Result<()> {
        let mut proof = ProofReader::new(source);
        while let Some((_, step)) = proof.next()? {
            let (mut line, literals) = match step {
                ProofStep::Lemma(literals) => (Vec::new(), literals),
                ProofStep::Deletion(literals) => (b"d".to_vec(), literals),
                ProofStep::Comment => continue,
            };
            self.write_literals(&[literals, &[0]].concat(), &mut line)?;
            line.push(b'\n');
            out.write_all(&line).map_err(Error::writing)?;
        }
        Ok(())
    }

    fn write_literals(&self, literals: &[i32], line: &mut Vec<u8>) -> Result<()> {
        let names = self.names.as_ref().ok_or_else(no_numbering)?;
        for &literal in literals {
            if !line.is_empty() {
                line.push(b' ');
            }
            names.write(literal, line);
        }
        Ok(())
    }
}

fn no_numbering() -> Error {
    Error::input(format!(
        "nothing here confirms a numbering; name the formula with --cnf, or \
         {STATE_THE_NUMBERING}; an expression needs --size too"
    ))
}

/// What each variable of a formula is called: `r1c2=5`, or its number if it is a helper.
enum Names {
    Numbered(BoardNumbering),
    /// The size, and the cell and the value of each variable from 1, in the compact numbering.
    Listed(usize, Vec<(usize, u16)>),
}

impl Names {
    fn of_manifest(manifest: &Manifest, known: KnownBoard) -> Result<Self> {
        known.options.check_against(manifest)?;
        if let Some(numbering) = manifest.linear_numbering() {
            return Ok(Self::Numbered(numbering));
        }
        let mut listed = Vec::new();
        if let Some(open) = &manifest.candidates {
            for cell in open.open_cells() {
                listed.extend(open.compact_variables(cell).map(|(value, _)| (cell, value)));
            }
        }
        Ok(Self::Listed(manifest.puzzle.size(), listed))
    }

    fn of_formula(formula: &Formula, known: KnownBoard) -> Result<Self> {
        let numbering = numbering_of_formula(formula, known)?;
        check_fit(formula, numbering, known)?;
        Ok(Self::Numbered(numbering))
    }

    /// From a formula's clauses, or an answer's first model. A proof has too little to go by.
    fn of_text(text: &[u8], known: KnownBoard) -> Result<Self> {
        let mut events = AnswerReader::new(text);
        while let Some((_, event)) = events.next()? {
            if let AnswerEvent::Unrecognised([b'p', b' ' | b'\t', ..]) = event {
                return Self::of_formula(&LenientFormula::read(text)?.formula, known);
            } else if let AnswerEvent::Model(model) = event {
                let numbering = numbering_of_model(&model, known)?;
                // Only a valid grid confirms a guess.
                if known.options.numbering.is_none() && !gives_valid_grid(numbering, &model, known)
                {
                    break;
                }
                return Ok(Self::Numbered(numbering));
            }
        }
        Err(no_numbering())
    }

    fn write(&self, literal: i32, out: &mut Vec<u8>) {
        let variable = literal.unsigned_abs();
        let (size, candidate) = match self {
            Self::Numbered(numbering) => (numbering.size, numbering.candidate(variable)),
            Self::Listed(size, listed) => {
                let index = variable.checked_sub(1);
                (
                    *size,
                    index.and_then(|index| listed.get(index as usize).copied()),
                )
            }
        };
        let Some((index, value)) = candidate else {
            return push_number(out, literal);
        };
        let cell = Cell::from_index(index, size);
        out.push(b'r');
        push_number(out, cell.row + 1);
        out.push(b'c');
        push_number(out, cell.column + 1);
        out.extend_from_slice(if literal > 0 { b"=" } else { b"!=" });
        push_number(out, value);
    }
}
