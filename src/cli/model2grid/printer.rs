//! Turns the stream of results into output, messages and the exit status.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::sync::mpsc::SyncSender;

use super::buffer::OutputBuffer;
use super::options::{Mode, Options, POSITION, STEPS};
use crate::cli::exit::{self, Status};
use crate::cli::input::Input;
use crate::cli::progress;
use crate::common::error::{Error, Location, Result};
use crate::common::named::Named;
use crate::common::paired_list::PairedList;
use crate::decode::{COMMAND_FOR_A_CORE, Expectation, Finding, Outcome, Question};
use crate::deduce::Goal;
use crate::puzzle::verify::Fault;
use crate::puzzle::{Puzzle, Symbols};
use crate::render::{OutputFormat, ResultWriter, Table, TableRow};
use crate::tools::explain::{Solutions, Steps, evidence_in};

const MAX_FAULTS_ON_STDERR: usize = 20;

pub struct Printer<'a> {
    options: &'a Options<'a>,
    input: &'a Input,
    buffer: &'a OutputBuffer<'a>,
    writer: ResultWriter<'a>,
    /// It takes the place of the writer.
    table: Option<(Table, SyncSender<TableRow>)>,
    /// The file of `--position` is read in the symbols and the size of the first puzzle, so it
    /// waits until that has come.
    unread_positions: Option<(Input, File)>,
    positions: Option<PairedList<Puzzle>>,
    /// Each answer uses up a position, even one that has failed.
    positions_taken: u64,
    answer_count: u64,
    /// The one grid was wrong and was not printed, so the run must not replace a file.
    has_withheld_result: bool,
}

impl<'a> Printer<'a> {
    pub fn new(
        options: &'a Options,
        input: &'a Input,
        buffer: &'a OutputBuffer,
        rows: Option<SyncSender<TableRow>>,
    ) -> Result<Self> {
        let path = options.arguments.value(&POSITION);
        let unread_positions = path.map(|path| Input::open(path, "a position"));
        Ok(Self {
            options,
            input,
            buffer,
            writer: ResultWriter::new(&options.style),
            table: rows.map(|rows| (Table::default(), rows)),
            unread_positions: unread_positions.transpose()?,
            positions: None,
            positions_taken: 0,
            answer_count: 0,
            has_withheld_result: false,
        })
    }

    pub fn take(&mut self, outcome: Outcome) -> Result<()> {
        let location = outcome.answer.location;
        self.answer_count = outcome.number;
        match outcome.finding {
            Finding::Invalid(error) => return self.fail(outcome, error.clone()),
            Finding::FailedEarlier(error) => {
                exit::raise_status(Status::Failed);
                let number = outcome.number;
                self.warn(format_args!(
                    "an earlier stage failed on puzzle {number}: {error}"
                ));
            }
            Finding::Wrong(_, faults, location) => {
                exit::raise_status(Status::CheckFailed);
                self.warn_of_faults(outcome, location, faults);
                if !outcome.is_batch && !self.options.style.format.marks_wrong_grids() {
                    self.has_withheld_result = true;
                    return Ok(());
                }
            }
            Finding::Unsolvable(conflict) => match &conflict.core_explanation {
                Some(explanation) => self.warn_about(outcome, location, explanation),
                None if conflict.cells.is_empty() => self.suggest_a_core(outcome),
                None => {}
            },
            Finding::Unknown => exit::raise_status(Status::NoVerdict),
            Finding::Solved(_) | Finding::Candidates(_) | Finding::Counted => {}
        }

        let has_verdict = outcome.is_conclusion && !matches!(outcome.finding, Finding::Unknown);
        if outcome.question == Question::Verdict && has_verdict {
            match self.explain(outcome) {
                Ok(Some(steps)) => self.print_steps(outcome, &steps)?,
                Ok(None) => {}
                Err(error) => return self.fail(outcome, error),
            }
        } else if !outcome.repeats_a_solution() {
            self.print(outcome)?;
        }

        if let Some(expectation) = self.options.expectation.filter(|_| outcome.is_conclusion)
            && let Err(unmet) = expectation.check(outcome.answer)
        {
            exit::raise_status(Status::of(&unmet));
            let name = expectation.name();
            self.warn_about(outcome, location, format_args!("--expect {name}: {unmet}"));
        }
        Ok(())
    }

    /// Returns whether the output is whole, so that it may replace a file.
    pub fn finish(mut self) -> Result<bool> {
        self.buffer.append(|out| self.writer.finish(out));
        self.buffer.flush();
        self.latest_position(&Symbols::Numbers, None);
        if let Some(positions) = &mut self.positions {
            positions.check_all_taken()?;
        }
        Ok(!self.has_withheld_result)
    }

