//! Turns blocks of DIMACS text into clauses, straight in a formula's storage.
//!
//! A clause is stored as its length and then its literals, but the length is known only at the
//! closing 0. So the storage always ends with the clause under way, behind a placeholder for its
//! length. The 0 that closes a clause is pushed like any literal, and becomes the next placeholder.

use memchr::memchr;

use super::formula::Formula;
use super::literal::{bad_literal, literal_at, negative_pair};
use crate::common::error::Error;

/// A header may lie about its clauses, so room is reserved for no more than this many.
const MAX_RESERVED_CLAUSES: u64 = 1 << 18;
const RESERVED_WORDS_PER_CLAUSE: usize = 4;

#[derive(Default)]
pub struct ClauseScanner {
    formula: Formula,
    /// The index of the placeholder for the length of the clause under way.
    length_slot: usize,
    pub unclosed_lines: UnclosedLines,
}

/// The lines that have literals, and end inside a clause.
#[derive(Default)]
pub struct UnclosedLines {
    pub count: u64,
    pub first: u64,
    /// Those whose 0 starts the next line, so that nothing is joined to them.
    pub closed_by_next_line: u64,
}

impl UnclosedLines {
    #[cold]
    fn add(&mut self, text: &[u8], number: u64) {
        if !text.trim_ascii().is_empty() {
            if self.count == 0 {
                self.first = number;
            }
            self.count += 1;
        }
    }
}

/// The whole lines that a scan has used, and the fault in the next line, if there is one.
pub struct Scanned {
    pub bytes: usize,
    pub lines: u64,
    pub error: Option<Error>,
}

impl ClauseScanner {
    pub fn new(declared_clauses: u64) -> Self {
        let mut scanner = Self::default();
        let clauses = declared_clauses.min(MAX_RESERVED_CLAUSES) as usize;
        scanner
            .formula
            .words
            .reserve(RESERVED_WORDS_PER_CLAUSE * clauses);
        scanner
    }

    pub fn clauses(&self) -> usize {
        self.formula.clause_count
    }

    pub fn is_inside_a_clause(&self) -> bool {
        self.formula.words.len() > self.length_slot + 1
    }

    /// Reads whole lines, up to the first that has a fault or does not start like a clause.
    pub fn scan(&mut self, text: &[u8], first_line: u64) -> Scanned {
        let words = &mut self.formula.words;
        if words.is_empty() {
            words.push(0);
        }
        // Local copies of these two can stay in registers.
        let mut length_slot = self.length_slot;
        let mut highest = self.formula.highest;

        let mut at = 0;
        let mut line_start = 0;
        let mut lines = 0;
        let mut error = None;
        while let Some(&byte) = text.get(at) {
            if at == line_start
                && words.len() == length_slot + 1
                && let Some(([first, second], length)) = negative_pair(&text[at..])
            {
                words[length_slot] = 2;
                words.extend([-(first as i32), -(second as i32), 0]);
                highest = highest.max(first).max(second);
                length_slot += 3;
                self.formula.clause_count += 1;
                at += length;
                line_start = at;
                lines += 1;
            } else if byte == b'-' || byte.is_ascii_digit() {
                let Some((literal, mut end)) = literal_at(text, at) else {
                    error = Some(bad_literal(text, at, first_line + lines));
                    break;
                };
                if literal == 0
                    && words.len() > length_slot + 1
                    && text[line_start..at].iter().all(u8::is_ascii_whitespace)
                {
                    self.unclosed_lines.closed_by_next_line += 1;
                }
                words.push(literal);
                highest = highest.max(literal.unsigned_abs());
                // Most clauses end in exactly these bytes. Taking them now saves an iteration.
                let is_last_of_line = literal != 0 && text[end..].starts_with(b" 0\n");
                if is_last_of_line {
                    words.push(0);
                    end += " 0".len();
                }
                if literal == 0 || is_last_of_line {
                    let next_slot = words.len() - 1;
                    words[length_slot] = (next_slot - length_slot - 1) as i32;
                    length_slot = next_slot;
                    self.formula.clause_count += 1;
                }
                at = end + 1;
                if text[end] == b'\n' {
                    if words.len() > length_slot + 1 {
                        self.unclosed_lines
                            .add(&text[line_start..at], first_line + lines);
                    }
                    line_start = at;
                    lines += 1;
                }
            } else if byte.is_ascii_whitespace() {
                at += 1;
                if byte == b'\n' {
                    if words.len() > length_slot + 1 {
                        self.unclosed_lines
                            .add(&text[line_start..at], first_line + lines);
                    }
                    line_start = at;
                    lines += 1;
                }
            } else if text[line_start..at].iter().all(u8::is_ascii_whitespace) {
                // A comment, a header or the like. The caller knows what to do with it.
                break;
            } else {
                let starts_comment = byte == b'c' && text[at + 1].is_ascii_whitespace();
                let is_between_clauses = words.len() == length_slot + 1;
                if !(starts_comment && is_between_clauses) {
                    error = Some(bad_literal(text, at, first_line + lines));
                    break;
                }
                at += memchr(b'\n', &text[at..]).unwrap_or(1);
            }
        }
        self.length_slot = length_slot;
        self.formula.highest = highest;
        Scanned {
            bytes: line_start,
            lines,
            error,
        }
    }

    /// Returns the formula. A last clause that lacks its 0 is closed.
    pub fn finish(mut self) -> Formula {
        if self.is_inside_a_clause() {
            let length = self.formula.words.len() - self.length_slot - 1;
            self.formula.words[self.length_slot] = length as i32;
            self.formula.clause_count += 1;
        } else {
            self.formula.words.pop();
        }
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
