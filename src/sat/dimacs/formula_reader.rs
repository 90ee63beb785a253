//! Reads one formula or a batch of them, and refuses what was cut off.

use std::io::Read;
use std::mem;

use memchr::memmem;

use super::answer_reader::parse_count_line;
use super::batch::{BatchLine, BatchTracker};
use super::clause_scanner::ClauseScanner;
use super::formula::Formula;
use super::header::Header;
use super::line_reader::LineReader;
use super::show::ShowLines;
use crate::common::error::{Error, Location, Result};
use crate::common::text::{parse_unsigned, quoted, words};

const MANIFEST_END: &[u8] = b"c sudoku end";
const NO_HEADER: &str =
    "there is no `p cnf` line, so a formula that was cut off would go unnoticed";

impl Formula {
    /// Reads one formula as `satrun` does, with its `c p show` and `c ind` lines. A formula that
    /// was cut off is an error, and so is a batch. If the header declares too little, all clauses
    /// still count.
    ///
    /// ```
    /// use sudoku_dimacs::Formula;
    ///
    /// let formula = Formula::read_dimacs("p cnf 3 2\n1 -2 0\n3 0\n".as_bytes())?;
    /// assert_eq!(formula.clauses().next(), Some(&[1, -2][..]));
    ///
    /// let error = Formula::read_dimacs("p cnf 3 2\n1 x 0\n".as_bytes()).unwrap_err();
    /// assert_eq!(error.position(), Some((2, 3)));
    /// # Ok::<(), sudoku_dimacs::Error>(())
    /// ```
    pub fn read_dimacs(source: impl Read) -> std::result::Result<Self, Error> {
        let options = ParseOptions {
            reads_show_lines: true,
            ..ParseOptions::default()
        };
        let mut reader = FormulaReader::new(source, options);
        match reader.next()? {
            Some(FormulaItem::Formula(parsed)) if !reader.is_batch() => Ok(parsed.formula),
            Some(FormulaItem::Unreadable(error)) => Err(error),
            _ => Err(Error::input(
                "expected one formula, found a batch; write a file for each with sudoku2cnf \
                 --split",
            )),
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct ParseOptions {
    /// Accept any header, too few clauses, and a last clause with no 0.
    pub relaxed: bool,
    /// Read the `c p show` and `c ind` lines. Otherwise they are comments like any other.
    pub reads_show_lines: bool,
    /// Also refuse a formula whose comments ask for another type of count than ours.
    pub is_counting: bool,
}

pub struct ParsedFormula {
    /// The comment lines before the header, and any later show lines that were read.
    pub comments: Vec<u8>,
    pub formula: Formula,
    pub warning: Option<Error>,
    pub location: Location,
}

pub enum FormulaItem {
    Formula(ParsedFormula),
    Unreadable(Error),
    /// The message of a `c batch error` line.
    FailedUpstream(String),
}

pub struct FormulaReader<R> {
    lines: LineReader<R>,
    options: ParseOptions,
    batch: BatchTracker,
    has_read_a_formula: bool,
    /// The comments since the last clause. They belong to the next formula, if one follows.
    pending: Comments,
}

#[derive(Default)]
struct Comments {
    text: Vec<u8>,
    shown: ShowLines,
}

/// The first line ahead that is no comment.
#[derive(PartialEq)]
enum NextLine {
    Header,
    Batch(BatchLine),
    /// The `%` that ends SATLIB's files.
    Trailer,
    /// Clauses, or else a fault.
    Other,
    EndOfInput,
}

impl<R: Read> FormulaReader<R> {
    pub fn new(source: R, options: ParseOptions) -> Self {
        Self {
            lines: LineReader::new(source),
            options,
            batch: BatchTracker::default(),
            has_read_a_formula: false,
            pending: Comments::default(),
        }
    }

    /// Known once the first item has been read.
    pub fn is_batch(&self) -> bool {
        self.batch.is_batch
    }

    /// An error ends the stream. A fault in one formula is an item.
    pub fn next(&mut self) -> Result<Option<FormulaItem>> {
        loop {
            let next_line = self.read_comments()?;
            let location = self.lines.location();
            let is_first = !self.has_read_a_formula && !self.is_batch();
            let outcome = match next_line {
                NextLine::EndOfInput if is_first => {
                    return Err(Error::input(
                        "there is no formula in the input; see whether the stage before failed",
                    ));
                }
                NextLine::EndOfInput => {
                    self.batch.check_ended()?;
                    return Ok(None);
                }
                NextLine::Batch(line) => {
                    self.lines.next_line()?;
                    let recorded = self.batch.record(&line);
                    recorded.map_err(|error| error.at(location))?;
                    self.take_comments();
                    match line {
                        BatchLine::Error(text) => {
                            return Ok(Some(FormulaItem::FailedUpstream(text)));
                        }
                        BatchLine::Start | BatchLine::End(_) => continue,
                    }
                }
                NextLine::Header => self.read_formula(true),
                // With no headers there is no next formula to find, so a fault ends the stream.
                _ if is_first => Ok(self.read_formula(false)?),
                _ => Err(self.unexpected("a `p cnf` line")?),
            };
            // This skips the rest of a faulty formula. If it is the stream that has failed, it fails.
            while matches!(self.read_comments()?, NextLine::Other | NextLine::Trailer) {
                self.lines.next_line()?;
                self.take_comments();
            }
            self.has_read_a_formula = true;
            self.batch.count_item();
            self.batch.is_batch |= self.lines.peek_line()?.is_some();
            let item = outcome.map_or_else(FormulaItem::Unreadable, FormulaItem::Formula);
            return Ok(Some(item));
        }
    }

    /// Collects comments up to the next line of another kind, which stays unread.
    fn read_comments(&mut self) -> Result<NextLine> {
        loop {
            let location = self.lines.location();
            let Some(raw_line) = self.lines.peek_line()? else {
                return Ok(NextLine::EndOfInput);
            };
            let length = raw_line.len();
            let line = raw_line.trim_ascii();
            if let Some(batch_line) = BatchLine::parse(line)
                && self.batch.expects(&batch_line)
            {
                return Ok(NextLine::Batch(batch_line));
            }
            match line.first() {
                Some(b'p') if line.get(1).is_none_or(u8::is_ascii_whitespace) => {
                    return Ok(NextLine::Header);
                }
                Some(b'%') => return Ok(NextLine::Trailer),
                // Passed through, these would be taken for part of the answer.
                Some(b'c') if is_part_of_an_answer(line) => {}
                Some(b'c') => {
                    push_comment(&mut self.pending.text, line);
                    if self.options.reads_show_lines {
                        self.pending.shown.read(line, location);
                    }
                }
                Some(_) => return Ok(NextLine::Other),
                None => {}
            }
            self.lines.consume(length, 1);
        }
    }

    fn take_comments(&mut self) -> Comments {
        // A copy, so that the buffer keeps its capacity for the next formula of a batch.
        let text = self.pending.text.clone();
        self.pending.text.clear();
        let shown = mem::take(&mut self.pending.shown);
        Comments { text, shown }
    }

    /// For comments that turn out to lie inside a formula. Only their show lines count, and those
    /// are passed on, since they say what the answer's count or backbone is of.
    fn claim_comments(&mut self, claimed: &mut Comments) {
        let Comments { text, shown } = self.take_comments();
        if self.options.reads_show_lines {
            let lines = text.split_inclusive(|&byte| byte == b'\n');
            let show_lines = lines.filter(|line| ShowLines::is_one(line));
            claimed.text.extend(show_lines.flatten());
            claimed.shown.append(shown);
        }
    }

    fn unexpected(&mut self, wanted: &str) -> Result<Error> {
        let mut location = self.lines.location();
        let line = self.lines.peek_line()?.unwrap_or_default();
        location.column += line.len() - line.trim_ascii_start().len();
        let found = quoted(line.trim_ascii());
        Ok(location.error(format!("expected {wanted}, found {found}")))
    }

    fn read_formula(&mut self, has_header: bool) -> Result<ParsedFormula> {
        let location = self.lines.location();
        let mut comments = self.take_comments();
        let mut scanner = ClauseScanner::default();
        let mut header = None;
        if has_header {
            let line = self.lines.next_line()?.unwrap_or_default();
            let parsed = Header::parse(line, self.options.relaxed);
            let parsed = header.insert(parsed.map_err(|error| error.at(location))?);
            scanner.reserve(parsed.clauses.unwrap_or_default());
            scanner.formula.declared = parsed.variables;
            scanner.last_line = location.line;
        }
        while self.read_comments()? == NextLine::Other {
            self.claim_comments(&mut comments);
            match has_header {
                true => self.read_clauses(&mut scanner)?,
                false => self.read_one_clause(&mut scanner)?,
            }
        }
        let next_line = self.read_trailer()?;
        if next_line != NextLine::Header {
            self.claim_comments(&mut comments);
        } else if !self.batch.awaits_end && memmem::find(&self.pending.text, MANIFEST_END).is_none()
        {
            // Between two formulas that were joined by `cat`, show lines could belong to either. In
            // a batch, or after a manifest, they are known to belong to the second.
            let is_counting = self.options.is_counting;
            self.pending.shown.refuse_as_ambiguous(is_counting)?;
        }

        if let Some(header) = &header {
            header.check_is_whole(&scanner, self.options.relaxed)?;
        } else if next_line != NextLine::EndOfInput || scanner.formula.clause_count == 0 {
            return Err(location.error("expected a `p cnf` line before this one"));
        }
        let mut formula = scanner.finish();
        if self.options.is_counting {
            comments.shown.check_can_be_counted()?;
        }
        comments.shown.apply_to(&mut formula)?;
        let warning = match header {
            Some(header) => header.describe_excess(&formula),
            None => Some(NO_HEADER.to_owned()),
        };
        Ok(ParsedFormula {
            comments: comments.text,
            formula,
            warning: warning.map(|text| location.error(text)),
            location,
        })
    }

    fn read_clauses(&mut self, scanner: &mut ClauseScanner) -> Result<()> {
        let first_line = self.lines.location().line;
        let scanned = scanner.scan(self.lines.peek_block()?, first_line);
        self.lines.consume(scanned.bytes, scanned.lines);
        match scanned.error {
            Some(error) => Err(error),
            None if scanned.lines == 0 => Err(self.unexpected("a clause")?),
            None => Ok(()),
        }
    }

    /// Insists on one non-empty clause a line, since the rows of a puzzle would otherwise pass.
    fn read_one_clause(&mut self, scanner: &mut ClauseScanner) -> Result<()> {
        let location = self.lines.location();
        let wanted_count = scanner.formula.clause_count + 1;
        let line = self.lines.next_line()?.unwrap_or_default();
        let scanned = scanner.scan(line, location.line);

        let is_one_clause =
            scanner.formula.clause_count == wanted_count && !scanner.is_inside_a_clause();
        let is_empty_clause = words(line).next().and_then(parse_unsigned) == Some(0u64);
        if scanned.error.is_some() || !is_one_clause || is_empty_clause {
            return Err(location.error(format!(
                "expected a `p cnf` line, or else one clause a line, found {}; \
                 if this is a puzzle, pipe it through sudoku2cnf first",
                quoted(line.trim_ascii())
            )));
        }
        Ok(())
    }

    /// Skips the `%` and the lone 0 that end SATLIB's files. The formula must end there.
    fn read_trailer(&mut self) -> Result<NextLine> {
        if self.read_comments()? == NextLine::Trailer {
            self.lines.next_line()?;
            self.read_comments()?;
            if self.lines.peek_line()?.map(<[u8]>::trim_ascii) == Some(b"0") {
                self.lines.next_line()?;
            }
        }
        let next_line = self.read_comments()?;
        if matches!(next_line, NextLine::Other | NextLine::Trailer) {
            return Err(self.unexpected("nothing more after the `%` line")?);
        }
        Ok(next_line)
    }
}

fn push_comment(comments: &mut Vec<u8>, line: &[u8]) {
    // For some readers a bare CR would start a line that is no comment.
    let without_cr = |&byte: &u8| if byte == b'\r' { b' ' } else { byte };
    comments.extend(line.iter().map(without_cr));
    comments.push(b'\n');
}

fn is_part_of_an_answer(comment: &[u8]) -> bool {
    comment.starts_with(b"c satrun")
        || comment.starts_with(b"c batch error")
        || parse_count_line(comment, Location::default()).is_some()
}