    fn print(&mut self, outcome: Outcome) -> Result<()> {
        if let Some((table, rows)) = &mut self.table {
            // A worker that fails ends the program itself.
            let _ = rows.send(table.row(outcome, None));
            return Ok(());
        }
        progress::count_result();
        self.buffer.append(|out| self.writer.write(outcome, out))
    }

    /// `None` for a table, whose rows are graded and written on other threads.
    fn explain(&mut self, outcome: Outcome) -> Result<Option<Steps>> {
        let (puzzle, evidence) = evidence_in(outcome.answer)?;
        if let Some((table, rows)) = &mut self.table {
            let _ = rows.send(table.row(outcome, Some(evidence)));
            return Ok(None);
        }
        let goal = self.options.arguments.choice(&STEPS);
        let goal = goal.unwrap_or(Goal::AllSteps);
        let symbols = self.options.style.symbols_for(puzzle)?;
        let position = self.latest_position(symbols, Some(puzzle.size()));
        let file_name = self.positions.as_ref().map(PairedList::name);
        let position = position.transpose()?.zip(file_name);
        progress::working(|| Steps::find(puzzle, evidence, position, goal, symbols)).map(Some)
    }

    fn latest_position(
        &mut self,
        symbols: &Symbols,
        size: Option<usize>,
    ) -> Option<Result<Puzzle>> {
        if let Some((input, file)) = self.unread_positions.take() {
            let settings = self.options.read.clone();
            let settings = settings.for_positions(symbols.clone(), size);
            self.positions = Some(input.paired_puzzles(file, settings, "answers"));
        }
        let positions = self.positions.as_mut()?;
        let mut latest = None;
        while self.positions_taken < self.answer_count {
            latest = Some(positions.next());
            self.positions_taken += 1;
        }
        latest
    }

    /// An error here, such as a full booklet, is about the whole output, and so it ends the run.
    fn print_steps(&mut self, outcome: Outcome, steps: &Steps) -> Result<()> {
        progress::count_result();
        self.buffer
            .append(|out| self.writer.write_steps(outcome, steps, out))?;
        if self.options.mode == Mode::Booklet {
            self.warn_if_unfit_to_print(outcome, steps.analysis.solutions);
        }
        Ok(())
    }

    /// In a batch or a table, the failure takes the result's place. Otherwise it ends the run.
    fn fail(&mut self, outcome: Outcome, error: Error) -> Result<()> {
        if !outcome.is_batch && self.table.is_none() {
            return Err(error);
        }
        exit::raise_status(Status::of(&error));
        let error = self.naming_the_item(outcome, error);
        self.warn(&error);
        let finding = Finding::Invalid(&error);
        self.print(Outcome { finding, ..outcome })
    }

    /// The results so far go first, so that a terminal shows the two in order.
    fn warn(&self, message: impl Display) {
        self.buffer.flush();
        exit::warn(message);
    }

    fn naming_the_item(&self, outcome: Outcome, error: Error) -> Error {
        let noun = match self.options.mode {
            Mode::FilledGrids => "grid",
            _ => "puzzle",
        };
        let title = outcome.answer.shown_puzzle().and_then(Puzzle::title);
        self.input.name_item(error, noun, outcome.number, title)
    }

    /// Only in a batch does a message need to say which answer it is about.
    fn warn_about(&self, outcome: Outcome, location: Location, message: impl Display) {
        if outcome.is_batch {
            self.warn(self.naming_the_item(outcome, location.error(message.to_string())));
        } else {
            self.warn(message);
        }
    }

    fn warn_of_faults(&self, outcome: Outcome, location: Location, faults: &[Fault]) {
        if self.options.style.format == OutputFormat::Report {
            return;
        }
        for fault in faults.iter().take(MAX_FAULTS_ON_STDERR) {
            self.warn_about(outcome, location, fault);
        }
        if let more @ 1.. = faults.len().saturating_sub(MAX_FAULTS_ON_STDERR) {
            let message = format!("and {more} more; --format report lists them");
            self.warn_about(outcome, location, message);
        }
    }

    fn suggest_a_core(&self, outcome: Outcome) {
        let is_expected = self.options.expectation == Some(Expectation::Unsolvable)
            || outcome.answer.excepted().is_some();
        let is_interactive = !outcome.is_batch && io::stderr().is_terminal();
        if is_interactive && !is_expected && outcome.question != Question::Verdict {
            self.warn(format!(
                "to see why there is no solution, run {COMMAND_FOR_A_CORE}"
            ));
        }
    }

    fn warn_if_unfit_to_print(&self, outcome: Outcome, solutions: Solutions) {
        let message = match solutions {
            Solutions::One => return,
            Solutions::None => "this puzzle has no solution",
            Solutions::Several => "this puzzle has several solutions, and one of them is printed",
            Solutions::Unknown => {
                "this puzzle gets no grade, since it may have several solutions; add --models 2 to satrun"
            }
        };
        self.warn_about(outcome, outcome.answer.location, message);
    }
}
