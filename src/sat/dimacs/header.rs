//! The `p cnf` line, and whether a formula agrees with it.

use super::clause_scanner::ClauseScanner;
use super::formula::Formula;
use super::literal::{MAX_VARIABLE, ZERO_IS_NO_VARIABLE};
use crate::common::error::{Error, Location, Result};
use crate::common::text::{parse_unsigned, pluralize, quoted, words};

/// Lines under such a header mean something else than clauses.
const OTHER_FORMATS: &[&[u8]] = &[
    b"wcnf", b"gcnf", b"knf", b"inccnf", b"dnf", b"sat", b"edge", b"col",
];

pub struct Header {
    pub variables: u32,
    /// `None` for a faulty header that was accepted.
    pub clauses: Option<u64>,
}

impl Header {
    /// If `relaxed`, any header of a CNF is accepted. Its number of variables is kept if it can be
    /// read.
    pub fn parse(line: &[u8], relaxed: bool) -> Result<Self> {
        let format = words(line).nth(1).unwrap_or_default();
        let variables = words(line).nth(2).and_then(parse_unsigned);
        let fault = match parse_counts(line) {
            Some((variables, clauses)) if variables <= u64::from(MAX_VARIABLE) => {
                return Ok(Self {
                    variables: variables as u32,
                    clauses: Some(clauses),
                });
            }
            Some((variables, _)) => {
                format!(
                    "the header declares {variables} variables, past the limit of {MAX_VARIABLE}"
                )
            }
            None => format!(
                "expected `p cnf VARIABLES CLAUSES`, found {}",
                quoted(line.trim_ascii())
            ),
        };
        if OTHER_FORMATS
            .iter()
            .any(|other| format.eq_ignore_ascii_case(other))
        {
            return Err(Error::input(fault));
        }
        if !relaxed {
            return Err(Error::input(fault + "; --relaxed takes any header"));
        }
        Ok(Self {
            variables: variables
                .filter(|&count| count <= MAX_VARIABLE)
                .unwrap_or(0),
            clauses: None,
        })
    }

    /// A clause may span lines. But if the header expects more clauses than there are zeros, lines
    /// with no 0 are likely to be clauses, and joining them would give another formula.
    pub fn check_for_missing_zeros(&self, scanner: &ClauseScanner) -> Result<()> {
        let unclosed = &scanner.unclosed_lines;
        let open_clauses = u64::from(scanner.is_inside_a_clause());
        let found = scanner.clauses() as u64 + open_clauses;
        let joined_lines = unclosed.count - unclosed.closed_by_next_line - open_clauses;
        let expects_more = self.clauses.is_none_or(|declared| found < declared);
        if joined_lines > 0 && expects_more {
            return Err(Location::line(unclosed.first).error(format!(
                "there is no 0 at the end of {}, from this one on; if each is a clause, end each \
                 with 0; otherwise the formula is cut off, or its header needs correcting",
                pluralize(unclosed.count, "line")
            )));
        }
        Ok(())
    }

    /// Says what is missing, if the formula has less than the header declares.
    pub fn describe_shortfall(&self, scanner: &ClauseScanner) -> Option<String> {
        if scanner.is_inside_a_clause() {
            return Some("the last clause has no closing 0".to_owned());
        }
        let found = scanner.clauses() as u64;
        let declared = pluralize(self.clauses.filter(|&declared| found < declared)?, "clause");
        Some(format!(
            "the header declares {declared}, but the formula ends after {found}"
        ))
    }

    /// Says so if the formula has more than the header declares, or the header is faulty.
    pub fn describe_excess(&self, formula: &Formula) -> Option<String> {
        let (variables, clauses) = (formula.highest, formula.clause_count as u64);
        let Some(declared_clauses) = self.clauses else {
            return Some(format!(
                "this header is faulty, so the formula is taken to have {} and {}",
                pluralize(formula.variables(), "variable"),
                pluralize(clauses, "clause")
            ));
        };
        if variables <= self.variables && clauses <= declared_clauses {
            return None;
        }
        let mut message = format!(
            "the header declares {} and {}, but there are {variables} and {clauses}; \
             all of them are used",
            pluralize(self.variables, "variable"),
            pluralize(declared_clauses, "clause")
        );
        // Each use of a variable 0 cuts a clause in two.
        let counts_from_zero = variables + 1 == self.variables;
        if clauses > declared_clauses
            && (counts_from_zero || formula.clauses().any(<[i32]>::is_empty))
        {
            message += &format!(". If 0 is meant as a variable: {ZERO_IS_NO_VARIABLE}");
        }
        Some(message)
    }
}

fn parse_counts(line: &[u8]) -> Option<(u64, u64)> {
    let mut words = words(line).skip(1);
    if words.next()? != b"cnf" {
        return None;
    }
    let variables = parse_unsigned(words.next()?)?;
    let clauses = parse_unsigned(words.next()?)?;
    words.next().is_none().then_some((variables, clauses))
}
