//! Reads what solvers print, as a stream of events. Only a whole line counts as a verdict.

use std::io::Read;
use std::mem;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::batch::BatchLine;
use super::line_reader::LineReader;
use super::literal::push_literals;
use super::literal_line::python_list;
use super::model::{Model, sort_by_variable};
use super::show::CountType;
use crate::common::error::{Error, Location, Result};
use crate::common::named::Named;
use crate::common::text::{parse_unsigned, quoted, words};

/// Repeated literals are dropped this often, so that a looping solver cannot fill the memory.
const LINES_BETWEEN_DEDUPS: u64 = 1 << 16;
/// For each precision other than `arb`, the bits of a whole number that it holds without rounding.
const EXACT_BITS: [(&[u8], usize); 3] = [(b"single", 24), (b"double", 53), (b"quadruple", 113)];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verdict {
    Satisfiable,
    Unsatisfiable,
    #[default]
    Unknown,
}

impl Verdict {
    /// As it stands in an `s` line.
    pub fn word(self) -> &'static str {
        match self {
            Self::Satisfiable => "SATISFIABLE",
            Self::Unsatisfiable => "UNSATISFIABLE",
            Self::Unknown => "UNKNOWN",
        }
    }
}

/// CaDiCaL and probSAT give up with `c UNKNOWN`, and Lingeling with `c s UNKNOWN`. probSAT adds
/// its best result, as in `c UNKNOWN best(1)`.
pub fn gives_up(comment: &[u8]) -> bool {
    matches!(comment, b"c UNKNOWN" | b"c s UNKNOWN") || comment.starts_with(b"c UNKNOWN best")
}

/// MiniSat gives its verdict twice when its result file is stdout, once in each of these forms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum VerdictSource {
    /// `SATISFIABLE` and the like, with or without `s`.
    Stdout,
    /// `SAT`, `UNSAT` or `INDET`, or the same in the lower case of older versions of Z3.
    ResultFile,
}

pub enum AnswerEvent<'a> {
    Verdict(Verdict, VerdictSource),
    Model(Model),
    /// A model with no closing 0, and the error for a reader that cannot check it.
    UnclosedModel(Model, Error),
    ModelCount {
        count: u64,
        exhausted: bool,
    },
    /// What a counter says of all the models, printed or not.
    Total {
        count: UBig,
        is_exact: bool,
    },
    CountType(CountType),
    /// A count that is not exact. An exact one may follow.
    Estimate,
    /// The count took in variables that are in no clause.
    UnusedVariables,
    Core(Vec<i32>),
    /// A backbone may take several lines, and this is one.
    Backbone(Vec<i32>),
    /// Each refutation behind the answer has passed a check of its proof.
    Checked,
    Batch(BatchLine),
    /// A damaged model or `c satrun` line. Reading can go on after it.
    Damaged(Error),
    Comment(&'a [u8]),
    /// A banner, statistics, or any other line that has no meaning to us.
    Unrecognised(&'a [u8]),
}

type Located<'a> = (Location, AnswerEvent<'a>);

pub struct AnswerReader<R> {
    lines: LineReader<R>,
    /// The literals of the model under way.
    literals: Vec<i32>,
    /// The lines of the model under way, or 0 between models.
    model_lines: u64,
    model_location: Location,
    last_line_ended_in_space: bool,
    /// A result file's literals have no `v` before them, and Glucose's have no `SAT` either.
    expects_bare_literals: bool,
    /// Only blank lines have been read.
    is_at_start: bool,
}

impl<R: Read> AnswerReader<R> {
    pub fn new(source: R) -> Self {
        Self {
            lines: LineReader::new(source),
            literals: Vec::new(),
            model_lines: 0,
            model_location: Location::line(1),
            last_line_ended_in_space: false,
            expects_bare_literals: false,
            is_at_start: true,
        }
    }

    /// For a result file, which holds nothing but an answer.
    pub fn for_result_file(source: R) -> Self {
        Self {
            expects_bare_literals: true,
            ..Self::new(source)
        }
    }

