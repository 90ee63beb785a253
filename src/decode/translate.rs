//! Copies a formula, a proof or an answer line by line, with each literal in words.

use std::io::{BufRead, BufReader, Read, Write};

use super::board_options::{KnownBoard, STATE_THE_NUMBERING};
use super::from_clauses::{check_fit, numbering_of_formula};
use super::guess::{gives_valid_grid, numbering_of_model};
use super::references::References;
use crate::common::error::{Error, Location, Result};
use crate::common::text::{push_line, push_number, single_line};
use crate::encode::manifest::{BoardNumbering, Manifest, ManifestParser};
use crate::puzzle::{Cell, Puzzle};
use crate::sat::dimacs::{
    AnswerEvent, AnswerReader, Formula, LenientFormula, LineReader, LiteralLine, Model,
    ProofReader, ProofStep, is_binary_proof,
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
        let mut translator = Self {
            known,
            names: None,
            first_damaged_line: None,
        };
        if let Some((name, formula)) = &references.bare_formula {
            translator
                .use_numbering_of_formula(formula)
                .map_err(|error| error.in_file(name))?;
        } else if let (_, Some(head)) = references.next()? {
            known.options.check_against(&head.manifest)?;
            references.check_all_answered()?;
            translator.names = Some(Names::of(&head.manifest));
        } else if let (Some(option), Some(size)) = (known.options.numbering, known.size()) {
            translator.names = Some(Names::Numbered(known.numbering_at_size(option, size)?));
        }
        Ok(translator)
    }

    fn use_numbering_of_formula(&mut self, formula: &Formula) -> Result<()> {
        let numbering = numbering_of_formula(formula, self.known)?;
        check_fit(formula, numbering, self.known)?;
        self.names = Some(Names::Numbered(numbering));
        Ok(())
    }

    /// Only a valid grid confirms a guess.
    fn use_numbering_of_model(&mut self, model: &Model) -> Result<()> {
        let numbering = numbering_of_model(model, self.known)?;
        let is_guess = self.known.options.numbering.is_none();
        if is_guess && !gives_valid_grid(numbering, model, self.known) {
            return Err(no_numbering());
        }
        self.names = Some(Names::Numbered(numbering));
        Ok(())
    }

    /// That of a formula's clauses, or of an answer's first model. A proof has too little to go by.
    fn use_numbering_of_text(&mut self, text: &[u8]) -> Result<()> {
        let mut events = AnswerReader::new(text);
        while let Some((_, event)) = events.next()? {
            match event {
                AnswerEvent::Model(model) => return self.use_numbering_of_model(&model),
                AnswerEvent::Unrecognised([b'p', b' ' | b'\t', ..]) => {
                    return self.use_numbering_of_formula(&LenientFormula::read(text)?.formula);
                }
                _ => {}
            }
        }
        Err(no_numbering())
    }

    /// It streams, unless the numbering has to be worked out from the input itself.
    pub fn translate(&mut self, source: impl Read, out: &mut impl Write) -> Result<()> {
        let mut source = BufReader::new(source);
        if is_binary_proof(source.fill_buf().map_err(Error::reading)?) {
            return self.translate_binary_proof(source, out);
        }
        let mut read_ahead = Vec::new();
        if self.names.is_none() && has_literals_before_manifest(&mut source, &mut read_ahead)? {
            source
                .read_to_end(&mut read_ahead)
                .map_err(Error::reading)?;
            self.use_numbering_of_text(&read_ahead)?;
        }
        self.translate_lines(LineReader::new(read_ahead.as_slice().chain(source)), out)
    }

    fn translate_lines(
        &mut self,
        mut lines: LineReader<impl Read>,
        out: &mut impl Write,
    ) -> Result<()> {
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
        line: &[u8],
        location: Location,
        manifests: &mut ManifestParser,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        if let Some(manifest) = manifests.feed(line)? {
            self.known.options.check_against(&manifest)?;
            self.names = Some(Names::of(&manifest));
        }
        let Some(parsed) = LiteralLine::parse(line) else {
            if LiteralLine::starts_like_one(line) {
                self.first_damaged_line.get_or_insert(location);
            }
            push_as_text(line, out);
            return Ok(());
        };
        manifests.finish()?;
        out.extend_from_slice(parsed.keyword);
        self.write_literals(&parsed.literals, out)?;
        if !parsed.comment.is_empty() {
            out.push(b' ');
        }
        push_as_text(parsed.comment, out);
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

/// Someone else's comment must not drive the terminal.
fn push_as_text(line: &[u8], out: &mut Vec<u8>) {
    push_line(out, &single_line(&String::from_utf8_lossy(line)));
}

/// Reads into `text` until it is known.
fn has_literals_before_manifest(source: &mut impl BufRead, text: &mut Vec<u8>) -> Result<bool> {
    loop {
        let start = text.len();
        let length = source.read_until(b'\n', text).map_err(Error::reading)?;
        let line = text[start..].trim_ascii();
        if length == 0 || ManifestParser::is_first_line(line) {
            return Ok(false);
        }
        if LiteralLine::parse(line).is_some() {
            return Ok(true);
        }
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
    /// The cell and the value of each variable from 1, in the compact numbering.
    Listed(Vec<(Cell, u16)>),
}

impl Names {
    fn of(manifest: &Manifest) -> Self {
        if let Some(numbering) = manifest.linear_numbering() {
            return Self::Numbered(numbering.into());
        }
        let mut listed = Vec::new();
        if let Some(candidates) = &manifest.candidates {
            for index in candidates.open_cells() {
                let cell = Cell::from_index(index, manifest.puzzle.size());
                let (_, values) = candidates.of(index);
                listed.extend(values.iter().map(|&value| (cell, value)));
            }
        }
        Self::Listed(listed)
    }

    /// `None` for a helper, and for the 0 that ends a clause.
    fn candidate(&self, variable: u32) -> Option<(Cell, u16)> {
        match self {
            Self::Numbered(numbering) => {
                let (index, value) = numbering.candidate(variable)?;
                Some((Cell::from_index(index, numbering.size()), value))
            }
            Self::Listed(listed) => listed.get(variable.checked_sub(1)? as usize).copied(),
        }
    }

    fn write(&self, literal: i32, out: &mut Vec<u8>) {
        let Some((cell, value)) = self.candidate(literal.unsigned_abs()) else {
            return push_number(out, literal);
        };
        out.push(b'r');
        push_number(out, cell.row + 1);
        out.push(b'c');
        push_number(out, cell.column + 1);
        out.extend_from_slice(if literal > 0 { b"=" } else { b"!=" });
        push_number(out, value);
    }
}
