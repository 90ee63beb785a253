//! Hands each result to the writer of the chosen format.

use super::booklet;
use super::json::write_json;
use super::report::write_report;
use super::steps::write_steps;
use super::svg::{Picture, Sheet, hint_panels};
use super::view::View;
use crate::common::error::{Error, Result};
use crate::common::named::named_enum;
use crate::common::text::{join, push_line};
use crate::decode::{Finding, Outcome, Question};
use crate::puzzle::syntax::write_puzzle;
use crate::puzzle::verify::Fault;
use crate::puzzle::{Cell, Puzzle, Symbols};
use crate::tools::explain::Steps;
use OutputFormat::*;

named_enum! {
    pub enum OutputFormat {
        Grid = "grid",
        Line = "line",
        Boxed = "boxed",
        Report = "report",
        Csv = "csv",
        Json = "json",
        Svg = "svg",
        Table = "table",
        Booklet = "booklet",
    }
}

impl OutputFormat {
    /// Whether the format can show a wrong grid so that nobody would take it for a solution.
    pub fn marks_wrong_grids(self) -> bool {
        matches!(self, Self::Report | Self::Json | Self::Svg | Self::Table)
    }
}

pub struct RenderOptions {
    pub format: OutputFormat,
    /// In place of each puzzle's own.
    pub symbols: Option<Symbols>,
    pub bold_givens: bool,
    /// A line such as `# 3` stands before the results of each item.
    pub is_numbered: bool,
    /// These two are for a booklet.
    pub per_page: usize,
    pub title: Option<String>,
}

impl RenderOptions {
    /// The symbols in which this puzzle is shown.
    pub fn symbols_for<'a>(&'a self, puzzle: &'a Puzzle) -> Result<&'a Symbols> {
        // The puzzle's own letters in another order would turn its givens into other ones.
        let symbols = match &self.symbols {
            Some(wanted) if !wanted.reorders(&puzzle.symbols) => wanted,
            _ => &puzzle.symbols,
        };
        symbols.check_size(puzzle.size())?;
        Ok(symbols)
    }

    /// `None` if there is no puzzle, or the grid has another size.
    fn view_of<'a>(&'a self, outcome: Outcome<'a>) -> Result<Option<View<'a>>> {
        let Some(puzzle) = outcome.puzzle() else {
            return Ok(None);
        };
        let symbols = self.symbols_for(puzzle)?;
        let (puzzle, values) = match outcome.finding {
            Finding::Solved(grid) | Finding::Wrong(grid, ..) => (puzzle, grid.values()),
            Finding::Candidates(found) => (&found.marked_puzzle, &found.forced[..]),
            _ => (puzzle, puzzle.givens()),
        };
        let has_same_size = values.len() == puzzle.givens().len();
        Ok(has_same_size.then_some(View {
            puzzle,
            values,
            symbols,
        }))
    }
}

/// For every format but the table, whose rows are written on other threads.
pub struct ResultWriter<'a> {
    options: &'a RenderOptions,
    /// An SVG file has one root, so its pictures are collected here until the end.
    sheet: Sheet,
    /// Likewise, since its solutions come last.
    booklet: booklet::Booklet,
    /// That of the answer that was written last.
    last_number: Option<u64>,
}

impl<'a> ResultWriter<'a> {
    pub fn new(options: &'a RenderOptions) -> Self {
        Self {
            options,
            sheet: Sheet::default(),
            booklet: Default::default(),
            last_number: None,
        }
    }

    /// Writes what goes before a result.
    fn begin(&mut self, outcome: Outcome, out: &mut Vec<u8>) {
        let previous = self.last_number.replace(outcome.number);
        let is_block = matches!(self.options.format, Grid | Boxed | Report | Csv)
            && outcome.question != Question::Count;
        if is_block && previous.is_some() {
            out.push(b'\n');
        }
        if self.options.is_numbered && previous != Some(outcome.number) {
            push_line(out, &format!("# {}", outcome.number));
        }
    }

