//! The figures of each formula, for `--stats-file`, and their means and worst cases, for `--stats`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::time::Duration;

use csv::Writer;

use crate::common::error::{Error, ErrorKind, Result};
use crate::common::records::{csv_writer, spreadsheet_text};
use crate::sat::dimacs::{Formula, Verdict};
use crate::sat::solver::Engines;

/// Each with its number of decimals.
const FIGURES: [(&str, usize); 6] = [
    ("variables", 0),
    ("clauses", 0),
    ("seconds", 6),
    ("decisions", 0),
    ("conflicts", 0),
    ("propagations", 0),
];

pub struct Row {
    verdict: &'static str,
    /// In the order of [`FIGURES`].
    figures: [Option<f64>; FIGURES.len()],
    solver: Option<String>,
}

impl Row {
    /// For an item that could not be read or solved.
    pub const FAILED: Self = Self {
        verdict: "ERROR",
        figures: [None; FIGURES.len()],
        solver: None,
    };

    /// It names the solver only if that gave a wrong answer.
    pub fn of_failure(error: &Error, engines: &Engines) -> Self {
        let culprit = engines.solver_name();
        let culprit = culprit.filter(|_| error.kind() == ErrorKind::Check);
        Self {
            solver: culprit.map(spreadsheet_text),
            ..Self::FAILED
        }
    }

    pub fn new(verdict: Verdict, formula: &Formula, time: Duration, engines: &Engines) -> Self {
        let counters = engines.counters();
        let figure = |count: Option<u64>| count.map(|count| count as f64);
        Self {
            verdict: verdict.word(),
            figures: [
                Some(formula.variables().into()),
                Some(formula.clauses().len() as f64),
                Some(time.as_secs_f64()),
                figure(counters.decisions),
                figure(counters.conflicts),
                figure(counters.propagations),
            ],
            solver: engines.solver_name().map(spreadsheet_text),
        }
    }
}

/// Of the formulas that have this figure.
#[derive(Clone, Copy, Default)]
struct Summary {
    count: u64,
    total: f64,
    worst: f64,
    index_of_worst: u64,
}

pub struct Statistics<W: Write> {
    file: Option<Writer<W>>,
    /// The rows that have come before their turn.
    early_rows: BTreeMap<u64, Row>,
    next_index: u64,
    summaries: [Summary; FIGURES.len()],
}

impl<W: Write> Statistics<W> {
    pub fn new(file: Option<W>) -> Result<Self> {
        let mut statistics = Self {
            file: file.map(csv_writer),
            early_rows: BTreeMap::new(),
            next_index: 1,
            summaries: Default::default(),
        };
        let names = FIGURES.map(|(name, _)| name);
        statistics.write(&[&["index", "verdict"], &names[..], &["solver"]].concat())?;
        Ok(statistics)
    }

    /// Each index from 1 on must come once, in any order.
    pub fn add(&mut self, index: u64, row: Row) -> Result<()> {
        self.early_rows.insert(index, row);
        while let Some(row) = self.early_rows.remove(&self.next_index) {
            self.add_next(row)?;
            self.next_index += 1;
        }
        Ok(())
    }

    fn add_next(&mut self, row: Row) -> Result<()> {
        let mut fields = vec![self.next_index.to_string(), row.verdict.to_owned()];
        for (column, (_, decimals)) in FIGURES.into_iter().enumerate() {
            let Some(figure) = row.figures[column] else {
                fields.push(String::new());
                continue;
            };
            fields.push(format!("{figure:.decimals$}"));
            let summary = &mut self.summaries[column];
            if summary.count == 0 || figure > summary.worst {
                (summary.worst, summary.index_of_worst) = (figure, self.next_index);
            }
            summary.count += 1;
            summary.total += figure;
        }
        fields.push(row.solver.unwrap_or_default());
        self.write(&fields)
    }

    fn write(&mut self, fields: &[impl AsRef<[u8]>]) -> Result<()> {
        let failure = self
            .file
            .as_mut()
            .and_then(|file| file.write_record(fields).err());
        match failure.map(csv::Error::into_kind) {
            // The kind of the cause tells a closed pipe from a full disk.
            Some(csv::ErrorKind::Io(cause)) => Err(cannot_write(cause)),
            Some(other) => Err(cannot_write(io::Error::other(format!("{other:?}")))),
            None => Ok(()),
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        let outcome = self.file.as_mut().map_or(Ok(()), Writer::flush);
        outcome.map_err(cannot_write)
    }

    /// Such as `conflicts: mean 12.5, worst 40 in formula 3`.
    pub fn summary_lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for ((name, decimals), summary) in FIGURES.into_iter().zip(self.summaries) {
            if summary.count == 0 {
                continue;
            }
            let (mean, mean_decimals) = (summary.total / summary.count as f64, decimals.max(1));
            let mut line = format!(
                "{name}: mean {mean:.mean_decimals$}, worst {:.decimals$} in formula {}",
                summary.worst, summary.index_of_worst
            );
            if summary.count < self.next_index - 1 {
                line += &format!("; known for only {}", summary.count);
            }
            lines.push(line);
        }
        lines
    }
}

fn cannot_write(cause: io::Error) -> Error {
    Error::io("cannot write the statistics", &cause)
}
