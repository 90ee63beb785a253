//! Turns what the checker finds into output, messages and the exit status.

use std::fmt::Display;
use std::io::{self, IsTerminal};

use super::buffer::OutputBuffer;
use super::options::{InputKind, Options};
use super::steps::{StepFinder, evidence_of, stated_puzzle};
use super::table::Table;
use crate::cli::exit::{self, Status};
use crate::cli::item_messages::ItemMessages;
use crate::cli::progress;
use crate::common::error::{Error, Location, Result};
use crate::common::named::Named;
use crate::common::text::push_line;
use crate::decode::{
    COMMAND_FOR_A_CORE, Conclusion, Conflict, Expectation, Finding, Reporter, SolutionCount, Unmet,
};
use crate::encode::manifest::BoardNumbering;
use crate::puzzle::verify::Fault;
use crate::puzzle::{Grid, Puzzle};
use crate::render::{OutputFormat, RenderOptions, ResultRenderer};
use crate::tools::explain::Solutions;

const MAX_FAULTS_ON_STDERR: usize = 20;

pub struct Printer<'a> {
    options: &'a Options<'a>,
    messages: ItemMessages<'a>,
    buffer: &'a OutputBuffer<'a>,
    renderer: ResultRenderer,
    pub steps: Option<StepFinder>,
    /// It takes the place of the renderer.
    pub table: Option<Table>,
    is_batch: bool,
    /// The one grid was wrong and was not printed, so the run must not replace a file.
    pub has_withheld_result: bool,
}

impl<'a> Printer<'a> {
    pub fn new(
        options: &'a Options,
        messages: ItemMessages<'a>,
        buffer: &'a OutputBuffer,
        bold_givens: bool,
    ) -> Self {
        let renderer = ResultRenderer::new(RenderOptions {
            format: options.format,
            symbols: options.symbols.clone(),
            bold_givens,
            shows_counts: options.shows_counts,
            is_numbered: options.is_numbered,
            per_page: options.per_page,
        });
        Self {
            options,
            messages,
            buffer,
            renderer,
            steps: None,
            table: None,
            is_batch: false,
            has_withheld_result: false,
        }
    }

    pub fn finish(&self) {
        self.buffer.append(|out| self.renderer.finish(out));
        self.buffer.flush();
    }

    fn print(
        &mut self,
        finding: Finding,
        puzzle: Option<&Puzzle>,
        count: Option<SolutionCount>,
    ) -> Result<()> {
        if let Some(table) = &mut self.table {
            table.add_row(self.renderer.item_number(), finding.status(), puzzle, None);
            return Ok(());
        }
        progress::count_result();
        self.buffer
            .append(|out| self.renderer.write(finding, puzzle, count, out))
    }

    /// Whether a puzzle gets one result when its answer has ended, in place of its solutions.
    fn explains(&self) -> bool {
        self.steps.is_some() || self.table.is_some()
    }

    fn print_explanation(&mut self, conclusion: &Conclusion) -> Result<()> {
        let puzzle = stated_puzzle(conclusion)?;
        if let Some(table) = &mut self.table {
            let (index, status) = (self.renderer.item_number(), conclusion.finding().status());
            table.add_row(index, status, Some(puzzle), Some(evidence_of(conclusion)));
        }
        if let Some(finder) = &mut self.steps {
            let symbols = self.renderer.symbols_for(puzzle)?;
            let (start, analysis) = progress::working(|| finder.analyse(conclusion, &symbols))?;
            progress::count_result();
            self.buffer.append(|out| {
                self.renderer
                    .write_steps(conclusion, &start, &analysis, finder.goal, out)
            })?;
            if self.options.format == OutputFormat::Booklet {
                self.warn_if_unfit_to_print(analysis.solutions, conclusion);
            }
        }
        Ok(())
    }

    fn warn_if_unfit_to_print(&self, solutions: Solutions, conclusion: &Conclusion) {
        let message = match solutions {
            Solutions::One => return,
            Solutions::None => "this puzzle has no solution",
            Solutions::Several => "this puzzle has several solutions, and one of them is printed",
            Solutions::Unknown => {
                "this puzzle gets no grade, since it may have several solutions; add --models 2 to satrun"
            }
        };
        self.warn_about(conclusion.puzzle, conclusion.location, message);
    }

    fn print_count(&mut self, conclusion: &Conclusion) -> Result<()> {
        progress::count_result();
        let (puzzle, count) = (conclusion.puzzle, conclusion.count.clone());
        self.buffer.append(|out| {
            self.renderer
                .write_count(conclusion.finding(), puzzle, count, out)
        })
    }

    /// The results so far go first, so that a terminal shows the two in order.
    fn warn(&self, message: impl Display) {
        self.buffer.flush();
        exit::warn(message);
    }

    fn naming_the_item(&self, error: Error, puzzle: Option<&Puzzle>) -> Error {
        let noun = match self.options.input_kind {
            InputKind::Models => "puzzle",
            InputKind::Grids => "grid",
        };
        let title = puzzle.and_then(Puzzle::title);
        self.messages
            .name(error, noun, self.renderer.item_number(), title)
    }

    /// Only in a batch does a message need to say which answer it is about.
    fn warn_about(&self, puzzle: Option<&Puzzle>, location: Location, message: impl Display) {
        if self.is_batch {
            self.warn(self.naming_the_item(location.error(message.to_string()), puzzle));
        } else {
            self.warn(message);
        }
    }