    pub fn next(&mut self) -> Result<Option<Located<'_>>> {
        loop {
            let location = self.lines.location();
            let Some(raw_line) = self.lines.peek_line()? else {
                return Ok((self.model_lines > 0).then(|| self.end_unclosed_model()));
            };
            let length = raw_line.len();
            let line = raw_line.trim_ascii();
            if line.is_empty() {
                self.lines.consume(length, 1);
                continue;
            }

            if self.model_lines == 0
                && let Some(literals) = python_list(line).filter(|list| is_model(list))
            {
                self.lines.consume(length, 1);
                self.literals = literals;
                self.model_location = location;
                return Ok(Some(self.end_model()));
            }

            let indent = length - raw_line.trim_ascii_start().len();
            let is_first = mem::take(&mut self.is_at_start);
            let has_v = matches!(line, [b'v'] | [b'v', b' ' | b'\t', ..]);
            let is_bare = matches!(line, [b'-' | b'0'..=b'9', ..])
                && (self.expects_bare_literals || (is_first && is_bare_model(line)));
            if has_v || is_bare {
                match self.read_literals(length, indent + usize::from(has_v), location) {
                    Some(event) => return Ok(Some(event)),
                    None => continue,
                }
            }

            let mut event = parse_event(line, location);
            if matches!(event, Some(AnswerEvent::Total { .. })) && self.lines.lacks_final_newline()
            {
                let message = "the count's line has no end, so digits may have been cut off";
                event = Some(AnswerEvent::Damaged(location.error(message)));
            }
            if event.is_some() && self.model_lines > 0 {
                // The line stays unread, for the next call.
                return Ok(Some(self.end_unclosed_model()));
            }
            if let Some(AnswerEvent::Verdict(verdict, source)) = event {
                self.expects_bare_literals =
                    source == VerdictSource::ResultFile && verdict == Verdict::Satisfiable;
            }
            let line = self.lines.consume(length, 1).trim_ascii();
            let event = event.unwrap_or(match line {
                [b'c'] | [b'c', b' ' | b'\t', ..] => AnswerEvent::Comment(line),
                _ => AnswerEvent::Unrecognised(line),
            });
            return Ok(Some((location, event)));
        }
    }

    /// Reads a line of a model. Returns an event if the line ends the model or is damaged.
    fn read_literals(
        &mut self,
        length: usize,
        start: usize,
        location: Location,
    ) -> Option<Located<'static>> {
        let line = self.lines.consume(length, 1);
        if self.model_lines == 0 {
            self.model_location = location;
            self.literals.clear();
        }
        self.last_line_ended_in_space = line.ends_with(b" \n") || line.ends_with(b" \r\n");
        match push_literals(line, start, location.line, &mut self.literals) {
            Ok(true) => Some(self.end_model()),
            Ok(false) => {
                self.model_lines += 1;
                if self.model_lines.is_multiple_of(LINES_BETWEEN_DEDUPS) {
                    sort_by_variable(&mut self.literals);
                }
                None
            }
            Err(error) => {
                self.model_lines = 0;
                Some((location, AnswerEvent::Damaged(error)))
            }
        }
    }

    fn end_model(&mut self) -> Located<'static> {
        self.model_lines = 0;
        self.expects_bare_literals = false;
        let event = match Model::from_unsorted(&mut self.literals) {
            Ok(model) => AnswerEvent::Model(model),
            Err(error) => AnswerEvent::Damaged(error.at(self.model_location)),
        };
        (self.model_location, event)
    }

    /// A model with no closing 0 was cut off, unless it has exactly the form that Z3 prints: one
    /// whole line that counts up from 1 and ends in a space.
    fn end_unclosed_model(&mut self) -> Located<'static> {
        let is_one_whole_line = self.model_lines == 1 && !self.lines.lacks_final_newline();
        let variables = self.literals.iter().map(|literal| literal.abs());
        let counts_up = variables.zip(1..).all(|(found, wanted)| found == wanted);
        if is_one_whole_line && counts_up && self.last_line_ended_in_space {
            return self.end_model();
        }
        self.model_lines = 0;
        let location = Location::line(self.lines.location().line - 1);
        let error = location.error("the model is cut short: it has no closing 0");
        match Model::from_unsorted(&mut self.literals) {
            Ok(model) => (location, AnswerEvent::UnclosedModel(model, error)),
            Err(_) => (location, AnswerEvent::Damaged(error)),
        }
    }
}

/// Whether a line is literals rather than a row of a grid, in which −1 could be a blank.
fn is_bare_model(line: &[u8]) -> bool {
    let is_below_minus_one =
        |word: &[u8]| word.strip_prefix(b"-").and_then(parse_unsigned) > Some(1u32);
    line.ends_with(b" 0") && words(line).any(is_below_minus_one)
}

/// Whether a list is a model, as PySAT gives it or with only its true variables, rather than a grid
/// or a row of one.
fn is_model(list: &[i32]) -> bool {
    let ascends = list.is_sorted_by(|a, b| a.abs() < b.abs());
    let is_no_value = |&number: &i32| number < 0 || number as usize > list.len();
    ascends && !list.contains(&0) && list.iter().any(is_no_value)
}

/// A verdict, a count, a `c satrun` line or a batch line.
fn parse_event(line: &[u8], location: Location) -> Option<AnswerEvent<'static>> {
    if let Some((verdict, source)) = parse_verdict(line) {
        return Some(AnswerEvent::Verdict(verdict, source));
    }
    if let Some(event) = parse_count_line(line, location) {
        return Some(event);
    }
    match line.strip_prefix(b"c satrun ") {
        Some(rest) => parse_satrun_line(rest, location),
        None => BatchLine::parse(line).map(AnswerEvent::Batch),
    }
}

