//! A series of results in one format.

use super::booklet::{Booklet, PerPage};
use super::boxed::{write_boxed, write_boxed_candidates};
use super::json::{write_json, write_json_with_steps};
use super::report::{write_faults, write_passed_checks, write_unsolvable};
use super::steps::write_steps;
use super::svg::{Picture, Sheet};
use super::view::View;
use crate::common::error::Result;
use crate::common::named::named_enum;
use crate::common::text::{join, push_line};
use crate::decode::{Conclusion, Finding, SolutionCount};
use crate::deduce::Goal;
use crate::puzzle::syntax::write_puzzle;
use crate::puzzle::{Cell, Puzzle, Symbols};
use crate::tools::explain::Analysis;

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
    pub fn draws_the_board(self) -> bool {
        matches!(self, Self::Boxed | Self::Report | Self::Svg | Self::Booklet)
    }

    pub fn can_show_candidates(self) -> bool {
        matches!(self, Self::Grid | Self::Boxed | Self::Json | Self::Svg)
    }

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
    /// Counts are shown instead of grids, so every result is one line.
    pub shows_counts: bool,
    /// A line such as `# 3` stands before the results of each item.
    pub is_numbered: bool,
    pub per_page: PerPage,
}

pub struct ResultRenderer {
    options: RenderOptions,
    /// An SVG file has one root, so its pictures are collected here until the end.
    sheet: Sheet,
    /// Likewise, since its solutions come last.
    booklet: Booklet,
    /// The pictures of a batch are numbered, like those of its puzzles.
    pub is_batch: bool,
    is_first: bool,
    /// From 1.
    item_number: u64,
    has_item_begun: bool,
}

impl ResultRenderer {
    pub fn new(options: RenderOptions) -> Self {
        Self {
            options,
            sheet: Sheet::default(),
            booklet: Booklet::default(),
            is_batch: false,
            is_first: true,
            item_number: 1,
            has_item_begun: false,
        }
    }

    pub fn item_number(&self) -> u64 {
        self.item_number
    }

    /// Later results belong to the next puzzle.
    pub fn end_item(&mut self) {
        self.item_number += 1;
        self.has_item_begun = false;
    }

    /// Writes what goes before a result.
    fn begin_result(&mut self, out: &mut Vec<u8>) {
        let options = &self.options;
        if !self.is_first && options.format.takes_several_lines() && !options.shows_counts {
            out.push(b'\n');
        }
        if options.is_numbered && !self.has_item_begun {
            push_line(out, &format!("# {}", self.item_number));
        }
        self.is_first = false;
        self.has_item_begun = true;
    }

    /// Only JSON shows the `count`, and only JSON and the report show its proof.
    pub fn write(
        &mut self,
        finding: Finding,
        puzzle: Option<&Puzzle>,
        count: Option<SolutionCount>,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let symbols = self.options.symbols.clone();
        let view = match puzzle {
            Some(puzzle) => view_of(finding, puzzle, symbols.as_ref())?,
            None => None,
        };
        self.begin_result(out);

        let options = &self.options;
        match (options.format, finding, view) {
            (OutputFormat::Json, ..) => {
                write_json(finding, puzzle.and_then(Puzzle::title), view, count, out)
            }
            (OutputFormat::Svg, ..) => {
                let number = self.is_batch.then(|| self.item_number.to_string());
                let caption = join(number.as_deref().into_iter().chain(word_for(finding)), ": ");
                let caption = Some(caption.as_str()).filter(|caption| !caption.is_empty());
                self.sheet
                    .push(Picture::new(view, &cells_at_fault(finding), caption))?
            }
            (OutputFormat::Booklet, ..) => self
                .booklet
                .add_failure(self.item_number, word_for(finding).unwrap_or_default()),
            (OutputFormat::Grid, Finding::Candidates(found), _) => {
                write_puzzle(&found.as_puzzle(), out)
            }
            (OutputFormat::Boxed, Finding::Candidates(found), Some(view)) => {
                write_boxed_candidates(view, found, options.bold_givens, out)
            }
            (OutputFormat::Grid, Finding::Solved(_), Some(view)) => view.write_rows(b' ', out),
            (OutputFormat::Csv, Finding::Solved(_), Some(view)) => view.write_rows(b',', out),
            (OutputFormat::Line, Finding::Solved(_), Some(view)) => view.write_line(out),
            (OutputFormat::Boxed, Finding::Solved(_), Some(view)) => {
                write_boxed(view, options.bold_givens, out)
            }
            (OutputFormat::Report, Finding::Solved(_), Some(view)) => {
                write_boxed(view, options.bold_givens, out);
                write_passed_checks(view.puzzle, count.and_then(|count| count.proof), out);
            }
            (OutputFormat::Report, Finding::Unsolvable(_, proof), _) => {
                write_unsolvable(proof, out)
            }
            (OutputFormat::Report, Finding::Wrong(_, faults), _) => {
                if let Some(view) = view {
                    write_boxed(view, options.bold_givens, out);
                }
                write_faults(faults, out);
            }
            _ => push_line(out, word_for(finding).unwrap_or_default()),
        }
        Ok(())
    }

