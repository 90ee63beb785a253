//! Turns blocks of DIMACS text into clauses, straight in a formula's storage.
//!
//! A clause is stored as its length and then its literals, but the length is known only at the
//! closing 0. So the storage always ends with the clause under way, behind a placeholder for its
//! length. The 0 that closes a clause is pushed like any literal, and becomes the next placeholder.

use memchr::memchr;

use super::formula::Formula;
use super::literal::{bad_literal, literal_at, negative_pair};
use crate::common::error::{Error, Result};

/// A header may lie about its clauses, so room is reserved for no more than this many.
const MAX_RESERVED_CLAUSES: u64 = 1 << 18;
const RESERVED_WORDS_PER_CLAUSE: usize = 4;

#[derive(Default)]
pub struct ClauseScanner {
    pub formula: Formula,
    /// The index of the placeholder for the length of the clause under way.
    length_slot: usize,
    /// The last line that had literals or a 0.
    pub last_line: u64,
    /// The first line whose clause has further literals on a later line.
    pub first_joined_line: Option<u64>,
}

/// The whole lines that a scan has used, and the fault in the next line, if there is one.
pub struct Scanned {
    pub bytes: usize,
    pub lines: u64,
    pub error: Option<Error>,
}

impl ClauseScanner {
    pub fn reserve(&mut self, declared_clauses: u64) {
        let clauses = declared_clauses.min(MAX_RESERVED_CLAUSES) as usize;
        let words = RESERVED_WORDS_PER_CLAUSE * clauses;
        self.formula.words.reserve(words);
    }

    #[inline(always)]
    pub fn is_inside_a_clause(&self) -> bool {
        self.formula.words.len() > self.length_slot + 1
    }

    /// Reads whole lines, up to the first that has a fault or does not start like a clause.
    pub fn scan(&mut self, text: &[u8], first_line: u64) -> Scanned {
        if self.formula.words.is_empty() {
            self.formula.words.push(0);
        }
        let (mut rest, mut line) = (text, first_line);
        let error = loop {
            while !self.is_inside_a_clause()
                && let Some(([first, second], length)) = negative_pair(rest)
            {
                let words = &mut self.formula.words;
                words.extend([-(first as i32), -(second as i32), 0]);
                self.formula.highest = self.formula.highest.max(first).max(second);
                self.close_clause(line);
                rest = &rest[length..];
                line += 1;
            }
            match self.scan_line(rest, line) {
                Ok(Some(length)) => rest = &rest[length..],
                other => break other.err(),
            }
            line += 1;
        };
        Scanned {
            bytes: text.len() - rest.len(),
            lines: line - first_line,
            error,
        }
    }

    /// Returns the length of the first line. `None` for a comment, a header or no line at all.
    #[inline(always)]
    fn scan_line(&mut self, text: &[u8], line: u64) -> Result<Option<usize>> {
        let continues_a_clause = self.is_inside_a_clause();
        let mut at = 0;
        while let Some(&byte) = text.get(at) {
            if byte == b'-' || byte.is_ascii_digit() {
                let Some((literal, end)) = literal_at(text, at) else {
                    return Err(bad_literal(text, at, line));
                };
                self.formula.words.push(literal);
                at = end + usize::from(text[end] != b'\n');
                if literal == 0 {
                    self.close_clause(line);
                    continue;
                }
                if continues_a_clause && self.last_line != line {
                    self.first_joined_line.get_or_insert(self.last_line);
                }
                self.last_line = line;
                self.formula.highest = self.formula.highest.max(literal.unsigned_abs());
                // Most clauses end in exactly these bytes. Taking them now saves an iteration.
                if text[end..].starts_with(b" 0\n") {
                    self.formula.words.push(0);
                    self.close_clause(line);
                    return Ok(Some(end + " 0\n".len()));
                }
            } else if byte == b'\n' {
                return Ok(Some(at + 1));
            } else if byte.is_ascii_whitespace() {
                at += 1;
            } else if text[..at].trim_ascii().is_empty() {
                break;
            } else if byte == b'c'
                && text[at + 1].is_ascii_whitespace()
                && !self.is_inside_a_clause()
            {
                at += memchr(b'\n', &text[at..]).unwrap_or(1);
            } else {
                return Err(bad_literal(text, at, line));
            }
        }
        Ok(None)
    }

    /// Its 0 must have been pushed.
    #[inline(always)]
    fn close_clause(&mut self, line: u64) {
        let next_slot = self.formula.words.len() - 1;
        self.formula.words[self.length_slot] = (next_slot - self.length_slot - 1) as i32;
        self.formula.clause_count += 1;
        self.length_slot = next_slot;
        self.last_line = line;
    }

    /// Returns the formula. A last clause that lacks its 0 is closed.
    pub fn finish(mut self) -> Formula {
        if self.is_inside_a_clause() {
            self.formula.words.push(0);
            self.close_clause(self.last_line);
        }
        self.formula.words.pop();
        self.formula
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;

    fn clauses_of(scanner: ClauseScanner) -> Vec<Vec<i32>> {
        scanner.finish().clauses().map(<[i32]>::to_vec).collect()
    }

    #[test]
    fn any_spacing_and_any_cut_into_blocks_give_the_same_clauses() {
        const SPACES: [&str; 6] = [" ", " ", "\n", "\t", "\r\n", "  \n\n "];
        let mut random = Rng::with_seed(2);
        for _ in 0..300 {
            let mut clauses = vec![Vec::new(); random.usize(..12)];
            let mut text = String::new();
            for clause in &mut clauses {
                for _ in 0..random.usize(..5) {
                    clause.push((1 + random.usize(..20_000) as i32) * [1, -1][random.usize(..2)]);
                }
                for literal in clause.iter().chain(&[0]) {
                    text += &format!("{literal}{}", SPACES[random.usize(..SPACES.len())]);
                }
            }
            text.push('\n');

            let lines: Vec<&str> = text.split_inclusive('\n').collect();
            let mut scanner = ClauseScanner::default();
            for block in lines.chunks(1 + random.usize(..4)) {
                let scanned = scanner.scan(block.concat().as_bytes(), 1);
                assert_eq!(scanned.bytes, block.concat().len());
                assert_eq!(scanned.lines, block.len() as u64);
            }
            assert_eq!(clauses_of(scanner), clauses, "{text:?}");
        }
    }

    #[test]
    fn a_comment_after_a_clause_is_skipped_and_a_comment_line_is_left_unread() {
        let mut scanner = ClauseScanner::default();
        let scanned = scanner.scan(b"1 -2 0 c 3 0\n c 4 0\n5 0\n", 1);
        assert!(scanned.error.is_none());
        assert_eq!((scanned.bytes, scanned.lines), (13, 1));
        assert_eq!(clauses_of(scanner), [[1, -2]]);
    }

    #[test]
    fn a_fault_is_located_and_its_line_is_left_unread() {
        for text in ["1 0\n2 x 0\n", "1 0\n2 c 0\n", "1 0\n2 3x 0\n"] {
            let scanned = ClauseScanner::default().scan(text.as_bytes(), 7);
            assert_eq!((scanned.bytes, scanned.lines), (4, 1));
            assert_eq!(scanned.error.unwrap().position(), Some((8, 3)));
        }
    }

    #[test]
    fn finishing_closes_a_clause_that_lacks_its_zero() {
        let mut scanner = ClauseScanner::default();
        scanner.scan(b"1 2 0\n-3 4\n", 1);
        assert!(scanner.is_inside_a_clause());
        assert_eq!(clauses_of(scanner), [[1, 2], [-3, 4]]);
    }
}