fn parse_verdict(line: &[u8]) -> Option<(Verdict, VerdictSource)> {
    use VerdictSource::{ResultFile, Stdout};

    let word = match line {
        [b's', b' ' | b'\t', rest @ ..] => rest.trim_ascii_start(),
        _ => line,
    };
    match word {
        b"SATISFIABLE" => Some((Verdict::Satisfiable, Stdout)),
        b"UNSATISFIABLE" => Some((Verdict::Unsatisfiable, Stdout)),
        b"UNKNOWN" | b"INDETERMINATE" | b"timeout" | b"CURRENT BEST" => {
            Some((Verdict::Unknown, Stdout))
        }
        b"SAT" | b"sat" => Some((Verdict::Satisfiable, ResultFile)),
        b"UNSAT" | b"unsat" => Some((Verdict::Unsatisfiable, ResultFile)),
        b"INDET" | b"unknown" => Some((Verdict::Unknown, ResultFile)),
        _ => None,
    }
}

/// A line of the model counting competition, such as `c s type pmc` or `c s exact arb int 288`.
pub fn parse_count_line(line: &[u8], location: Location) -> Option<AnswerEvent<'static>> {
    if !line.starts_with(b"c s ") && !line.starts_with(b"s ") {
        return None;
    }
    let event = match Vec::from_iter(words(line).take(7))[..] {
        [b"c", b"s", ref statement @ ..] => match *statement {
            [b"type", name] => CountType::from_name(name).map(AnswerEvent::CountType),
            [b"exact", precision, b"int", digits] => parse_exact_count(precision, digits),
            [b"exact", _, b"float" | b"prec-sci" | b"log10", _] => Some(AnswerEvent::Estimate),
            [b"exact", ..] => None,
            [b"approx", ..] => Some(AnswerEvent::Estimate),
            _ => return None,
        },
        [b"s", b"mc" | b"pmc" | b"wmc" | b"pwmc", _] => Some(AnswerEvent::Estimate),
        _ => return None,
    };
    let damage = || location.error(format!("this count is damaged: {}", quoted(line)));
    Some(event.unwrap_or_else(|| AnswerEvent::Damaged(damage())))
}

/// A number that may have been rounded is only an estimate.
fn parse_exact_count(precision: &[u8], digits: &[u8]) -> Option<AnswerEvent<'static>> {
    let count = parse_count(digits)?;
    let holds_it = |&(name, bits): &(&[u8], usize)| name == precision && count.bit_len() <= bits;
    let is_exact = precision == b"arb" || EXACT_BITS.iter().any(holds_it);
    Some(match is_exact {
        true => AnswerEvent::Total { count, is_exact },
        false => AnswerEvent::Estimate,
    })
}

fn parse_count(digits: &[u8]) -> Option<UBig> {
    let digits = str::from_utf8(digits.trim_ascii()).ok()?;
    // `UBig` would skip underscores.
    digits.parse().ok().filter(|_| !digits.contains('_'))
}

/// Takes what follows `c satrun`. `None` for a keyword that this release does not know.
fn parse_satrun_line(text: &[u8], location: Location) -> Option<AnswerEvent<'static>> {
    let keyword = words(text).next()?;
    let arguments = &text.trim_ascii_start()[keyword.len()..];
    let is_exact = false;
    let event = match keyword {
        b"models" => parse_model_count(arguments),
        b"at-least" => parse_count(arguments).map(|count| AnswerEvent::Total { count, is_exact }),
        b"unused" => Some(AnswerEvent::UnusedVariables),
        b"checked" => arguments.is_empty().then_some(AnswerEvent::Checked),
        b"core" => parse_literals(arguments).map(AnswerEvent::Core),
        b"backbone" => parse_literals(arguments).map(AnswerEvent::Backbone),
        _ => return None,
    };
    let damage = || {
        format!(
            "this `c satrun` line is cut short or damaged: {}",
            quoted(text)
        )
    };
    Some(event.unwrap_or_else(|| AnswerEvent::Damaged(location.error(damage()))))
}

fn parse_model_count(arguments: &[u8]) -> Option<AnswerEvent<'static>> {
    let mut words = words(arguments);
    let count = parse_unsigned(words.next()?)?;
    let exhausted = match words.next()? {
        b"all" => true,
        b"more" => false,
        _ => return None,
    };
    Some(AnswerEvent::ModelCount { count, exhausted })
}

fn parse_literals(arguments: &[u8]) -> Option<Vec<i32>> {
    let mut literals = Vec::new();
    let is_closed = push_literals(&[arguments, b"\n"].concat(), 0, 0, &mut literals).ok()?;
    is_closed.then_some(literals)
}
