//! Prints the models of one formula as they come.

use std::ops::ControlFlow;
use std::time::Duration;

use crate::cli::progress;
use crate::cli::workers::WorkerOutput;
use crate::common::error::{Error, Result};
use crate::sat::dimacs::{AnswerStyle, Model, ParsedFormula, Verdict};
use crate::sat::solver::Listener;

pub struct AnswerPrinter<'a, 'output> {
    pub out: &'a mut WorkerOutput<'output>,
    parsed: &'a ParsedFormula,
    style: AnswerStyle,
    is_batch: bool,
    pub model_count: u64,
    /// How long it has waited for the answers before this one to be printed.
    pub waiting_time: Duration,
}

impl<'a, 'output> AnswerPrinter<'a, 'output> {
    pub fn new(
        out: &'a mut WorkerOutput<'output>,
        parsed: &'a ParsedFormula,
        style: AnswerStyle,
        is_batch: bool,
    ) -> Self {
        // Any waiting so far was for an earlier formula.
        out.inner().take_waiting_time();
        Self {
            out,
            parsed,
            style,
            is_batch,
            model_count: 0,
            waiting_time: Duration::ZERO,
        }
    }

    pub fn begin_answer(&mut self, verdict: Verdict) {
        if self.style == AnswerStyle::Competition {
            self.out.bytes(&self.parsed.comments);
        }
        self.out.verdict(verdict, self.style);
    }
}

impl Listener for AnswerPrinter<'_, '_> {
    fn take_model(&mut self, model: Model) -> Result<ControlFlow<()>> {
        if self.model_count == 0 {
            self.begin_answer(Verdict::Satisfiable);
        }
        self.model_count += 1;
        progress::count_result();
        let variables = self.parsed.formula.variables();
        self.out.model(&model, variables, self.style);
        Ok(ControlFlow::Continue(()))
    }

    /// The reader gets the models so far. In a batch that would mean waiting for this one's turn.
    fn expect_delay(&mut self) -> Result<()> {
        if self.is_batch {
            return Ok(());
        }
        self.out.flush_all().map_err(Error::writing)
    }

    fn take_waiting_time(&mut self) -> Duration {
        let time = self.out.inner().take_waiting_time();
        self.waiting_time += time;
        time
    }
}