    fn warn_of_faults(&self, faults: &[Fault], puzzle: Option<&Puzzle>, location: Location) {
        for fault in faults.iter().take(MAX_FAULTS_ON_STDERR) {
            self.warn_about(puzzle, location, fault);
        }
        if faults.len() > MAX_FAULTS_ON_STDERR {
            let more = faults.len() - MAX_FAULTS_ON_STDERR;
            let message = format!("and {more} more; --format report lists them");
            self.warn_about(puzzle, location, message);
        }
    }

    fn explain_conflict(&self, conflict: &Conflict, conclusion: &Conclusion) {
        if let Some(explanation) = &conflict.core_explanation {
            self.warn_about(conclusion.puzzle, conclusion.location, explanation);
            return;
        }
        let is_expected = self.options.expectation == Some(Expectation::Unsolvable);
        let has_known_cause = !conflict.cells.is_empty() || conclusion.excepted.is_some();
        let is_interactive = !self.is_batch && io::stderr().is_terminal();
        if is_interactive && !is_expected && !has_known_cause && !self.explains() {
            self.warn(format!(
                "to see why there is no solution, run {COMMAND_FOR_A_CORE}"
            ));
        }
    }

    fn check_expectation(&self, expectation: Expectation, conclusion: &Conclusion) {
        let (status, reason) = match expectation.check(conclusion) {
            Ok(()) => return,
            Err(Unmet::Refuted(reason)) => (Status::CheckFailed, reason),
            Err(Unmet::Undecided(reason)) => (Status::Failed, reason.to_owned()),
        };
        exit::raise_status(status);
        self.warn_about(
            conclusion.puzzle,
            conclusion.location,
            format!("--expect {}: {reason}", expectation.name()),
        );
    }
}

impl Reporter for Printer<'_> {
    fn begin_batch(&mut self) {
        self.is_batch = true;
        self.renderer.is_batch = true;
    }

    fn numbering_chosen(&mut self, numbering: BoardNumbering) {
        // A script may depend on the report for `dense` and `ijn`, which has no such line.
        if self.options.format == OutputFormat::Report && !numbering.is_named() {
            self.buffer
                .append(|out| push_line(out, &format!("numbering: {numbering}")));
        }
    }

    fn end_item(&mut self) {
        self.renderer.end_item();
        if let Some(finder) = &mut self.steps {
            finder.end_item();
        }
    }

    fn solution(
        &mut self,
        grid: &Grid,
        puzzle: Option<&Puzzle>,
        count: Option<SolutionCount>,
    ) -> Result<()> {
        if self.options.shows_counts || self.options.shows_candidates || self.explains() {
            return Ok(());
        }
        self.print(Finding::Solved(grid), puzzle, count)
    }

    fn wrong_grid(
        &mut self,
        grid: &Grid,
        puzzle: Option<&Puzzle>,
        faults: &[Fault],
        location: Location,
    ) -> Result<()> {
        exit::raise_status(Status::CheckFailed);
        let format = self.options.format;
        if format != OutputFormat::Report {
            self.warn_of_faults(faults, puzzle, location);
        }
        if self.is_batch || format.marks_wrong_grids() {
            return self.print(Finding::Wrong(grid, faults), puzzle, None);
        }
        self.has_withheld_result = true;
        Ok(())
    }

    fn conclusion(&mut self, conclusion: &Conclusion) -> Result<()> {
        let needs_count = self.options.shows_counts || conclusion.solutions.is_empty();
        if let Some(objection) = conclusion.count_objection.filter(|_| needs_count) {
            return self.failure(conclusion.location.error(objection), conclusion.puzzle);
        }
        let finding = conclusion.finding();
        match finding {
            Finding::Unsolvable(conflict, _) => self.explain_conflict(conflict, conclusion),
            Finding::Unknown => exit::raise_status(Status::NoVerdict),
            Finding::Counted if !self.options.shows_counts => {
                let message = "the answer has a count but no model; to print it, add --count";
                return self.failure(conclusion.location.error(message), conclusion.puzzle);
            }
            _ => {}
        }

        // With no verdict the count would be `0+`. Only an enumeration has asked for such a bound.
        let has_count = conclusion.is_enumeration || !matches!(finding, Finding::Unknown);
        if self.options.shows_counts && has_count {
            self.print_count(conclusion)?;
        } else if self.explains() && !matches!(finding, Finding::Unknown) {
            if let Err(error) = self.print_explanation(conclusion) {
                return self.failure(error, conclusion.puzzle.filter(|_| conclusion.has_givens));
            }
        } else if !matches!(finding, Finding::Solved(_)) {
            // Solutions were printed as they came. Anything else is left to print.
            let count = conclusion.is_enumeration.then(|| conclusion.count.clone());
            self.print(finding, conclusion.puzzle, count)?;
        }

        if let Some(expectation) = self.options.expectation {
            self.check_expectation(expectation, conclusion);
        }
        Ok(())
    }

    /// In a batch the failure takes the result's place. Otherwise it ends the run.
    fn failure(&mut self, error: Error, puzzle: Option<&Puzzle>) -> Result<()> {
        if !self.is_batch && self.table.is_none() {
            return Err(error);
        }
        exit::raise_status(Status::of(&error));
        let message = self.naming_the_item(error, puzzle).to_string();
        self.warn(&message);
        // Only a table names the puzzle of an item that has failed.
        let puzzle = puzzle.filter(|_| self.table.is_some());
        self.print(Finding::Invalid(&message), puzzle, None)
    }

    fn upstream_failure(&mut self, message: &str) -> Result<()> {
        exit::raise_status(Status::Failed);
        let number = self.renderer.item_number();
        self.warn(format_args!(
            "an earlier stage failed on puzzle {number}: {message}"
        ));
        self.print(Finding::Invalid(message), None, None)
    }
}