    pub fn write(&mut self, outcome: Outcome, out: &mut Vec<u8>) -> Result<()> {
        let (format, bold_givens) = (self.options.format, self.options.bold_givens);
        let view = self.options.view_of(outcome)?;
        let word = word_for(outcome.finding);
        self.begin(outcome, out);
        if outcome.question == Question::Count
            && format != Json
            && let Some(count) = outcome.count()
        {
            let is_exact = outcome.answer.is_exhausted();
            let bound = if is_exact { "" } else { "+" };
            push_line(out, &format!("{count}{bound}"));
            return Ok(());
        }
        match (format, outcome.finding, view) {
            (Grid, Finding::Solved(_), Some(view)) => view.write_rows(b' ', out),
            (Csv, Finding::Solved(_), Some(view)) => view.write_rows(b',', out),
            (Line, Finding::Solved(_), Some(view)) => view.write_line(out),
            (Boxed, Finding::Solved(_), Some(view)) => view.write_boxed(bold_givens, out),
            (Grid, Finding::Candidates(found), _) => write_puzzle(&found.as_puzzle(), out),
            (Boxed, Finding::Candidates(found), Some(view)) => {
                view.write_boxed_lists(&found.values, bold_givens, out)
            }
            (Report, ..) => {
                write_report(outcome, view, bold_givens, out);
                push_line(out, word.unwrap_or("VALID"));
            }
            (Json, ..) => write_json(outcome, view, None, out).map_err(json_error)?,
            (Svg, ..) => {
                let number = outcome.is_batch.then(|| outcome.number.to_string());
                let caption = join(number.as_deref().into_iter().chain(word), ": ");
                let at_fault = cells_at_fault(outcome.finding);
                self.sheet.push(Picture::new(view, &at_fault, &caption))?
            }
            (Booklet, ..) => self.booklet.add_failure(outcome.number, word.unwrap_or("")),
            _ => push_line(out, word.unwrap_or("")),
        }
        Ok(())
    }

    /// The steps take the place of the result.
    pub fn write_steps(
        &mut self,
        outcome: Outcome,
        steps: &Steps,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let (start, analysis) = (&steps.start, &steps.analysis);
        let mut view = View::of_givens(start);
        view.symbols = self.options.symbols_for(start)?;
        self.begin(outcome, out);
        match self.options.format {
            Json => {
                // From a position, only some of a draft's solutions are left.
                let solution = analysis.solution.as_ref();
                let finding = solution.map_or(outcome.finding, Finding::Solved);
                let outcome = Outcome { finding, ..outcome };
                write_json(outcome, Some(view), Some(steps), out).map_err(json_error)?;
            }
            Svg => {
                // The player's entries are drawn as entries, and not as givens.
                view.puzzle = outcome.puzzle().unwrap_or(start);
                hint_panels(view, analysis).try_for_each(|panel| self.sheet.push(panel))?;
            }
            Booklet => self.booklet.add(outcome.number, view, analysis)?,
            _ => write_steps(analysis, start.title(), out),
        }
        Ok(())
    }

    pub fn finish(&self, out: &mut Vec<u8>) {
        let (title, per_page) = (self.options.title.as_deref(), self.options.per_page);
        match self.options.format {
            Svg => out.extend(self.sheet.to_svg().bytes()),
            Booklet => out.extend(self.booklet.to_html(title, per_page).bytes()),
            _ => {}
        }
    }
}

fn json_error(cause: serde_json::Error) -> Error {
    Error::writing(cause.into())
}

/// What stands in place of a solution.
fn word_for(finding: Finding) -> Option<&'static str> {
    match finding {
        Finding::Solved(_) | Finding::Candidates(_) | Finding::Counted => None,
        Finding::Unsolvable(_) => Some("NO"),
        Finding::Unknown => Some("UNKNOWN"),
        Finding::Wrong(..) | Finding::Invalid(_) | Finding::FailedEarlier(_) => Some("INVALID"),
    }
}

fn cells_at_fault(finding: Finding) -> Vec<Cell> {
    match finding {
        Finding::Wrong(_, faults, _) => faults.iter().flat_map(Fault::cells).copied().collect(),
        Finding::Unsolvable(conflict) => conflict.cells.clone(),
        _ => Vec::new(),
    }
}
