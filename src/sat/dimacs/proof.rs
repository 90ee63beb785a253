//! Reads a solver's DRAT proof, in text or binary, and copies it as text.

use std::fmt;
use std::io::{BufRead, BufReader, Read, Write};

use super::literal::{MAX_VARIABLE, push_literals};
use super::sink::Sink;
use super::writer::Writer;
use crate::common::error::{Error, ErrorKind, Result};
use crate::common::text::{megabytes, quoted, words};

/// Binary DRAT ends each step with a NUL, and text has none. The first step is shorter than this.
const BUFFER_BYTES: usize = 1 << 20;
/// Room for a clause of over a million literals. A longer step is damage, and could fill the memory.
const MAX_STEP_BYTES: u64 = 1 << 24;

pub enum ProofStep<'a> {
    Lemma(&'a [i32]),
    Deletion(&'a [i32]),
    Comment,
}

/// A line of a text proof or a step of a binary one, from 1.
#[derive(Clone, Copy, Default)]
pub struct ProofPlace {
    number: u64,
    is_binary: bool,
}

impl fmt::Display for ProofPlace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = if self.is_binary { "step" } else { "line" };
        write!(out, "{unit} {}", self.number)
    }
}

pub struct ProofReader<R> {
    source: BufReader<R>,
    place: ProofPlace,
    /// The bytes of the last step, and its literals.
    record: Vec<u8>,
    literals: Vec<i32>,
}

impl<R: Read> ProofReader<R> {
    pub fn new(source: R) -> Self {
        Self {
            source: BufReader::with_capacity(BUFFER_BYTES, source),
            place: ProofPlace::default(),
            record: Vec::new(),
            literals: Vec::new(),
        }
    }

    /// `None` before the first step.
    pub fn last_place(&self) -> Option<ProofPlace> {
        (self.place.number > 0).then_some(self.place)
    }

    /// What is no DRAT gives an error of the kind [`ErrorKind::Solver`].
    pub fn next(&mut self) -> Result<Option<(ProofPlace, ProofStep<'_>)>> {
        if self.place.number == 0 {
            let start = self.source.fill_buf().map_err(Error::reading)?;
            self.place.is_binary = start.contains(&0);
        }
        let terminator = if self.place.is_binary { 0 } else { b'\n' };
        self.record.clear();
        let mut bounded = self.source.by_ref().take(MAX_STEP_BYTES);
        let length = bounded.read_until(terminator, &mut self.record);
        let length = length.map_err(Error::reading)? as u64;
        if length == 0 {
            return Ok(None);
        }
        self.place.number += 1;
        let place = self.place;
        if length == MAX_STEP_BYTES {
            let message = format!("{place} is over {} long", megabytes(MAX_STEP_BYTES));
            return Err(Error::new(ErrorKind::Solver, message));
        }

        self.literals.clear();
        let step = if place.is_binary {
            parse_binary(&self.record, &mut self.literals)
        } else {
            // The last line may lack its newline, which `push_literals` needs.
            self.record.push(b'\n');
            parse_text(&self.record, &mut self.literals)
        };
        let step = step.ok_or_else(|| not_drat(place, &self.record))?;
        Ok(Some((place, step)))
    }
}

/// Whether input of any kind starts as binary DRAT does.
pub fn is_binary_proof(start: &[u8]) -> bool {
    matches!(start, [b'a' | b'd', ..]) && start.contains(&0)
}

/// Such as `d 1 -2 0`.
fn parse_text<'a>(line: &[u8], literals: &'a mut Vec<i32>) -> Option<ProofStep<'a>> {
    if is_comment(line) {
        return Some(ProofStep::Comment);
    }
    let is_deletion = words(line).next() == Some(b"d");
    let rest = &line.trim_ascii_start()[usize::from(is_deletion)..];
    let is_closed = push_literals(rest, 0, 0, literals).ok()?;
    is_closed.then_some(step_of(is_deletion, literals))
}

/// PicoSAT starts its proof with a line such as `%RUPD32 …`, and Glucose with `o proof DRUP`.
fn is_comment(line: &[u8]) -> bool {
    matches!(words(line).next(), None | Some(b"c" | [b'%', ..])) || line.starts_with(b"o proof ")
}

