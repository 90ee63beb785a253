//! Reads a formula that may have slips of syntax, as a tolerant solver would, and lists the slips.

use std::io::Read;
use std::mem;

use super::formula::Formula;
use super::header::Header;
use super::line_reader::LineReader;
use super::literal::{ZERO_IS_NO_VARIABLE, parse_literal};
use super::sink::Sink;
use crate::common::error::{Error, Location, Result};
use crate::common::text::{pluralize, quoted, words};

#[derive(Default)]
pub struct LenientFormula {
    pub formula: Formula,
    /// The line on which each clause starts.
    pub lines: Vec<u64>,
    /// The comments before the header.
    pub comments: Vec<Vec<u8>>,
    /// Each has its line, and they come in that order.
    pub slips: Vec<Error>,
}

#[derive(Default)]
struct Parser {
    read: LenientFormula,
    /// Its line, and what it says if it is well formed.
    header: Option<(u64, Option<Header>)>,
    clause: Vec<i32>,
    /// The lines that end inside a clause which goes on to further literals.
    joined_lines: Vec<u64>,
    last_literal_line: u64,
    /// A slip for each word such as `05`, unless the formula turns out to pad its numbers.
    run_together: Vec<Error>,
    pads_with_zeros: bool,
}

impl LenientFormula {
    /// Only text that no solver could take for numbers is an error.
    pub fn read(source: impl Read) -> Result<Self> {
        let mut reader = LineReader::new(source);
        let mut parser = Parser::default();
        loop {
            let number = reader.location().line;
            let Some(line) = reader.next_line()? else {
                break;
            };
            match line.trim_ascii() {
                [b'%', ..] => break,
                comment @ [b'c', ..] if parser.header.is_none() => {
                    parser.read.comments.push(comment.to_vec())
                }
                [b'c', ..] => {}
                header @ [b'p', ..] => parser.take_header(header, number)?,
                b"batch" => return Err(several_formulas(number)),
                clauses => parser.take_clauses(clauses, number)?,
            }
        }
        parser.finish()
    }
}

fn several_formulas(line: u64) -> Error {
    Location::line(line).error("expected one formula, found several; give each a file of its own")
}

impl Parser {
    fn add_slip(&mut self, line: u64, message: impl Into<String>) {
        self.read.slips.push(Location::line(line).error(message));
    }

    fn take_header(&mut self, text: &[u8], line: u64) -> Result<()> {
        if self.header.is_some() {
            return Err(several_formulas(line));
        }
        let header = Header::parse(text, false).ok();
        if header.is_none() {
            let found = quoted(text);
            let message = format!("expected `p cnf VARIABLES CLAUSES`, found {found}");
            self.add_slip(line, message);
        }
        if !self.read.lines.is_empty() {
            self.add_slip(line, "the header must come before the clauses");
        }
        self.header = Some((line, header));
        Ok(())
    }

    fn take_clauses(&mut self, text: &[u8], line: u64) -> Result<()> {
        let has_several_words = words(text).nth(1).is_some();
        for mut word in words(text).take_while(|&word| word != b"c") {
            let is_empty_clause = word == b"0" && self.clause.is_empty();
            if word == b"-0" || is_empty_clause && has_several_words {
                let message =
                    format!("variable 0 is read as the end of a clause: {ZERO_IS_NO_VARIABLE}");
                self.add_slip(line, message);
            }
            match word {
                // A solver reads `0-5` as the end of a clause and a literal, but `05` as a literal.
                [b'0', b'-', ..] => {
                    let message = format!("{} lacks a line break after its 0", quoted(word));
                    self.add_slip(line, message);
                    self.take_literal(b"0", line)?;
                    word = &word[1..];
                }
                [b'0', _, ..] => {
                    self.run_together.push(Location::line(line).error(format!(
                        "{} looks like two clauses run together, with no line break after the 0; \
                         a solver reads them as one",
                        quoted(word)
                    )));
                }
                _ => {}
            }
            self.take_literal(word, line)?;
        }
        Ok(())
    }

    fn take_literal(&mut self, word: &[u8], line: u64) -> Result<()> {
        let Some(literal) = parse_literal(word) else {
            let message = format!("expected a literal, found {}", quoted(word));
            return Err(Location::line(line).error(message));
        };
        let starts_clause = self.clause.is_empty();
        if starts_clause {
            self.read.lines.push(line);
        }
        if literal == 0 {
            self.read.formula.clause(&self.clause);
            self.clause.clear();
            return Ok(());
        }
        self.pads_with_zeros |=
            (starts_clause && word.starts_with(b"0")) || word.starts_with(b"-0");
        if !starts_clause && self.last_literal_line != line {
            self.joined_lines.push(self.last_literal_line);
        }
        self.last_literal_line = line;
        self.clause.push(literal);
        Ok(())
    }

    fn finish(mut self) -> Result<LenientFormula> {
        if !self.clause.is_empty() {
            self.add_slip(self.last_literal_line, "the last clause has no closing 0");
            self.read.formula.clause(&self.clause);
        }
        let Some(&first_line) = self.read.lines.first() else {
            return Err(Error::input("expected a formula, but there are no clauses"));
        };
        let mut is_count_confirmed = false;
        match self.header.take() {
            None => self.add_slip(first_line, "there is no `p cnf` line before the clauses"),
            Some((line, Some(header))) => is_count_confirmed = self.check_counts(&header, line),
            Some((_, None)) => {}
        }
        // A clause may span lines, and a header with the right count shows that this is meant.
        if !is_count_confirmed {
            for line in mem::take(&mut self.joined_lines) {
                let message = "there is no 0 at the end, so a solver joins this line to the next";
                self.add_slip(line, message);
            }
        }
        if !self.pads_with_zeros {
            self.read.slips.append(&mut self.run_together);
        }
        self.read.slips.sort_by_key(Error::position);
        Ok(self.read)
    }

    /// Returns whether the number of clauses is right.
    fn check_counts(&mut self, header: &Header, line: u64) -> bool {
        let highest = self.read.formula.highest;
        if highest > header.variables {
            let declared = pluralize(header.variables, "variable");
            let message = format!("the header declares {declared}, but the highest is {highest}");
            self.add_slip(line, message);
        }
        let found = self.read.lines.len() as u64;
        let Some(declared) = header.clauses.filter(|&declared| declared != found) else {
            return true;
        };
        let declared = pluralize(declared, "clause");
        let message = format!("the header declares {declared}, but there are {found}");
        self.add_slip(line, message);
        false
    }
}
