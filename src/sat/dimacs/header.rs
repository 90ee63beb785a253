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
        let fields = Vec::from_iter(words(line).take(5));
        let number = |index: usize| fields.get(index).and_then(parse_unsigned::<u64>);
        let format = fields.get(1).copied().unwrap_or_default();
        let variables = number(2).filter(|&count| count <= MAX_VARIABLE.into());
        let clauses = number(3).filter(|_| format == b"cnf" && fields.len() == 4);
        let header = Self {
            variables: variables.unwrap_or(0) as u32,
            clauses: variables.and(clauses),
        };
        let is_format = |other: &&[u8]| format.eq_ignore_ascii_case(other);
        let is_other_format = OTHER_FORMATS.iter().any(is_format);
        if header.clauses.is_some() || (relaxed && !is_other_format) {
            return Ok(header);
        }
        let mut fault = match number(2).zip(clauses) {
            Some((count, _)) => {
                format!("the header declares {count} variables, past the limit of {MAX_VARIABLE}")
            }
            None => {
                let found = quoted(line.trim_ascii());
                format!("expected `p cnf VARIABLES CLAUSES`, found {found}")
            }
        };
        if !is_other_format {
            fault += "; --relaxed takes any header";
        }
        Err(Error::input(fault))
    }

    /// Refuses a formula that has less than the header declares.
    pub fn check_is_whole(&self, scanner: &ClauseScanner, relaxed: bool) -> Result<()> {
        let is_open = scanner.is_inside_a_clause();
        let found = scanner.formula.clause_count as u64 + u64::from(is_open);
        let expects_more = self.clauses.is_none_or(|declared| found < declared);
        // A clause may span lines. But if the header expects more clauses than there are zeros,
        // lines with no 0 are likely to be clauses, and joining them would give another formula.
        if expects_more && let Some(line) = scanner.first_joined_line {
            return Err(Location::line(line).error(
                "there is no 0 at the end of this line, so it is joined to the next; if each is a \
                 clause, end each with 0; otherwise the formula is cut off, or its header needs \
                 correcting",
            ));
        }
        if relaxed || !(is_open || expects_more) {
            return Ok(());
        }
        let declared = pluralize(self.clauses.unwrap_or_default(), "clause");
        let shortfall = match is_open {
            true => "the last clause has no closing 0".to_owned(),
            false => format!("the header declares {declared}, but the formula ends after {found}"),
        };
        let message = format!("{shortfall}; it looks cut off, and --relaxed takes it as it is");
        Err(Location::line(scanner.last_line).error(message))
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