    /// The symbols in which this puzzle is shown.
    pub fn symbols_for(&self, puzzle: &Puzzle) -> Result<Symbols> {
        symbols_for(puzzle, self.options.symbols.as_ref()).cloned()
    }

    /// `start` is the board that the steps start from.
    pub fn write_steps(
        &mut self,
        conclusion: &Conclusion,
        start: &Puzzle,
        analysis: &Analysis,
        goal: Goal,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let symbols = &self.symbols_for(start)?;
        self.begin_result(out);
        let mut view = View {
            puzzle: start,
            values: start.givens(),
            symbols,
        };
        match self.options.format {
            OutputFormat::Json => {
                let count = conclusion.is_enumeration.then(|| conclusion.count.clone());
                let shows_grid = goal == Goal::AllSteps;
                // From a position, only some of a draft's solutions are left.
                let finding = analysis
                    .solution
                    .as_ref()
                    .map_or(conclusion.finding(), Finding::Solved);
                write_json_with_steps(finding, view, shows_grid, count, analysis, out);
            }
            OutputFormat::Svg => {
                // The player's entries are drawn as entries, and not as givens.
                view.puzzle = conclusion.puzzle.unwrap_or(start);
                self.sheet.push(Picture::of_hint(view, analysis))?;
            }
            OutputFormat::Booklet => self.booklet.add(self.item_number, view, analysis)?,
            _ => write_steps(analysis, start.title(), out),
        }
        Ok(())
    }

    /// Writes the number of solutions in place of the solutions. A `+` marks a lower bound.
    pub fn write_count(
        &mut self,
        finding: Finding,
        puzzle: Option<&Puzzle>,
        count: SolutionCount,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        if self.options.format == OutputFormat::Json {
            return self.write(finding, puzzle, Some(count), out);
        }
        self.begin_result(out);
        out.extend_from_slice(count.found.to_string().as_bytes());
        push_line(out, if count.exhausted { "" } else { "+" });
        Ok(())
    }

    pub fn finish(&self, out: &mut Vec<u8>) {
        match self.options.format {
            OutputFormat::Svg => out.extend(self.sheet.to_svg().bytes()),
            OutputFormat::Booklet => {
                out.extend(self.booklet.to_html(self.options.per_page).bytes())
            }
            _ => {}
        }
    }
}

fn symbols_for<'a>(puzzle: &'a Puzzle, wanted: Option<&'a Symbols>) -> Result<&'a Symbols> {
    // The puzzle's own letters in another order would turn its givens into other ones.
    let symbols = wanted.filter(|symbols| !symbols.reorders(&puzzle.symbols));
    let symbols = symbols.unwrap_or(&puzzle.symbols);
    symbols.check_size(puzzle.size())?;
    Ok(symbols)
}

/// `None` for a grid of another size than its puzzle.
fn view_of<'a>(
    finding: Finding<'a>,
    puzzle: &'a Puzzle,
    symbols: Option<&'a Symbols>,
) -> Result<Option<View<'a>>> {
    let symbols = symbols_for(puzzle, symbols)?;
    let (puzzle, values) = match finding {
        Finding::Solved(grid) | Finding::Wrong(grid, _) => (puzzle, grid.values()),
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

/// What stands in place of a solution.
fn word_for(finding: Finding) -> Option<&'static str> {
    match finding {
        Finding::Solved(_) | Finding::Candidates(_) | Finding::Counted => None,
        Finding::Unsolvable(..) => Some("NO"),
        Finding::Unknown => Some("UNKNOWN"),
        Finding::Wrong(..) | Finding::Invalid(_) => Some("INVALID"),
    }
}

fn cells_at_fault(finding: Finding) -> Vec<Cell> {
    match finding {
        Finding::Wrong(_, faults) => faults
            .iter()
            .flat_map(|fault| fault.cells())
            .copied()
            .collect(),
        Finding::Unsolvable(conflict, _) => conflict.cells.clone(),
        _ => Vec::new(),
    }
}