/// `a` or `d`, the literals, and a NUL. A literal is twice its variable, plus 1 if it is negative.
/// It is written seven bits to a byte, the lowest first, with the top bit set in all but its last
/// byte.
fn parse_binary<'a>(record: &[u8], literals: &'a mut Vec<i32>) -> Option<ProofStep<'a>> {
    const CONTINUES: u8 = 0x80;

    let &[kind @ (b'a' | b'd'), ref encoded @ .., 0] = record else {
        return None;
    };
    for bytes in encoded.split_inclusive(|byte| byte & CONTINUES == 0) {
        let add_byte = |code: u32, byte: &u8| {
            Some(code.checked_mul(CONTINUES.into())? + u32::from(byte & !CONTINUES))
        };
        let code = bytes.iter().rev().try_fold(0, add_byte)?;
        let is_whole = bytes[bytes.len() - 1] & CONTINUES == 0;
        if !is_whole || !(1..=MAX_VARIABLE).contains(&(code / 2)) {
            return None;
        }
        let sign = if code % 2 == 0 { 1 } else { -1 };
        literals.push(sign * (code / 2) as i32);
    }
    Some(step_of(kind == b'd', literals))
}

fn step_of(is_deletion: bool, literals: &[i32]) -> ProofStep<'_> {
    if is_deletion {
        ProofStep::Deletion(literals)
    } else {
        ProofStep::Lemma(literals)
    }
}

fn not_drat(place: ProofPlace, record: &[u8]) -> Error {
    let detail = if place.is_binary {
        format!("{place} of its binary data is damaged")
    } else {
        format!("{place} is {}", quoted(record.trim_ascii()))
    };
    let message = format!(
        "it must be DRAT with one step to a line, and {detail}; it may be cut off, or be FRAT or \
         LRAT, which need their own tools"
    );
    Error::new(ErrorKind::Solver, message)
}

impl<W: Write> Writer<W> {
    pub fn deletion(&mut self, literals: &[i32]) {
        self.bytes(b"d ");
        self.clause(literals);
    }
}

/// Copies a proof, and ends it with the empty clause, which some solvers leave out.
pub fn copy_proof(proof: impl Read, out: impl Write) -> Result<()> {
    let not_saved = |error: Error| {
        let message = format!("the solver's proof is not saved, since {}", error.message());
        Error::new(error.kind(), message)
    };
    let mut reader = ProofReader::new(proof);
    let mut writer = Writer::new(out);
    while let Some((_, step)) = reader.next().map_err(not_saved)? {
        match step {
            ProofStep::Comment => {}
            ProofStep::Lemma([]) => break,
            ProofStep::Lemma(literals) => writer.clause(literals),
            ProofStep::Deletion(literals) => writer.deletion(literals),
        }
    }
    writer.clause(&[]);
    writer.flush_buffer().map_err(Error::writing)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn copied(proof: &[u8]) -> Option<String> {
        let mut text = Vec::new();
        copy_proof(proof, &mut text).ok()?;
        String::from_utf8(text).ok()
    }

    #[test]
    fn binary_and_text_give_the_same_proof() {
        let wanted = "d -63 -8193 0\n129 -8191 0\n0\n";
        let binary = b"d\x7f\x83\x80\x01\0a\x82\x02\xff\x7f\0";
        let text = b"%RUPD32 9 9\nd -63 -8193 0\nc a comment\n\n129  -8191 0\r\n0\n5 0\n";
        assert_eq!(copied(binary).as_deref(), Some(wanted));
        assert_eq!(copied(text).as_deref(), Some(wanted));
        assert_eq!(copied(b"o proof DRUP\n1 0\n").as_deref(), Some("1 0\n0\n"));
    }

    #[test]
    fn other_formats_and_cut_proofs_are_refused() {
        let frat = b"o 1 1 2 0\na 3 1 0\n";
        let lrat = b"9 1 0 1 6 8 0\n";
        let binary_lrat = b"a\x12\x02\0\x02\x0c\x10\0";
        for proof in [
            &frat[..],
            lrat,
            binary_lrat,
            b"1 2 0\n3",
            b"a\x02\0a\x04",
            b"a\x82\0",
        ] {
            assert_eq!(copied(proof), None, "{proof:?}");
        }
    }
}
