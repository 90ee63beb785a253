//! Hands each result to the writer of the chosen format.

use super::booklet::{Booklet, PerPage};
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
use crate::puzzle::{Cell, Puzzle, Symbols};
use crate::tools::explain::Steps;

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

    fn takes_several_lines(self) -> bool {
        matches!(self, Self::Grid | Self::Boxed | Self::Report | Self::Csv)
    }
}

pub struct RenderOptions {
    pub format: OutputFormat,
    /// In place of each puzzle's own.
    pub symbols: Option<Symbols>,
    pub bold_givens: bool,
    /// A line such as `# 3` stands before the results of each item.
    pub is_numbered: bool,
    pub per_page: PerPage,
    /// That of a booklet.
    pub title: Option<String>,
}

impl RenderOptions {
    /// The symbols in which this puzzle is shown.
    pub fn symbols_for<'a>(&'a self, puzzle: &'a Puzzle) -> Result<&'a Symbols> {
        // The puzzle's own letters in another order would turn its givens into other ones.
        let wanted = self
            .symbols
            .as_ref()
            .filter(|symbols| !symbols.reorders(&puzzle.symbols));
        let symbols = wanted.unwrap_or(&puzzle.symbols);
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
    booklet: Booklet,
    /// That of the answer that was written last.
    last_number: Option<u64>,
}

impl<'a> ResultWriter<'a> {
    pub fn new(options: &'a RenderOptions) -> Self {
        Self {
            options,
            sheet: Sheet::default(),
            booklet: Booklet::default(),
            last_number: None,
        }
    }

    /// Writes what goes before a result.
    fn begin(&mut self, outcome: Outcome, out: &mut Vec<u8>) {
        let previous = self.last_number.replace(outcome.number);
        let is_block =
            self.options.format.takes_several_lines() && outcome.question != Question::Count;
        if is_block && previous.is_some() {
            out.push(b'\n');
        }
        if self.options.is_numbered && previous != Some(outcome.number) {
            push_line(out, &format!("# {}", outcome.number));
        }
    }

    pub fn write(&mut self, outcome: Outcome, out: &mut Vec<u8>) -> Result<()> {
        use OutputFormat::*;

        let RenderOptions {
            format,
            bold_givens,
            ..
        } = *self.options;
        let view = self.options.view_of(outcome)?;
        let word = word_for(outcome.finding);
        self.begin(outcome, out);
        if outcome.question == Question::Count
            && format != Json
            && let Some(count) = outcome.count()
        {
            let bound = if outcome.answer.is_exhausted() {
                ""
            } else {
                "+"
            };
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
                let caption = Some(caption.as_str()).filter(|caption| !caption.is_empty());
                let at_fault = cells_at_fault(outcome.finding);
                self.sheet.push(Picture::new(view, &at_fault, caption))?
            }
            (Booklet, ..) => self
                .booklet
                .add_failure(outcome.number, word.unwrap_or_default()),
            _ => push_line(out, word.unwrap_or_default()),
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
        let Steps {
            start, analysis, ..
        } = steps;
        let mut view = View {
            puzzle: start,
            values: start.givens(),
            symbols: self.options.symbols_for(start)?,
        };
        self.begin(outcome, out);
        match self.options.format {
            OutputFormat::Json => {
                // From a position, only some of a draft's solutions are left.
                let finding = analysis
                    .solution
                    .as_ref()
                    .map_or(outcome.finding, Finding::Solved);
                let outcome = Outcome { finding, ..outcome };
                write_json(outcome, Some(view), Some(steps), out).map_err(json_error)?;
            }
            OutputFormat::Svg => {
                // The player's entries are drawn as entries, and not as givens.
                view.puzzle = outcome.puzzle().unwrap_or(start);
                hint_panels(view, analysis).try_for_each(|panel| self.sheet.push(panel))?;
            }
            OutputFormat::Booklet => self.booklet.add(outcome.number, view, analysis)?,
            _ => write_steps(analysis, start.title(), out),
        }
        Ok(())
    }

    pub fn finish(&self, out: &mut Vec<u8>) {
        match self.options.format {
            OutputFormat::Svg => out.extend(self.sheet.to_svg().bytes()),
            OutputFormat::Booklet => {
                let title = self.options.title.as_deref();
                out.extend(self.booklet.to_html(title, self.options.per_page).bytes())
            }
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
        Finding::Wrong(_, faults, _) => faults
            .iter()
            .flat_map(|fault| fault.cells())
            .copied()
            .collect(),
        Finding::Unsolvable(conflict) => conflict.cells.clone(),
        _ => Vec::new(),
    }
}
