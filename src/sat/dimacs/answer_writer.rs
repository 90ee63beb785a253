//! Answers as satrun prints them.

use std::io::Write;

use dashu_int::UBig;

use super::answer_reader::Verdict;
use super::model::Model;
use super::sink::Sink;
use super::writer::Writer;
use crate::common::named::named_enum;

named_enum! {
    pub enum AnswerStyle {
        Competition = "competition",
        Minisat = "minisat",
    }
}

/// A `v` line ends with the first literal that reaches this column.
const LINE_WIDTH: usize = 68;

impl<W: Write> Writer<W> {
    pub fn verdict(&mut self, verdict: Verdict, style: AnswerStyle) {
        let (prefix, word) = match (style, verdict) {
            (AnswerStyle::Competition, _) => ("s ", verdict.word()),
            (AnswerStyle::Minisat, Verdict::Satisfiable) => ("", "SAT"),
            (AnswerStyle::Minisat, Verdict::Unsatisfiable) => ("", "UNSAT"),
            (AnswerStyle::Minisat, Verdict::Unknown) => ("", "INDET"),
        };
        for part in [prefix, word, "\n"] {
            self.bytes(part.as_bytes());
        }
    }

    /// Writes a literal for every variable from 1 to `variables`.
    pub fn model(&mut self, model: &Model, variables: u32, style: AnswerStyle) {
        let wraps = style == AnswerStyle::Competition;
        if wraps {
            self.bytes(b"v ");
        }
        let mut next_true = 0;
        let mut width = 0;
        for variable in 1..=variables {
            let is_true = model.true_variables.get(next_true) == Some(&variable);
            next_true += usize::from(is_true);
            let sign = if is_true { 1 } else { -1 };
            width += self.literal(sign * variable as i32);
            if width >= LINE_WIDTH {
                if self.has_stopped() {
                    return;
                }
                if wraps {
                    self.end_line();
                    self.bytes(b"v ");
                }
                width = 0;
            }
        }
        self.bytes(b"0\n");
    }

    pub fn model_count(&mut self, count: u64, exhausted: bool) {
        self.bytes(b"c satrun models ");
        self.number(count);
        self.bytes(if exhausted { b" all\n" } else { b" more\n" });
    }

    /// The number of all the models, of which only one has been written.
    pub fn total(&mut self, count: &UBig, is_exact: bool) {
        self.bytes(match is_exact {
            true => b"c s exact arb int",
            false => b"c satrun at-least",
        });
        self.bytes(format!(" {count}\n").as_bytes());
    }

    /// Each of these variables has doubled the count.
    pub fn unused_variables(&mut self, count: usize) {
        self.bytes(format!("c satrun unused {count}\n").as_bytes());
    }

    pub fn backbone(&mut self, literals: &[i32]) {
        self.bytes(b"c satrun backbone ");
        self.clause(literals);
    }

    pub fn checked(&mut self) {
        self.bytes(b"c satrun checked\n");
    }

    pub fn core(&mut self, units: &[i32]) {
        self.bytes(b"c satrun core ");
        self.clause(units);
    }
}
